//! Finds the solution that was saved last, for a command that names no problem.

use std::cmp::Reverse;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::solution::{self, Solution};
use super::{find, second};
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
