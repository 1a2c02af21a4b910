//! Reads one file: hands it to the format that recognises it, then completes and checks each
//! problem, in the same way for all formats.

use std::collections::HashSet;

use super::format::AnyFormat;
use super::{input_format, web};
use crate::base::diagnostic::Diagnostic;
use crate::base::{panic, text};
use crate::document::{self, Node};
use crate::problem::{DEFAULT_CONTEST, Example, Kind, Problem, Value, limits, name};

/// What one descriptor holds.
#[derive(Debug, Default)]
pub struct Descriptor {
    pub problems: Vec<Problem>,
    pub warnings: Vec<Diagnostic>,
}

/// A problem as its format gave it.
struct Found {
    /// The line that it starts on.
    line: usize,
    problem: Problem,
}

pub fn read(
    formats: &[AnyFormat],
    bytes: &[u8],
    folder: Option<&str>,
) -> Result<Descriptor, Diagnostic> {
    match panic::catch(|| read_unguarded(formats, bytes, folder)) {
        Ok(result) => result,
        Err(message) => Err(Diagnostic::new(message)),
    }
}

fn read_unguarded(
    formats: &[AnyFormat],
    bytes: &[u8],
    folder: Option<&str>,
) -> Result<Descriptor, Diagnostic> {
    let mut warnings = Vec::new();
    let found = if web::is_saved_page(bytes) {
        let problems = web::read(bytes, &mut warnings)?.into_iter();
        problems.map(|problem| Found { line: 1, problem }).collect()
    } else {
        let text = text::decode(bytes, &mut warnings)?;
        problems_in(formats, &text, &mut warnings)?
    };
    if found.is_empty() {
        let message = "there is no problem in this file; it needs at least a `name`";
        return Err(Diagnostic::at(1, message));
    }

    let mut problems = Vec::new();
    let mut seen = HashSet::new();
    for Found { line, mut problem } in found {
        complete(&mut problem, folder);
        let mut remarks = limits::unlikely(&problem.judging);
        if let Some(gap) = gap_in_examples(&problem) {
            remarks.push(gap);
        }
        if !seen.insert((problem.contest.clone(), problem.name.clone())) {
            remarks.push("is in this file twice".to_owned());
        }
        for remark in remarks {
            let name = text::excerpt(&problem.name);
            warnings.push(Diagnostic::at(line, format!("{name} {remark}")));
        }
        problems.push(problem);
    }
    Ok(Descriptor { problems, warnings })
}

fn problems_in(
    formats: &[AnyFormat],
    text: &str,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Found>, Diagnostic> {
    for format in formats {
        if let AnyFormat::Text(format) = format
            && format.recognises(text)
        {
            let problem = format.read(text, warnings)?;
            return Ok(vec![Found { line: 1, problem }]);
        }
    }
    let mut found = Vec::new();
    for document in document::parse(text)? {
        for node in document.one_or_many() {
            found.push(Found {
                line: node.line,
                problem: problem_in_node(formats, node, warnings)?,
            });
        }
    }
    Ok(found)
}

fn problem_in_node(
    formats: &[AnyFormat],
    node: &Node,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Problem, Diagnostic> {
    for format in formats {
        if let AnyFormat::Tree(format) = format
            && format.recognises(node)
        {
            return format.read(node, warnings);
        }
    }
    Err(node.expected("a TopCoder statement, or a problem in YAML or JSON such as `name: PairSum`"))
}

/// Fills in what every format may leave out.
fn complete(problem: &mut Problem, folder: Option<&str>) {
    if problem.contest.is_empty() {
        problem.contest = text::one_line(folder.unwrap_or_default());
    }
    if problem.contest.is_empty() {
        problem.contest = DEFAULT_CONTEST.to_owned();
    }
    if problem.class_name.is_empty() {
        problem.class_name = name::identifier(&problem.name);
    }
    input_format::infer(problem);
}

/// What a contestant would want to know is missing.
fn gap_in_examples(problem: &Problem) -> Option<String> {
    if problem.interactive {
        return None;
    }
    if problem.examples.is_empty() {
        return Some("has no examples".to_owned());
    }
    match problem.kind() {
        // An empty string is a result like any other.
        Kind::Function | Kind::LinkedFunction | Kind::Design => None,
        Kind::Stdio => {
            let number = 1 + problem.examples.iter().position(has_blank_output)?;
            Some(format!("has an empty expected output in sample {number}"))
        }
    }
}

fn has_blank_output(example: &Example) -> bool {
    matches!(&example.output, Some(Value::String(text)) if text.trim().is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::format::Format;

    /// Takes any text with this word in it, or any map with this key, and names the problem so.
    struct Marked(&'static str);

    impl Marked {
        fn problem(&self) -> Problem {
            Problem {
                name: self.0.to_owned(),
                ..Problem::default()
            }
        }
    }

    impl Format<str> for Marked {
        fn recognises(&self, text: &str) -> bool {
            text.contains(self.0)
        }

        fn read(&self, _: &str, _: &mut Vec<Diagnostic>) -> Result<Problem, Diagnostic> {
            Ok(self.problem())
        }
    }

    impl Format<Node> for Marked {
        fn recognises(&self, node: &Node) -> bool {
            node.has_any(&[self.0])
        }

        fn read(&self, _: &Node, _: &mut Vec<Diagnostic>) -> Result<Problem, Diagnostic> {
            Ok(self.problem())
        }
    }

    fn names_in(text: &str) -> Vec<String> {
        let formats = [
            AnyFormat::Tree(&Marked("first")),
            AnyFormat::Tree(&Marked("second")),
            AnyFormat::Text(&Marked("page")),
        ];
        let problems = read(&formats, text.as_bytes(), None).unwrap().problems;
        problems.into_iter().map(|problem| problem.name).collect()
    }

    #[test]
    fn each_item_goes_to_the_first_format_that_recognises_it() {
        assert_eq!(
            names_in("[{second: 1}, {second: 1, first: 1}]"),
            ["second", "first"]
        );
    }

    #[test]
    fn a_text_format_is_asked_before_the_file_is_parsed() {
        assert_eq!(names_in("first: page"), ["page"]);
        assert_eq!(names_in("}: [ page"), ["page"]);
    }
}
