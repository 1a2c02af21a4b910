//! A solution that the user has brought, as `problems.NAME.solution` says. Nothing writes to it.

use crate::base::workspace::Workspace;
use crate::problem::Kind;
use crate::settings::{LanguageSettings, Settings};
use crate::store::{OutputPath, ProblemRow};

/// The templates of a problem whose solution the user has brought, each with its files' extension.
const CASE_TEMPLATES: [(&str, &str); 2] = [("stdio-input", "in"), ("stdio-output", "out")];

pub struct OwnSolution<'p> {
    pub path: OutputPath,
    pub language: &'p LanguageSettings,
}

impl<'p> OwnSolution<'p> {
    pub(super) fn of(
        settings: &'p Settings,
        workspace: &Workspace,
        row: &ProblemRow,
        kind: Kind,
    ) -> Option<Self> {
        let file = settings.overrides(&row.title(), &row.name)?.solution?;
        let file = workspace.path(workspace.resolve(&file));
        let own = Self {
            path: OutputPath::of(workspace, &file),
            language: settings.language_of_file(&file)?,
        };
        (kind == Kind::Stdio).then_some(own)
    }

    /// `A.tests/sample-1.in`, for `A.cpp`. Nothing for an output that is no case's file.
    pub(super) fn path_of(
        &self,
        template: &str,
        example: Option<usize>,
        suffix: &str,
    ) -> Option<OutputPath> {
        let mut templates = CASE_TEMPLATES.into_iter();
        let (_, extension) = templates.find(|(name, _)| *name == template)?;
        let mut stem = self.path.as_path().with_extension("").display().to_string();
        if !suffix.is_empty() {
            stem += &format!("-{suffix}");
        }
        let number = example? + 1;
        Some(OutputPath::named(format!(
            "{stem}.tests/sample-{number}.{extension}"
        )))
    }
}
