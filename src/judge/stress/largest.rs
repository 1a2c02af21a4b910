//! Times the solution on the largest inputs.

use super::parts::build_solution;
use crate::base::diagnostic::Diagnostic;
use crate::catalog::Solution;
use crate::judge::compile::Program;
use crate::judge::error::Result;
use crate::judge::report::CaseResult;
use crate::judge::run::CaseJudge;
use crate::judge::testing::Judge;
use crate::problem::{Example, Value};

pub struct LargestInputs<'a> {
    case_judge: CaseJudge<'a>,
    program: Program,
}

impl<'a> LargestInputs<'a> {
    pub fn new(judge: Judge<'a>, solution: &'a Solution) -> Result<Self> {
        let builder = judge.builder(solution);
        let case_judge = CaseJudge::new(&builder)?;
        if solution.problem.interactive && case_judge.interactor.is_none() {
            return Err(Diagnostic::new("it is interactive, and has no interactor").into());
        }
        Ok(Self {
            case_judge,
            program: build_solution(&builder)?,
        })
    }

    /// Runs it alone. Its answer is not looked at.
    pub fn time(&self, input: Vec<Value>) -> Result<CaseResult> {
        let example = Example {
            input,
            ..Example::default()
        };
        self.case_judge.measure(&self.program, &example)
    }
}
