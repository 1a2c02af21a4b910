//! Hands an open file's text to what reads such a file: the settings, the snippets, the formats or
//! the templates.

use std::path::Path;

use super::open_file::OpenFile;
use crate::base::diagnostic::Diagnostic;
use crate::base::workspace::{SETTINGS_FILES, Workspace};
use crate::snippet::Library;
use crate::{formats, generate, inbox, project};

/// Whether the editor's text is also the one on the disk.
#[derive(Clone, Copy, PartialEq)]
pub enum TextState {
    Saved,
    Edited,
}

#[derive(Default)]
pub struct Faults {
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
}

impl Faults {
    /// From a reading that ends in its warnings, or in one error.
    fn of_reading(reading: Result<Vec<Diagnostic>, Diagnostic>) -> Self {
        let mut faults = Self::default();
        match reading {
            Ok(warnings) => faults.warnings = warnings,
            Err(error) => faults.errors.push(error),
        }
        faults
    }
}

/// Checks one file, each time that it changes.
#[derive(Default)]
pub struct Checker {
    /// As of the last save: finding out takes a reading of the settings.
    is_in_inbox: bool,
}

impl Checker {
    /// What is wrong with the file itself, and not with another that it brings in.
    pub fn check(&mut self, file: &OpenFile, state: TextState) -> Faults {
        let Some(workspace) = &file.workspace else {
            return Faults::default();
        };
        let name = workspace.name(&file.path);
        let mut faults = self.all_faults(workspace, &name, file, state);
        let is_own = |fault: &Diagnostic| fault.file.is_empty() || Path::new(&fault.file) == name;
        faults.errors.retain(is_own);
        faults.warnings.retain(is_own);
        faults
    }

    fn all_faults(
        &mut self,
        workspace: &Workspace,
        name: &Path,
        file: &OpenFile,
        state: TextState,
    ) -> Faults {
        let bytes = file.text.as_bytes();
        if let Some(name) = name.to_str()
            && SETTINGS_FILES.contains(&name)
        {
            let settings = project::settings_from(workspace, name, bytes, &mut Vec::new());
            return Faults::of_reading(settings.map(|settings| settings.warnings));
        }
        if Library::reads(name) {
            return Faults {
                errors: Library::of_file(name, &file.text).faults,
                warnings: Vec::new(),
            };
        }
        if state == TextState::Saved {
            let settings = file.settings();
            let inbox = project::inbox_of(workspace, &settings);
            self.is_in_inbox =
                file.path.starts_with(&inbox) && !inbox::is_ignored(&inbox, &file.path);
            // Templates are read from the disk, so one is checked only when it is saved.
            if !self.is_in_inbox && is_template(name) {
                let trial = generate::try_templates(workspace, &settings);
                return Faults {
                    errors: trial.errors.into_iter().collect(),
                    warnings: trial.warnings.into_iter().collect(),
                };
            }
        }
        if self.is_in_inbox {
            return Faults::of_reading(formats::read(bytes, None).map(|read| read.warnings));
        }
        Faults::default()
    }
}

fn is_template(name: &Path) -> bool {
    name.extension()
        .is_some_and(|extension| extension == "liquid")
}
