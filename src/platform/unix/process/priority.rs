//! Puts work behind all else that wants a core.

/// Lowers this thread's priority for good, and that of the threads and children that it starts.
/// Other systems than Linux could lower only the whole process's, and are left alone.
pub fn give_way() {
    const NICENESS: i32 = 10;
    if cfg!(target_os = "linux") {
        let _ = rustix::process::nice(NICENESS);
    }
}
