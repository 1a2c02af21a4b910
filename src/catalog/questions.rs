//! Every question that the catalog answers. Each holds the workspace's lock while it looks.

use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use super::explain::{self, Explanation};
use super::find;
use super::latest::{self, Latest};
use super::solution::{self, Solution, SolutionError};
use super::status::{self, Status};
use crate::base::diagnostic::Diagnostic;
use crate::project::Project;
use crate::store::{Ledger, OutputPath, ProblemRow, Result};

/// Which of a problem's files choose a language, when one is given in the problem's place.
#[derive(Clone, Copy, PartialEq)]
pub enum LanguageFrom {
    AnyFile,
    /// A file that all languages share, such as the page, chooses none.
    SolutionsOnly,
}

pub struct Catalog<'p> {
    project: &'p Project,
    ledger: &'p Ledger,
}

impl<'p> Catalog<'p> {
    pub fn of(project: &'p Project) -> Self {
        Self {
            project,
            ledger: project.ledger(),
        }
    }

    pub fn problems(&self) -> Result<Vec<ProblemRow>> {
        self.ledger.exclusively(|| self.ledger.problems().all())
    }

    /// The problems that `query` can mean, as seen from `folder`: a name, `CONTEST/NAME`, a
    /// descriptor, or a file made from one.
    pub fn find(&self, query: &str, folder: &Path) -> Result<Vec<ProblemRow>> {
        self.ledger
            .exclusively(|| find::problems(self.project, query, folder))
    }

    /// The name in the workspace of a file that is given from `folder`, or else from the workspace.
    pub fn name_of(&self, given: &Path, folder: &Path) -> Result<String> {
        let path = self
            .ledger
            .exclusively(|| find::path_of(self.project, given, folder))?;
        Ok(path.to_string())
    }

    /// The language that the file `query` was made in, if it is one of the problem's.
    pub fn language_of(
        &self,
        problem: &ProblemRow,
        query: &str,
        folder: &Path,
        from: LanguageFrom,
    ) -> Result<Option<String>> {
        self.ledger.exclusively(|| {
            let path = find::path_of(self.project, Path::new(query), folder)?;
            match from {
                LanguageFrom::SolutionsOnly => {
                    find::language_of_solution(self.project, problem.id, &path)
                }
                LanguageFrom::AnyFile => {
                    let render = find::render_of(self.project, problem.id, &path)?;
                    Ok(render.map(|render| render.language))
                }
            }
        })
    }

    /// The solution in `language`, or else the one that was saved last.
    pub fn solution(
        &self,
        row: &ProblemRow,
        language: Option<&str>,
    ) -> std::result::Result<Solution, SolutionError> {
        let _held = self.ledger.lock()?;
        match solution::find(self.project, row, language) {
            Err(SolutionError::Ledger(error)) => Ok(self.ledger.checked(Err(error))?),
            other => other,
        }
    }

    /// The first or second solution that has this name in the workspace.
    pub fn solution_at(&self, name: &str) -> Result<Option<Solution>> {
        self.ledger
            .exclusively(|| latest::at(self.project, &OutputPath::named(name)))
    }

    /// The same, but only for a file that pitcrew does not make.
    pub fn users_own_solution(&self, file: &Path) -> Result<Option<Solution>> {
        if self.project.settings().language_of_file(file).is_none() {
            return Ok(None);
        }
        let path = OutputPath::of(self.project.workspace(), file);
        self.ledger.exclusively(|| {
            let owners = self.ledger.owners().of_path(&path)?;
            if owners.iter().any(|owner| owner.is_in_use()) {
                return Ok(None);
            }
            latest::at(self.project, &path)
        })
    }

    /// The solution that was saved last: in or under `folder`, if that has any.
    pub fn latest(&self, folder: &Path, language: Option<&str>) -> Result<Latest> {
        self.ledger
            .exclusively(|| latest::find(self.project, folder, language))
    }

    /// Of `first` and those of its second solutions that are `wanted`, the one that was saved last.
    pub fn latest_of(
        &self,
        first: Solution,
        wanted: &dyn Fn(&Solution) -> bool,
    ) -> Result<Solution> {
        self.ledger
            .exclusively(|| latest::of_problem(self.project, first, wanted))
    }

    /// The solutions whose path ends so, the newest first.
    pub fn solutions_by_end_of_path(&self, query: &str, folder: &Path) -> Result<Vec<Solution>> {
        self.ledger
            .exclusively(|| latest::by_end_of_path(self.project, query, folder))
    }

    /// The full path of each file that may be a solution.
    pub fn source_files(&self) -> Result<Vec<PathBuf>> {
        self.ledger
            .exclusively(|| latest::source_files(self.project, None))
    }

    /// Those of `keys` that have a value in the problem's solution in `language`, each as one line.
    pub fn values_of(
        &self,
        row: &ProblemRow,
        language: &str,
        keys: &[&str],
    ) -> Result<HashMap<String, String>> {
        self.ledger
            .exclusively(|| solution::values_of(self.project, row, language, keys))
    }

    /// The problems that a saved file may belong to, each with the language that it was made in.
    /// None, where the file is just as pitcrew wrote it.
    pub fn owners_of_save(
        &self,
        file: &Path,
        stem: &Path,
    ) -> Result<Vec<(ProblemRow, Option<String>)>> {
        self.ledger
            .exclusively(|| find::owners_of_save(self.project, file, stem))
    }

    pub fn has_outputs_in(&self, folder: &Path) -> Result<bool> {
        let start = format!("{}/", self.project.workspace().name(folder).display());
        let owners = self
            .ledger
            .exclusively(|| self.ledger.owners().of_paths_starting(&start))?;
        Ok(!owners.is_empty())
    }

    /// The full paths of the folders that outputs and solutions are in.
    pub fn output_folders(&self) -> Result<BTreeSet<PathBuf>> {
        let names = self.ledger.exclusively(|| find::folders(self.project))?;
        let full = |name| self.project.workspace().path(name).components().collect();
        Ok(names.iter().map(full).collect())
    }

    /// Every error that stands: in descriptors, and in problems.
    pub fn errors(&self) -> Result<BTreeSet<Diagnostic>> {
        self.ledger.exclusively(|| status::errors(self.ledger))
    }

    pub fn status(&self) -> Result<Status> {
        self.ledger.exclusively(|| status::status(self.project))
    }

    /// Nothing where pitcrew did not make the file.
    pub fn explain(&self, given: &Path, folder: &Path) -> Result<Option<Explanation>> {
        self.ledger.exclusively(|| {
            let path = find::path_of(self.project, given, folder)?;
            explain::explain(self.project, &path)
        })
    }
}
