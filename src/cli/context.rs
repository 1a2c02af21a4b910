//! What every command starts from: the global flags, and the way to its workspace and project.

use std::path::PathBuf;
use std::sync::Arc;

use super::args::Args;
use super::error::{CommandError, CommandResult};
use super::output::warn;
use crate::base::workspace::Workspace;
use crate::log::{self, Role};
use crate::platform::paths;
use crate::project::{Mode, Project, keep_settings, last_good_settings, load_settings};
use crate::settings::Settings;
use crate::store;

pub struct Context {
    pub current_folder: PathBuf,
    /// The folder that `-w` names.
    pub named_workspace: Option<PathBuf>,
    pub run_hooks: bool,
}

impl Context {
    pub fn new(args: &Args) -> Self {
        let current_folder = std::env::current_dir().unwrap_or_default();
        Self {
            current_folder: paths::canonical(&current_folder).unwrap_or(current_folder),
            named_workspace: args.workspace.clone(),
            run_hooks: !args.no_hooks,
        }
    }

    pub fn workspace(&self) -> CommandResult<Workspace> {
        if let Some(folder) = &self.named_workspace {
            return Workspace::open(folder).map_err(|error| CommandError::usage_at(folder, &error));
        }
        Workspace::find(&self.current_folder).ok_or_else(|| {
            CommandError::usage(
                "no workspace at or above this folder; run `pitcrew init`, or name one with -w",
            )
        })
    }

    /// For a command that works outside a workspace too. One that `-w` names must still be there.
    pub fn workspace_if_any(&self) -> CommandResult<Option<Workspace>> {
        match self.named_workspace {
            Some(_) => self.workspace().map(Some),
            None => Ok(Workspace::find(&self.current_folder)),
        }
    }

    pub fn settings(&self, workspace: &Workspace) -> CommandResult<Arc<Settings>> {
        let settings = load_settings(workspace).map_err(CommandError::usage)?;
        Ok(Arc::new(settings))
    }

    /// Starts the log, and runs `work` on the open project: twice, if the ledger is found lost.
    ///
    /// A dry run has the workspace locked until `work` returns, so it prints afterwards.
    pub fn with_project<T>(
        &self,
        role: Role,
        work: impl FnMut(&Workspace, &Project) -> CommandResult<T>,
    ) -> CommandResult<T> {
        let workspace = self.workspace()?;
        let settings = self.settings(&workspace)?;
        if role != Role::DryRun {
            keep_settings(&workspace, &settings);
        }
        run_on_project(&workspace, &settings, role, work)
    }

    /// As [`Self::with_project`], for a command that a contestant needs at once: broken settings
    /// give way to the last good ones.
    pub fn with_last_good_project<T>(
        &self,
        role: Role,
        work: impl FnMut(&Workspace, &Project) -> CommandResult<T>,
    ) -> CommandResult<T> {
        let workspace = self.workspace()?;
        let settings = Arc::new(settings_or_last_good(&workspace)?);
        keep_settings(&workspace, &settings);
        run_on_project(&workspace, &settings, role, work)
    }
}

/// For a command that must go on whatever is wrong with the settings.
pub fn settings_or_defaults(workspace: &Workspace) -> Settings {
    load_settings(workspace).unwrap_or_else(|_| Settings::defaults())
}

fn settings_or_last_good(workspace: &Workspace) -> CommandResult<Settings> {
    let fault = match load_settings(workspace) {
        Ok(settings) => return Ok(settings),
        Err(fault) => fault,
    };
    let Some(settings) = last_good_settings(workspace) else {
        return Err(CommandError::usage(fault));
    };
    warn(format!("{fault}; the last good settings are in use"));
    Ok(settings)
}

fn run_on_project<T>(
    workspace: &Workspace,
    settings: &Arc<Settings>,
    role: Role,
    mut work: impl FnMut(&Workspace, &Project) -> CommandResult<T>,
) -> CommandResult<T> {
    log::configure(workspace, &settings.logging, role);
    for warning in &settings.warnings {
        tracing::warn!("{warning}");
    }
    let mode = if role == Role::DryRun {
        Mode::DryRun
    } else {
        Mode::Write
    };
    retry_if_ledger_lost(|| {
        let project = Project::open(workspace, settings.clone(), mode)?;
        work(workspace, &project)
    })
}

/// Opening a lost ledger again gives an empty one, which the second attempt fills.
fn retry_if_ledger_lost<T>(mut attempt: impl FnMut() -> CommandResult<T>) -> CommandResult<T> {
    match attempt() {
        Err(CommandError::Ledger(lost @ store::Error::Lost(_))) => {
            tracing::warn!("{lost}");
            attempt()
        }
        result => result,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn attempts_with(error: impl Fn() -> CommandError) -> usize {
        let mut attempts = 0;
        let result: CommandResult = retry_if_ledger_lost(|| {
            attempts += 1;
            Err(error())
        });
        assert!(result.is_err());
        attempts
    }

    #[test]
    fn a_lost_ledger_gets_one_more_attempt() {
        assert_eq!(attempts_with(|| store::Error::damaged("torn").into()), 2);
    }

    #[test]
    fn no_other_error_is_tried_again() {
        assert_eq!(attempts_with(|| store::Error::TooNew(9).into()), 1);
        assert_eq!(attempts_with(|| CommandError::failed("no")), 1);
    }
}
