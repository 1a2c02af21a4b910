//! Files: who they are, when they changed, and renames that cannot lose one.

use std::ffi::OsStr;
use std::fs::{self, File, Metadata};
use std::io;
use std::os::fd::AsRawFd;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{MetadataExt, OpenOptionsExt};
use std::path::{Path, PathBuf};
use std::ptr;

use rustix::fs::{Access, CWD, OFlags, RenameFlags, renameat_with};
use rustix::io::Errno;

pub use crate::platform::shared::file::{FileId, FileTimes};

impl FileId {
    pub fn at(path: &Path) -> Option<Self> {
        Some(Self::of(&path.metadata().ok()?))
    }

    pub fn of_open(file: &File) -> Option<Self> {
        Some(Self::of(&file.metadata().ok()?))
    }

    fn of(metadata: &Metadata) -> Self {
        Self {
            device: metadata.dev(),
            number: metadata.ino(),
        }
    }
}

/// A number that seldom stays the same when another file takes this one's name.
pub fn birthmark(metadata: &Metadata) -> u64 {
    metadata.ino()
}

impl FileTimes {
    pub fn of(metadata: &Metadata) -> Self {
        let join =
            |seconds: i64, nanos| seconds.saturating_mul(1_000_000_000).saturating_add(nanos);
        Self {
            modified: join(metadata.mtime(), metadata.mtime_nsec()),
            changed: join(metadata.ctime(), metadata.ctime_nsec()),
        }
    }
}

/// How many names the file has.
pub fn link_count(metadata: &Metadata) -> u64 {
    metadata.nlink()
}

/// Opens a file to read. A FIFO does not make it wait, and a terminal does not become ours.
pub fn open_without_waiting(path: &Path) -> io::Result<File> {
    let flags = OFlags::NONBLOCK | OFlags::NOCTTY;
    File::options()
        .read(true)
        .custom_flags(flags.bits().cast_signed())
        .open(path)
}

/// Makes a file outlast a power cut, as far as its file system can.
pub fn sync(file: &File) -> io::Result<()> {
    let mut result = file.sync_all();
    // On macOS that asks for `F_FULLFSYNC`, which a shared folder refuses.
    if result.as_ref().is_err_and(is_not_supported) {
        result = rustix::fs::fsync(file).map_err(io::Error::from);
    }
    match result {
        Err(error) if is_not_supported(&error) => Ok(()),
        other => other,
    }
}

/// The same, for the names in a folder.
pub fn sync_folder(folder: &Path) -> io::Result<()> {
    sync(&File::open(folder)?)
}

fn is_not_supported(error: &io::Error) -> bool {
    let refusals = [
        Errno::NOTSUP,
        Errno::OPNOTSUPP,
        Errno::NOSYS,
        Errno::INVAL,
        Errno::NOTTY,
    ];
    Errno::from_io_error(error).is_some_and(|number| refusals.contains(&number))
}

/// Whether processes can share memory through a file beside this one, which is open to write.
pub fn can_be_mapped(file: &File) -> bool {
    let access = libc::PROT_READ | libc::PROT_WRITE;
    // SAFETY: the system chooses the address, and the mapping is removed without being touched.
    unsafe {
        let mapping = libc::mmap(
            ptr::null_mut(),
            1,
            access,
            libc::MAP_SHARED,
            file.as_raw_fd(),
            0,
        );
        mapping != libc::MAP_FAILED && libc::munmap(mapping, 1) == 0
    }
}

pub fn check_writable(path: &Path) -> io::Result<()> {
    Ok(rustix::fs::access(path, Access::WRITE_OK)?)
}

/// A path as it is stored. It need not be UTF-8.
pub fn path_to_bytes(path: &Path) -> &[u8] {
    path.as_os_str().as_bytes()
}

pub fn path_from_bytes(bytes: &[u8]) -> PathBuf {
    OsStr::from_bytes(bytes).into()
}

pub fn rename(from: &Path, to: &Path) -> io::Result<()> {
    fs::rename(from, to)
}

pub fn remove(path: &Path) -> io::Result<()> {
    fs::remove_file(path)
}

/// Renames in one step, and fails with `AlreadyExists` rather than replace anything.
/// Nothing where the file system cannot.
pub fn rename_new(from: &Path, to: &Path) -> Option<io::Result<()>> {
    rename_with(from, to, RenameFlags::NOREPLACE)
}

/// Gives each file the other's name in one step. Nothing where the file system cannot.
pub fn exchange(a: &Path, b: &Path) -> Option<io::Result<()>> {
    rename_with(a, b, RenameFlags::EXCHANGE)
}

fn rename_with(from: &Path, to: &Path, flags: RenameFlags) -> Option<io::Result<()>> {
    match renameat_with(CWD, from, CWD, to, flags) {
        Err(Errno::INVAL | Errno::NOSYS | Errno::NOTSUP) => None,
        result => Some(result.map_err(Into::into)),
    }
}
