//! A file that stands for a standard stream of a child.

use std::fs::File;
use std::io::{self, Seek, Write};
use std::path::PathBuf;
use std::process::Stdio;

pub struct Stream {
    file: File,
    /// Where this process can open it to read.
    pub path: PathBuf,
}

impl Stream {
    pub fn on_disk(path: PathBuf) -> io::Result<Self> {
        let file = File::options()
            .read(true)
            .write(true)
            .create(true)
            .truncate(true)
            .open(&path)?;
        Ok(Self { file, path })
    }

    /// Nothing where the system has no such files.
    #[cfg(target_os = "linux")]
    pub fn in_memory() -> Option<Self> {
        use rustix::fs::{MemfdFlags, memfd_create};
        use std::os::fd::AsRawFd;

        let file = File::from(memfd_create("stream", MemfdFlags::CLOEXEC).ok()?);
        let path = PathBuf::from(format!("/proc/self/fd/{}", file.as_raw_fd()));
        path.exists().then_some(Self { file, path })
    }

    #[cfg(not(target_os = "linux"))]
    pub fn in_memory() -> Option<Self> {
        None
    }

    /// Makes it hold just `text`, and takes every child that has it back to its start.
    pub fn reset(&self, text: &str) -> io::Result<()> {
        if self.file.metadata()?.len() > text.len() as u64 {
            self.file.set_len(text.len() as u64)?;
        }
        let mut file = &self.file;
        if !text.is_empty() {
            file.rewind()?;
            file.write_all(text.as_bytes())?;
        }
        file.rewind()
    }

    pub fn for_child(&self) -> io::Result<Stdio> {
        Ok(self.file.try_clone()?.into())
    }
}
