//! Opens the ledger, locks it, and hands out its tables.

use std::fs::File;

use rusqlite::config::DbConfig;

use super::database::Database;
use super::descriptors::Descriptors;
use super::error::{Error, FILE_NAME, Result};
use super::files::Files;
use super::owners::Owners;
use super::problems::Problems;
use super::queue::Queue;
use super::templates::Templates;
use super::texts::Texts;
use super::{ledger_file, lock};
use crate::base::workspace::Workspace;
use crate::platform::file::FileId;

/// A shorter journal is left as it is at the end. Reading it at the next start costs less than the
/// three waits for the disk that merging it takes.
const SHORT_JOURNAL: u64 = 1 << 20;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mode {
    Write,
    /// No output is written, and the ledger forgets it all at the end.
    DryRun,
}

pub struct Ledger {
    db: Database,
    workspace: Workspace,
    mode: Mode,
    /// Of the file that `db` has open; nothing for a ledger in memory.
    file: Option<FileId>,
    /// A dry run never commits, so it holds the lock from start to end.
    _dry_runs_lock: Option<File>,
}

impl Ledger {
    pub fn open(workspace: &Workspace, mode: Mode) -> Result<Self> {
        let path = workspace.state(FILE_NAME);
        if mode == Mode::DryRun && !path.exists() {
            return Ok(Self {
                db: Database(ledger_file::in_memory()?),
                workspace: workspace.clone(),
                mode,
                file: None,
                _dry_runs_lock: None,
            });
        }
        let held = wait_for_lock(workspace)?;
        let connection = remove_if_lost(workspace, ledger_file::connect(workspace, &held))?;
        let mut dry_runs_lock = None;
        if mode == Mode::DryRun {
            connection.execute_batch("BEGIN")?;
            dry_runs_lock = Some(held);
        }
        Ok(Self {
            db: Database(connection),
            workspace: workspace.clone(),
            mode,
            file: ledger_file::id(workspace),
            _dry_runs_lock: dry_runs_lock,
        })
    }

    pub fn mode(&self) -> Mode {
        self.mode
    }

    /// Runs `work` with the workspace locked. A ledger that turns out damaged is removed.
    pub fn exclusively<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let _held = self.lock()?;
        self.checked(work())
    }

    /// Locks the workspace for as long as the result lives.
    pub fn lock(&self) -> Result<Option<File>> {
        let held = match self.mode {
            Mode::Write => Some(wait_for_lock(&self.workspace)?),
            Mode::DryRun => None,
        };
        if self.file.is_some() && self.file != ledger_file::id(&self.workspace) {
            return Err(Error::Lost("removed".to_owned()));
        }
        Ok(held)
    }

    /// Removes the ledger if `result` shows that it is damaged. The caller holds the lock.
    pub fn checked<T>(&self, result: Result<T>) -> Result<T> {
        remove_if_lost(&self.workspace, result)
    }

    /// All of `work`'s changes are stored, or none.
    pub fn transaction<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        self.db.run("SAVEPOINT work", [])?;
        let result = work().and_then(|value| {
            self.db.run("RELEASE work", [])?;
            Ok(value)
        });
        if result.is_err() {
            let _ = self.db.0.execute_batch("ROLLBACK TO work; RELEASE work");
        }
        result
    }

    /// Empties SQLite's cache of pages.
    pub fn release_memory(&self) {
        let _ = self.db.0.release_memory();
    }

    pub fn descriptors(&self) -> Descriptors<'_> {
        Descriptors(&self.db)
    }

    pub fn problems(&self) -> Problems<'_> {
        Problems(&self.db)
    }

    pub fn queue(&self) -> Queue<'_> {
        Queue(&self.db)
    }

    pub fn owners(&self) -> Owners<'_> {
        Owners(&self.db)
    }

    pub fn files(&self) -> Files<'_> {
        Files(&self.db)
    }

    pub fn texts(&self) -> Texts<'_> {
        Texts(&self.db)
    }

    pub fn templates(&self) -> Templates<'_> {
        Templates(&self.db)
    }
}

impl Drop for Ledger {
    fn drop(&mut self) {
        let journal = self.workspace.state(&format!("{FILE_NAME}-wal")).metadata();
        let is_short = journal.is_ok_and(|journal| journal.len() < SHORT_JOURNAL);
        let _ = self
            .db
            .0
            .set_db_config(DbConfig::SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, is_short);
    }
}

/// While the result lives, no other process changes the ledger or an output.
fn wait_for_lock(workspace: &Workspace) -> Result<File> {
    let file = lock::open(&workspace.state("lock"))?;
    file.lock()?;
    Ok(file)
}

fn remove_if_lost<T>(workspace: &Workspace, result: Result<T>) -> Result<T> {
    if let Err(Error::Lost(_)) = result {
        ledger_file::remove(workspace);
    }
    result
}
