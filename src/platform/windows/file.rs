//! Files: who they are, when they changed, and renames that cannot lose one.
//!
//! An editor, a virus scanner or the search index may hold a file so that nobody else can read,
//! rename or remove it. That seldom lasts, so each of those waits a little.

use std::fs::{self, File, Metadata};
use std::io;
use std::os::windows::fs::{MetadataExt, OpenOptionsExt};
use std::os::windows::io::AsRawHandle;
use std::path::{Path, PathBuf};
use std::thread;
use std::time::{Duration, Instant};

use windows_sys::Win32::Foundation::{
    ERROR_ACCESS_DENIED, ERROR_INVALID_FUNCTION, ERROR_LOCK_VIOLATION, ERROR_NOT_SUPPORTED,
    ERROR_SHARING_VIOLATION,
};
use windows_sys::Win32::Storage::FileSystem::{
    BY_HANDLE_FILE_INFORMATION, FILE_ADD_FILE, FILE_FLAG_BACKUP_SEMANTICS,
    GetFileInformationByHandle, MoveFileExW,
};

use super::win32::{checked, is_code, wide};
pub use crate::platform::shared::file::{FileId, FileTimes};

const PATIENCE: Duration = Duration::from_secs(2);
/// A file that is held gives these for a rename or a removal.
const HELD: [u32; 3] = [
    ERROR_SHARING_VIOLATION,
    ERROR_LOCK_VIOLATION,
    ERROR_ACCESS_DENIED,
];

impl FileId {
    pub fn at(path: &Path) -> Option<Self> {
        Self::of_open(&open_for(0, path).ok()?)
    }

    pub fn of_open(file: &File) -> Option<Self> {
        let mut found = BY_HANDLE_FILE_INFORMATION::default();
        // SAFETY: the handle is open, and the pointer is to a live value of the right type.
        checked(unsafe { GetFileInformationByHandle(file.as_raw_handle(), &raw mut found) })
            .ok()?;
        Some(Self {
            device: found.dwVolumeSerialNumber.into(),
            number: u64::from(found.nFileIndexHigh) << 32 | u64::from(found.nFileIndexLow),
        })
    }
}

/// A number that seldom stays the same when another file takes this one's name.
pub fn birthmark(metadata: &Metadata) -> u64 {
    metadata.creation_time()
}

impl FileTimes {
    pub fn of(metadata: &Metadata) -> Self {
        // Windows counts in steps of 100 ns, from 1601.
        const STEPS_BEFORE_1970: i64 = 116_444_736_000_000_000;
        let nanos = |steps: u64| {
            let since_1970 = steps.cast_signed().saturating_sub(STEPS_BEFORE_1970);
            since_1970.saturating_mul(100)
        };
        let modified = nanos(metadata.last_write_time());
        Self {
            modified,
            // A copy keeps the original's time of modification.
            changed: modified.max(nanos(metadata.creation_time())),
        }
    }
}

/// How many names the file has. A listing does not say, and few have more than one.
pub fn link_count(_: &Metadata) -> u64 {
    1
}

/// Opens a file to read. A folder opens too, so that the caller can say what it is.
pub fn open_without_waiting(path: &Path) -> io::Result<File> {
    let mut options = File::options();
    options.read(true).custom_flags(FILE_FLAG_BACKUP_SEMANTICS);
    patiently(&[ERROR_SHARING_VIOLATION], || options.open(path))
}

/// Makes a file outlast a power cut, as far as its file system can.
pub fn sync(file: &File) -> io::Result<()> {
    match file.sync_all() {
        Err(error) if is_code(&error, ERROR_INVALID_FUNCTION) => Ok(()),
        Err(error) if is_code(&error, ERROR_NOT_SUPPORTED) => Ok(()),
        other => other,
    }
}

/// The same, for the names in a folder. Not every file system lets a folder be flushed.
pub fn sync_folder(folder: &Path) -> io::Result<()> {
    let _ = open_for(FILE_ADD_FILE, folder).and_then(|folder| folder.sync_all());
    Ok(())
}

/// Whether processes can share memory through a file beside this one.
pub fn can_be_mapped(_: &File) -> bool {
    true
}

pub fn check_writable(folder: &Path) -> io::Result<()> {
    open_for(FILE_ADD_FILE, folder).map(drop)
}

/// A path as it is stored.
pub fn path_to_bytes(path: &Path) -> &[u8] {
    path.as_os_str().as_encoded_bytes()
}

pub fn path_from_bytes(bytes: &[u8]) -> PathBuf {
    String::from_utf8_lossy(bytes).into_owned().into()
}

pub fn rename(from: &Path, to: &Path) -> io::Result<()> {
    patiently(&HELD, || fs::rename(from, to))
}

pub fn remove(path: &Path) -> io::Result<()> {
    patiently(&HELD, || fs::remove_file(path))
}

/// Renames in one step, and fails with `AlreadyExists` rather than replace anything.
pub fn rename_new(from: &Path, to: &Path) -> Option<io::Result<()>> {
    Some(patiently(&HELD, || {
        let (from, to) = (verbatim(from)?, verbatim(to)?);
        // SAFETY: both paths end in a zero.
        checked(unsafe { MoveFileExW(from.as_ptr(), to.as_ptr(), 0) })
    }))
}

/// Windows cannot give two files each other's name in one step: `ReplaceFileW` takes several too.
pub fn exchange(_: &Path, _: &Path) -> Option<io::Result<()>> {
    None
}

/// The spelling in which a path may be longer than 260 characters.
fn verbatim(path: &Path) -> io::Result<Vec<u16>> {
    let full = std::path::absolute(path)?;
    let text = full.to_string_lossy();
    Ok(match text.strip_prefix(r"\\") {
        Some(rest) if rest.starts_with(['?', '.']) => wide(&full),
        Some(share) => wide(format!(r"\\?\UNC\{share}")),
        None => wide(format!(r"\\?\{text}")),
    })
}

fn open_for(access: u32, path: &Path) -> io::Result<File> {
    File::options()
        .access_mode(access)
        .custom_flags(FILE_FLAG_BACKUP_SEMANTICS)
        .open(path)
}

/// Tries again for a while, where the error has one of these codes.
fn patiently<T>(codes: &[u32], attempt: impl Fn() -> io::Result<T>) -> io::Result<T> {
    let started = Instant::now();
    loop {
        match attempt() {
            Err(error)
                if codes.iter().any(|code| is_code(&error, *code))
                    && started.elapsed() < PATIENCE =>
            {
                thread::sleep(Duration::from_millis(10));
            }
            result => return result,
        }
    }
}
