//! The process's own memory.

/// Gives the heap's free pages back to the system. glibc keeps them otherwise.
pub fn release_free_pages() {
    // SAFETY: it takes the allocator's own locks, and touches only memory that is free.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    let _ = unsafe { libc::malloc_trim(0) };
}
