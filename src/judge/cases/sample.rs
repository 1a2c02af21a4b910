//! Reads and writes the `.sample` file of a function problem, which holds all of its cases.
//! Where the lines of Greed's format cannot hold the values, each value is one line of JSON.

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;

use super::case::Case;
use crate::base::diagnostic::Diagnostic;
use crate::base::workspace::Workspace;
use crate::document::{self, Node};
use crate::formats::{read_value, scan_input, scan_output};
use crate::judge::read;
use crate::problem::{Example, Interface, Signature, Type, Value};

/// The marks that a case's heading can have.
const ESCAPED: &str = "[escaped]";
const NO_OUTPUT: &str = "[no output]";

const NO_HEADING: &str = "expected a line such as `-- Example 0`";

/// How a string stands on its line.
#[derive(Clone, Copy, PartialEq)]
pub enum Strings {
    Plain,
    /// With `\\`, `\n`, `\r` and `\0`.
    Escaped,
}

struct SampleParser<'t> {
    lines: Vec<&'t str>,
    /// The number of the line that was read last.
    line_number: usize,
    strings: Strings,
}

impl<'t> SampleParser<'t> {
    fn new(text: &'t str) -> Self {
        // One blank line more, since an editor may have trimmed the last one away.
        Self {
            lines: text.lines().chain([""]).collect(),
            line_number: 0,
            strings: Strings::Plain,
        }
    }

    fn next_line(&mut self) -> Option<&'t str> {
        self.line_number += 1;
        self.lines.get(self.line_number - 1).copied()
    }

    fn fault(&self, message: &str) -> Diagnostic {
        Diagnostic::at(self.line_number, message)
    }

    fn node(&mut self, ty: &Type) -> Result<Node, Diagnostic> {
        let Some(text) = self.next_line() else {
            let last_line = self.lines.len() - 1;
            return Err(Diagnostic::at(
                last_line,
                "the file ends in the middle of a case",
            ));
        };
        let line = self.line_number;
        let kind = if let Some(item) = ty.item() {
            document::NodeKind::List(self.items(text, item)?.into())
        } else if matches!(ty, Type::String | Type::Char) && self.strings == Strings::Escaped {
            document::NodeKind::Text(unescape(text).into())
        } else if *ty == Type::Int && text.trim() == "null" {
            document::NodeKind::Null("")
        } else {
            document::NodeKind::Text(text.into())
        };
        Ok(Node { line, kind })
    }

    /// The items of the list whose length has just been read.
    fn items(&mut self, length: &str, ty: &Type) -> Result<Vec<Node>, Diagnostic> {
        let length = Node {
            line: self.line_number,
            kind: document::NodeKind::Text(length.into()),
        };
        let length: usize = length.scalar("the length of a list", |text| text.parse().ok())?;
        (0..length).map(|_| self.node(ty)).collect()
    }

    fn value(&mut self, ty: &Type) -> Result<Value, Diagnostic> {
        read_value(&self.node(ty)?, ty)
    }

    fn arguments(&mut self, signature: &Signature) -> Result<Vec<Value>, Diagnostic> {
        let mut arguments = Vec::new();
        for param in &signature.params {
            let value = self
                .value(&param.ty)
                .map_err(|fault| fault.about(format!("parameter `{}`", param.name)))?;
            arguments.push(value);
        }
        Ok(arguments)
    }

    /// The example whose heading has just been read.
    fn example(&mut self, heading: &str, signature: &Signature) -> Result<Example, Diagnostic> {
        self.strings = if heading.contains(ESCAPED) {
            Strings::Escaped
        } else {
            Strings::Plain
        };
        let mut example = Example {
            input: self.arguments(signature)?,
            ..Example::default()
        };
        if self.next_line().is_some_and(|line| !is_blank(line)) {
            return Err(self.fault("expected a blank line after the input"));
        }
        if !heading.contains(NO_OUTPUT) {
            let result = self
                .value(signature.result_type())
                .map_err(|fault| fault.about("the result"))?;
            example.output = Some(result);
        }
        Ok(example)
    }

    /// The same, in JSON. Its lines go as far as the next heading.
    fn json_example(
        &mut self,
        heading: &str,
        interface: Interface<'_>,
    ) -> Result<Example, Diagnostic> {
        let first_line = self.line_number + 1;
        let rest = self.lines[self.line_number..].iter().copied();
        let lines: Vec<&str> = rest.take_while(|line| !line.starts_with("--")).collect();
        self.line_number += lines.len();
        let text = lines.join("\n");
        let line_of = |rest: &str| {
            first_line
                + text[..text.len() - rest.trim_start().len()]
                    .matches('\n')
                    .count()
        };
        let input = scan_input(&text, interface).map_err(|it| Diagnostic::at(first_line, it))?;
        let mut example = Example {
            input: input.value,
            ..Example::default()
        };
        let mut rest = input.rest;
        if !heading.contains(NO_OUTPUT) {
            let output = scan_output(rest, interface, &example.input)
                .map_err(|cause| Diagnostic::at(line_of(rest), cause).about("the result"))?;
            example.output = Some(output.value);
            rest = output.rest;
        }
        if !is_blank(rest) {
            return Err(Diagnostic::at(line_of(rest), NO_HEADING));
        }
        Ok(example)
    }
}

