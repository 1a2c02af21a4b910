//! Tries seeds on every core, and finds the lowest that fails.

use std::panic::resume_unwind;
use std::sync::atomic::Ordering;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use super::attempt::{Attempt, Failure};
use super::counterexample::{Counterexample, settle};
use super::parts::StressTest;
use crate::base::diagnostic::Diagnostic;
use crate::base::text::count;
use crate::judge::error::Result;
use crate::random::Recipe;

/// Once a class of inputs has been too slow for the brute force this often, and on more than one
/// in [`TOLERATED`], the rest of it is skipped: the time is better spent on the others.
const TOO_SLOW: u64 = 2;
const TOLERATED: u64 = 20;

pub struct Limit {
    pub first_seed: u64,
    pub runs: u64,
    pub time: Duration,
    pub time_to_shrink: Duration,
}

/// What came of a hunt.
pub struct Hunt {
    /// With those that were skipped.
    pub seeds: u64,
    pub skipped: u64,
    /// Of the first that was skipped.
    pub why_skipped: Option<Diagnostic>,
    pub found: Option<Counterexample>,
}

impl Hunt {
    /// `1000 seeds`, or `1000 seeds, 3 of them skipped`.
    pub fn tally(&self) -> String {
        let seeds = count(self.seeds as usize, "seed");
        match self.skipped {
            0 => seeds,
            skipped => format!("{seeds}, {skipped} of them skipped"),
        }
    }
}

/// What the threads share.
#[derive(Default)]
struct Progress {
    taken: u64,
    skipped: u64,
    why_skipped: Option<(u64, Diagnostic)>,
    /// The lowest seed on which the solution or a helper has failed.
    end: Option<(u64, Result<Box<Failure>>)>,
    classes: [Class; Recipe::CLASSES],
}

#[derive(Clone, Copy, Default)]
struct Class {
    tried: u64,
    too_slow: u64,
}

struct Hunter<'a> {
    test: &'a StressTest<'a>,
    limit: &'a Limit,
    started: Instant,
    progress: Mutex<Progress>,
}

/// `on_seed` is called after each seed, from any thread.
pub fn hunt(test: &StressTest<'_>, limit: &Limit, on_seed: &(dyn Fn() + Sync)) -> Result<Hunt> {
    let hunter = Hunter {
        test,
        limit,
        started: Instant::now(),
        progress: Mutex::default(),
    };
    let work = || {
        while let Some(seed) = hunter.take_seed() {
            hunter.try_seed(seed);
            on_seed();
        }
    };
    let cores = thread::available_parallelism().map_or(1, usize::from);
    thread::scope(|scope| {
        let workers: Vec<_> = (0..cores).map(|_| scope.spawn(work)).collect();
        for worker in workers {
            worker.join().unwrap_or_else(|panic| resume_unwind(panic));
        }
    });

    let progress = std::mem::take(&mut *hunter.progress());
    let mut hunt = Hunt {
        seeds: progress.taken,
        skipped: progress.skipped,
        why_skipped: progress
            .why_skipped
            .map(|(seed, why)| why.about(format!("seed {seed}"))),
        found: None,
    };
    if let Some((seed, end)) = progress.end {
        let failure = end.map_err(|error| error.about(&format!("seed {seed}")))?;
        hunt.found = Some(settle(test, *failure, seed, limit.time_to_shrink)?);
    } else if hunt.skipped == hunt.seeds
        && let Some(why) = hunt.why_skipped
    {
        return Err(why.into());
    }
    Ok(hunt)
}

impl Hunter<'_> {
    fn progress(&self) -> MutexGuard<'_, Progress> {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Seeds are taken in order and each is finished, so none below a failure is left out.
    fn take_seed(&self) -> Option<u64> {
        let mut progress = self.progress();
        let is_over = progress.end.is_some()
            || self.test.quick.runner.cancel.load(Ordering::Relaxed)
            || progress.taken == self.limit.runs
            || self.started.elapsed() >= self.limit.time;
        let seed = self
            .limit
            .first_seed
            .checked_add(progress.taken)
            .filter(|_| !is_over)?;
        progress.taken += 1;
        Some(seed)
    }

    fn try_seed(&self, seed: u64) {
        let class = Recipe::growing(seed).class();
        if self.test.generator.is_none() {
            let mut progress = self.progress();
            let Class { tried, too_slow } = progress.classes[class];
            if too_slow >= TOO_SLOW && too_slow * TOLERATED > tried {
                progress.skipped += 1;
                return;
            }
        }

        let attempt = self.test.attempt_seed(seed);
        let mut progress = self.progress();
        progress.classes[class].tried += 1;
        let end = match attempt {
            Ok(Attempt::Passed) => return,
            Ok(Attempt::Skipped(skip)) => {
                progress.skipped += 1;
                progress.classes[class].too_slow += u64::from(skip.was_too_slow);
                if progress
                    .why_skipped
                    .as_ref()
                    .is_none_or(|(other, _)| seed < *other)
                {
                    progress.why_skipped = Some((seed, skip.cause));
                }
                return;
            }
            Ok(Attempt::Failed(failure)) => Ok(failure),
            Err(error) => Err(error),
        };
        if progress.end.as_ref().is_none_or(|(other, _)| seed < *other) {
            progress.end = Some((seed, end));
        }
    }
}
