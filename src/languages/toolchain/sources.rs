//! Finds the user's files that a solution names, in the folders that its commands name.

use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use crate::base::diagnostic::Diagnostic;
use crate::base::text::pattern;
use crate::base::workspace::{expand_home, normalize};
use crate::platform::paths::LIST_SEPARATOR;

/// The way to a solution's other files.
pub struct Sources<'a> {
    /// The folder that the compile command runs in.
    pub root: &'a Path,
    /// The compile and run commands, without the words that name our own files.
    pub compile: Vec<String>,
    pub run: Vec<String>,
    /// Gives the part of a file that is submitted.
    pub read: &'a dyn Fn(&Path) -> Result<String, Diagnostic>,
}

impl Sources<'_> {
    /// The path that a word of a command stands for.
    pub fn path(&self, word: &str) -> PathBuf {
        normalize(&self.root.join(expand_home(word)))
    }

    /// What a message calls a file.
    pub fn name_of<'f>(&self, file: &'f Path) -> &'f Path {
        file.strip_prefix(self.root).unwrap_or(file)
    }

    /// Each path that the commands' arguments may hold, as in `lib`, `-Ilib`, `-lib:a,b` or
    /// `--path=a:b`.
    fn named_paths(&self) -> Vec<PathBuf> {
        let mut paths = Vec::new();
        for word in self.compile.iter().skip(1).chain(self.run.iter().skip(1)) {
            let value = word.strip_prefix("-I").unwrap_or(word);
            // A drive's letter has a colon after it too.
            let parts = value
                .split([':', '=', ','])
                .chain(value.split([LIST_SEPARATOR, '=', ',']));
            for part in parts.chain([word.as_str()]) {
                if !part.is_empty() {
                    paths.push(self.path(part));
                }
            }
        }
        paths.sort();
        paths.dedup();
        paths
    }

    pub fn named_folders(&self) -> Vec<PathBuf> {
        let mut paths = self.named_paths();
        paths.retain(|path| path.is_dir());
        paths
    }

    /// Such as a second source file.
    pub fn named_files(&self) -> Vec<PathBuf> {
        let mut paths = self.named_paths();
        paths.retain(|path| path.is_file());
        paths
    }

    /// The files in `folders` that `file` uses, and those that they use. `names` gives what a text
    /// refers to: paths, or the names of modules with a dot between their parts.
    pub fn follow(
        &self,
        file: &Path,
        folders: &[PathBuf],
        names: fn(&str) -> Vec<String>,
    ) -> Vec<PathBuf> {
        if folders.is_empty() {
            return Vec::new();
        }
        let extension = file.extension().unwrap_or_default();
        let mut found = BTreeSet::from([file.to_owned()]);
        let mut waiting = vec![file.to_owned()];
        while let Some(next) = waiting.pop() {
            let mut searched: Vec<&Path> = folders.iter().map(PathBuf::as_path).collect();
            if next != file
                && let Some(own_folder) = next.parent()
            {
                searched.push(own_folder);
            }
            let text = (self.read)(&next).unwrap_or_default();
            for name in BTreeSet::from_iter(names(&text)) {
                for folder in &searched {
                    for path in files_called(&name, folder, extension) {
                        if found.insert(path.clone()) {
                            waiting.push(path);
                        }
                    }
                }
            }
        }
        found.remove(file);
        found.into_iter().collect()
    }
}

/// The files under `folder` that `name` may stand for: as a path, or as a module or one round it.
fn files_called(name: &str, folder: &Path, extension: &OsStr) -> Vec<PathBuf> {
    let mut candidates = vec![folder.join(name)];
    let mut module = folder.to_owned();
    for part in name.split('.').filter(|part| !part.is_empty()) {
        module.push(part.trim_start_matches('/'));
        candidates.push(module.with_added_extension(extension));
        candidates.push(module.join("__init__").with_extension(extension));
    }
    candidates
        .iter()
        .map(|path| normalize(path))
        .filter(|path| path.extension().is_some() && path.is_file())
        .collect()
}

/// Each word of `text` that could be a path or a module's name.
pub fn names_in(text: &str) -> Vec<String> {
    pattern!(r"[\w.][\w./-]*")
        .find_iter(text)
        .map(|name| name.as_str().to_owned())
        .collect()
}
