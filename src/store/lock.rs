//! The workspace's locks. The kernel holds them, so a crash cannot leave one stale.

use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::Path;
use std::time::Duration;

use crate::base::workspace::Workspace;
use crate::platform::claim::Claim;

/// `status` takes the daemon's lock for an instant, to see whether it is free.
const PROBES: usize = 10;

pub(super) fn open(path: &Path) -> io::Result<File> {
    let mut options = File::options();
    options.read(true).write(true).create(true).truncate(false);
    if let Ok(file) = options.open(path) {
        return Ok(file);
    }
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    options.open(path)
}

/// Held by the one daemon of a workspace.
pub struct DaemonLock {
    _claim: Claim,
    note: File,
    state: Option<String>,
}

pub enum LockError {
    /// Another daemon has it, and says this of itself.
    Held(String),
    Disk(io::Error),
}

impl From<io::Error> for LockError {
    fn from(error: io::Error) -> Self {
        Self::Disk(error)
    }
}

impl DaemonLock {
    pub fn acquire(workspace: &Workspace) -> Result<Self, LockError> {
        for _ in 0..PROBES {
            let note = open(&workspace.state("daemon"))?;
            if let Some(claim) = Claim::take(workspace.root(), &note)? {
                let mut lock = Self {
                    _claim: claim,
                    note,
                    state: None,
                };
                lock.describe("");
                return Ok(lock);
            }
            std::thread::sleep(Duration::from_millis(10));
        }
        Err(LockError::Held(description(workspace)))
    }

    /// Sets what `status` and a second daemon say of this one, after its process id.
    pub fn describe(&mut self, state: &str) {
        if self.state.as_deref() == Some(state) {
            return;
        }
        self.state = Some(state.to_owned());
        // The note is a courtesy: a full disk must not stop the daemon.
        let _ = self.write_note(state);
    }

    fn write_note(&mut self, state: &str) -> io::Result<()> {
        self.note.set_len(0)?;
        self.note.rewind()?;
        write!(self.note, "pid {}{state}", std::process::id())
    }
}

/// What the running daemon says of itself, if there is one.
pub fn running_daemon(workspace: &Workspace) -> Option<String> {
    if Claim::is_held(workspace.root(), &workspace.state("daemon")) {
        return Some(description(workspace));
    }
    None
}

fn description(workspace: &Workspace) -> String {
    match fs::read_to_string(workspace.state("daemon")) {
        Ok(note) if !note.is_empty() => note,
        _ => "pid unknown".to_owned(),
    }
}
