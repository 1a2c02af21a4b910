//! All that the daemon's other threads can tell its loop.

use std::path::PathBuf;

use tokio::sync::mpsc;

use crate::base::diagnostic::Diagnostic;
use crate::generate::HookEnd;
use crate::judge::{Diagnosis, Hunt, Report};

pub enum Event {
    File(FileChange),
    /// Changes to files may have been missed.
    Overflow,
    HookEnded(Box<HookEnd>),
    TestEnded(TestEnd),
    /// The listener has its port.
    Listening,
    /// SIGHUP.
    Reload,
    Stop,
}

pub struct FileChange {
    pub path: PathBuf,
    pub hint: Hint,
    /// Whatever was at the path before is not there any more.
    pub is_gone: bool,
}

/// What an event says of a file.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Hint {
    /// A write is finished.
    Done,
    /// A write has begun, and another event will say when it is finished.
    Writing,
    /// It may have been written, on a system that never says when a write is finished.
    Paused,
    /// Something happened, and more may follow.
    Unsure,
    /// Its mode or its times changed, which says nothing of a write in hand.
    Touched,
}

/// What came of testing a solution.
pub enum TestEnd {
    Judged(Box<Report>),
    /// Nothing where the checks found no fault.
    Diagnosed(Option<Diagnosis>),
    /// With the helper that it lacked to tell a wrong answer, if any.
    Stressed(Box<Hunt>, Option<String>),
    Cancelled,
    Fault(Diagnostic),
    Panicked(String),
}

#[derive(Clone)]
pub struct Sender(mpsc::UnboundedSender<Event>);

pub type Receiver = mpsc::UnboundedReceiver<Event>;

pub fn channel() -> (Sender, Receiver) {
    let (sender, receiver) = mpsc::unbounded_channel();
    (Sender(sender), receiver)
}

impl Sender {
    pub fn send(&self, event: Event) {
        // It fails only once the loop has ended, and the process is about to.
        let _ = self.0.send(event);
    }
}
