//! The system's limits on watching folders.

use std::io;

use rustix::io::Errno;
use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};

/// How many folders one user may watch, where the system says.
pub fn limit() -> Option<usize> {
    let text = std::fs::read_to_string("/proc/sys/fs/inotify/max_user_watches").ok()?;
    text.trim().parse().ok()
}

/// Whether a watcher could not start because the user has too many.
pub fn is_out_of_watchers(error: &io::Error) -> bool {
    Errno::from_io_error(error) == Some(Errno::MFILE)
}

/// On macOS each watch counts as a dozen open files, and a process starts with room for 256.
pub fn make_room() {
    /// `OPEN_MAX`, beyond which setrlimit(2) may refuse.
    const MOST_FILES: u64 = 10240;
    if cfg!(target_vendor = "apple") {
        let Rlimit { current, maximum } = getrlimit(Resource::Nofile);
        let wanted = maximum.map_or(MOST_FILES, |maximum| maximum.min(MOST_FILES));
        let current = current.map(|current| current.max(wanted));
        let _ = setrlimit(Resource::Nofile, Rlimit { current, maximum });
    }
}
