//! Tries the solution on one input.

use std::time::Duration;

use super::parts::StressTest;
use crate::base::diagnostic::Diagnostic;
use crate::judge::cases::Case;
use crate::judge::error::{Error, Result};
use crate::judge::kinds::Received;
use crate::judge::report::{CaseResult, Doubt, Verdict};
use crate::judge::run::{Allowance, CaseJudge};
use crate::problem::{Example, Value};
use crate::random::Recipe;

/// For a brute force on an input that we have made, which may well be too large for it.
pub const BRIEF: Allowance = Allowance::HelperFor(Duration::from_secs(1));

pub enum Attempt {
    Passed,
    /// There is no answer to judge by.
    Skipped(Skip),
    Failed(Box<Failure>),
}

pub struct Skip {
    pub cause: Diagnostic,
    pub was_too_slow: bool,
}

pub struct Failure {
    pub example: Example,
    pub result: CaseResult,
}

impl StressTest<'_> {
    pub(super) fn attempt_seed(&self, seed: u64) -> Result<Attempt> {
        let (input, allowance) = match (&self.generator, &self.source) {
            (None, Some(source)) => match source.make(Recipe::growing(seed)) {
                Ok(input) => (input, BRIEF),
                Err(cause) => {
                    return Ok(Attempt::Skipped(Skip {
                        cause: Diagnostic::new(cause),
                        was_too_slow: false,
                    }));
                }
            },
            _ => (self.run_generator(seed)?, Allowance::Helper),
        };
        let first = match self.attempt(&self.quick, &input, allowance)? {
            Attempt::Failed(failure) => failure,
            other => return Ok(other),
        };
        match self.attempt(&self.exact, &input, allowance)? {
            // With no checker, the brute force's answer is the only right one, and cannot change.
            Attempt::Failed(again)
                if self.exact.checker.is_none() && again.example.output != first.example.output =>
            {
                Ok(Attempt::Skipped(Skip {
                    cause: Diagnostic::new("the brute force gave two different answers"),
                    was_too_slow: false,
                }))
            }
            again => Ok(again),
        }
    }

    fn run_generator(&self, seed: u64) -> Result<Vec<Value>> {
        let generator = self.generator.as_ref().expect("it has one or the other");
        let runner = &self.quick.runner;
        let mut run = runner.prepare(generator, "", Allowance::Helper)?;
        run.command.arg(seed.to_string());
        let run = run.finish(runner.cancel)?;
        run.require_success()?;
        runner.harness.parse_input(run.stdout()).map_err(|fault| {
            let fault = Diagnostic::new(format!("its output, {fault}"));
            fault.in_file(generator.name()).into()
        })
    }

    /// `allowance` is the brute force's.
    pub(super) fn attempt(
        &self,
        judge: &CaseJudge<'_>,
        input: &[Value],
        allowance: Allowance,
    ) -> Result<Attempt> {
        let mut example = Example {
            input: input.to_vec(),
            ..Example::default()
        };
        if let (Some(brute_force), None) = (&self.brute_force, &judge.interactor) {
            let run = judge.runner.solve(brute_force, input, allowance)?;
            let (cause, was_too_slow) =
                match (run.failure(), run.result(&*judge.runner.harness, input)) {
                    (Some(failure), _) => (Some(failure.cause), failure.verdict != Verdict::RE),
                    (None, Received::NoValue(text)) => (Some(format!("it gave {text}")), false),
                    (None, Received::Value(answer)) => {
                        example.output = Some(answer);
                        (None, false)
                    }
                };
            if let Some(Error::Fault(cause)) = cause.map(|cause| run.fault(&cause)) {
                return Ok(Attempt::Skipped(Skip {
                    cause,
                    was_too_slow,
                }));
            }
        }

        let case = Case::new(0, example);
        let result = judge.judge(&self.program, &case)?;
        if result.doubt == Some(Doubt::HelperFailed) {
            return Err(Diagnostic::new(result.cause).into());
        }
        if !result.verdict.is_failure() {
            return Ok(Attempt::Passed);
        }
        let example = case.example;
        Ok(Attempt::Failed(Box::new(Failure { example, result })))
    }
}
