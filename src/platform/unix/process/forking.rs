//! Runs one program many times. One that can do so starts once, and forks a copy of itself for
//! each run, which spares loading its libraries or its interpreter again.
//!
//! `PITCREW_FORKS` gives the program a socket's number and our process's. Before any of the user's
//! code runs, a program that knows of this writes a byte there, and waits for requests:
//!
//! 1. We send 32 bytes: the run's last argument, or none to leave it, filled up with zeros.
//! 2. It forks, and sends the copy's process number. The copy goes on as the program.
//! 3. It waits for the copy, and sends its status and its `ru_maxrss`. Each number has 64 bits.
//!
//! If the socket ends before the first request, the program runs as usual. That is how the first
//! run finds out whether it can fork.

use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::net::Shutdown;
use std::os::fd::AsRawFd;
use std::os::unix::net::UnixStream;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, ExitStatus};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use rustix::io::{FdFlags, fcntl_setfd};
use rustix::process::Pid;

use super::group::TimedGroup;
use super::{limited, usage};
use crate::platform::shared::limits::{Ended, Limits};
use crate::platform::shared::watch::Watch;

const VARIABLE: &str = "PITCREW_FORKS";
const REQUEST_BYTES: usize = 32;
/// A parent is replaced after so many, long before its own time reaches the kernel's limit.
const MOST_FORKS: usize = 1000;
/// Most copies have ended by then, and are never looked at.
const UNWATCHED_TIME: Duration = Duration::from_millis(5);
/// For a parent to start, or to fork.
const ANSWER_TIME: Duration = Duration::from_secs(20);

/// Each command that it gets has to have the same program, folder and standard streams.
#[derive(Default)]
pub struct Restarter {
    /// Nothing before the first run.
    can_fork: Option<bool>,
    parent: Option<Parent>,
}

impl Restarter {
    /// As [`limited::run`], but what a copy has started lives until this is dropped.
    pub fn run(
        &mut self,
        command: Command,
        limits: &Limits,
        cancel: &AtomicBool,
    ) -> io::Result<Ended> {
        match self.can_fork {
            None => self.run_and_ask(command, limits, cancel),
            Some(false) => limited::run(command, limits, cancel),
            Some(true) => self.run_a_copy(command, limits, cancel),
        }
    }

    fn run_and_ask(
        &mut self,
        mut command: Command,
        limits: &Limits,
        cancel: &AtomicBool,
    ) -> io::Result<Ended> {
        let line = offer_line(&mut command)?;
        line.shutdown(Shutdown::Write)?;
        let ended = limited::run(command, limits, cancel)?;
        line.set_nonblocking(true)?;
        self.can_fork = Some((&line).read_exact(&mut [0]).is_ok());
        Ok(ended)
    }

    fn run_a_copy(
        &mut self,
        command: Command,
        limits: &Limits,
        cancel: &AtomicBool,
    ) -> io::Result<Ended> {
        let arguments: Vec<OsString> = command.get_args().map(OsString::from).collect();
        let mut parent = match self.parent.take() {
            Some(parent) if parent.can_run(&arguments) => parent,
            _ => Parent::start(command, limits, cancel)?,
        };
        let ended = parent.fork(&arguments, limits, cancel)?;
        // Otherwise the copy may be running still, and ends with its parent's group.
        if ended.exceeded.is_none() {
            self.parent = Some(parent);
        }
        Ok(ended)
    }
}

/// Gives the command one end of a new socket, and returns the other.
fn offer_line(command: &mut Command) -> io::Result<UnixStream> {
    let (ours, theirs) = UnixStream::pair()?;
    let offer = format!("{} {}", theirs.as_raw_fd(), std::process::id());
    command.env(VARIABLE, offer);
    let keep_open = move || Ok(fcntl_setfd(&theirs, FdFlags::empty())?);
    // SAFETY: it makes one system call, and allocates nothing.
    unsafe { command.pre_exec(keep_open) };
    Ok(ours)
}

