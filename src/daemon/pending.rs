//! The paths that events have named, each waiting for the right moment to be looked at.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::event::Hint;

/// The wait where no event says that a write is finished: for a missing, empty or broken file.
pub const SETTLE: Duration = Duration::from_millis(500);
/// A write that has paused for this long is taken to be finished, unless the file looks unfinished.
const PAUSE: Duration = Duration::from_millis(60);
/// A file that stays open for writing is read once it has been quiet this long.
const ABANDONED: Duration = Duration::from_secs(30);

#[derive(Default)]
pub struct Pending {
    waits: HashMap<PathBuf, Wait>,
    writing: HashSet<PathBuf>,
}

struct Wait {
    until: Instant,
    /// It is long enough for the file to settle.
    settles: bool,
}

/// A path whose wait is over.
pub struct DuePath {
    pub path: PathBuf,
    /// It has been quiet for long enough that, if it looks half-written, it will stay so.
    pub is_settled: bool,
}

impl Pending {
    pub fn note(&mut self, path: PathBuf, hint: Hint) {
        if hint == Hint::Touched && self.contains(&path) {
            return;
        }
        if hint == Hint::Writing {
            self.writing.insert(path.clone());
        } else {
            self.writing.remove(&path);
        }
        let length = match hint {
            Hint::Done => Duration::ZERO,
            Hint::Paused => PAUSE,
            Hint::Writing => ABANDONED,
            Hint::Unsure | Hint::Touched => SETTLE,
        };
        let wait = Wait {
            until: Instant::now() + length,
            settles: length >= SETTLE,
        };
        self.waits.insert(path, wait);
    }

    pub fn next_due(&self) -> Option<Instant> {
        self.waits.values().map(|wait| wait.until).min()
    }

    pub fn take_due(&mut self) -> Vec<DuePath> {
        let now = Instant::now();
        let mut due = Vec::new();
        for (path, wait) in self.waits.extract_if(|_, wait| wait.until <= now) {
            self.writing.remove(&path);
            due.push(DuePath {
                path,
                is_settled: wait.settles,
            });
        }
        if self.waits.is_empty() {
            // Gives back the room that a flood of events took.
            *self = Self::default();
        }
        due
    }

    pub fn contains(&self, path: &Path) -> bool {
        self.waits.contains_key(path)
    }

    /// The files that are open for writing.
    pub fn writing(&self) -> &HashSet<PathBuf> {
        &self.writing
    }
}

pub fn earliest(times: impl IntoIterator<Item = Option<Instant>>) -> Option<Instant> {
    times.into_iter().flatten().min()
}

/// Clears a time that has come, and says whether it had.
pub fn take_if_due(time: &mut Option<Instant>) -> bool {
    time.take_if(|time| *time <= Instant::now()).is_some()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_is_being_written_is_due_when_it_is_closed_and_not_when_it_is_touched() {
        let file = PathBuf::from("p.yaml");
        let mut pending = Pending::default();
        pending.note(file.clone(), Hint::Writing);
        pending.note(file.clone(), Hint::Touched);
        assert!(pending.take_due().is_empty());
        assert!(pending.writing().contains(&file));

        pending.note(file.clone(), Hint::Done);
        let due = pending.take_due();
        assert!(due.len() == 1 && due[0].path == file && !due[0].is_settled);
        assert!(pending.writing().is_empty());
        assert_eq!(pending.next_due(), None);
    }
}
