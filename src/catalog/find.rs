//! Finds the problem that a name or a file means.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use crate::base::workspace::real_path;
use crate::generate::{Record, RenderRecord};
use crate::platform::file::FileId;
use crate::problem::Kind;
use crate::problem::name::{file_name, fold};
use crate::project::Project;
use crate::store::{OutputPath, ProblemId, ProblemRow, Result};

/// Of several that `query` can mean, those with a file under `folder` win.
pub fn problems(project: &Project, query: &str, folder: &Path) -> Result<Vec<ProblemRow>> {
    let found = candidates(project, query, folder)?;
    if found.len() < 2 {
        return Ok(found);
    }
    let mut near = Vec::new();
    for row in &found {
        if has_a_file_under(project, row, folder)? {
            near.push(row.clone());
        }
    }
    Ok(if near.is_empty() { found } else { near })
}

/// By the most exact reading of `query` that finds any.
fn candidates(project: &Project, query: &str, folder: &Path) -> Result<Vec<ProblemRow>> {
    let by_file = problems_of(project, &path_of(project, Path::new(query), folder)?)?;
    if !by_file.is_empty() {
        return Ok(by_file);
    }
    let by_name = project.ledger().problems().called(query)?;
    if !by_name.is_empty() {
        return Ok(by_name);
    }
    let query = fold(query);
    let mut all = project.ledger().problems().all()?;
    if all.iter().any(|row| is_spelling_of(&query, row)) {
        all.retain(|row| is_spelling_of(&query, row));
    } else {
        let mut by_file = BTreeSet::new();
        let is_a_first_word = all.iter().any(|row| is_first_word_of(&query, row));
        // A preset names files by their index, which is as good a name as a first word.
        if !is_a_first_word || project.settings().preset.is_some() {
            by_file = with_a_file_called(project, &query)?;
        }
        all.retain(|row| is_first_word_of(&query, row) || by_file.contains(&row.id));
    }
    Ok(all)
}

/// The problems with a source file whose path, less its extension, ends as the folded `query` does:
/// `1068` or `2042/b1`.
fn with_a_file_called(project: &Project, query: &str) -> Result<BTreeSet<ProblemId>> {
    let is_called_so = |path: &OutputPath| {
        Path::new(&path.folded())
            .with_extension("")
            .ends_with(query)
            && project
                .settings()
                .language_of_file(path.as_path())
                .is_some()
    };
    let mut found = BTreeSet::new();
    if query.is_empty() {
        return Ok(found);
    }
    for owner in project.ledger().owners().all()? {
        if owner.is_in_use() && is_called_so(&owner.path) {
            found.insert(owner.problem);
        }
    }
    for (key, path) in own_solutions(project) {
        if is_called_so(&path) {
            let rows = project.ledger().problems().called(key)?;
            found.extend(rows.iter().map(|row| row.id));
        }
    }
    Ok(found)
}

/// The files that the settings name as solutions, each with its problem's key.
pub fn own_solutions(project: &Project) -> impl Iterator<Item = (&str, OutputPath)> {
    let workspace = project.workspace();
    project.settings().own_solutions().map(|(key, file)| {
        let file = workspace.path(workspace.resolve(file));
        (key, OutputPath::of(workspace, &file))
    })
}

/// The folders that outputs and solutions are in, by their names in the workspace.
pub fn folders(project: &Project) -> Result<BTreeSet<PathBuf>> {
    let mut folders = BTreeSet::new();
    for name in project.ledger().owners().folders()? {
        // This drops the `/` at the end.
        folders.insert(Path::new(&name).components().collect());
    }
    for (_, path) in own_solutions(project) {
        folders.extend(path.as_path().parent().map(Path::to_owned));
    }
    Ok(folders)
}

/// Whether the folded `query` is the problem's name or title, as it is or as its files spell it.
fn is_spelling_of(query: &str, row: &ProblemRow) -> bool {
    let stem = row.file_stem();
    let path = format!("{}/{stem}", file_name(&row.contest));
    let spellings = [row.title(), path, row.unique_name(), stem];
    spellings.iter().any(|spelling| fold(spelling) == query)
}

/// Whether the folded `query` is `b` or `CONTEST/b`, for a problem called `B. Sum`.
fn is_first_word_of(query: &str, row: &ProblemRow) -> bool {
    let mut words = row.name.split(|c: char| !c.is_alphanumeric());
    match words.next() {
        None | Some("") => false,
        Some(word) => fold(word) == query || fold(&format!("{}/{word}", row.contest)) == query,
    }
}

