//! The process's own memory.

/// The heap of Windows gives its free pages back by itself.
pub fn release_free_pages() {}
