//! Tells which solution a saved file bears on.

use std::path::{Path, PathBuf};

use super::cases::folder::{self, CaseFolder};
use super::cases::{accepted, added};
use super::helpers::{self, Role};
use crate::catalog::Solution;

/// What the names of a problem's outputs start with, if `file` is one of its helpers or added
/// cases.
pub fn stem_of(file: &Path) -> PathBuf {
    let with_role = file.with_extension("");
    for role in Role::ALL {
        if has_extension(&with_role, role.name()) {
            return up_to_the_extension(&with_role);
        }
    }
    let folder = file.parent().unwrap_or(file);
    if has_extension(folder, "tests") {
        return up_to_the_extension(folder);
    }
    // A name that the folder's other files share.
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    file.with_file_name(name.split(['-', '.']).next().unwrap_or_default())
}

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own == extension)
}

/// `A.` for `A.tests`.
fn up_to_the_extension(path: &Path) -> PathBuf {
    PathBuf::from(format!("{}.", path.with_extension("").display()))
}

/// Whether a change to `file` can change the solution's verdict, or what stressing it finds.
pub fn depends_on(solution: &Solution, file: &Path) -> bool {
    file == solution.file || is_a_helper(solution, file) || holds_a_case(solution, file)
}

fn is_a_helper(solution: &Solution, file: &Path) -> bool {
    let with_role = file.with_extension("");
    for stem in helpers::stems(solution) {
        for role in Role::ALL {
            if with_role == stem.with_added_extension(role.name()) {
                return true;
            }
        }
    }
    false
}

fn holds_a_case(solution: &Solution, file: &Path) -> bool {
    if let Some(sample_file) = &solution.sample_file
        && sample_file.path == file
    {
        return true;
    }
    let own_kinds = [accepted::EXTENSION, added::INPUT, added::OUTPUT];
    if file.parent() == Some(&folder::own_folder(solution))
        && own_kinds.iter().any(|kind| has_extension(file, kind))
    {
        return true;
    }
    CaseFolder::of(solution).is_some_and(|folder| folder.holds(file))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_helper_or_a_case_leads_to_its_problem() {
        for (file, stem) in [
            ("/w/A.checker.py", "/w/A."),
            ("/w/A.tests/mine.in", "/w/A."),
            ("/w/A-3.in", "/w/A"),
        ] {
            assert_eq!(stem_of(Path::new(file)), Path::new(stem));
        }
    }
}