fn has_a_file_under(project: &Project, row: &ProblemRow, folder: &Path) -> Result<bool> {
    let is_under = |file: &Path| project.workspace().path(file).starts_with(folder);
    let outputs = project.ledger().owners().of_problem(row.id)?;
    Ok(outputs.iter().any(|output| is_under(output.path.as_path()))
        || row.source.as_deref().is_some_and(is_under))
}

/// The file that is `given` from `folder`, or else from the workspace. One that the ledger knows
/// comes first, and then one that exists.
pub fn path_of(project: &Project, given: &Path, folder: &Path) -> Result<OutputPath> {
    let workspace = project.workspace();
    let near = folder.join(given);
    let mut readings = vec![OutputPath::of(workspace, &near)];
    if let (Some(parent), Some(name)) = (near.parent(), near.file_name()) {
        readings.push(OutputPath::of(workspace, &real_path(parent).join(name)));
    }
    readings.push(OutputPath::of(workspace, &workspace.path(given)));

    let ledger = project.ledger();
    for path in &readings {
        let owners = ledger.owners().of_path(path)?;
        // On Windows and macOS, it may have been typed in another letter case.
        let id = |path: &OutputPath| FileId::at(&workspace.path(path));
        let is_respelt = |own: &OutputPath| own != path && id(own).is_some() && id(own) == id(path);
        if let Some(owner) = owners.iter().find(|owner| is_respelt(&owner.path)) {
            return Ok(owner.path.clone());
        }
        if !owners.is_empty() || !ledger.problems().in_descriptor(path.as_path())?.is_empty() {
            return Ok(path.clone());
        }
    }
    let existing = readings.iter().position(|path| project.has_file(path));
    Ok(readings.swap_remove(existing.unwrap_or(0)))
}

/// The problems of a descriptor, those that an output was made for, or those that a file solves.
pub fn problems_of(project: &Project, path: &OutputPath) -> Result<Vec<ProblemRow>> {
    let ledger = project.ledger();
    let mut rows = ledger.problems().in_descriptor(path.as_path())?;
    let is_in_force = |row: &ProblemRow| row.source.as_deref() == Some(path.as_path());
    if rows.iter().any(is_in_force) {
        rows.retain(is_in_force);
    }
    for owner in ledger.owners().of_path(path)? {
        if owner.has_descriptor && owner.path == *path {
            rows.extend(ledger.problems().get(owner.problem)?);
        }
    }
    for (key, solution) in own_solutions(project) {
        if solution == *path {
            rows.extend(ledger.problems().called(key)?);
        }
    }
    Ok(rows)
}

/// The problem's render that goes to `path`.
pub fn render_of(
    project: &Project,
    problem: ProblemId,
    path: &OutputPath,
) -> Result<Option<RenderRecord>> {
    let record: Record = project.ledger().texts().record(problem)?;
    let mut renders = record.renders.into_iter();
    Ok(renders.find(|render| render.path.as_ref() == Some(path)))
}

/// Nothing where the file is not one of the problem's solutions.
pub fn language_of_solution(
    project: &Project,
    problem: ProblemId,
    path: &OutputPath,
) -> Result<Option<String>> {
    let Some(render) = render_of(project, problem, path)? else {
        return Ok(None);
    };
    let Ok(language) = project.settings().language(&render.language) else {
        return Ok(None);
    };
    for kind in Kind::ALL {
        if language.recipe(kind).submit.as_ref() == Some(&render.template) {
            return Ok(Some(render.language));
        }
    }
    Ok(None)
}

/// A file that is no output, such as a case or a checker, belongs with the outputs that start with
/// its `stem`.
pub fn owners_of_save(
    project: &Project,
    file: &Path,
    stem: &Path,
) -> Result<Vec<(ProblemRow, Option<String>)>> {
    let ledger = project.ledger();
    let path = OutputPath::of(project.workspace(), file);
    let mut owners = ledger.owners().of_path(&path)?;
    if owners.is_empty() {
        let start = OutputPath::of(project.workspace(), stem);
        owners = ledger.owners().of_paths_starting(start.as_str())?;
    } else if file.exists() && !project.has_edit(&path)? {
        return Ok(Vec::new());
    }
    let in_use = owners.iter().filter(|owner| owner.is_in_use());
    let ids: BTreeSet<ProblemId> = in_use.map(|owner| owner.problem).collect();
    let mut found = Vec::new();
    for id in ids {
        if let Some(row) = ledger.problems().get(id)? {
            found.push((row, language_of_solution(project, id, &path)?));
        }
    }
    Ok(found)
}
