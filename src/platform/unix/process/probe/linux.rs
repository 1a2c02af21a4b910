//! What Linux says of a running process, in `/proc`.

use std::fs;
use std::os::fd::OwnedFd;
use std::path::Path;
use std::time::Duration;

use rustix::process::{Pid, PidfdFlags, pidfd_open};

pub const HAS_PEAK_MEMORY: bool = true;

const SHELLS: [&str; 9] = [
    "sh",
    "bash",
    "dash",
    "zsh",
    "ksh",
    "fish",
    "busybox",
    "env",
    "coreutils",
];

/// It becomes readable when the process ends. An old kernel has none.
pub fn end_notice(pid: Pid) -> Option<OwnedFd> {
    pidfd_open(pid, PidfdFlags::empty()).ok()
}

pub fn resident_memory(pid: Pid) -> Option<u64> {
    let pages = second_number_in(format!("/proc/{pid}/statm"))?;
    Some(pages * rustix::param::page_size() as u64)
}

/// The most memory that its present program has held, in bytes. Nothing once it has ended.
pub fn peak_memory(pid: Pid) -> Option<u64> {
    let status = fs::read_to_string(format!("/proc/{pid}/status")).ok()?;
    let (_, after_label) = status.split_once("VmHWM:")?;
    let kilobytes: u64 = after_label.split_whitespace().next()?.parse().ok()?;
    Some(kilobytes << 10)
}

/// Whether it is a shell, or `env` on the way to one. Nothing once it has ended.
pub fn is_a_shell(pid: Pid) -> Option<bool> {
    let program = fs::read_link(format!("/proc/{pid}/exe")).ok()?;
    let name = program.file_name()?.to_str()?;
    Some(SHELLS.contains(&name))
}

/// The longest that one of its threads has waited for a core.
pub fn time_in_queue(pid: Pid) -> Duration {
    let Ok(threads) = fs::read_dir(format!("/proc/{pid}/task")) else {
        return Duration::ZERO;
    };
    let longest = threads
        .flatten()
        .filter_map(|thread| second_number_in(thread.path().join("schedstat")))
        .max();
    Duration::from_nanos(longest.unwrap_or(0))
}

fn second_number_in(file: impl AsRef<Path>) -> Option<u64> {
    let numbers = fs::read_to_string(file).ok()?;
    numbers.split(' ').nth(1)?.parse().ok()
}
