//! Finds the solution that was saved last, for a command that names no problem.

use std::cmp::Reverse;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::solution::{self, Solution};
use super::{find, second};
use crate::problem::name::fold;
use crate::project::Project;
use crate::store::{OutputPath, Result};

pub enum Latest {
    Saved(Box<Solution>),
    /// No solution has been saved. These are the names of the stubs, the newest first.
    OnlyStubs(Vec<String>),
}

/// Among those in or under `folder`, if it has any.
pub fn find(project: &Project, folder: &Path, language: Option<&str>) -> Result<Latest> {
    let mut files = source_files(project, language)?;
    if files.iter().any(|file| file.starts_with(folder)) {
        files.retain(|file| file.starts_with(folder));
    }
    files.sort_by_cached_key(|file| (Reverse(saved_at(file)), file.clone()));

    let mut stubs = Vec::new();
    for file in files {
        let path = OutputPath::of(project.workspace(), &file);
        if !project.has_edit(&path)? {
            stubs.push(path.to_string());
        } else if let Some(solution) = at(project, &path)? {
            return Ok(Latest::Saved(Box::new(solution)));
        }
    }
    Ok(Latest::OnlyStubs(stubs))
}

/// Of `first` and those of its second solutions that are `wanted`, the one that was saved last.
pub fn of_problem(
    project: &Project,
    first: Solution,
    wanted: &dyn Fn(&Solution) -> bool,
) -> Result<Solution> {
    let seconds = second::beside(project, &first)?;
    let is_saved = project.has_edit(&OutputPath::of(project.workspace(), &first.file))?;
    let mut saved = saved_at(&first.file).filter(|_| is_saved && wanted(&first));
    let mut latest = first;
    for second in seconds.into_iter().filter(|second| wanted(second)) {
        if saved_at(&second.file) > saved {
            saved = saved_at(&second.file);
            latest = second;
        }
    }
    Ok(latest)
}

/// The solutions whose path ends as `query` does, with or without its extension and its slashes:
/// `B1_slow`, `2042/B1.cpp` or `2042B1`. Those under `folder` win.
pub fn by_end_of_path(project: &Project, query: &str, folder: &Path) -> Result<Vec<Solution>> {
    let letters = |text: &str| fold(text).replace(|c: char| !c.is_alphanumeric(), "");
    let mut files = source_files(project, None)?;
    files.retain(|file| {
        let name = project.workspace().name(file);
        let mut steps = name
            .with_extension("")
            .iter()
            .rev()
            .take(2)
            .map(|step| step.display().to_string())
            .collect::<Vec<_>>();
        steps.reverse();
        name.ends_with(query)
            || name.with_extension("").ends_with(query)
            || letters(&steps.concat()) == letters(query)
    });
    if files.iter().any(|file| file.starts_with(folder)) {
        files.retain(|file| file.starts_with(folder));
    }
    files.sort_by_cached_key(|file| Reverse(saved_at(file)));
    let mut found = Vec::new();
    for file in files {
        found.extend(at(project, &OutputPath::of(project.workspace(), &file))?);
    }
    Ok(found)
}

/// The first or second solution whose file is `path`.
pub fn at(project: &Project, path: &OutputPath) -> Result<Option<Solution>> {
    match solution::at(project, path)? {
        Some(solution) => Ok(Some(solution)),
        None => second::at(project, &project.workspace().path(path)),
    }
}

pub fn saved_at(file: &Path) -> Option<SystemTime> {
    file.metadata().ok()?.modified().ok()
}

/// Each file of some language, or of this one, in the folders that outputs are in.
pub fn source_files(project: &Project, language: Option<&str>) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for name in find::folders(project)? {
        if name.extension().is_some_and(|end| end == "tests") {
            continue;
        }
        let Ok(entries) = fs::read_dir(project.workspace().path(name)) else {
            continue;
        };
        for entry in entries.flatten() {
            let file = entry.path();
            if let Some(own) = project.settings().language_of_file(&file)
                && language.is_none_or(|wanted| wanted == own.name)
            {
                files.push(file);
            }
        }
    }
    Ok(files)
}
