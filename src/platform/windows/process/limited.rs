//! Runs a child under limits, measures it, and leaves nothing of its job behind.

use std::io;
use std::process::Command;
use std::sync::atomic::AtomicBool;

use super::job::{Job, peak_memory_of};
use crate::platform::shared::limits::{Ended, Limits};
use crate::platform::shared::watch::Watch;
use crate::platform::windows::event::is_signalled_within;

/// Once `cancel` is set, the child is killed and the error is `Interrupted`.
pub fn run(mut command: Command, limits: &Limits, cancel: &AtomicBool) -> io::Result<Ended> {
    let (mut child, job) = Job::spawn(&mut command, Some(limits))?;
    let mut watch = Watch::new(&job, limits);
    // It holds our copies of the child's pipes.
    drop(command);

    let watched = watch.until_it_ends(cancel, |nap| Ok(is_signalled_within(&child, nap)));
    job.kill();
    let mut ended = Ended {
        status: child.wait()?,
        exceeded: watched?,
        time: watch.time,
        memory: watch.peak_memory.max(peak_memory_of(&child)).unwrap_or(0),
    };
    if ended.exceeded.is_none() {
        ended.exceeded = limits.exceeded_by(&ended);
    }
    Ok(ended)
}

/// Runs one program many times. Windows cannot fork, so each run starts it anew.
#[derive(Default)]
pub struct Restarter {}

impl Restarter {
    pub fn run(
        &mut self,
        command: Command,
        limits: &Limits,
        cancel: &AtomicBool,
    ) -> io::Result<Ended> {
        run(command, limits, cancel)
    }
}
