//! A function or a class: a driver reads typed arguments, makes the calls, and writes the results.

use std::path::PathBuf;

use super::harness::{Answer, Driver, Harness, OutputFiles, Protocol, Received};
use super::series::Series;
use super::wire::{self, CALLS_FILE};
use crate::base::diagnostic::Diagnostic;
use crate::base::workspace::Workspace;
use crate::catalog::{SampleFile, Solution};
use crate::formats::read_json_value;
use crate::judge::cases::sample::{self, Strings};
use crate::judge::cases::{self, Case, CaseSource, added, typed};
use crate::judge::compare::{self, CompareRules};
use crate::judge::{difference, read};
use crate::languages::display;
use crate::problem::{Interface, Type, Value};

const FIRST_CASE: u32 = 0;
/// Where a driver of [`Protocol::OneCall`] leaves the result, as JSON.
const RESULT_FILE: &str = "result.json";

pub struct DrivenHarness<'a> {
    solution: &'a Solution,
    interface: Interface<'a>,
}

impl<'a> DrivenHarness<'a> {
    pub fn new(solution: &'a Solution, interface: Interface<'a>) -> Self {
        Self {
            solution,
            interface,
        }
    }

    /// Nothing where a case is only one call, or one round trip.
    fn series<'s>(&'s self, input: &'s [Value]) -> Option<Series<'s>> {
        Some(Series::new(self.interface.series()?, input))
    }

    /// Nothing where there is no sample file for us to read.
    fn cases_on_disk(&self, workspace: &Workspace) -> Result<Option<Vec<Case>>, Diagnostic> {
        let Some(SampleFile { path, is_built_in }) = &self.solution.sample_file else {
            return Ok(None);
        };
        let Some(text) = read::users_file(workspace, path)? else {
            return Ok(None);
        };
        match sample::parse(&text, self.interface) {
            Ok(cases) => Ok(Some(cases)),
            Err(fault) if *is_built_in => Err(fault.in_file(workspace.name(path).display())),
            // A template of the user's own may have a format of its own.
            Err(_) => Ok(None),
        }
    }
}

impl Harness for DrivenHarness<'_> {
    fn cases(&self, workspace: &Workspace) -> Result<Vec<Case>, Diagnostic> {
        let mut cases = match self.cases_on_disk(workspace)? {
            Some(cases) => cases,
            None => cases::numbered(&self.solution.problem.examples, FIRST_CASE),
        };
        added::read_into(&mut cases, workspace, self.solution, self.interface)?;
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
            sample::add(workspace, path, case, self.interface)?;
            return Ok(path.clone());
        }
        added::add(workspace, self.solution, &case.example, source)
    }

    fn parse_typed_input(&self, typed: &str) -> Result<Vec<Value>, Diagnostic> {
        typed::arguments(typed, self.interface)
    }

    fn parse_typed_result(&self, typed: &str, input: &[Value]) -> Result<Value, Diagnostic> {
        typed::result(typed, self.interface, input)
    }

    fn typed_result(&self, result: Value) -> String {
        typed::lines(&[result])
    }

    fn parse_input(&self, printed: String) -> Result<Vec<Value>, Diagnostic> {
        match self.interface.plain() {
            Some(signature) => sample::parse_arguments(&printed, signature),
            None => typed::arguments(&printed, self.interface),
        }
    }

    fn driver(&self) -> Option<Driver<'_>> {
        let problem = &self.solution.problem;
        let class = &problem.class_name;
        let calls = match self.interface {
            Interface::Function(signature) => format!("`{signature}` of {class}"),
            Interface::Design(_) => format!("the constructor and the methods of {class}"),
        };
        Some(Driver { problem, calls })
    }

    fn can_have_interactor(&self) -> bool {
        false
    }

    fn text_for_solution(&self, input: &[Value], protocol: Protocol) -> String {
        match protocol {
            Protocol::OneCall => sample::lines(input, Strings::Escaped),
            Protocol::Calls => wire::text_for_driver(self.interface, input),
        }
    }

    fn text_for_helper(&self, values: &[Value]) -> String {
        match self.interface.plain() {
            Some(_) => sample::lines(values, Strings::Plain),
            None => typed::lines(values),
        }
    }

    fn read_result(&self, files: &OutputFiles<'_>, input: &[Value]) -> Received {
        let one_result = files.work.join(RESULT_FILE);
        let calls = files.work.join(CALLS_FILE);
        let result = if !calls.exists() && one_result.exists() {
            let text = read::output(&one_result);
            read_json_value(&text, self.interface.result_type()).ok_or(text)
        } else {
            wire::read_result(self.interface, input, &read::output(&calls))
        };
        result.map_or_else(Received::NoValue, Received::Value)
    }

    fn progress(&self, files: &OutputFiles<'_>, input: &[Value]) -> String {
        let Some(series) = self.series(input) else {
            return String::new();
        };
        let written = read::output(&files.work.join(CALLS_FILE));
        series.stopped_after(&wire::read_series(self.interface, input, &written).0)
    }

    fn is_result_printed(&self) -> bool {
        false
    }

    fn has_result(&self) -> bool {
        *self.interface.result_type() != Type::Void
    }

    fn rules(&self) -> CompareRules {
        let judging = &self.solution.problem.judging;
        CompareRules::new(judging, judging.tolerance())
    }

    fn is_right(&self, answer: Answer<'_>, rules: &CompareRules) -> bool {
        if let Some(series) = self.series(answer.input) {
            return series.first_wrong(answer, rules).is_none();
        }
        let ty = self.interface.result_type();
        compare::values(answer.received, answer.expected, ty, rules)
    }

    fn is_surely_wrong(&self, answer: Answer<'_>) -> bool {
        let series = self.series(answer.input);
        series.is_some_and(|it| it.first_surely_wrong(answer, &self.rules()).is_some())
    }

    fn what_is_unchecked(&self) -> String {
        match self.interface.series() {
            Some(design) if !design.compare_for.is_empty() => {
                format!(
                    "the results of {} are not compared",
                    design.compare_for.join(" and ")
                )
            }
            _ => String::new(),
        }
    }

    fn show_input(&self, input: &[Value]) -> String {
        let mut out = String::new();
        for (param, value) in self.interface.inputs().iter().zip(input) {
            out += &format!("{} = {}\n", param.name, display(value));
        }
        out
    }

    fn show_result(&self, result: &Value) -> String {
        display(result)
    }

    fn first_difference(&self, answer: Answer<'_>) -> Option<String> {
        let rules = self.rules();
        if let Some(series) = self.series(answer.input) {
            return series.first_difference(answer, &rules);
        }
        difference::of_lists(answer.received, answer.expected, &|received, expected| {
            compare::same_value(received, expected, &rules)
        })
    }

    fn always_shows_place(&self) -> bool {
        self.interface.series().is_some()
    }
}
