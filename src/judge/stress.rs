//! Hunts for a case on which the solution fails, among those that a generator prints.

use std::path::PathBuf;

use super::cases::{self, Case, CaseSource};
use super::compile::{BuildError, Program};
use super::error::{Error, Result};
use super::helpers::Role;
use super::kinds::Received;
use super::read;
use super::report::{CaseResult, Verdict};
use super::run::{Allowance, CaseJudge};
use super::testing::Judge;
use crate::base::diagnostic::Diagnostic;
use crate::catalog::Solution;
use crate::problem::{Compare, Example, Value};

pub struct StressTest<'a> {
    case_judge: CaseJudge<'a>,
    program: Program,
    generator: Program,
    brute_force: Option<Program>,
}

/// A case on which the solution fails.
pub struct Counterexample {
    pub result: CaseResult,
    /// The file in which it has been added to the solution's cases.
    pub saved_in: Result<PathBuf, Diagnostic>,
}

impl<'a> StressTest<'a> {
    pub fn new(judge: Judge<'a>, solution: &'a Solution) -> Result<Self> {
        let builder = judge.builder(solution);
        let stem = read::name_of(judge.workspace, &solution.first_file.with_extension(""));
        let Some(generator) = builder.helper(Role::Generator)? else {
            return Err(needs(&format!(
                "{stem}.gen.*, which prints an input for the seed in its argument"
            )));
        };
        let case_judge = CaseJudge::new(&builder)?;
        let brute_force = builder.helper(Role::BruteForce)?;
        // With no checker or interactor, a result can only be compared with the one right answer.
        if case_judge.helpers().next().is_none() {
            if brute_force.is_none() {
                return Err(needs(&format!("{stem}.brute.* or {stem}.checker.*")));
            }
            let compare = solution.problem.judging.compare();
            if matches!(compare, Compare::Unchecked | Compare::Several) {
                let compare = compare.name();
                return Err(needs(&format!("{stem}.checker.*, as compare is {compare}")));
            }
        }
        let program = match builder.solution() {
            Ok(program) => program,
            Err(BuildError::Other(error)) => return Err(error),
            Err(BuildError::Refused { .. }) => {
                let name = read::name_of(judge.workspace, &solution.file);
                let fault = Diagnostic::new("it does not compile; `pitcrew test` shows why");
                return Err(fault.in_file(name).into());
            }
        };
        Ok(Self {
            case_judge,
            program,
            generator,
            brute_force,
        })
    }

    /// Judges the solution on this seed's case, and saves the case if it fails.
    pub fn counterexample(&self, seed: u64) -> Result<Option<Counterexample>> {
        self.judge_seed(seed)
            .map_err(|error| error.about(&format!("seed {seed}")))
    }

    fn judge_seed(&self, seed: u64) -> Result<Option<Counterexample>> {
        let input = self.generate(seed)?;
        let example = Example {
            output: self.answer_to(&input)?,
            input,
            note: None,
        };
        let case = Case::new(0, example);
        let result = self.case_judge.judge(&self.program, &case)?;
        if result.verdict == Verdict::UNCHECKED && !result.cause.is_empty() {
            return Err(Diagnostic::new(result.cause).into());
        }
        if !result.verdict.is_failure() {
            return Ok(None);
        }
        let saved_in = self.save(case.example, seed);
        Ok(Some(Counterexample { result, saved_in }))
    }

    fn generate(&self, seed: u64) -> Result<Vec<Value>> {
        let runner = &self.case_judge.runner;
        let mut run = runner.prepare(&self.generator, "", Allowance::Helper)?;
        run.command.arg(seed.to_string());
        let run = run.finish(runner.cancel)?;
        run.require_success()?;
        runner.harness.parse_input(run.stdout()).map_err(|fault| {
            let fault = Diagnostic::new(format!("its output, {fault}"));
            fault.in_file(self.generator.name()).into()
        })
    }

    /// The brute force's result. It has none where an interactor leads the run.
    fn answer_to(&self, input: &[Value]) -> Result<Option<Value>> {
        let Some(brute_force) = &self.brute_force else {
            return Ok(None);
        };
        if self.case_judge.interactor.is_some() {
            return Ok(None);
        }
        let runner = &self.case_judge.runner;
        let run = runner.solve(brute_force, input, Allowance::Helper)?;
        run.require_success()?;
        match run.result(&*runner.harness) {
            Received::Value(answer) => Ok(Some(answer)),
            Received::NoValue(text) => Err(run.fault(&format!("it gave {text}"))),
        }
    }

    fn save(&self, example: Example, seed: u64) -> Result<PathBuf, Diagnostic> {
        let runner = &self.case_judge.runner;
        let so_far = runner.harness.cases(runner.workspace)?;
        let case = Case::new(cases::next_number(&so_far), example);
        runner
            .harness
            .save_case(runner.workspace, &case, CaseSource::Seed(seed))
    }
}

fn needs(helpers: &str) -> Error {
    Diagnostic::new(format!("stress needs {helpers}")).into()
}
