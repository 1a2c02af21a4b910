//! Tells the file systems on which another machine can write, so that no event may come.

use std::path::{Component, Path, Prefix};

use windows_sys::Win32::Storage::FileSystem::GetDriveTypeW;
use windows_sys::Win32::System::WindowsProgramming::DRIVE_REMOTE;

use super::win32::wide;

#[derive(Default)]
pub struct RemoteMounts {}

impl RemoteMounts {
    /// The name of the file system that `folder` is on, if it is a remote one.
    pub fn file_system_of(&mut self, folder: &Path) -> Option<String> {
        let Component::Prefix(prefix) = folder.components().next()? else {
            return None;
        };
        let is_remote = match prefix.kind() {
            Prefix::UNC(..) | Prefix::VerbatimUNC(..) => true,
            Prefix::Disk(letter) | Prefix::VerbatimDisk(letter) => {
                let root = wide(format!(r"{}:\", char::from(letter)));
                // SAFETY: the path ends in a zero.
                unsafe { GetDriveTypeW(root.as_ptr()) == DRIVE_REMOTE }
            }
            _ => false,
        };
        is_remote.then(|| "network".to_owned())
    }
}
