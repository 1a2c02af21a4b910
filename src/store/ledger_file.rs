//! The ledger's file and its journal: how they are made, opened and removed.

use std::fs::{self, File};

use rusqlite::Connection;

use super::error::{Error, FILE_NAME, FORMAT, Result};
use crate::base::workspace::Workspace;
use crate::platform::file::{FileId, can_be_mapped};
use crate::platform::mounts::RemoteMounts;

/// Marks a ledger that is to be removed, but is open: Windows keeps such a file.
const LOST: &str = "ledger.sqlite-lost";

#[derive(Clone, Copy, PartialEq)]
enum Journal {
    /// The quicker one. All who use it share memory through a file.
    WriteAhead,
    /// For a network or shared folder, where they cannot.
    Rollback,
}

/// Nothing where the ledger has been removed.
pub fn id(workspace: &Workspace) -> Option<FileId> {
    if workspace.state(LOST).exists() {
        return None;
    }
    FileId::at(&workspace.state(FILE_NAME))
}

pub fn in_memory() -> Result<Connection> {
    let connection = Connection::open_in_memory()?;
    create_tables(&connection)?;
    Ok(connection)
}

/// `lock` is the workspace's, which the caller holds.
pub fn connect(workspace: &Workspace, lock: &File) -> Result<Connection> {
    let is_new = id(workspace).is_none();
    // A journal left from another ledger would be played into the new one.
    if is_new && !remove(workspace) {
        let cause = "it is damaged, and another program has it open; close that, and try again";
        return Err(Error::Unusable(cause.to_owned()));
    }
    let journal = journal_for(workspace, lock);
    let connection = Connection::open(workspace.state(FILE_NAME))?;
    if journal == Journal::Rollback {
        // Only so can a ledger that was copied here with the other journal be read.
        connection.execute_batch("PRAGMA locking_mode = EXCLUSIVE")?;
    }
    if !is_new {
        check_format(&connection)?;
    }
    // An empty ledger is not worth a wait for the disk.
    connection.execute_batch(match journal {
        Journal::WriteAhead => "PRAGMA synchronous = OFF; PRAGMA journal_mode = WAL;",
        // The exclusive lock ends with the next read.
        Journal::Rollback => {
            "PRAGMA journal_mode = TRUNCATE; PRAGMA locking_mode = NORMAL; PRAGMA user_version;"
        }
    })?;
    if is_new {
        create_tables(&connection)?;
    }
    tune(&connection)?;
    Ok(connection)
}

fn journal_for(workspace: &Workspace, lock: &File) -> Journal {
    let remote = RemoteMounts::default().file_system_of(&workspace.state(""));
    if remote.is_none() && can_be_mapped(lock) {
        Journal::WriteAhead
    } else {
        Journal::Rollback
    }
}

fn check_format(connection: &Connection) -> Result<()> {
    let format: i64 = connection.pragma_query_value(None, "user_version", |row| row.get(0))?;
    if format > FORMAT {
        return Err(Error::TooNew(format));
    }
    // A short ledger is all in its journal, so this is how the loss of that shows.
    if format < FORMAT {
        return Err(Error::Lost("empty".to_owned()));
    }
    Ok(())
}

fn create_tables(connection: &Connection) -> Result<()> {
    let schema = include_str!("schema.sql");
    Ok(connection.execute_batch(&format!(
        "BEGIN; {schema} PRAGMA user_version = {FORMAT}; COMMIT;"
    ))?)
}

/// NORMAL waits only at a checkpoint. A power cut can cost the last commits, and then a file that
/// pitcrew wrote counts as the user's: the safe side.
fn tune(connection: &Connection) -> Result<()> {
    connection.set_prepared_statement_cache_capacity(64);
    Ok(connection
        .execute_batch("PRAGMA synchronous = NORMAL; PRAGMA wal_autocheckpoint = 4000;")?)
}

/// Says whether it has gone. One that has not is marked, and counts as gone for all who have it open.
pub fn remove(workspace: &Workspace) -> bool {
    let path = workspace.state(FILE_NAME);
    if fs::remove_file(&path).is_err() && path.exists() {
        let _ = fs::write(workspace.state(LOST), "");
        return false;
    }
    for ending in ["-wal", "-shm", "-journal"] {
        let _ = fs::remove_file(workspace.state(&format!("{FILE_NAME}{ending}")));
    }
    let _ = fs::remove_file(workspace.state(LOST));
    true
}
