//! What a pass did, for the log and the command line to put into words.

use std::sync::Arc;

use super::hooks::HookRun;
use super::renders::Cause;
use crate::base::diagnostic::Diagnostic;
use crate::files::{Action, WriteOutcome};
use crate::render::Cursor;
use crate::store::ProblemRow;

/// One problem, brought up to date.
#[derive(Debug)]
pub struct ProblemReport {
    /// As it now stands, with its faults.
    pub problem: ProblemRow,
    /// As it stood.
    pub before: ProblemRow,
    pub is_new: bool,
    /// Of the templates that were rendered.
    pub warnings: Vec<Diagnostic>,
    /// One for each render that ran.
    pub renders: Vec<RenderReport>,
    pub hooks: Vec<HookRun>,
    /// A file could not be written, for a reason that may pass.
    pub retry: bool,
}

impl ProblemReport {
    /// The solutions that have just been made, where the problem is new.
    pub fn new_stubs(&self) -> impl Iterator<Item = &RenderReport> {
        self.renders
            .iter()
            .filter(|it| self.is_new && it.is_solution && it.outcome.action == Action::Created)
    }
}

#[derive(Debug)]
pub struct RenderReport {
    pub language: String,
    pub template: String,
    pub path: Option<String>,
    pub is_solution: bool,
    pub causes: Vec<Cause>,
    /// It ran only because an earlier render's text had changed in this same pass.
    pub is_knock_on: bool,
    pub text: Option<Arc<str>>,
    pub cursor: Cursor,
    pub outcome: WriteOutcome,
}

impl RenderReport {
    /// What its file was to hold.
    pub fn written(&self) -> &str {
        let merged = self.outcome.merged.as_deref();
        merged.or(self.text.as_deref()).unwrap_or_default()
    }
}
