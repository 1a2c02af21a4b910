//! The JSON that the Competitive Companion browser extension sends. It gives a stdio problem.
//!
//! The `.prob` files of cph are the same, with fields missing or added.

use super::fields;
use super::format::Format;
use crate::base::diagnostic::Diagnostic;
use crate::document::Node;
use crate::problem::{Example, Judging, Problem, Stdio};

pub struct Companion;

impl Format<Node> for Companion {
    fn recognises(&self, node: &Node) -> bool {
        let has_own_key = node.has_any(&["tests", "group", "testType", "srcPath"]);
        let has_native_key =
            node.has_any(&["examples", "signature", "methods", "contest", "statement"]);
        has_own_key && !has_native_key
    }

    fn read(&self, node: &Node, warnings: &mut Vec<Diagnostic>) -> Result<Problem, Diagnostic> {
        let tests = node.field("tests", Node::list)?.unwrap_or_default();
        Ok(Problem {
            name: fields::name(node)?,
            contest: node.field("group", fields::line)?.unwrap_or_default(),
            class_name: java_class(node, "taskClass").unwrap_or_default(),
            url: fields::url(node)?,
            judging: Judging {
                time_limit_millis: limit(node, "timeLimit", fields::time_limit, warnings)?,
                memory_limit_mb: limit(node, "memoryLimit", fields::memory_limit, warnings)?,
                ..Judging::default()
            },
            interactive: node.field("interactive", Node::boolean)?.unwrap_or(false),
            stdio: Stdio {
                input_file: stream(node, "input", "file", "fileName", fields::file_name)?,
                input_pattern: stream(node, "input", "regex", "pattern", fields::line)?,
                output_file: stream(node, "output", "file", "fileName", fields::file_name)?,
                main_class: java_class(node, "mainClass"),
                ..Stdio::default()
            },
            examples: samples(tests)?,
            ..Problem::default()
        })
    }
}

fn samples(tests: &[Node]) -> Result<Vec<Example>, Diagnostic> {
    let mut samples = Vec::new();
    for (index, test) in tests.iter().enumerate() {
        let about = |error: Diagnostic| error.about(format!("test {}", index + 1));
        samples.push(fields::sample(test).map_err(about)?);
    }
    Ok(samples)
}

/// A class that the extension suggests, if its name is a legal one.
fn java_class(node: &Node, key: &str) -> Option<String> {
    let name = node.get("languages")?.get("java")?.get(key)?;
    fields::identifier(name).ok()
}

/// The extension sends null or 0 for a limit that it could not find on the page.
fn limit(
    node: &Node,
    key: &str,
    read: fn(&Node) -> Result<u32, Diagnostic>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Option<u32>, Diagnostic> {
    let amount = match node.get(key) {
        Some(value) => value.text().ok().and_then(|text| text.parse::<f64>().ok()),
        None => Some(0.0),
    };
    match amount {
        Some(..=0.0) => {
            warnings.push(node.error(format!("no {key}, so the default is used")));
            Ok(None)
        }
        // Its units are fixed, so a fraction is not in doubt as it would be from a person.
        Some(amount) => Ok(Some(amount.ceil() as u32)),
        None => node.field(key, read),
    }
}

/// The field `key` of the `input` or `output` section, where that section is of the given type.
fn stream(
    node: &Node,
    section: &str,
    stream_type: &str,
    key: &str,
    read: fn(&Node) -> Result<String, Diagnostic>,
) -> Result<Option<String>, Diagnostic> {
    let found = node.field(section, |stream| {
        match stream.field("type", Node::text)? {
            Some(found) if found.eq_ignore_ascii_case(stream_type) => stream.field(key, read),
            _ => Ok(None),
        }
    });
    Ok(found?.flatten())
}
