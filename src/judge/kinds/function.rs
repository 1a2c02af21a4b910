//! A function problem: a driver reads typed arguments, calls the solution, and writes its result.

use std::path::PathBuf;

use super::harness::{Driver, Harness, OutputFiles, Received};
use crate::base::diagnostic::Diagnostic;
use crate::base::workspace::Workspace;
use crate::catalog::{SampleFile, Solution};
use crate::formats::read_json_value;
use crate::judge::cases::sample::{self, Strings};
use crate::judge::cases::{self, Case, CaseSource, added, typed};
use crate::judge::compare::{self, CompareRules};
use crate::judge::{difference, read};
use crate::languages::display;
use crate::problem::{Signature, Type, Value};

const FIRST_CASE: u32 = 0;
/// Where the driver leaves the result, as JSON.
const RESULT_FILE: &str = "result.json";

pub struct FunctionHarness<'a> {
    solution: &'a Solution,
    signature: &'a Signature,
}

impl<'a> FunctionHarness<'a> {
    pub fn new(solution: &'a Solution) -> Self {
        let signature = solution.problem.signature.as_ref();
        Self {
            solution,
            signature: signature.expect("a function problem has a signature"),
        }
    }

    /// Nothing where there is no sample file for us to read.
    fn cases_on_disk(&self, workspace: &Workspace) -> Result<Option<Vec<Case>>, Diagnostic> {
        let Some(SampleFile { path, is_built_in }) = &self.solution.sample_file else {
            return Ok(None);
        };
        let Some(text) = read::users_file(workspace, path)? else {
            return Ok(None);
        };
        match sample::parse(&text, self.signature) {
            Ok(cases) => Ok(Some(cases)),
            Err(fault) if *is_built_in => Err(fault.in_file(workspace.name(path).display())),
            // A template of the user's own may have a format of its own.
            Err(_) => Ok(None),
        }
    }
}

impl Harness for FunctionHarness<'_> {
    fn cases(&self, workspace: &Workspace) -> Result<Vec<Case>, Diagnostic> {
        let mut cases = match self.cases_on_disk(workspace)? {
            Some(cases) => cases,
            None => cases::numbered(&self.solution.problem.examples, FIRST_CASE),
        };
        added::read_into(&mut cases, workspace, self.solution, self.signature)?;
        Ok(cases)
    }

    fn save_case(
        &self,
        workspace: &Workspace,
        case: &Case,
        source: CaseSource,
    ) -> Result<PathBuf, Diagnostic> {
        // A tester inside the solution reads the sample file, and so gets what `stress` has found.
        if let CaseSource::Seed(_) = source
            && let Some(SampleFile { path, .. }) = &self.solution.sample_file
        {
            sample::add(workspace, path, case)?;
            return Ok(path.clone());
        }
        added::add(workspace, self.solution, &case.example, source)
    }

    fn parse_typed_input(&self, typed: &str) -> Result<Vec<Value>, Diagnostic> {
        typed::arguments(typed, self.signature)
    }

    fn parse_typed_result(&self, typed: &str) -> Result<Value, Diagnostic> {
        typed::value(typed, self.signature.result_type())
    }

    fn typed_result(&self, result: Value) -> String {
        typed::lines(&[result])
    }

    fn parse_input(&self, printed: String) -> Result<Vec<Value>, Diagnostic> {
        sample::parse_arguments(&printed, self.signature)
    }

    fn driver(&self) -> Option<Driver<'_>> {
        let problem = &self.solution.problem;
        Some(Driver {
            problem,
            calls: format!("`{}` of {}", self.signature, problem.class_name),
        })
    }

    fn can_have_interactor(&self) -> bool {
        false
    }

    fn text_for_solution(&self, input: &[Value]) -> String {
        sample::lines(input, Strings::Escaped)
    }

    fn text_for_helper(&self, values: &[Value]) -> String {
        sample::lines(values, Strings::Plain)
    }

    fn read_result(&self, files: &OutputFiles<'_>) -> Received {
        let file = files.work.join(RESULT_FILE);
        if !file.exists() {
            return Received::NoValue("nothing: it ended before it returned".to_owned());
        }
        let text = read::output(&file);
        match read_json_value(&text, self.signature.result_type()) {
            Some(value) => Received::Value(value),
            None => Received::NoValue(text),
        }
    }

    fn is_result_printed(&self) -> bool {
        false
    }

    fn has_result(&self) -> bool {
        *self.signature.result_type() != Type::Void
    }

    fn rules(&self) -> CompareRules {
        let judging = &self.solution.problem.judging;
        CompareRules::new(judging, judging.tolerance())
    }

    fn is_right(&self, received: &Value, expected: &Value, rules: &CompareRules) -> bool {
        compare::values(received, expected, self.signature.result_type(), rules)
    }

    fn show_input(&self, input: &[Value]) -> String {
        let mut out = String::new();
        for (param, value) in self.signature.params.iter().zip(input) {
            out += &format!("{} = {}\n", param.name, display(value));
        }
        out
    }

    fn show_result(&self, result: &Value) -> String {
        display(result)
    }

    fn first_difference(&self, received: &Value, expected: &Value) -> Option<String> {
        let rules = self.rules();
        difference::of_lists(received, expected, &|received, expected| {
            compare::same_value(received, expected, &rules)
        })
    }
}
