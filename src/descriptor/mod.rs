//! Bytes to problems. Each format is a file, and is recognised by its content.

mod companion;
mod export;
mod fields;
mod native;
mod values;

use std::collections::HashSet;

use crate::base::diagnostic::Diagnostic;
use crate::base::{panic, text};
use crate::document::{self, Kind, Node};
use crate::problem::{DEFAULT_CONTEST, Problem, Value, name};

pub use export::to_native;

/// What one descriptor holds.
#[derive(Debug, Default)]
pub struct Descriptor {
    pub problems: Vec<Problem>,
    pub warnings: Vec<Diagnostic>,
}

/// Reads a descriptor. `folder` names the contest of problems that name none.
pub fn read(bytes: &[u8], folder: Option<&str>) -> Result<Descriptor, Diagnostic> {
    panic::catch(|| read_unguarded(bytes, folder)).map_err(Diagnostic::new)?
}

fn read_unguarded(bytes: &[u8], folder: Option<&str>) -> Result<Descriptor, Diagnostic> {
    let mut warnings = Vec::new();
    let documents = document::parse(&text::decode(bytes, &mut warnings)?)?;
    let mut problems = Vec::new();
    let mut names = HashSet::new();
    for node in documents.iter().flat_map(Node::one_or_many) {
        if !matches!(node.kind, Kind::Map(_)) {
            return Err(node.expected("a problem in YAML or JSON, such as `name: PairSum`"));
        }
        let read = if companion::recognises(node) { companion::read } else { native::read };
        let mut problem = read(node, &mut warnings)?;
        complete(&mut problem, folder);
        warnings.extend(gaps(&problem).map(|gap| node.error(format!("{} {gap}", text::excerpt(&problem.name)))));
        if !names.insert((problem.contest.clone(), problem.name.clone())) {
            warnings.push(node.error(format!("`{}` is in this file twice", text::excerpt(&problem.name))));
        }
        problems.push(problem);
    }
    if problems.is_empty() {
        return Err(Diagnostic::at(1, "there is no problem in this file; it needs at least a `name`"));
    }
    Ok(Descriptor { problems, warnings })
}

/// Fills in what every format may leave out.
fn complete(problem: &mut Problem, folder: Option<&str>) {
    if problem.contest.is_empty() {
        let folder = folder.map(text::one_line).filter(|folder| !folder.is_empty());
        problem.contest = folder.unwrap_or_else(|| DEFAULT_CONTEST.to_owned());
    }
    if problem.class_name.is_empty() {
        problem.class_name = name::identifier(&problem.name);
    }
}

/// What a contestant would want to know is missing.
fn gaps(problem: &Problem) -> Option<String> {
    if problem.interactive {
        return None;
    }
    if problem.examples.is_empty() {
        return Some("has no examples".to_owned());
    }
    let is_blank = |output: &Option<Value>| matches!(output, Some(Value::String(text)) if text.trim().is_empty());
    let blank = problem.examples.iter().position(|example| problem.signature.is_none() && is_blank(&example.output));
    blank.map(|index| format!("has an empty expected output in sample {}", index + 1))
}

#[cfg(test)]
mod tests {
    use crate::base::{builtin, mutate};

    #[test]
    fn no_damaged_descriptor_makes_a_reader_panic() {
        let companion = r#"{"name":"A","group":"G","timeLimit":1000,"input":{"type":"file","fileName":"i"},"tests":[{"input":"1\n","output":"2"}]}"#;
        let nodes = "- &p {name: T, signature: 'List<char[]> f(TreeNode t)', memoryLimitMB: 1 GB, examples: [{input: {t: [1, null, 2]}}]}\n- {<<: *p, name: U}";
        mutate::each(&[builtin::text("starter/PairSum.yaml").unwrap(), companion, nodes], |text| {
            let read = super::read(text.as_bytes(), None);
            mutate::assert_no_panic(&read, text);
            read.iter().flat_map(|read| &read.problems).for_each(|problem| _ = crate::problem::modulus::of(problem));
        });
    }
}
