//! Gathers what a stress test runs: the solution, the inputs, and what knows the right answers.

use crate::base::diagnostic::Diagnostic;
use crate::catalog::Solution;
use crate::judge::compile::{BuildError, Builder, Program};
use crate::judge::error::{Error, Result};
use crate::judge::helpers::{self, Role};
use crate::judge::read;
use crate::judge::run::{CaseJudge, Spares};
use crate::judge::testing::Judge;
use crate::problem::Compare;
use crate::random::InputSource;
use crate::settings::Settings;

pub struct StressTest<'a> {
    /// For the many runs. What it finds counts only once `exact` has found it too.
    pub(super) quick: CaseJudge<'a>,
    /// It runs a program as `test` does.
    pub(super) exact: CaseJudge<'a>,
    pub(super) program: Program,
    /// The user's own. Without one, `source` makes the inputs.
    pub(super) generator: Option<Program>,
    pub(super) source: Option<InputSource>,
    pub(super) brute_force: Option<Program>,
    /// What is needed to tell a wrong answer, where only crashes can be found.
    pub lacks: Option<String>,
}

pub fn has_brute_force(settings: &Settings, solution: &Solution) -> bool {
    helpers::find(settings, solution, Role::BruteForce).is_some()
}

impl<'a> StressTest<'a> {
    pub fn new(judge: Judge<'a>, solution: &'a Solution) -> Result<Self> {
        let builder = judge.builder(solution);
        let stem = read::name_of(judge.workspace, &solution.first_file.with_extension(""));
        let generator = builder.helper(Role::Generator)?;
        let source = match InputSource::of(&solution.problem) {
            Err(cause) if generator.is_none() => {
                return Err(needs(&format!(
                    "{stem}.gen.*, which prints an input for the seed in its argument, as {cause}"
                )));
            }
            source => source.ok(),
        };
        let exact = CaseJudge::new(&builder)?;
        if solution.problem.interactive && exact.interactor.is_none() {
            return Err(needs(&format!("{stem}.interactor.*")));
        }
        let mut quick = CaseJudge::new(&builder)?;
        if quick.interactor.is_none() {
            quick.runner.spares = Some(Spares::new(judge.workspace)?);
        }

        let brute_force = builder.helper(Role::BruteForce)?;
        let compare = solution.problem.judging.compare();
        // With no checker or interactor, a result can only be compared with the one right answer.
        let lacks = if exact.helpers().next().is_some() {
            None
        } else if matches!(compare, Compare::Unchecked | Compare::Several) {
            Some(format!(
                "{stem}.checker.*, as compare is {}",
                compare.name()
            ))
        } else if brute_force.is_none() {
            Some(format!("{stem}.brute.* or {stem}.checker.*"))
        } else {
            None
        };
        Ok(Self {
            quick,
            exact,
            program: build_solution(&builder)?,
            generator,
            source,
            brute_force,
            lacks,
        })
    }
}

pub fn build_solution(builder: &Builder<'_>) -> Result<Program> {
    match builder.solution() {
        Ok(program) => Ok(program),
        Err(BuildError::Other(error)) => Err(error),
        Err(BuildError::Refused { .. }) => {
            let name = read::name_of(builder.workspace, &builder.solution.file);
            let fault = Diagnostic::new("it does not compile; `pitcrew test` shows why");
            Err(fault.in_file(name).into())
        }
    }
}

fn needs(helpers: &str) -> Error {
    Diagnostic::new(format!("stress needs {helpers}")).into()
}
