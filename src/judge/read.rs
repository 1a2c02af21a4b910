//! Reads the user's files whole, and what a program has written only in part.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use crate::base::diagnostic::Diagnostic;
use crate::base::file::{self, Limit};
use crate::base::text;
use crate::base::workspace::Workspace;
use crate::platform::terminal::with_plain_line_ends;

/// The most that a program may write to one file, in bytes.
pub const MAX_OUTPUT: u64 = 64 << 20;
const BYTE_ORDER_MARK: char = '\u{feff}';

/// The text of a file of the user's, if it is there.
pub fn users_file(workspace: &Workspace, path: &Path) -> Result<Option<String>, Diagnostic> {
    let bytes = file::read_if_present(path, Limit::OUTPUT)
        .map_err(|error| fault_in(workspace, path, &error))?;
    let Some(bytes) = bytes else {
        return Ok(None);
    };
    match decode(bytes) {
        Ok(text) => Ok(Some(text)),
        Err(fault) => Err(fault.in_file(workspace.name(path).display())),
    }
}

fn decode(bytes: Vec<u8>) -> Result<String, Diagnostic> {
    let bytes = match String::from_utf8(bytes) {
        Ok(text) if !text.starts_with(BYTE_ORDER_MARK) => return Ok(text),
        Ok(text) => text.into_bytes(),
        Err(error) => error.into_bytes(),
    };
    text::decode(&bytes, &mut Vec::new())
}

/// For a file of the user's that could not be read or written.
pub fn fault_in(workspace: &Workspace, path: &Path, error: &io::Error) -> Diagnostic {
    Diagnostic::new(file::cause(error)).in_file(workspace.name(path).display())
}

/// What the user calls a file.
pub fn name_of(workspace: &Workspace, path: &Path) -> String {
    workspace.name(path).to_string_lossy().into_owned()
}

/// None, where the folder cannot be read.
pub fn paths_in(folder: &Path) -> Vec<PathBuf> {
    let Ok(entries) = fs::read_dir(folder) else {
        return Vec::new();
    };
    entries.flatten().map(|entry| entry.path()).collect()
}

/// All that a program may have written.
pub fn output(path: &Path) -> String {
    part(path, 0, MAX_OUTPUT)
}

pub fn start(path: &Path) -> String {
    part(path, 0, 1 << 20)
}

/// All of a short file, and the start and the end of a long one.
pub fn both_ends(path: &Path) -> String {
    const HALF: u64 = 64 << 10;
    let length = path.metadata().map_or(0, |found| found.len());
    if length <= 2 * HALF {
        return part(path, 0, 2 * HALF);
    }
    let start = part(path, 0, HALF);
    let end = part(path, length - HALF, HALF);
    format!("{start}\n…\n{end}")
}

/// Up to `most` bytes from `offset` on, as far as they can be read.
fn part(path: &Path, offset: u64, most: u64) -> String {
    let Ok(mut file) = File::open(path) else {
        return String::new();
    };
    let mut bytes = Vec::new();
    if offset == 0 || file.seek(SeekFrom::Start(offset)).is_ok() {
        let _ = file.take(most).read_to_end(&mut bytes);
    }
    with_plain_line_ends(String::from_utf8_lossy(&bytes).into_owned())
}
