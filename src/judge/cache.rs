//! The folders under `.pitcrew/cache/`. One that is in use is locked, and the rest are bounded in
//! size.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::{Duration, SystemTime};

use super::read::paths_in;
use crate::base::workspace::Workspace;

pub const FOLDER: &str = ".pitcrew/cache";
const MAX_BYTES: u64 = 512 << 20;
const MAX_FOLDERS: usize = 64;
/// In each folder. Its time is when the folder was last used.
const LOCK: &str = "lock";

/// A folder that nobody else changes or removes while this lives.
pub struct CacheFolder {
    pub path: PathBuf,
    lock: File,
    /// It comes after the lock, as Windows may keep a folder while a file in it is open.
    _removal: Option<Removal>,
}

/// Removes a folder when it is dropped.
struct Removal(PathBuf);

impl CacheFolder {
    /// Makes the folder if need be, and holds it. Nothing where someone is changing it.
    pub fn try_open(workspace: &Workspace, name: &str) -> io::Result<Option<Self>> {
        // Some tools follow links in the paths that they print, which we have to know again.
        let path = workspace.real(&workspace.path(FOLDER)).join(name);
        fs::create_dir_all(&path)?;
        let lock = File::options()
            .create(true)
            .truncate(false)
            .write(true)
            .open(path.join(LOCK))?;
        let is_held = !is_busy(lock.try_lock_shared()) && path.exists();
        lock.set_modified(SystemTime::now())?;
        if !is_held {
            return Ok(None);
        }
        Ok(Some(Self {
            path,
            lock,
            _removal: None,
        }))
    }

    pub fn open(workspace: &Workspace, name: &str, cancel: &AtomicBool) -> io::Result<Self> {
        loop {
            match Self::try_open(workspace, name)? {
                Some(folder) => return Ok(folder),
                None => pause(cancel)?,
            }
        }
    }

    /// A folder of one's own, which goes when it is dropped.
    pub fn scratch(workspace: &Workspace) -> io::Result<Self> {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        let number = NEXT.fetch_add(1, Ordering::Relaxed);
        let name = format!("run-{}-{number}", std::process::id());
        let mut folder = Self::open(workspace, &name, &AtomicBool::new(false))?;
        folder._removal = Some(Removal(folder.path.clone()));
        Ok(folder)
    }

    pub fn file(&self, name: &str) -> PathBuf {
        self.path.join(name)
    }

    /// Runs `change` while nobody else holds the folder.
    pub fn change<T, E: From<io::Error>>(
        &self,
        cancel: &AtomicBool,
        change: impl FnOnce() -> Result<T, E>,
    ) -> Result<T, E> {
        self.unlock();
        while is_busy(self.lock.try_lock()) {
            pause(cancel)?;
        }
        let result = change();
        // Windows would add the shared lock to the other.
        self.unlock();
        self.lock.lock_shared()?;
        result
    }

    /// Wine reports a failure even where it has let go.
    fn unlock(&self) {
        let _ = self.lock.unlock();
    }
}

impl Drop for Removal {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

fn is_busy(attempt: Result<(), TryLockError>) -> bool {
    matches!(attempt, Err(TryLockError::WouldBlock))
}

/// The wait between two tries at a lock.
fn pause(cancel: &AtomicBool) -> io::Result<()> {
    if cancel.load(Ordering::Relaxed) {
        return Err(io::ErrorKind::Interrupted.into());
    }
    std::thread::sleep(Duration::from_millis(10));
    Ok(())
}

/// Removes the folders that were used longest ago, down to the bounds.
pub fn trim(workspace: &Workspace) {
    let mut folders = paths_in(&workspace.path(FOLDER));
    folders.sort_by_cached_key(|folder| (last_used(folder), folder.clone()));
    let mut total = 0;
    for (index, folder) in folders.iter().rev().enumerate() {
        total += size(folder);
        if total > MAX_BYTES || index >= MAX_FOLDERS {
            remove_unless_in_use(folder);
        }
    }
}

fn last_used(folder: &Path) -> Option<SystemTime> {
    folder.join(LOCK).metadata().ok()?.modified().ok()
}

fn size(path: &Path) -> u64 {
    let Ok(found) = path.symlink_metadata() else {
        return 0;
    };
    if !found.is_dir() {
        return found.len();
    }
    paths_in(path).iter().map(|inner| size(inner)).sum()
}

fn remove_unless_in_use(folder: &Path) {
    // The lock is held until the folder has gone.
    let lock = File::open(folder.join(LOCK));
    if let Ok(lock) = &lock
        && lock.try_lock().is_err()
    {
        return;
    }
    if fs::remove_dir_all(folder).is_err() {
        drop(lock);
        let _ = fs::remove_dir(folder);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_oldest_go_unless_they_are_in_use() {
        let root = tempfile::tempdir().unwrap();
        let workspace = Workspace::open(root.path()).unwrap();
        let fill = |name: &str| {
            let folder = CacheFolder::try_open(&workspace, name).unwrap().unwrap();
            let big = File::create(folder.file("big")).unwrap();
            big.set_len(MAX_BYTES * 2 / 5).unwrap();
            folder
        };
        let _held = fill("a");
        for name in ["b", "c", "d"] {
            fill(name).unlock();
        }
        trim(&workspace);
        assert_eq!(
            ["a", "b", "c", "d"].map(|name| workspace.path(FOLDER).join(name).exists()),
            [true, false, true, true]
        );
    }
}
