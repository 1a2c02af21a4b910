//! Reads one file of the inbox, on any thread.

use std::path::{Path, PathBuf};

use super::saved_files;
use super::walk::{CPH_FOLDER, Found, Way};
use crate::base::diagnostic::Diagnostic;
use crate::base::digest::Digest;
use crate::base::file::{self, Limit};
use crate::base::workspace::real_path;
use crate::formats;
use crate::platform::file::FileTimes;
use crate::problem::Problem;
use crate::store::{DescriptorRow, Findings};

/// A file that may differ from what the ledger has.
pub struct Suspect {
    pub found: Found,
    /// Its name in the workspace.
    pub name: PathBuf,
    pub known: Option<DescriptorRow>,
}

pub struct ReadFile {
    pub row: DescriptorRow,
    pub known: Option<DescriptorRow>,
    pub times: FileTimes,
    /// Nothing where the file is just as it was.
    pub problems: Option<Vec<Problem>>,
}

/// The sub-folder that names the contest of descriptors that name none.
pub fn contest_folder(path: &Path, inbox: &Path) -> Option<String> {
    let mut folders = path.strip_prefix(inbox).ok()?.parent()?.iter();
    let folder = folders.rfind(|folder| *folder != CPH_FOLDER)?;
    Some(folder.to_string_lossy().into_owned())
}

/// Covers all that the result of reading depends on, apart from the bytes.
pub fn stamp(found: &Found, inbox: &Path) -> Digest {
    let mut of_file = found.metadata.as_ref().ok().map(file::stamp);
    if let Some(of_pictures) = saved_files::stamp(&found.path) {
        of_file = Some(Digest::of(&(of_file, of_pictures)));
    }
    let folder = contest_folder(&found.path, inbox);
    Digest::of(&(of_file, folder, env!("CARGO_PKG_VERSION")))
}

pub fn read(suspect: Suspect, inbox: &Path) -> ReadFile {
    let Suspect { found, name, known } = suspect;
    let metadata = found.metadata.as_ref().ok();
    let times = metadata.map(FileTimes::of).unwrap_or_default();
    let bytes = bytes_of(&found);
    let mut row = DescriptorRow {
        path: name,
        stamp: stamp(&found, inbox),
        settled: bytes.is_ok() && !metadata.is_some_and(file::is_within_a_tick),
        content: bytes.as_ref().ok().map(Digest::of_bytes),
        target: (found.way == Way::ThroughLink).then(|| real_path(&found.path)),
        findings: Findings::default(),
    };
    if let Some(same) = &known
        && same.stamp == row.stamp
        && same.content == row.content
    {
        row.findings = same.findings.clone();
        return ReadFile {
            row,
            known,
            times,
            problems: None,
        };
    }
    let folder = contest_folder(&found.path, inbox);
    let mut problems = Vec::new();
    match bytes.and_then(|bytes| formats::read(&bytes, folder.as_deref())) {
        Ok(descriptor) => {
            problems = descriptor.problems;
            saved_files::take_pictures(&found.path, &mut problems);
            for warning in descriptor.warnings {
                row.findings
                    .warnings
                    .push(warning.in_file(row.path.display()));
            }
        }
        Err(error) => row.findings.error = Some(error.in_file(row.path.display())),
    }
    ReadFile {
        row,
        known,
        times,
        problems: Some(problems),
    }
}

fn bytes_of(found: &Found) -> Result<Vec<u8>, Diagnostic> {
    match &found.metadata {
        // Opening a FIFO, even without waiting, would wake a process that waits to write to it.
        Ok(metadata) if !metadata.is_file() => Err(Diagnostic::new("not a regular file")),
        Ok(_) => file::read(&found.path, Limit::DESCRIPTOR)
            .map_err(|error| Diagnostic::new(file::cause(&error))),
        Err(error) => Err(Diagnostic::new(file::cause(error))),
    }
}
