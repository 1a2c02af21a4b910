//! Watches a running child's time, memory and output.

use std::io;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::limits::{Exceeded, Limits};

const SHORTEST_NAP: Duration = Duration::from_micros(200);
const LONGEST_NAP: Duration = Duration::from_millis(5);
const PROBE_EVERY: Duration = Duration::from_millis(15);
/// A wait for a core is known only once it has ended, so a child gets this much more before it is
/// killed.
const SLACK: Duration = Duration::from_millis(100);
/// For a launcher to reach the real program, on top of the time limit.
const LAUNCH_TIME: Duration = Duration::from_secs(3);

/// What a system can say of a running child.
pub trait Probe {
    const HAS_PEAK_MEMORY: bool;

    /// The most that it has held, in bytes. Nothing once it has ended.
    fn peak_memory(&self) -> Option<u64>;
    /// In bytes.
    fn resident_memory(&self) -> u64;
    /// Whether it is still a shell, on the way to its program. Nothing once it has ended.
    fn is_a_shell(&self) -> Option<bool>;
    /// How long it has waited for a core.
    fn time_in_queue(&self) -> Duration;
}

/// What we have seen of a running child.
pub struct Watch<'l, P> {
    child: P,
    limits: &'l Limits,
    started: Instant,
    /// How long it has waited for a core.
    queued: Duration,
    is_launching: bool,
    /// The time at which the launcher was last seen.
    launch_time: Duration,
    /// The time that counts against its limit.
    pub time: Duration,
    /// Nothing on a system that does not say.
    pub peak_memory: Option<u64>,
}

impl<'l, P: Probe> Watch<'l, P> {
    pub fn new(child: P, limits: &'l Limits) -> Self {
        Self {
            child,
            limits,
            started: Instant::now(),
            queued: Duration::ZERO,
            is_launching: limits.has_launcher,
            launch_time: Duration::ZERO,
            time: Duration::ZERO,
            peak_memory: P::HAS_PEAK_MEMORY.then_some(0),
        }
    }

    /// Waits until the child ends or passes a limit. `ends_within` waits no longer than it is told.
    pub fn until_it_ends(
        &mut self,
        cancel: &AtomicBool,
        ends_within: impl Fn(Duration) -> io::Result<bool>,
    ) -> io::Result<Option<Exceeded>> {
        let mut probed = self.started;
        loop {
            self.peak_memory = self.peak_memory.max(self.child.peak_memory());
            let nap = SHORTEST_NAP + self.started.elapsed() / 20;
            let has_ended = ends_within(nap.min(LONGEST_NAP))?;
            if cancel.load(Ordering::Relaxed) {
                return Err(io::ErrorKind::Interrupted.into());
            }
            if has_ended {
                self.read_the_clock();
                return Ok(None);
            }
            if self.is_launching || probed.elapsed() > PROBE_EVERY {
                probed = Instant::now();
                self.read_the_clock();
                if let Some(exceeded) = self.exceeded() {
                    return Ok(Some(exceeded));
                }
            }
        }
    }

    /// A script that never goes on to another program is the program, and all of its time counts.
    fn read_the_clock(&mut self) {
        self.queued = self.queued.max(self.child.time_in_queue());
        let so_far = self.started.elapsed().saturating_sub(self.queued);
        if self.is_launching
            && let Some(is_a_shell) = self.child.is_a_shell()
        {
            if is_a_shell {
                self.launch_time = so_far;
            } else {
                self.is_launching = false;
            }
        }
        self.time = if self.is_launching {
            so_far
        } else {
            so_far.saturating_sub(self.launch_time)
        };
    }

    fn exceeded(&self) -> Option<Exceeded> {
        let grace = if self.is_launching {
            LAUNCH_TIME
        } else {
            SLACK
        };
        if self.limits.is_output_too_long() {
            Some(Exceeded::Output)
        } else if self.child.resident_memory() > self.limits.memory {
            Some(Exceeded::Memory)
        } else if self.time > self.limits.time + grace {
            Some(Exceeded::Time)
        } else {
            None
        }
    }
}
