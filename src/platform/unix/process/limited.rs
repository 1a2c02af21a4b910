//! Runs a child under limits, measures it, and leaves nothing of its group behind.

use std::io::{self, PipeReader, Read};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::Command;
use std::sync::atomic::AtomicBool;
use std::thread;
use std::time::{Duration, Instant};

use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};

use super::group::TimedGroup;
use super::{probe, usage};
use crate::platform::shared::limits::{Ended, Exceeded, Limits};
use crate::platform::shared::watch::Watch;

/// For a child that is out of time to write what it has printed.
const LAST_WORDS: Duration = Duration::from_millis(60);
/// More than a child gains between our look at it and the start of its program.
const EXEC_GROWTH: u64 = 1 << 20;

/// Once `cancel` is set, the child is killed and the error is `Interrupted`.
pub fn run(mut command: Command, limits: &Limits, cancel: &AtomicBool) -> io::Result<Ended> {
    let from_child = prepare_child(&mut command, limits)?;
    let (_child, group) = TimedGroup::spawn(&mut command)?;
    let child = group.leader;
    let mut watch = Watch::new(child, limits);
    // It holds our copies of the child's pipes.
    drop(command);

    let end_notice = probe::end_notice(child);
    let watched = watch.until_it_ends(cancel, |nap| {
        if let Some(notice) = &end_notice {
            return usage::is_readable_within(notice, nap);
        }
        thread::sleep(nap);
        usage::has_ended(child)
    });
    if matches!(watched, Ok(Some(Exceeded::Time))) {
        allow_last_words(&group);
    }
    // The child has not been reaped, so the group's id is still ours.
    group.kill();
    drop(group);
    let reaped = usage::reap(child)?;

    // Linux counts the pages that a child shared with us before it ran its program. A peak that
    // is no higher than those says nothing, and the highest that we saw stands in for it.
    let memory = if reaped.peak_memory > inherited_memory(from_child)? + EXEC_GROWTH {
        reaped.peak_memory
    } else {
        watch.peak_memory.unwrap_or(reaped.peak_memory)
    };
    let mut ended = Ended {
        status: reaped.status,
        exceeded: watched?,
        time: watch.time,
        memory,
    };
    if ended.exceeded.is_none() {
        ended.exceeded = exceeded_by_the_end(&ended, limits);
    }
    Ok(ended)
}

/// Has the child take on its limits before it runs its program. It then writes into the pipe how
/// much memory it has from us.
pub(super) fn prepare_child(command: &mut Command, limits: &Limits) -> io::Result<PipeReader> {
    let kernel_limits = [
        soft_limit(Resource::Stack, limits.stack),
        soft_limit(Resource::Fsize, limits.output + 1),
        soft_limit(Resource::Core, 0),
        soft_limit(Resource::Cpu, limits.processor_seconds()),
    ];
    let (from_child, to_parent) = io::pipe()?;
    let prepare = move || {
        for (resource, limit) in kernel_limits {
            let _ = setrlimit(resource, limit);
        }
        // A shell has background jobs ignore this signal.
        // SAFETY: the default action is always a valid one.
        unsafe { libc::signal(libc::SIGINT, libc::SIG_DFL) };
        rustix::io::write(&to_parent, &usage::own_peak_memory().to_ne_bytes())?;
        Ok(())
    };
    // SAFETY: it makes only system calls, and allocates nothing.
    unsafe { command.pre_exec(prepare) };
    Ok(from_child)
}

/// As near to `amount` as our own hard limit allows.
fn soft_limit(resource: Resource, amount: u64) -> (Resource, Rlimit) {
    let maximum = getrlimit(resource).maximum;
    let current = Some(amount.min(maximum.unwrap_or(u64::MAX)));
    (resource, Rlimit { current, maximum })
}

fn inherited_memory(mut from_child: PipeReader) -> io::Result<u64> {
    let mut bytes = [0; 8];
    from_child.read_exact(&mut bytes)?;
    Ok(u64::from_ne_bytes(bytes))
}

/// On a Ctrl-C a program writes what it has printed, and Python says where it was.
fn allow_last_words(group: &TimedGroup) {
    group.interrupt();
    let sent = Instant::now();
    while sent.elapsed() < LAST_WORDS && !usage::has_ended(group.leader).unwrap_or(true) {
        thread::sleep(Duration::from_millis(1));
    }
}

/// The limit that a child passed after our last look at it.
pub(super) fn exceeded_by_the_end(ended: &Ended, limits: &Limits) -> Option<Exceeded> {
    if ended.status.signal() == Some(libc::SIGXFSZ) {
        return Some(Exceeded::Output);
    }
    limits.exceeded_by(ended)
}
