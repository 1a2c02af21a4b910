//! Finds the user's own headers, where the compile command would.

use std::env;
use std::path::{Path, PathBuf};

use crate::languages::toolchain::Sources;
use crate::platform::paths;

/// What is here was installed by hand, but may be as large as Boost.
const INSTALLED: [&str; 2] = ["/usr/local/include", "/opt/homebrew/include"];
/// A site has its own, whatever stands in for it here.
const ON_EVERY_SITE: [&str; 2] = ["bits/stdc++.h", "bits/extc++.h"];

/// The folders that are searched, without the system's.
pub struct SearchPath {
    /// Only for a name in quotes.
    for_quotes: Vec<PathBuf>,
    /// Also for a name in angle brackets.
    for_both: Vec<PathBuf>,
}

impl SearchPath {
    pub fn of(solution: &Path, sources: &Sources<'_>) -> Self {
        let mut for_quotes = Vec::new();
        for folder in values_of(&sources.compile, &["-iquote"]) {
            for_quotes.push(sources.path(&folder));
        }
        if let Some(own_folder) = solution.parent() {
            for_quotes.push(own_folder.to_owned());
        }

        let flags = ["-I", "--include-directory", "-isystem", "-idirafter"];
        let mut for_both = Vec::new();
        for folder in values_of(&sources.compile, &flags) {
            for_both.push(sources.path(&folder));
        }
        for variable in ["CPATH", "CPLUS_INCLUDE_PATH", "C_INCLUDE_PATH"] {
            let listed = env::var(variable).unwrap_or_default();
            for folder in listed
                .split(paths::LIST_SEPARATOR)
                .filter(|folder| !folder.is_empty())
            {
                for_both.push(sources.path(folder));
            }
        }
        for_both.retain(|folder| !is_system_folder(folder));

        Self {
            for_quotes,
            for_both,
        }
    }

    /// The header that a file in the folder `here` means. `name` is in its quotes or angle
    /// brackets.
    pub fn find(&self, name: &str, here: &Path) -> Option<PathBuf> {
        let bare = without_marks(name);
        if ON_EVERY_SITE.contains(&bare) {
            return None;
        }
        let mut folders = Vec::new();
        if name.starts_with('"') {
            folders.push(here);
            folders.extend(self.for_quotes.iter().map(PathBuf::as_path));
        }
        folders.extend(self.for_both.iter().map(PathBuf::as_path));
        let mut candidates = folders.iter().map(|folder| folder.join(bare));
        paths::canonical(&candidates.find(|path| path.is_file())?).ok()
    }
}

/// The folder that this header was installed in by hand, if a site may lack it.
pub fn installed_in(name: &str) -> Option<&'static str> {
    let bare = without_marks(name);
    if ON_EVERY_SITE.contains(&bare) {
        return None;
    }
    INSTALLED
        .into_iter()
        .find(|folder| Path::new(folder).join(bare).is_file())
}

/// The names, in quotes, of the headers that the command puts before the first line.
pub fn forced_by(command: &[String]) -> Vec<String> {
    let names = values_of(command, &["-include"]);
    names.iter().map(|name| format!("\"{name}\"")).collect()
}

fn without_marks(name: &str) -> &str {
    &name[1..name.len() - 1]
}

fn is_system_folder(folder: &Path) -> bool {
    folder.starts_with("/usr/include") || INSTALLED.iter().any(|own| folder == Path::new(own))
}

/// What follows each of these flags, in its word or in the next.
fn values_of(command: &[String], flags: &[&str]) -> Vec<String> {
    let mut values = Vec::new();
    for flag in flags {
        for (index, word) in command.iter().enumerate() {
            let Some(attached) = word.strip_prefix(flag) else {
                continue;
            };
            if !attached.is_empty() {
                values.push(attached.trim_start_matches('=').to_owned());
            } else if let Some(next) = command.get(index + 1) {
                values.push(next.clone());
            }
        }
    }
    values
}
