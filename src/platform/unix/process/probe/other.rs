//! Stands in for `linux.rs` on a system that says nothing of a running process.

use std::os::fd::OwnedFd;
use std::time::Duration;

use rustix::process::Pid;

pub const HAS_PEAK_MEMORY: bool = false;

pub fn end_notice(_: Pid) -> Option<OwnedFd> {
    None
}

pub fn resident_memory(_: Pid) -> Option<u64> {
    None
}

pub fn peak_memory(_: Pid) -> Option<u64> {
    None
}

pub fn is_a_shell(_: Pid) -> Option<bool> {
    Some(false)
}

pub fn time_in_queue(_: Pid) -> Duration {
    Duration::ZERO
}
