//! A stdio problem: the solution is a program, and each side of a case is one text.

use std::path::PathBuf;
use std::slice;

use super::harness::{Answer, Driver, Harness, OutputFiles, Protocol, Received};
use crate::base::diagnostic::Diagnostic;
use crate::base::workspace::Workspace;
use crate::catalog::Solution;
use crate::judge::cases::folder::{self, CaseFolder};
use crate::judge::cases::{self, Case, CaseSource};
use crate::judge::compare::{self, CompareRules};
use crate::judge::{difference, read};
use crate::problem::{Compare, Value};

const FIRST_CASE: u32 = 1;
/// What a real number in a program's output may be off by where nothing says otherwise.
const USUAL_TOLERANCE: f64 = 1e-6;

pub struct StdioHarness<'a> {
    solution: &'a Solution,
}

impl<'a> StdioHarness<'a> {
    pub fn new(solution: &'a Solution) -> Self {
        Self { solution }
    }
}

impl Harness for StdioHarness<'_> {
    fn cases(&self, workspace: &Workspace) -> Result<Vec<Case>, Diagnostic> {
        match CaseFolder::of(self.solution) {
            Some(folder) if folder.exists() => folder.read(workspace),
            _ => Ok(cases::numbered(&self.solution.problem.examples, FIRST_CASE)),
        }
    }

    fn save_case(
        &self,
        workspace: &Workspace,
        case: &Case,
        source: CaseSource,
    ) -> Result<PathBuf, Diagnostic> {
        folder::add(workspace, self.solution, case, source)
    }

    fn parse_input(&self, printed: String) -> Result<Vec<Value>, Diagnostic> {
        Ok(vec![Value::String(printed)])
    }

    fn parse_typed_input(&self, typed: &str) -> Result<Vec<Value>, Diagnostic> {
        Ok(vec![whole_lines(typed)])
    }

    fn parse_typed_result(&self, typed: &str, _: &[Value]) -> Result<Value, Diagnostic> {
        Ok(whole_lines(typed))
    }

    fn typed_result(&self, result: Value) -> String {
        text_of(&[result])
    }

    fn driver(&self) -> Option<Driver<'_>> {
        None
    }

    fn can_have_interactor(&self) -> bool {
        true
    }

    fn text_for_solution(&self, input: &[Value], _: Protocol) -> String {
        text_of(input)
    }

    fn text_for_helper(&self, values: &[Value]) -> String {
        text_of(values)
    }

    fn read_result(&self, files: &OutputFiles<'_>, _: &[Value]) -> Received {
        let Some(name) = &self.solution.problem.stdio.output_file else {
            return Received::Value(Value::String(read::output(files.stdout)));
        };
        let file = files.work.join(name);
        if !file.exists() {
            let name = file.file_name().unwrap_or_default().display();
            return Received::NoValue(format!("nothing: it did not write {name}"));
        }
        Received::Value(Value::String(read::output(&file)))
    }

    fn is_result_printed(&self) -> bool {
        self.solution.problem.stdio.output_file.is_none()
    }

    fn rules(&self) -> CompareRules {
        CompareRules::new(&self.solution.problem.judging, USUAL_TOLERANCE)
    }

    fn is_right(&self, answer: Answer<'_>, rules: &CompareRules) -> bool {
        compare::texts(answer.received.text(), answer.expected.text(), rules)
    }

    /// It may, if it has a real number that the answer spells otherwise.
    fn needs_guessed_tolerance(&self, received: &Value, expected: &Value) -> bool {
        let (Value::String(received), Value::String(expected)) = (received, expected) else {
            return false;
        };
        let rules = self.rules();
        if rules.is_tolerance_stated || rules.compare == Compare::Exact {
            return false;
        }
        expected.contains('.') && sorted_words(received) != sorted_words(expected)
    }

    fn show_input(&self, input: &[Value]) -> String {
        text_of(input)
    }

    fn show_result(&self, result: &Value) -> String {
        text_of(slice::from_ref(result))
    }

    fn first_difference(&self, answer: Answer<'_>) -> Option<String> {
        let (received, expected) = (answer.received.text(), answer.expected.text());
        let rules = self.rules();
        difference::of_texts(received, expected, |received, expected| {
            compare::same_token(received, expected, &rules)
        })
    }

    fn is_same_line(&self, received: &str, expected: &str) -> bool {
        received == expected || compare::texts(received, expected, &self.rules())
    }
}

fn whole_lines(typed: &str) -> Value {
    if typed.is_empty() || typed.ends_with('\n') {
        return Value::String(typed.to_owned());
    }
    Value::String(format!("{typed}\n"))
}

fn text_of(side: &[Value]) -> String {
    side.iter().map(|text| text.bare(&str::to_owned)).collect()
}

/// The same for two texts that differ only in order, spacing and letter case.
fn sorted_words(text: &str) -> Vec<String> {
    let mut words: Vec<String> = text.split_whitespace().map(str::to_lowercase).collect();
    words.sort_unstable();
    words
}
