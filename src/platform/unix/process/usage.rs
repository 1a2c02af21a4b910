//! Waits for a child and reads its peak memory, which neither `std` nor `rustix` gives.

use std::io;
use std::os::fd::AsFd;
use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::Errno;
use rustix::process::{Pid, WaitId, WaitIdOptions, waitid};

/// How many bytes `ru_maxrss` counts as one.
pub const MEMORY_UNIT: u64 = if cfg!(target_vendor = "apple") {
    1
} else {
    1024
};

pub struct Reaped {
    pub status: ExitStatus,
    /// In bytes, by the kernel's count.
    pub peak_memory: u64,
}

/// It neither waits for the child nor reaps it.
pub fn has_ended(child: Pid) -> io::Result<bool> {
    let options = WaitIdOptions::EXITED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
    Ok(waitid(WaitId::Pid(child), options)?.is_some())
}

/// Waits for that long at most. A signal can cut the wait short.
pub fn is_readable_within(source: &impl AsFd, time: Duration) -> io::Result<bool> {
    let time = Timespec::try_from(time).map_err(io::Error::other)?;
    match poll(&mut [PollFd::new(source, PollFlags::IN)], Some(&time)) {
        Ok(ready) => Ok(ready > 0),
        Err(Errno::INTR) => Ok(false),
        Err(error) => Err(error.into()),
    }
}

pub fn reap(child: Pid) -> io::Result<Reaped> {
    let mut status = 0;
    let mut usage = no_usage();
    // SAFETY: both pointers are to live values of the right types.
    while unsafe { libc::wait4(child.as_raw_pid(), &raw mut status, 0, &raw mut usage) } < 0 {
        let error = io::Error::last_os_error();
        if error.kind() != io::ErrorKind::Interrupted {
            return Err(error);
        }
    }
    Ok(Reaped {
        status: ExitStatus::from_raw(status),
        peak_memory: peak_memory_in(&usage),
    })
}

/// In bytes. It allocates nothing, so a child can call it before it runs its program.
pub fn own_peak_memory() -> u64 {
    let mut usage = no_usage();
    // SAFETY: the pointer is to a live value of the right type.
    unsafe { libc::getrusage(libc::RUSAGE_SELF, &raw mut usage) };
    peak_memory_in(&usage)
}

fn no_usage() -> libc::rusage {
    // SAFETY: `rusage` is plain numbers.
    unsafe { std::mem::zeroed() }
}

fn peak_memory_in(usage: &libc::rusage) -> u64 {
    u64::try_from(usage.ru_maxrss).unwrap_or(0) * MEMORY_UNIT
}
