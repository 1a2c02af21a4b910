//! The workspace's locks. The kernel holds them, so a crash cannot leave one stale.

use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::time::Duration;

use crate::base::workspace::Workspace;

/// `status` takes the daemon's lock for an instant, to see whether it is free.
const PROBES: usize = 10;

pub(super) fn open(path: &Path) -> io::Result<File> {
    let open = || File::options().read(true).write(true).create(true).truncate(false).open(path);
    open().or_else(|_| fs::create_dir_all(path.parent().unwrap_or(path)).and_then(|()| open()))
}

/// Tells a file from another that has since taken its name.
pub(super) fn identity(path: &Path) -> Option<(u64, u64)> {
    fs::metadata(path).ok().map(|metadata| (metadata.dev(), metadata.ino()))
}

/// Held by the one daemon of a workspace.
///
/// The lock is on the workspace's folder, so it outlasts the removal of `.pitcrew/`. Where folders
/// cannot be locked, as on NFS, the lock on the file that names the daemon does the job.
pub struct DaemonLock {
    _folder: File,
    note: File,
    state: Option<String>,
}

impl DaemonLock {
    /// The inner error is what the daemon that has the lock says of itself.
    pub fn acquire(workspace: &Workspace) -> io::Result<Result<Self, String>> {
        for _ in 0..PROBES {
            let mut lock =
                Self { state: None, _folder: File::open(workspace.root())?, note: open(&workspace.state("daemon"))? };
            if ![&lock._folder, &lock.note].iter().any(|file| matches!(file.try_lock(), Err(TryLockError::WouldBlock)))
            {
                lock.describe("");
                return Ok(Ok(lock));
            }
            std::thread::sleep(Duration::from_millis(10));
        }
        Ok(Err(description(workspace)))
    }

    /// Sets what `status` and a second daemon say of this one, after its process id.
    pub fn describe(&mut self, state: &str) {
        use std::io::Seek;
        if self.state.replace(state.to_owned()).as_deref() == Some(state) {
            return;
        }
        let mut note = &self.note;
        // The note is a courtesy: a full disk must not stop the daemon.
        let _ = note
            .set_len(0)
            .and_then(|()| note.rewind())
            .and_then(|()| write!(note, "pid {}{state}", std::process::id()));
    }
}

/// What the running daemon says of itself, if there is one.
pub fn running_daemon(workspace: &Workspace) -> Option<String> {
    let is_held = |path: &Path| {
        File::open(path).is_ok_and(|file| matches!(file.try_lock_shared(), Err(TryLockError::WouldBlock)))
    };
    (is_held(workspace.root()) || is_held(&workspace.state("daemon"))).then(|| description(workspace))
}

fn description(workspace: &Workspace) -> String {
    fs::read_to_string(workspace.state("daemon"))
        .ok()
        .filter(|note| !note.is_empty())
        .unwrap_or_else(|| "pid unknown".to_owned())
}
