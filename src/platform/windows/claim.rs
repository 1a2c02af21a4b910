//! One process's claim on a folder. The kernel holds it, so a crash cannot leave it stale.

use std::fs::File;
use std::io;
use std::os::windows::io::{AsRawHandle, OwnedHandle};
use std::path::Path;
use std::ptr;

use windows_sys::Win32::Foundation::{
    ERROR_ACCESS_DENIED, ERROR_ALREADY_EXISTS, ERROR_LOCK_VIOLATION,
};
use windows_sys::Win32::Storage::FileSystem::{LockFile, UnlockFile};
use windows_sys::Win32::System::Threading::CreateMutexW;
use xxhash_rust::xxh3::xxh3_64;

use super::win32::{checked, is_code, owned, wide};

/// Nobody else can read a locked part of a file, so ours is a byte far beyond the note's end.
const LOCKED_BYTE: u32 = 1 << 30;

/// A folder cannot be locked, so a name stands for it, which outlasts the removal of any file. The
/// lock on a note keeps out another machine.
pub struct Claim {
    _name: OwnedHandle,
}

impl Claim {
    /// Nothing where another process has it. `note` has to stay open, and anyone can still read it.
    pub fn take(folder: &Path, note: &File) -> io::Result<Option<Self>> {
        let Some(name) = take_name(folder)? else {
            return Ok(None);
        };
        Ok(try_lock(note).then_some(Self { _name: name }))
    }

    /// Asking holds the claim for an instant.
    pub fn is_held(folder: &Path, note: &Path) -> bool {
        if matches!(take_name(folder), Ok(None)) {
            return true;
        }
        let Ok(note) = File::open(note) else {
            return false;
        };
        let was_free = try_lock(&note);
        // SAFETY: the handle is open.
        unsafe { UnlockFile(note.as_raw_handle(), LOCKED_BYTE, 0, 1, 0) };
        !was_free
    }
}

/// Nothing where the name is in use.
fn take_name(folder: &Path) -> io::Result<Option<OwnedHandle>> {
    let digest = xxh3_64(folder.to_string_lossy().to_lowercase().as_bytes());
    let name = wide(format!(r"Global\pitcrew-{digest:016x}"));
    // SAFETY: the name ends in a zero, and the handle is new.
    let created = unsafe { owned(CreateMutexW(ptr::null(), 0, name.as_ptr())) };
    let outcome = io::Error::last_os_error();
    // Access is denied where another user has it.
    if is_code(&outcome, ERROR_ALREADY_EXISTS) || is_code(&outcome, ERROR_ACCESS_DENIED) {
        return Ok(None);
    }
    created.map(Some)
}

/// A file system that has no locks refuses nobody.
fn try_lock(note: &File) -> bool {
    // SAFETY: the handle is open.
    let locked = checked(unsafe { LockFile(note.as_raw_handle(), LOCKED_BYTE, 0, 1, 0) });
    !locked.is_err_and(|error| is_code(&error, ERROR_LOCK_VIOLATION))
}
