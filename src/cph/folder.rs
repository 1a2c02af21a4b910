//! Finds cph's files below a folder, and the files that they name.

use std::fs;
use std::path::{Path, PathBuf};

use crate::base::file;

const CPH: &str = ".cph";

#[derive(Default)]
pub struct CphFolder {
    /// Each `.cph/*.prob`, sorted.
    pub(super) problem_files: Vec<PathBuf>,
    other_files: Vec<PathBuf>,
}

impl CphFolder {
    /// It follows no symlink, and enters no hidden folder but cph's.
    pub fn scan(root: &Path) -> Self {
        let mut found = Self::default();
        let mut folders = vec![root.to_owned()];
        while let Some(folder) = folders.pop() {
            let Ok(entries) = fs::read_dir(&folder) else {
                continue;
            };
            for entry in entries.flatten() {
                let path = entry.path();
                if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                    if path.ends_with(CPH) || !file::is_hidden(&path) {
                        folders.push(path);
                    }
                } else if !folder.ends_with(CPH) {
                    found.other_files.push(path);
                } else if path.extension().is_some_and(|own| own == "prob") {
                    found.problem_files.push(path);
                }
            }
        }
        found.problem_files.sort();
        found
    }

    pub fn is_empty(&self) -> bool {
        self.problem_files.is_empty()
    }

    /// The file that stood at `old_path`, maybe on another machine, when `problem_file` was made.
    ///
    /// It is the one of that name beside the `.cph`; or else the one whose path ends most like the
    /// old one.
    pub(super) fn locate(&self, problem_file: &Path, old_path: &str) -> Option<&Path> {
        let old_steps: Vec<&str> = old_path.rsplit(['/', '\\']).collect();
        let home = problem_file.parent()?.parent()?;
        let mut namesakes = Vec::new();
        for path in &self.other_files {
            let steps = path.iter().rev().zip(&old_steps);
            let likeness = steps.take_while(|(step, old)| step == *old).count();
            if likeness > 0 && path.parent() == Some(home) {
                return Some(path);
            }
            if likeness > 0 {
                namesakes.push((likeness, path));
            }
        }
        namesakes.sort();
        match namesakes.as_slice() {
            [.., (next, _), (best, _)] if next == best => None,
            [.., (_, path)] => Some(path),
            [] => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_found_beside_its_problem_or_by_the_end_of_its_path() {
        let folder = CphFolder {
            problem_files: Vec::new(),
            other_files: ["/w/a/A.cpp", "/w/b/A.cpp"].map(PathBuf::from).to_vec(),
        };
        let locate = |from: &str, old| folder.locate(&Path::new(from).join(".cph/x.prob"), old);
        assert_eq!(locate("/w/a", r"d:\b\A.cpp"), Some(Path::new("/w/a/A.cpp")));
        assert_eq!(locate("/w", r"d:\b\A.cpp"), Some(Path::new("/w/b/A.cpp")));
        assert_eq!(locate("/w", "/home/c/A.cpp"), None);
        assert_eq!(locate("/w/a", "/home/a/B.cpp"), None);
    }
}
