//! Chooses the stub that an editor should open: of problems that come together, as those of a
//! contest do, the first.

use std::time::{Duration, Instant};

use crate::base::workspace::Workspace;
use crate::generate::{NewestStub, ProblemReport};

const TOGETHER: Duration = Duration::from_secs(2);

#[derive(Default)]
pub struct Arrivals {
    last: Option<Instant>,
}

impl Arrivals {
    pub fn on_generated(&mut self, workspace: &Workspace, reports: &[ProblemReport]) {
        let Some(stub) = reports.iter().flat_map(ProblemReport::new_stubs).next() else {
            return;
        };
        if self.last.is_none_or(|last| last.elapsed() > TOGETHER) {
            NewestStub::note(workspace, stub);
        }
        self.last = Some(Instant::now());
    }
}
