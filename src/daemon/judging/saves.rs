//! Which changes in the outputs' folders are a person's saves, and of which solutions.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::looks::Looks;
use crate::base::file;
use crate::catalog::{Catalog, Solution, SolutionError};
use crate::daemon::event::{FileChange, Hint};
use crate::daemon::pending::Pending;
use crate::judge;
use crate::project::Project;
use crate::store;

/// Changes this close together are looked at together, but none waits longer than `QUIET`.
const GATHER: Duration = Duration::from_millis(10);
/// Changes to more problems than this, with no pause of `QUIET` between them, are not a person's.
const BULK: usize = 8;
const QUIET: Duration = Duration::from_millis(400);
/// Looking up all the files of a checkout in one turn of the loop would keep a drop waiting.
const PATHS_PER_TURN: usize = 128;

#[derive(Default)]
pub struct Saves {
    pending: Pending,
    gathering: Option<Gathering>,
    /// Paths that are due and have not had their turn. The newest are last, and go first.
    backlog: Vec<PathBuf>,
    ignored: HashSet<PathBuf>,
    burst: Burst,
    looks: Looks,
}

/// Changes that have come with no pause of `GATHER` between them.
struct Gathering {
    first: Instant,
    last: Instant,
}

/// The titles of the problems that have been saved since the last pause of `QUIET`.
#[derive(Default)]
struct Burst {
    problems: HashSet<String>,
    last_save: Option<Instant>,
}

impl Gathering {
    fn end(&self) -> Instant {
        (self.last + GATHER).min(self.first + QUIET)
    }
}

impl Burst {
    fn add(&mut self, title: String) {
        self.problems.insert(title);
        self.last_save = Some(Instant::now());
    }

    fn end_if_quiet(&mut self) {
        if self.last_save.is_some_and(|last| last.elapsed() >= QUIET) {
            *self = Self::default();
        }
    }
}

impl Saves {
    pub fn note(&mut self, change: &FileChange) {
        let now = Instant::now();
        let first = self.gathering.as_ref().map_or(now, |so_far| so_far.first);
        self.gathering = Some(Gathering { first, last: now });

        let path = &change.path;
        if change.hint == Hint::Touched || file::is_hidden(path) || self.ignored.contains(path) {
            return;
        }
        if change.hint == Hint::Paused {
            self.looks.doubt(path);
        }
        self.pending.note(path.clone(), change.hint);
    }

    pub fn ignore(&mut self, file: PathBuf) {
        self.ignored.insert(file);
    }

    pub fn heed(&mut self, file: &Path) {
        self.ignored.remove(file);
    }

    pub fn next_due(&self) -> Option<Instant> {
        if let Some(gathering) = &self.gathering {
            Some(gathering.end())
        } else if !self.backlog.is_empty() {
            Some(Instant::now())
        } else {
            self.pending.next_due()
        }
    }

    /// Whether more changes may be about to follow the last.
    pub fn is_gathering(&self) -> bool {
        let gathering = self.gathering.as_ref();
        gathering.is_some_and(|gathering| gathering.end() > Instant::now())
    }

    /// As many of the changed files and folders as one turn of the loop should look at.
    pub fn take_some_due(&mut self) -> Vec<PathBuf> {
        self.gathering = None;
        // The time that a path spends in the backlog is no pause between saves.
        if self.backlog.is_empty() {
            self.burst.end_if_quiet();
        }
        for due in self.pending.take_due() {
            self.backlog.push(due.path);
        }
        let mut paths = if self.backlog.len() <= PATHS_PER_TURN {
            std::mem::take(&mut self.backlog)
        } else {
            self.backlog.split_off(self.backlog.len() - PATHS_PER_TURN)
        };
        paths.retain(|path| !self.looks.finds_unchanged(path));
        paths
    }

    /// Whether the latest changes are too many to be a person's.
    pub fn is_bulk(&self) -> bool {
        self.burst.problems.len() > BULK
    }

    /// The solutions whose verdict these files can change. They count towards a bulk change, and
    /// once it is one, no more are looked for.
    pub fn solutions_of(
        &mut self,
        project: &Project,
        files: &[PathBuf],
    ) -> store::Result<Vec<Solution>> {
        let catalog = Catalog::of(project);
        let mut solutions = Vec::new();
        for file in files {
            if let Some(solution) = catalog.users_own_solution(file)? {
                self.burst.add(solution.title.clone());
                solutions.push(solution);
                continue;
            }
            for (row, language) in catalog.owners_of_save(file, &judge::stem_of(file))? {
                if self.is_bulk() {
                    self.burst.add(row.title());
                    continue;
                }
                let solution = match catalog.solution(&row, language.as_deref()) {
                    Ok(solution) => solution,
                    Err(SolutionError::Ledger(fault)) => return Err(fault),
                    Err(_) => continue,
                };
                if *file == solution.file {
                    self.burst.add(row.title());
                    solutions.push(solution);
                } else if judge::depends_on(&solution, file) {
                    self.burst.add(row.title());
                    solutions.push(catalog.latest_of(solution, &|_| true)?);
                }
            }
        }
        Ok(solutions)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn save(saves: &mut Saves, name: &str) {
        saves.note(&FileChange {
            path: name.into(),
            hint: Hint::Done,
            is_gone: false,
        });
    }

    #[test]
    fn a_flood_is_taken_over_several_turns_and_a_new_save_goes_ahead_of_it() {
        let mut saves = Saves::default();
        for number in 0..3 * PATHS_PER_TURN {
            save(&mut saves, &format!("{number}.cpp"));
        }
        assert_eq!(saves.take_some_due().len(), PATHS_PER_TURN);
        save(&mut saves, "mine.cpp");
        assert!(saves.take_some_due().contains(&"mine.cpp".into()));
        assert_eq!(saves.take_some_due().len(), PATHS_PER_TURN);
        assert_eq!(saves.take_some_due().len(), 1);
        assert_eq!(saves.next_due(), None);
    }

    #[test]
    fn hidden_and_ignored_files_are_not_saves() {
        let mut saves = Saves::default();
        saves.ignore("A.cpp".into());
        save(&mut saves, "A.cpp");
        save(&mut saves, ".A.cpp.swp");
        assert!(saves.take_some_due().is_empty());
        assert_eq!(saves.next_due(), None);

        saves.heed(Path::new("A.cpp"));
        save(&mut saves, "A.cpp");
        assert_eq!(saves.take_some_due(), [Path::new("A.cpp")]);
    }
}
