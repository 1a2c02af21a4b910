//! Tests one solution at a time, the newest save first, on a thread that can be cancelled.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use crate::base::panic;
use crate::base::workspace::Workspace;
use crate::catalog::Solution;
use crate::daemon::event::{Event, Sender, TestEnd};
use crate::judge::{self, Build, Judge, Limit, Report, StressTest, WarmCompilers};
use crate::platform::process;
use crate::settings::Settings;

const BRIEF_HUNT: Limit = Limit {
    first_seed: 1,
    runs: 5000,
    time: Duration::from_secs(3),
    time_to_shrink: Duration::from_secs(3),
};

#[derive(Clone)]
pub struct Job {
    pub solution: Solution,
    pub task: Task,
}

#[derive(Clone)]
pub enum Task {
    Judge,
    /// Run the failing case once more, with checks.
    Diagnose(Box<Failure>),
    Stress,
}

#[derive(Clone)]
pub struct Failure {
    pub report: Report,
    pub case: u32,
}

pub struct TestQueue {
    sender: Sender,
    /// The last one goes first.
    waiting: Vec<Job>,
    /// A cancelled job stays here until its thread has ended.
    in_hand: Option<RunningJob>,
}

struct RunningJob {
    job: Job,
    cancel: Arc<AtomicBool>,
}

impl TestQueue {
    pub fn new(sender: Sender) -> Self {
        Self {
            sender,
            waiting: Vec::new(),
            in_hand: None,
        }
    }

    /// Cancels the job in hand. If that is for another solution, it is run again afterwards.
    pub fn put_first(&mut self, solution: Solution) {
        if let Some(running) = &self.in_hand {
            let was_cancelled = running.cancel.swap(true, Ordering::Relaxed);
            if !was_cancelled {
                self.waiting.push(running.job.clone());
            }
        }
        self.waiting
            .retain(|job| job.solution.file != solution.file);
        self.waiting.push(Job {
            solution,
            task: Task::Judge,
        });
    }

    /// It waits for every verdict that is due.
    pub fn put_last(&mut self, solution: Solution, task: Task) {
        self.waiting.insert(0, Job { solution, task });
    }

    pub fn cancel_all(&mut self) {
        if let Some(running) = &self.in_hand {
            running.cancel.store(true, Ordering::Relaxed);
        }
        self.waiting.clear();
    }

    /// Says whether a job was started. Its thread sends [`Event::TestEnded`].
    pub fn start_next(
        &mut self,
        workspace: &Workspace,
        settings: &Arc<Settings>,
        warm: Option<Arc<WarmCompilers>>,
    ) -> bool {
        if self.in_hand.is_some() {
            return false;
        }
        let Some(job) = self.waiting.pop() else {
            return false;
        };
        let cancel = Arc::new(AtomicBool::new(false));
        self.in_hand = Some(RunningJob {
            job: job.clone(),
            cancel: cancel.clone(),
        });

        let workspace = workspace.clone();
        let settings = settings.clone();
        let sender = self.sender.clone();
        thread::spawn(move || {
            let judge = Judge {
                workspace: &workspace,
                settings: &settings,
                warm: warm.as_deref(),
                cancel: &cancel,
            };
            let end = match panic::catch(|| job.run(judge)) {
                Ok(Ok(end)) => end,
                Ok(Err(judge::Error::Cancelled)) => TestEnd::Cancelled,
                Ok(Err(judge::Error::Fault(fault))) => TestEnd::Fault(fault),
                Err(message) => TestEnd::Panicked(message),
            };
            sender.send(Event::TestEnded(end));
        });
        true
    }

    /// Notes that the job in hand has ended. Gives it, unless it was cancelled.
    pub fn finish(&mut self) -> Option<Job> {
        let running = self.in_hand.take()?;
        if running.cancel.load(Ordering::Relaxed) {
            return None;
        }
        Some(running.job)
    }
}

impl Job {
    fn run(&self, judge: Judge<'_>) -> Result<TestEnd, judge::Error> {
        match &self.task {
            Task::Judge => {
                let report = judge.test(&self.solution, &[], Build::AsOnTheSite)?;
                Ok(TestEnd::Judged(Box::new(report)))
            }
            Task::Diagnose(failure) => {
                // The verdict stands, so whatever stops the checks is not worth a line.
                let found = judge.diagnose(&self.solution, failure.case);
                Ok(TestEnd::Diagnosed(found.unwrap_or(None)))
            }
            Task::Stress => {
                process::give_way();
                let test = StressTest::new(judge, &self.solution)?;
                let hunt = judge::hunt(&test, &BRIEF_HUNT, &|| {})?;
                Ok(TestEnd::Stressed(Box::new(hunt), test.lacks))
            }
        }
    }
}
