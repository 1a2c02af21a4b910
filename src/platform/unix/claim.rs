//! One process's claim on a folder. The kernel holds it, so a crash cannot leave it stale.

use std::fs::{File, TryLockError};
use std::io;
use std::path::Path;

/// The lock is on the folder itself, so it outlasts the removal of any file. Where folders cannot
/// be locked, as on NFS, the lock on a note does the job.
pub struct Claim {
    _folder: File,
}

impl Claim {
    /// Nothing where another process has it. `note` has to stay open, and anyone can still read it.
    pub fn take(folder: &Path, note: &File) -> io::Result<Option<Self>> {
        let is_taken = |file: &File| matches!(file.try_lock(), Err(TryLockError::WouldBlock));
        let folder = File::open(folder)?;
        if is_taken(&folder) || is_taken(note) {
            return Ok(None);
        }
        Ok(Some(Self { _folder: folder }))
    }

    /// Asking holds the claim for an instant.
    pub fn is_held(folder: &Path, note: &Path) -> bool {
        is_locked(folder) || is_locked(note)
    }
}

fn is_locked(path: &Path) -> bool {
    let Ok(file) = File::open(path) else {
        return false;
    };
    matches!(file.try_lock_shared(), Err(TryLockError::WouldBlock))
}
