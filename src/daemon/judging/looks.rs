//! Tells a save from a change of mode or of a tag, on a system whose events do not.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use crate::base::digest::Digest;
use crate::base::file::{self, Limit};
use crate::platform::file::FileTimes;

/// A file that is forgotten is at worst judged once more.
const MOST_FILES: usize = 1024;

#[derive(Default)]
pub struct Looks {
    /// Those whose last event may have been no write.
    in_doubt: HashSet<PathBuf>,
    last: HashMap<PathBuf, Digest>,
}

impl Looks {
    pub fn doubt(&mut self, path: &Path) {
        self.in_doubt.insert(path.to_owned());
    }

    /// Whether a file that is in doubt has the text and the time of the last look at it.
    pub fn finds_unchanged(&mut self, path: &Path) -> bool {
        if !self.in_doubt.remove(path) {
            return false;
        }
        let Some(now) = look_at(path) else {
            self.last.remove(path);
            return false;
        };
        if self.last.len() >= MOST_FILES {
            self.last.clear();
        }
        self.last.insert(path.to_owned(), now) == Some(now)
    }
}

/// With the time, since saving the same text again asks for a verdict too.
fn look_at(path: &Path) -> Option<Digest> {
    let modified = FileTimes::of(&path.metadata().ok()?).modified;
    let text = Digest::of_bytes(file::read(path, Limit::OUTPUT).ok()?);
    Some(Digest::of(&(modified, text)))
}

#[cfg(test)]
mod tests {
    use std::fs::{self, File};

    use super::*;

    #[test]
    fn a_change_of_mode_is_no_save_but_a_new_text_with_the_old_time_is() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("A.cpp");
        let mut looks = Looks::default();
        let mut is_a_save = || {
            looks.doubt(&path);
            !looks.finds_unchanged(&path)
        };
        fs::write(&path, "one").unwrap();
        assert!(is_a_save());

        let before = path.metadata().unwrap();
        fs::set_permissions(&path, before.permissions()).unwrap();
        assert!(!is_a_save());

        fs::write(&path, "two").unwrap();
        let file = File::options().write(true).open(&path).unwrap();
        file.set_modified(before.modified().unwrap()).unwrap();
        assert!(is_a_save());
    }
}
