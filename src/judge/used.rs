//! The files that went into a build or a verdict, and whether they have changed since.

use std::ffi::OsStr;
use std::fs::{self, Metadata};
use std::io;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use serde::{Deserialize, Serialize};

use super::cache;
use crate::base::digest::Digest;
use crate::base::file::{self, Limit};
use crate::base::workspace::Workspace;

const SYSTEM_FOLDERS: [&str; 5] = [
    "/usr/include",
    "/usr/lib",
    "/Library",
    "/Applications",
    "/nix/store",
];

const COMPILERS_ON_WINDOWS: [&str; 4] = ["msys64", "mingw64", "MinGW", "Windows Kits"];

/// How a file was when it was used.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
enum UsedState {
    Content(Digest),
    /// For the compiler's own headers, which are too many to read.
    Stamp(Digest),
    Missing,
    /// It changed while it was being read.
    Unknown,
}

/// Each by its name in the workspace.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct UsedFiles(Vec<(PathBuf, UsedState)>);

impl UsedFiles {
    /// The files as they are on disk, for work that began at `started`.
    pub fn of(workspace: &Workspace, files: &[PathBuf], started: SystemTime) -> Self {
        let mut used = Vec::new();
        for path in files {
            let state = match path.metadata() {
                Ok(found) if has_changed_since(started, &found) => UsedState::Unknown,
                Ok(found) if is_the_systems(workspace, path) => {
                    UsedState::Stamp(file::stamp(&found))
                }
                _ => content(path),
            };
            used.push((workspace.name(path), state));
        }
        Self(used)
    }

    /// The files that the rule for `make` in `listing` depends on, but for our own.
    pub fn listed_in(workspace: &Workspace, listing: &Path, started: SystemTime) -> Self {
        let rule = fs::read_to_string(listing).unwrap_or_default();
        let ours = workspace.real(&workspace.path(cache::FOLDER));
        let files: Vec<PathBuf> = prerequisites(&rule)
            .iter()
            .map(|name| workspace.path(name))
            .filter(|path| !path.starts_with(&ours))
            .collect();
        Self::of(workspace, &files, started)
    }

    pub fn add(&mut self, more: &Self) {
        self.0.extend_from_slice(&more.0);
    }

    /// Leaves out the compiler's own headers.
    pub fn add_the_users(&mut self, more: &Self) {
        for (name, state) in &more.0 {
            if !matches!(state, UsedState::Stamp(_)) {
                self.0.push((name.clone(), state.clone()));
            }
        }
    }

    pub fn are_unchanged(&self, workspace: &Workspace) -> bool {
        self.0
            .iter()
            .all(|(name, state)| is_still(&workspace.path(name), state))
    }

    /// What [`Self::write`] left in `file`, if none of it has changed.
    pub fn read_if_unchanged(workspace: &Workspace, file: &Path) -> Option<Self> {
        let bytes = fs::read(file).ok()?;
        let used: Self = serde_json::from_slice(&bytes).ok()?;
        used.are_unchanged(workspace).then_some(used)
    }

    pub fn write(&self, file: &Path) -> io::Result<()> {
        fs::write(file, serde_json::to_vec(self)?)
    }
}

fn has_changed_since(started: SystemTime, file: &Metadata) -> bool {
    file.modified()
        .is_ok_and(|time| started < time && time <= SystemTime::now())
}

fn is_still(path: &Path, state: &UsedState) -> bool {
    if let UsedState::Stamp(stamp) = state {
        return path
            .metadata()
            .is_ok_and(|found| file::stamp(&found) == *stamp);
    }
    content(path) == *state
}

fn content(path: &Path) -> UsedState {
    match file::read(path, Limit::OUTPUT) {
        Ok(bytes) => UsedState::Content(Digest::of_bytes(bytes)),
        Err(_) => UsedState::Missing,
    }
}

fn is_the_systems(workspace: &Workspace, path: &Path) -> bool {
    if path.starts_with(workspace.root()) {
        return false;
    }
    SYSTEM_FOLDERS.iter().any(|folder| path.starts_with(folder))
        || path.iter().any(is_a_compilers_folder)
}

fn is_a_compilers_folder(name: &OsStr) -> bool {
    let name = name.to_string_lossy();
    name == "c++" || name.ends_with("mingw32") || COMPILERS_ON_WINDOWS.contains(&&*name)
}

/// The names after the colon in a rule for `make`.
fn prerequisites(rule: &str) -> Vec<String> {
    /// Stands for a space within a name, while the list is split at the others.
    const INNER_SPACE: &str = "\0";
    let Some((_target, list)) = rule.split_once(": ") else {
        return Vec::new();
    };
    let list = list
        .replace("\r\n", "\n")
        .replace("\\\n", " ")
        .replace("\\ ", INNER_SPACE)
        .replace("\\#", "#")
        .replace("$$", "$");
    list.split([' ', '\n'])
        .filter(|name| !name.is_empty())
        .map(|name| name.replace(INNER_SPACE, " "))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rule_for_make_is_unescaped() {
        let rule = "program: a.cpp my\\ lib/b.h \\\n c\\#$$.h\n";
        assert_eq!(prerequisites(rule), ["a.cpp", "my lib/b.h", "c#$.h"]);
        let of_mingw = "C:\\w\\program.exe: C:\\w\\a.cpp \\\r\n C:/my\\ lib/b.h\r\n";
        assert_eq!(prerequisites(of_mingw), ["C:\\w\\a.cpp", "C:/my lib/b.h"]);
    }
}
