//! All that the judge does differently by the kind of a problem: one trait, with one harness for
//! programs and one for what a driver calls.

mod driven;
mod harness;
mod series;
mod stdio;
mod wire;

use super::cases::{Case, accepted, folder};
use crate::base::diagnostic::Diagnostic;
use crate::base::workspace::Workspace;
use crate::catalog::Solution;
use crate::problem::Value;
use driven::DrivenHarness;
use stdio::StdioHarness;

pub use harness::{Answer, Driver, Harness, OutputFiles, Protocol, Received};
pub use wire::CALLS_FILE;

/// The one place in the judge that asks for a problem's kind.
pub fn harness_for(solution: &Solution) -> Box<dyn Harness + '_> {
    match solution.problem.interface() {
        None => Box::new(StdioHarness::new(solution)),
        Some(interface) => Box::new(DrivenHarness::new(solution, interface)),
    }
}

/// The solution's cases, each with the answers that have been accepted for it.
pub fn cases_of(workspace: &Workspace, solution: &Solution) -> Result<Vec<Case>, Diagnostic> {
    let harness = harness_for(solution);
    let mut cases = harness.cases(workspace)?;
    let parse = |text: &str, input: &[Value]| harness.parse_typed_result(text, input);
    accepted::attach(workspace, &folder::own_folder(solution), &mut cases, &parse)?;
    Ok(cases)
}

/// The input as a generator of the user's own would print it.
pub fn as_generated(solution: &Solution, input: &[Value]) -> String {
    harness_for(solution).text_for_helper(input)
}
