//! Gives a stdio problem its input format.

use crate::base::diagnostic::Diagnostic;
use crate::document::Node;
use crate::input;
use crate::problem::Example;

/// The format that a descriptor gives, which has to fit each of its samples.
pub fn given(node: &Node, examples: &[Example]) -> Result<String, Diagnostic> {
    let notation = node.text()?;
    match input::parse_for(notation, examples) {
        Ok(_) => Ok(notation.to_owned()),
        Err(cause) => Err(node.error(cause)),
    }
}
