//! Holds on, for a moment, to files replaced with no backup, and to backups that rotate out.
//!
//! An editor that had just opened such a file writes into it after it has been replaced. So it is
//! looked at again before it goes, and a save that is found in it moves to the attic.

use std::path::{Path, PathBuf};
use std::time::{Duration, UNIX_EPOCH};
use std::{fs, io};

use crate::base::digest::Digest;
use crate::base::file::{self, Limit};
use crate::base::workspace::Workspace;
use crate::platform::file::{remove, rename};

const FOLDER: &str = "displaced";
pub const KEPT_FOR: Duration = Duration::from_secs(5);

/// Stands for a file's path in the name of its displaced text.
pub fn tag(file: &Path) -> String {
    Digest::of_bytes(file.as_os_str().as_encoded_bytes()).short(16)
}

fn now() -> Duration {
    UNIX_EPOCH.elapsed().unwrap_or_default()
}

/// Where to put `file`, whose text has `digest`.
pub fn place(workspace: &Workspace, file: &Path, digest: Digest) -> Option<PathBuf> {
    let folder = workspace.state(FOLDER);
    fs::create_dir_all(&folder).ok()?;
    Some(folder.join(format!(
        "{}.{}.{}",
        tag(file),
        digest.short(16),
        now().as_nanos()
    )))
}

/// Removes `backup`, which was `file` itself not long ago for all that is known.
pub fn discard(
    workspace: &Workspace,
    file: &Path,
    backup: &Path,
    digest: Digest,
) -> io::Result<()> {
    if let Some(place) = place(workspace, file, digest)
        && rename(backup, &place).is_ok()
    {
        return Ok(());
    }
    remove(backup)
}

/// A displaced file that has been written to.
pub struct LateSave {
    pub path: PathBuf,
    /// Of the file that it was.
    pub tag: String,
}

#[derive(Default)]
pub struct Remainder {
    pub saves: Vec<LateSave>,
    /// Some are still too young to go.
    pub is_waiting: bool,
}

/// Removes those that are old enough and still as they were.
pub fn sweep(workspace: &Workspace) -> Remainder {
    let mut remainder = Remainder::default();
    let Ok(entries) = fs::read_dir(workspace.state(FOLDER)) else {
        return remainder;
    };
    for entry in entries.flatten() {
        let path = entry.path();
        let name = entry.file_name().to_string_lossy().into_owned();
        let parts: Vec<&str> = name.split('.').collect();
        let [tag, digest, since] = parts[..] else {
            continue;
        };
        let Ok(bytes) = file::read(&path, Limit::OUTPUT) else {
            continue;
        };
        let is_young = since
            .parse()
            .is_ok_and(|since| now().as_nanos().abs_diff(since) < KEPT_FOR.as_nanos());
        if Digest::of_bytes(bytes).short(16) != digest {
            remainder.saves.push(LateSave {
                path,
                tag: tag.to_owned(),
            });
        } else if is_young {
            remainder.is_waiting = true;
        } else {
            let _ = fs::remove_file(path);
        }
    }
    remainder
}
