//! Runs a child under limits, measures it, and leaves nothing of its group behind.

use std::io;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::PathBuf;
use std::process::{Command, ExitStatus};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use rustix::process::{
    Pid, Resource, Rlimit, Signal, WaitId, WaitIdOptions, getrlimit, kill_process_group, setrlimit, waitid,
};

use super::{Listed, probe};

const LONGEST_NAP: Duration = Duration::from_millis(5);
const PROBE_EVERY: Duration = Duration::from_millis(15);
/// A wait for a core is known only once it has ended, so a child gets this much more before it is killed.
const SLACK: Duration = Duration::from_millis(100);

pub struct Limits {
    pub time: Duration,
    /// In bytes, as are the rest.
    pub memory: u64,
    pub stack: u64,
    /// Of any file that it writes.
    pub output: u64,
    /// The files that are watched for that limit, as a runtime may go on after a failed write.
    pub outputs: Vec<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Exceeded {
    Time,
    Memory,
    Output,
}

#[derive(Debug)]
pub struct Ended {
    pub status: ExitStatus,
    pub exceeded: Option<Exceeded>,
    /// By the clock, less any time for which other work kept it from a core.
    pub time: Duration,
    /// Its peak, in bytes.
    pub memory: u64,
}

/// Once `cancel` is set, the child is killed and the error is `Interrupted`.
pub fn run(mut command: Command, limits: &Limits, cancel: &AtomicBool) -> io::Result<Ended> {
    // The limit on processor time ends a child that outlives a SIGKILL of ours.
    let cores = std::thread::available_parallelism().map_or(1, |cores| cores.get() as u64);
    let wanted = [
        (Resource::Stack, limits.stack),
        (Resource::Fsize, limits.output + 1),
        (Resource::Core, 0),
        (Resource::Cpu, (limits.time.as_secs() + 2) * cores),
    ];
    let wanted = wanted.map(|(resource, amount)| {
        let maximum = getrlimit(resource).maximum;
        (resource, Rlimit { current: Some(amount.min(maximum.unwrap_or(u64::MAX))), maximum })
    });
    let set_limits = move || {
        wanted.into_iter().for_each(|(resource, limit)| _ = setrlimit(resource, limit));
        Ok(())
    };
    // SAFETY: it makes only system calls, and allocates nothing.
    unsafe { command.pre_exec(set_limits) };
    let (_child, group) = Listed::spawn(&mut command)?;
    let (pid, started) = (group.0, Instant::now());
    // It holds our copies of the child's pipes.
    drop(command);

    let watched = watch(pid, started, limits, cancel);
    // The child has not been reaped, so the group's id is still ours.
    let _ = kill_process_group(pid, Signal::KILL);
    drop(group);
    let (status, memory) = reap(pid)?;
    let (time, exceeded) = watched?;
    // A child's peak starts from the pages that it shared with us before it ran its program.
    let is_too_large = memory > limits.memory && memory > probe::resident(rustix::process::getpid());
    let exceeded = exceeded
        .or((is_too_loud(limits) || status.signal() == Some(libc::SIGXFSZ)).then_some(Exceeded::Output))
        .or(is_too_large.then_some(Exceeded::Memory))
        .or((time > limits.time).then_some(Exceeded::Time));
    Ok(Ended { status, exceeded, time, memory })
}

fn is_too_loud(limits: &Limits) -> bool {
    limits.outputs.iter().any(|file| file.metadata().is_ok_and(|found| found.len() > limits.output))
}

/// Waits until the child ends or passes a limit, and gives its time.
fn watch(pid: Pid, started: Instant, limits: &Limits, cancel: &AtomicBool) -> io::Result<(Duration, Option<Exceeded>)> {
    let (mut probed, mut queued) = (started, Duration::ZERO);
    loop {
        let has_ended =
            waitid(WaitId::Pid(pid), WaitIdOptions::EXITED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT)?.is_some();
        if cancel.load(Ordering::Relaxed) {
            return Err(io::ErrorKind::Interrupted.into());
        }
        if has_ended || probed.elapsed() > PROBE_EVERY {
            (probed, queued) = (Instant::now(), queued.max(probe::time_in_queue(pid)));
            let time = (probed - started).saturating_sub(queued);
            let exceeded = match () {
                () if has_ended => return Ok((time, None)),
                () if is_too_loud(limits) => Some(Exceeded::Output),
                () if probe::resident(pid) > limits.memory => Some(Exceeded::Memory),
                () => (time > limits.time + SLACK).then_some(Exceeded::Time),
            };
            if exceeded.is_some() {
                return Ok((time, exceeded));
            }
        }
        std::thread::sleep((started.elapsed() / 20 + Duration::from_micros(200)).min(LONGEST_NAP));
    }
}

/// Its status and its peak memory. Neither `std` nor `rustix` gives the latter.
fn reap(pid: Pid) -> io::Result<(ExitStatus, u64)> {
    let unit = if cfg!(target_vendor = "apple") { 1 } else { 1024 };
    // SAFETY: `rusage` is plain numbers.
    let (mut status, mut usage) = (0, unsafe { std::mem::zeroed::<libc::rusage>() });
    // SAFETY: both pointers are to live values of the right types.
    while unsafe { libc::wait4(pid.as_raw_pid(), &raw mut status, 0, &raw mut usage) } < 0 {
        let error = io::Error::last_os_error();
        if error.kind() != io::ErrorKind::Interrupted {
            return Err(error);
        }
    }
    Ok((ExitStatus::from_raw(status), u64::try_from(usage.ru_maxrss).unwrap_or(0) * unit))
}
