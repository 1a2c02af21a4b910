//! All that the ledger has of one problem, as a pass starts on it.

use super::renders::Record;
use crate::inbox;
use crate::problem::Problem;
use crate::store::{Error, Ledger, OutputPath, PathOwner, ProblemRow, Result};

pub struct Snapshot {
    pub row: ProblemRow,
    pub problem: Problem,
    /// Of its last pass.
    pub record: Record,
    /// Its paths, those with left-over files too.
    pub paths: Vec<PathOwner>,
}

impl Snapshot {
    pub fn load(ledger: &Ledger, row: ProblemRow) -> Result<Self> {
        let Some(problem) = inbox::problem_of(ledger, &row)? else {
            return Err(Error::damaged("a problem has no descriptor"));
        };
        let paths = ledger.owners().of_problem(row.id)?;
        let mut record: Record = ledger.texts().record(row.id)?;
        // While the problem had no descriptor, another may have taken its paths.
        record.renders.retain(|render| match &render.path {
            Some(path) if render.digest.is_some() => paths.iter().any(|owned| owned.path == *path),
            _ => true,
        });
        Ok(Self {
            row,
            problem,
            record,
            paths,
        })
    }

    /// Of a problem that no pass has seen.
    pub fn new(row: ProblemRow, problem: Problem) -> Self {
        Self {
            row,
            problem,
            record: Record::default(),
            paths: Vec::new(),
        }
    }

    /// Its hold on `path`, if its last pass generated that.
    pub fn generated_at(&self, path: &OutputPath) -> Option<&PathOwner> {
        self.paths
            .iter()
            .find(|owned| owned.still_generated && owned.path == *path)
    }
}
