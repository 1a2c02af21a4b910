//! The keys of a native descriptor, and the check for ones that are misspelt or given twice.

use crate::base::diagnostic::{Diagnostic, suggestion};
use crate::base::text::excerpt;
use crate::document::Node;

pub const OF_PROBLEM: &[&str] = &[
    "name",
    "contest",
    "className",
    "signature",
    "resultIn",
    "links",
    "constructor",
    "methods",
    "roundTrip",
    "compareFor",
    "convention",
    "siteNames",
    "div",
    "score",
    "url",
    "timeLimitMillis",
    "memoryLimitMB",
    "compare",
    "tolerance",
    "relativeError",
    "interactive",
    "language",
    "statement",
    "statementHtml",
    "inputSection",
    "outputSection",
    "notes",
    "constraints",
    "inputFile",
    "inputPattern",
    "outputFile",
    "mainClass",
    "inputFormat",
    "examples",
];
pub const OF_EXAMPLE: &[&str] = &["input", "output", "note"];

/// Warns of each key that is not `known`. A key may be in any letter case, but only in one.
pub fn check(
    node: &Node,
    known: &[&str],
    warnings: &mut Vec<Diagnostic>,
) -> Result<(), Diagnostic> {
    let mut seen = Vec::new();
    for entry in node.entries()? {
        let is_this_key = |key: &&str| key.eq_ignore_ascii_case(&entry.key);
        let Some(key) = known.iter().copied().find(is_this_key) else {
            let hint = suggestion(&entry.key, known.iter().copied());
            let message = format!("unknown key `{}` is ignored{hint}", excerpt(&entry.key));
            warnings.push(Diagnostic::at(entry.line, message));
            continue;
        };
        if seen.contains(&key) {
            let message = format!("`{key}` is given twice");
            return Err(Diagnostic::at(entry.line, message));
        }
        seen.push(key);
    }
    Ok(())
}
