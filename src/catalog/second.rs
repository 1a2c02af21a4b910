//! A solution that pitcrew did not make: a second one beside the first, or any file that is named.

use std::path::Path;

use super::solution::{self, Solution, SolutionError};
use crate::project::Project;
use crate::store::{self, OutputPath, ProblemRow};

/// What can stand between the first solution's name and the rest of a second one's.
const JOINS: [char; 3] = ['_', '-', ' '];
/// A file whose name goes on with one of these solves nothing.
const OTHER_JOBS: [&str; 5] = ["gen", "generator", "checker", "interactor", "validator"];

/// `file` as a second solution, such as `B1_slow.py` or `B1.py` beside `B1.cpp`.
pub fn at(project: &Project, file: &Path) -> store::Result<Option<Solution>> {
    let Some(language) = project.settings().language_of_file(file) else {
        return Ok(None);
    };
    let path = OutputPath::of(project.workspace(), file);
    let owners = project.ledger().owners().of_path(&path)?;
    if !file.is_file() || owners.iter().any(|owner| owner.is_in_use()) {
        return Ok(None);
    }
    let name = file.file_stem().unwrap_or_default().to_string_lossy();
    for stem in stems_in(&name) {
        for row in problems_with_stem(project, &file.with_file_name(stem))? {
            match solution::find(project, &row, None) {
                Ok(first) if is_backup_of(project, &first, &path) => {}
                Ok(first) => return Ok(Some(first.in_file(file, language))),
                Err(SolutionError::Ledger(error)) => return Err(error),
                Err(SolutionError::Missing(_)) => {}
            }
        }
    }
    Ok(None)
}

/// The second solutions that stand beside `first`.
pub fn beside(project: &Project, first: &Solution) -> store::Result<Vec<Solution>> {
    let stem = first
        .first_file
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy();
    let mut found = Vec::new();
    let Some(Ok(entries)) = first.first_file.parent().map(Path::read_dir) else {
        return Ok(found);
    };
    for entry in entries.flatten() {
        if entry.file_name().to_string_lossy().starts_with(&*stem)
            && entry.path() != first.first_file
        {
            found.extend(at(project, &entry.path())?.filter(|it| it.title == first.title));
        }
    }
    found.sort_by(|a, b| a.file.cmp(&b.file));
    Ok(found)
}

/// What the first solution could be called, the longest first.
fn stems_in(name: &str) -> Vec<&str> {
    let mut stems = vec![name];
    for (end, _) in name.rmatch_indices(JOINS) {
        let rest = &name[end + 1..];
        if !OTHER_JOBS.contains(&rest) && !rest.contains('.') {
            stems.push(&name[..end]);
        }
    }
    stems
}

/// Those with an output that is called `STEM.ANY`.
fn problems_with_stem(project: &Project, stem: &Path) -> store::Result<Vec<ProblemRow>> {
    let ledger = project.ledger();
    let start = format!("{}.", OutputPath::of(project.workspace(), stem));
    let mut rows: Vec<ProblemRow> = Vec::new();
    for owner in ledger.owners().of_paths_starting(&start)? {
        // `A.py` is not a second solution of `A. Sum.cpp` and `A. Product.cpp`, nor of either.
        let ending = owner.path.as_str().get(start.len()..).unwrap_or_default();
        let is_known = rows.iter().any(|row| row.id == owner.problem);
        if owner.is_in_use() && !ending.contains(' ') && !is_known {
            rows.extend(ledger.problems().get(owner.problem)?);
        }
    }
    Ok(rows)
}

/// The settings may give backups such names as a second solution has.
fn is_backup_of(project: &Project, first: &Solution, path: &OutputPath) -> bool {
    let file = project.workspace().path(path);
    project.backups().is_backup_of(&first.file, &file)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_second_name_starts_with_the_first() {
        assert_eq!(stems_in("two-sum_slow"), ["two-sum_slow", "two-sum", "two"]);
        assert_eq!(stems_in("B1_gen"), ["B1_gen"]);
        assert_eq!(stems_in("two-sum.brute"), ["two-sum.brute"]);
    }
}
