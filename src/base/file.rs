//! Small tasks on files. Chief among them: reading one that someone else controls, without hanging
//! or filling memory.

use std::fs::{self, Metadata};
use std::io::{self, Read};
use std::path::Path;

use super::digest::Digest;
use crate::platform::file::{FileTimes, birthmark, open_without_waiting, rename};

/// The most that may be read, and what to call that limit in an error.
#[derive(Clone, Copy)]
pub struct Limit {
    pub mebibytes: u64,
    pub of: &'static str,
}

impl Limit {
    pub const DESCRIPTOR: Self = Self {
        mebibytes: 32,
        of: "a descriptor",
    };
    pub const SETTINGS: Self = Self {
        mebibytes: 1,
        of: "the settings",
    };
    pub const TEMPLATE: Self = Self {
        mebibytes: 1,
        of: "a template",
    };
    pub const VALUES: Self = Self {
        mebibytes: 64,
        of: "the values that a template holds",
    };
    pub const BUNDLE: Self = Self {
        mebibytes: 16,
        of: "a solution with its library",
    };
    pub const OUTPUT: Self = Self {
        mebibytes: 256,
        of: "an output",
    };

    pub const fn bytes(self) -> u64 {
        self.mebibytes << 20
    }

    pub fn exceeded(self) -> String {
        format!(
            "over the size limit of {} MiB for {}",
            self.mebibytes, self.of
        )
    }
}

/// The bytes of a regular file. A FIFO or a device is an error, never a wait.
pub fn read(path: &Path, limit: Limit) -> io::Result<Vec<u8>> {
    let file = open_without_waiting(path)?;
    let metadata = file.metadata()?;
    if !metadata.is_file() {
        return Err(io::Error::other("not a regular file"));
    }
    if metadata.len() > limit.bytes() {
        return Err(io::Error::other(limit.exceeded()));
    }
    let mut bytes = Vec::with_capacity(metadata.len() as usize + 1);
    file.take(limit.bytes() + 1).read_to_end(&mut bytes)?;
    // It may have grown since its length was taken.
    if bytes.len() as u64 > limit.bytes() {
        return Err(io::Error::other(limit.exceeded()));
    }
    Ok(bytes)
}

/// Like [`read`], where a missing file is no error.
pub fn read_if_present(path: &Path, limit: Limit) -> io::Result<Option<Vec<u8>>> {
    match read(path, limit) {
        Ok(bytes) => Ok(Some(bytes)),
        Err(error) if is_missing(&error) => Ok(None),
        Err(error) => Err(error),
    }
}

pub fn is_missing(error: &io::Error) -> bool {
    matches!(
        error.kind(),
        io::ErrorKind::NotFound | io::ErrorKind::NotADirectory
    )
}

/// Changes whenever the file is written or replaced, unless that happens within one clock tick.
pub fn stamp(metadata: &Metadata) -> Digest {
    let times = FileTimes::of(metadata);
    Digest::of(&(
        metadata.len(),
        birthmark(metadata),
        times.modified,
        times.changed,
    ))
}

/// Whether the file could be written again and keep its stamp.
pub fn is_within_a_tick(metadata: &Metadata) -> bool {
    // FAT's clock ticks every two seconds.
    const LONGEST_TICK: u64 = 2;
    let changed_second = FileTimes::of(metadata).changed / 1_000_000_000;
    jiff::Timestamp::now().as_second().abs_diff(changed_second) <= LONGEST_TICK
}

/// An I/O error in words, without the "(os error 2)".
pub fn cause(error: &io::Error) -> String {
    let text = error.to_string();
    match text.split_once(" (os error") {
        Some((words, _)) => words.trim_end_matches('.').to_owned(),
        None => text,
    }
}

pub fn is_hidden(path: &Path) -> bool {
    path.file_name()
        .is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}

/// For pitcrew's own state: a reader finds the old bytes or the new ones, and never a part.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let partial = path.with_extension(std::process::id().to_string());
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)?;
    }
    let replaced = fs::write(&partial, bytes).and_then(|()| rename(&partial, path));
    if replaced.is_err() {
        let _ = fs::remove_file(&partial);
    }
    replaced
}