fn is_blank(line: &str) -> bool {
    line.trim().is_empty()
}

fn unescape(text: &str) -> String {
    let mut parts = Vec::new();
    for part in text.split("\\\\") {
        let part = part.replace("\\n", "\n");
        parts.push(part.replace("\\r", "\r").replace("\\0", "\0"));
    }
    parts.join("\\")
}

pub fn parse(text: &str, interface: Interface<'_>) -> Result<Vec<Case>, Diagnostic> {
    let mut parser = SampleParser::new(text);
    let mut cases = Vec::new();
    while let Some(heading) = parser.next_line() {
        if is_blank(heading) {
            continue;
        }
        if !heading.starts_with("--") {
            return Err(parser.fault(NO_HEADING));
        }
        let number = first_number_in(heading).unwrap_or(cases.len() as u32);
        let example = match interface.plain() {
            Some(signature) => parser.example(heading, signature)?,
            None => parser.json_example(heading, interface)?,
        };
        cases.push(Case::new(number, example));
    }
    Ok(cases)
}

fn first_number_in(heading: &str) -> Option<u32> {
    heading
        .split(|c: char| !c.is_ascii_digit())
        .find_map(|digits| digits.parse().ok())
}

/// The arguments alone, as a generator prints them.
pub fn parse_arguments(text: &str, signature: &Signature) -> Result<Vec<Value>, Diagnostic> {
    let mut parser = SampleParser::new(text);
    let arguments = parser.arguments(signature)?;
    while let Some(line) = parser.next_line() {
        if !is_blank(line) {
            return Err(parser.fault("there are more lines than the arguments take"));
        }
    }
    Ok(arguments)
}

/// A line for each scalar, and before a list's items a line with their number.
pub fn lines(values: &[Value], strings: Strings) -> String {
    let mut out = String::new();
    for value in values {
        out += &match strings {
            Strings::Plain => value.bare(&str::to_owned),
            Strings::Escaped => value.bare_escaped(),
        };
        out.push('\n');
    }
    out
}

fn text_of(case: &Case, interface: Interface<'_>) -> String {
    let input = case.example.input.as_slice();
    let output = case.example.output.as_slice();
    let mut heading = format!("-- Example {}", case.number);
    let mut strings = Strings::Plain;
    let is_plain = interface.plain().is_some();
    if is_plain && input.iter().chain(output).any(Value::needs_escapes) {
        strings = Strings::Escaped;
        heading += &format!(" {ESCAPED}");
    }
    if output.is_empty() {
        heading += &format!(" {NO_OUTPUT}");
    }
    let side = |values: &[Value]| -> String {
        if is_plain {
            return lines(values, strings);
        }
        values.iter().map(|value| value.json() + "\n").collect()
    };
    let (input, output) = (side(input), side(output));
    format!("{heading}\n{input}\n{output}")
}

/// Adds a case at the end of the file.
pub fn add(
    workspace: &Workspace,
    path: &Path,
    case: &Case,
    interface: Interface<'_>,
) -> Result<(), Diagnostic> {
    let so_far = read::users_file(workspace, path)?.unwrap_or_default();
    let mut text = text_of(case, interface);
    if !so_far.is_empty() && !so_far.ends_with('\n') {
        text.insert(0, '\n');
    }
    append(path, &text).map_err(|error| read::fault_in(workspace, path, &error))
}

fn append(path: &Path, text: &str) -> io::Result<()> {
    let mut file = File::options().append(true).create(true).open(path)?;
    file.write_all(text.as_bytes())
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAMPLE: &str = concat!(
        "-- Example 4 [escaped]\n2\na\\n\\\\n\n\n3\n1\nnull\n2\n\n-1.5\n",
        "-- Example 5 [no output]\n0\n0\n\n",
    );

    fn signature() -> Signature {
        Signature::parse("double f(string[] a, TreeNode t)").unwrap()
    }

    #[test]
    fn what_is_read_is_written_back_the_same() {
        let signature = signature();
        let interface = Interface::Function(&signature);
        let cases = parse(SAMPLE, interface).unwrap();
        assert_eq!(
            cases[0].example.input[0].items()[0],
            Value::String("a\n\\n".into())
        );
        assert_eq!(
            cases
                .iter()
                .map(|case| text_of(case, interface))
                .collect::<String>(),
            SAMPLE
        );
    }

    #[test]
    fn a_damaged_file_is_read_or_refused_at_a_line() {
        crate::base::mutate::each(&[SAMPLE], |text| {
            if let Err(fault) = parse(text, Interface::Function(&signature())) {
                assert!(fault.line.is_some());
            }
        });
    }
}
