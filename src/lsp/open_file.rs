//! A file that is open in the editor.

use std::path::PathBuf;
use std::sync::Arc;

use crate::base::file::{self, Limit};
use crate::base::text;
use crate::base::workspace::Workspace;
use crate::catalog::Catalog;
use crate::judge::{Report, verdicts};
use crate::project::{self, Mode, Project};
use crate::settings::Settings;

pub struct OpenFile {
    pub path: PathBuf,
    pub workspace: Option<Workspace>,
    /// What the editor calls its language.
    pub language_id: String,
    /// As it stands in the editor, saved or not, after [`with_plain_lines`].
    pub text: String,
}

/// The protocol lets a line end in LF, in CRLF or in a lone CR.
pub fn with_plain_lines(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

impl OpenFile {
    /// Counted from 0. A line past the end is empty.
    pub fn line(&self, number: usize) -> &str {
        self.text.lines().nth(number).unwrap_or_default()
    }

    /// The built-in ones serve outside a workspace, and while its own are broken.
    pub fn settings(&self) -> Settings {
        if let Some(workspace) = &self.workspace
            && let Ok(settings) = project::load_settings(workspace)
        {
            return settings;
        }
        Settings::defaults()
    }

    /// Whether the disk has the editor's text. Editors differ on the last line's end.
    pub fn is_saved(&self) -> bool {
        let Ok(bytes) = file::read(&self.path, Limit::OUTPUT) else {
            return false;
        };
        let saved = text::decode(&bytes, &mut Vec::new()).unwrap_or_default();
        with_plain_lines(&saved).trim_end() == self.text.trim_end()
    }

    pub fn is_solution(&self) -> bool {
        let settings = self.settings();
        let Some(workspace) = &self.workspace else {
            return false;
        };
        if settings.language_of_file(&self.path).is_none() {
            return false;
        }
        let Ok(project) = Project::open(workspace, Arc::new(settings), Mode::DryRun) else {
            return false;
        };
        let name = workspace.name(&self.path);
        let found = Catalog::of(&project).solution_at(&name.to_string_lossy());
        matches!(found, Ok(Some(_)))
    }

    pub fn last_verdict(&self) -> Option<Report> {
        let workspace = self.workspace.as_ref()?;
        let name = workspace.name(&self.path);
        verdicts::read(&verdicts::path(workspace, name.to_str()?))
    }
}