/// A program that waits for requests. Its group ends when this is dropped.
struct Parent {
    /// Nothing only while it is being dropped.
    group: Option<TimedGroup>,
    line: UnixStream,
    arguments: Vec<OsString>,
    forks: usize,
}

impl Parent {
    fn start(mut command: Command, limits: &Limits, cancel: &AtomicBool) -> io::Result<Self> {
        let line = offer_line(&mut command)?;
        let _from_child = limited::prepare_child(&mut command, limits)?;
        // Each copy would look up the libraries' functions again.
        command.env("LD_BIND_NOW", "1");
        let (_child, group) = TimedGroup::spawn(&mut command)?;
        let parent = Self {
            group: Some(group),
            line,
            arguments: command.get_args().map(OsString::from).collect(),
            forks: 0,
        };
        // It holds the other end of the socket.
        drop(command);
        parent.receive::<1>(cancel)?;
        Ok(parent)
    }

    fn can_run(&self, arguments: &[OsString]) -> bool {
        if self.forks >= MOST_FORKS {
            return false;
        }
        match (arguments.split_last(), self.arguments.split_last()) {
            (Some((last, others)), Some((own_last, own_others))) if last != own_last => {
                others == own_others && (1..REQUEST_BYTES).contains(&last.len())
            }
            _ => arguments == self.arguments,
        }
    }

    fn fork(
        &mut self,
        arguments: &[OsString],
        limits: &Limits,
        cancel: &AtomicBool,
    ) -> io::Result<Ended> {
        let mut request = [0; REQUEST_BYTES];
        if let Some(last) = arguments.last()
            && arguments != self.arguments
        {
            request[..last.len()].copy_from_slice(last.as_encoded_bytes());
        }
        self.forks += 1;
        self.line.write_all(&request)?;
        let number = self.receive_number(cancel)?;
        let copy = Pid::from_raw(number.max(0) as i32).ok_or(io::ErrorKind::InvalidData)?;

        let started = Instant::now();
        let mut watch = Watch::new(copy, limits);
        let ends_within = |time| usage::is_readable_within(&self.line, time);
        if ends_within(UNWATCHED_TIME)? {
            watch.time = started.elapsed().min(UNWATCHED_TIME);
        } else if let Some(limit) = watch.until_it_ends(cancel, ends_within)? {
            return Ok(Ended {
                status: ExitStatus::from_raw(libc::SIGKILL),
                exceeded: Some(limit),
                time: watch.time,
                memory: watch.peak_memory.unwrap_or(0),
            });
        }
        let status = self.receive_number(cancel)?;
        let peak_memory = self.receive_number(cancel)?;
        let mut ended = Ended {
            status: ExitStatus::from_raw(status as i32),
            exceeded: None,
            time: watch.time,
            memory: peak_memory
                .unsigned_abs()
                .saturating_mul(usage::MEMORY_UNIT),
        };
        ended.exceeded = limited::exceeded_by_the_end(&ended, limits);
        Ok(ended)
    }

    fn receive_number(&self, cancel: &AtomicBool) -> io::Result<i64> {
        self.receive(cancel).map(i64::from_ne_bytes)
    }

    fn receive<const BYTES: usize>(&self, cancel: &AtomicBool) -> io::Result<[u8; BYTES]> {
        let started = Instant::now();
        while !cancel.load(Ordering::Relaxed) {
            if usage::is_readable_within(&self.line, UNWATCHED_TIME)? {
                let mut bytes = [0; BYTES];
                (&self.line).read_exact(&mut bytes)?;
                return Ok(bytes);
            }
            if started.elapsed() > ANSWER_TIME {
                return Err(io::ErrorKind::TimedOut.into());
            }
        }
        Err(io::ErrorKind::Interrupted.into())
    }
}

impl Drop for Parent {
    fn drop(&mut self) {
        let Some(group) = self.group.take() else {
            return;
        };
        let leader = group.leader;
        // It has not been reaped, so the group's id is still ours.
        group.kill();
        drop(group);
        let _ = usage::reap(leader);
    }
}
