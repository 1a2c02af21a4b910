//! Tidying up after a pass: the files that it replaced, and the memory that it took.

use std::time::{Duration, Instant};

use tracing::warn;

use super::heap::Heap;
use super::pending::take_if_due;
use crate::files::displaced;
use crate::project::Project;
use crate::store;

const AFTER_A_PASS: Duration = Duration::from_millis(100);

#[derive(Default)]
pub struct Upkeep {
    due: Option<Instant>,
    heap: Heap,
}

impl Upkeep {
    pub fn next_due(&self) -> Option<Instant> {
        self.due
    }

    pub fn count_generated(&mut self, problems: usize) {
        self.heap.count_generated(problems);
    }

    pub fn on_pass_end(&mut self) {
        if self.due.is_none() {
            self.due = Some(Instant::now() + AFTER_A_PASS);
        }
    }

    pub fn run_if_due(&mut self, project: Option<&Project>) -> store::Result<()> {
        if !take_if_due(&mut self.due) {
            return Ok(());
        }
        if let Some(project) = project {
            let swept = project.history().sweep()?;
            for warning in swept.warnings {
                warn!("{warning}");
            }
            if swept.some_are_held {
                self.due = Some(Instant::now() + displaced::KEPT_FOR / 5);
            }
        }
        self.heap.trim_if_worthwhile(project);
        Ok(())
    }
}
