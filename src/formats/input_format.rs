//! Gives a stdio problem its input format.

use crate::base::diagnostic::Diagnostic;
use crate::document::Node;
use crate::input;
use crate::problem::{Example, Kind, Problem};

/// The format that a descriptor gives, which has to fit each of its samples.
pub fn given(node: &Node, examples: &[Example]) -> Result<String, Diagnostic> {
    let notation = node.text()?;
    match input::parse_for(notation, examples) {
        Ok(_) => Ok(notation.to_owned()),
        Err(cause) => Err(node.error(cause)),
    }
}

/// Gives an inferred format to a stdio problem that has none of its own, if one is convincing.
pub fn infer(problem: &mut Problem) {
    let has_its_own = problem.stdio.input_format.is_some();
    if problem.kind() == Kind::Stdio && !problem.interactive && !has_its_own {
        problem.stdio.inferred_format = input::infer(problem).map(|format| format.to_string());
    }
}
