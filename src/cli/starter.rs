//! Makes a workspace, and copies built-in files into it.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use super::args::PresetName;
use super::error::{CommandError, CommandResult};
use super::output::warn;
use crate::base::builtin;
use crate::base::workspace::Workspace;
use crate::project::load_settings;

#[derive(PartialEq)]
pub enum Copied {
    Written,
    /// Something was there, and is left alone.
    AlreadyThere,
}

pub fn make_workspace(folder: &Path) -> CommandResult<Workspace> {
    let refused = |error| CommandError::usage_at(folder, &error);
    fs::create_dir_all(folder).map_err(refused)?;
    Workspace::open(folder).map_err(refused)
}

/// Settings that are there already stay as they are, with a word if they lack the preset.
pub fn copy_starter_settings(
    workspace: &Workspace,
    preset: Option<PresetName>,
) -> CommandResult<Copied> {
    let name = workspace.settings_file();
    let starter = match preset {
        Some(PresetName::Contest) => "starter/contest.yaml",
        None => "starter/pitcrew.yaml",
    };
    let copied = copy_builtin(starter, &workspace.path(name))?;
    if preset.is_some() && load_settings(workspace).is_ok_and(|own| own.preset.is_none()) {
        warn(format!(
            "--preset is for a new workspace; to use it here, add `preset: contest` to {name}"
        ));
    }
    Ok(copied)
}

/// Copies the built-in file `name` to `path`, unless something is there.
pub fn copy_builtin(name: &str, path: &Path) -> CommandResult<Copied> {
    let Err(error) = write_new(path, builtin::text(name).unwrap_or_default()) else {
        return Ok(Copied::Written);
    };
    // A file that stands where one of the folders should gives the same kind of error.
    if error.kind() == io::ErrorKind::AlreadyExists && path.symlink_metadata().is_ok() {
        return Ok(Copied::AlreadyThere);
    }
    Err(CommandError::failed_at(path, &error))
}

fn write_new(path: &Path, text: &str) -> io::Result<()> {
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    File::create_new(path)?.write_all(text.as_bytes())
}
