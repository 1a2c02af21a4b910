//! Lists a solution's cases, adds one, and accepts an answer.

use std::path::PathBuf;

use super::cases::folder::{self, CaseFolder};
use super::cases::{self, Case, CaseSource, accepted};
use super::compile::{BuildError, Builder};
use super::error::Result;
use super::kinds::Received;
use super::read;
use super::report::Verdict;
use super::run::CaseJudge;
use super::testing::Judge;
use crate::base::diagnostic::Diagnostic;
use crate::catalog::Solution;
use crate::problem::Example;

/// A case as text.
pub struct ShownCase {
    pub number: u32,
    pub name: Option<String>,
    pub input: String,
    /// Each one that is right.
    pub answers: Vec<String>,
}

/// What came of accepting a solution's answer to a case.
pub enum Acceptance {
    SavedIn(PathBuf),
    PassesAlready,
}

pub struct OwnCases<'a> {
    builder: Builder<'a>,
}

impl<'a> OwnCases<'a> {
    pub fn of(judge: Judge<'a>, solution: &'a Solution) -> Self {
        Self {
            builder: judge.builder(solution),
        }
    }

    pub fn list(&self) -> Result<Vec<ShownCase>> {
        let harness = &self.builder.harness;
        let mut shown = Vec::new();
        for case in self.builder.cases()? {
            let mut answers = Vec::new();
            for answer in case.example.output.iter().chain(&case.accepted) {
                answers.push(harness.show_result(answer));
            }
            answers.dedup();
            shown.push(ShownCase {
                number: case.number,
                input: harness.show_input(&case.example.input),
                answers,
                name: case.name,
            });
        }
        Ok(shown)
    }

    /// Gives the file of the new case's input.
    pub fn add(&self, input: &str, answer: Option<&str>) -> Result<PathBuf> {
        let Builder {
            workspace,
            solution,
            harness,
            ..
        } = &self.builder;
        let mut example = Example {
            input: harness
                .parse_typed_input(input)
                .map_err(|fault| Diagnostic::new(format!("standard input: {fault}")))?,
            ..Example::default()
        };
        if let Some(answer) = answer {
            let answer = harness.parse_typed_result(answer, &example.input);
            example.output = Some(answer.map_err(|fault| fault.about("--output"))?);
        }
        // Once the folder is there, only its files count.
        if CaseFolder::of(solution).is_some_and(|folder| !folder.exists())
            && !solution.problem.examples.is_empty()
        {
            let message = "its samples are not on disk; run `pitcrew build` first";
            return Err(Diagnostic::new(message).about(&solution.title).into());
        }
        let number = cases::next_number(&self.builder.cases()?);
        let case = Case::new(number, example);
        Ok(harness.save_case(workspace, &case, CaseSource::Typed)?)
    }

    /// Takes what the solution gives now for the case as a right answer too.
    pub fn accept(&self, wanted: &str) -> Result<Acceptance> {
        let builder = &self.builder;
        let name = read::name_of(builder.workspace, &builder.solution.file);
        let refusal = |cause: String| Diagnostic::new(cause).in_file(&name).into();
        let wanted = [wanted.to_owned()];
        let case = cases::choose(builder.cases()?, &wanted, &builder.solution.title)?.remove(0);
        let program = match builder.solution() {
            Ok(program) => program,
            Err(BuildError::Other(error)) => return Err(error),
            Err(BuildError::Refused { .. }) => {
                return Err(refusal(
                    "it does not compile; `pitcrew test` shows why".into(),
                ));
            }
        };
        let judge = CaseJudge::new(builder)?;
        if judge.interactor.is_some() || builder.solution.problem.interactive {
            return Err(refusal("it is interactive, so it has no one answer".into()));
        }
        if judge.judge(&program, &case)?.verdict == Verdict::AC {
            return Ok(Acceptance::PassesAlready);
        }
        let run = judge.run_alone(&program, &case.example)?;
        if let Some(failure) = run.failure() {
            let (verdict, cause) = (failure.verdict, failure.cause);
            return Err(refusal(format!(
                "{verdict} ({cause}) is no answer to accept"
            )));
        }
        let answer = match run.result(&*builder.harness, &case.example.input) {
            Received::Value(answer) => builder.harness.typed_result(answer),
            Received::NoValue(text) => return Err(refusal(format!("it gave {text}"))),
        };
        let folder = folder::own_folder(builder.solution);
        let file = accepted::add(builder.workspace, &folder, &case, &answer)?;
        Ok(Acceptance::SavedIn(file))
    }
}
