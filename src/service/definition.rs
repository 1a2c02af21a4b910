//! What a service runs, whichever manager runs it.

use std::ffi::OsStr;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::error::{Error, Result};
use crate::base::digest::Digest;
use crate::base::text::printable;
use crate::base::workspace::Workspace;

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Service {
    /// Made of ASCII letters, digits and `-`.
    pub name: String,
    pub workspace: String,
    /// The program and its arguments.
    pub command: Vec<String>,
    /// The `PATH` that it runs with.
    pub search_path: String,
}

impl Service {
    /// The workspace's service, which runs `command` with this process's `PATH`.
    pub fn new(workspace: &Workspace, command: &[&OsStr]) -> Result<Self> {
        Ok(Self {
            name: name_for(workspace.root()),
            workspace: as_utf8(workspace.root())?,
            command: command.iter().map(as_utf8).collect::<Result<_>>()?,
            search_path: as_utf8(std::env::var_os("PATH").unwrap_or_default())?,
        })
    }
}

/// Readable, and different for two workspaces with one name.
fn name_for(workspace: &Path) -> String {
    let folder = workspace.file_name().unwrap_or_default().to_string_lossy();
    let readable: String = folder
        .chars()
        .filter(char::is_ascii_alphanumeric)
        .take(32)
        .collect();
    let digest = Digest::of_bytes(workspace.as_os_str().as_encoded_bytes());
    format!("pitcrew-{readable}-{}", digest.short(8))
}

pub fn as_utf8(path: impl AsRef<Path>) -> Result<String> {
    let path = path.as_ref();
    if let Some(text) = path.to_str() {
        return Ok(text.to_owned());
    }
    let message = format!("{}: a service's paths must be UTF-8", path.display());
    Err(Error::Refused(printable(&message)))
}
