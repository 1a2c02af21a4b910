//! Runs a program on cases, and says what came of each.

use std::panic::resume_unwind;
use std::slice;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use super::finding::Finding;
use super::interact::{self, Interaction, Speaker};
use super::process::FinishedRun;
use super::runner::{Allowance, Runner};
use super::{hint, testlib};
use crate::judge::cases::Case;
use crate::judge::compile::{Builder, Program};
use crate::judge::error::Result;
use crate::judge::excerpt::{difference, section, tail};
use crate::judge::helpers::Role;
use crate::judge::kinds::{self, Answer, Received};
use crate::judge::messages::runtime;
use crate::judge::report::{CaseResult, Verdict};
use crate::problem::Example;

const MOST_AT_ONCE: usize = 8;

/// The runner of one problem, with the helpers that have a say in its verdicts.
pub struct CaseJudge<'a> {
    pub runner: Runner<'a>,
    pub checker: Option<Program>,
    pub interactor: Option<Program>,
}

impl<'a> CaseJudge<'a> {
    /// Builds the solution's interactor and checker, where it has them.
    pub fn new(builder: &Builder<'a>) -> Result<Self> {
        let runner = Runner {
            workspace: builder.workspace,
            solution: builder.solution,
            harness: kinds::harness_for(builder.solution),
            cancel: builder.cancel,
            spares: None,
        };
        let mut interactor = None;
        if runner.harness.can_have_interactor() {
            interactor = builder.helper(Role::Interactor)?;
        }
        Ok(Self {
            runner,
            checker: builder.helper(Role::Checker)?,
            interactor,
        })
    }

    pub fn helpers(&self) -> impl Iterator<Item = &Program> {
        self.checker.iter().chain(&self.interactor)
    }

    /// Runs the cases side by side. As they can slow one another, a time-out counts only once one
    /// has recurred alone.
    pub fn judge_all(&self, program: &Program, cases: &[Case]) -> Result<Vec<CaseResult>> {
        let cores = thread::available_parallelism().map_or(1, usize::from);
        let threads = cores.min(cases.len()).min(MOST_AT_ONCE);
        let mut results = self.judge_side_by_side(program, cases, threads)?;
        if threads == 1 {
            return Ok(results);
        }
        for (result, case) in results.iter_mut().zip(cases) {
            if result.verdict != Verdict::TLE {
                continue;
            }
            *result = self.judge(program, case)?;
            if result.verdict == Verdict::TLE {
                break;
            }
        }
        Ok(results)
    }

    fn judge_side_by_side(
        &self,
        program: &Program,
        cases: &[Case],
        threads: usize,
    ) -> Result<Vec<CaseResult>> {
        let next = AtomicUsize::new(0);
        let take_cases = || -> Result<Vec<(usize, CaseResult)>> {
            let mut done = Vec::new();
            loop {
                let index = next.fetch_add(1, Ordering::Relaxed);
                let Some(case) = cases.get(index) else {
                    return Ok(done);
                };
                done.push((index, self.judge(program, case)?));
            }
        };
        thread::scope(|scope| {
            let workers: Vec<_> = (0..threads).map(|_| scope.spawn(take_cases)).collect();
            let mut done = Vec::new();
            for worker in workers {
                done.extend(worker.join().unwrap_or_else(|panic| resume_unwind(panic))?);
            }
            done.sort_by_key(|(index, _)| *index);
            Ok(done.into_iter().map(|(_, result)| result).collect())
        })
    }

    pub fn judge(&self, program: &Program, case: &Case) -> Result<CaseResult> {
        let example = &case.example;
        let Some(interactor) = &self.interactor else {
            let run = self
                .runner
                .solve(program, &example.input, Allowance::Solution)?;
            let finding = self.assess_run(&run, case)?;
            return Ok(self.result_of(case, &run, finding));
        };
        let interaction = self.interact(program, interactor, example)?;
        let mut finding = self.assess_interaction(&interaction, example)?;
        finding.shown = section("dialogue", &tail(&interaction.dialogue.text));
        Ok(self.result_of(case, &interaction.solution, finding))
    }

    /// Runs the program as for a verdict, and finds none.
    pub fn run_alone<'p>(
        &'p self,
        program: &'p Program,
        example: &Example,
    ) -> Result<FinishedRun<'p>> {
        match &self.interactor {
            Some(interactor) => Ok(self.interact(program, interactor, example)?.solution),
            None => self
                .runner
                .solve(program, &example.input, Allowance::Solution),
        }
    }

    /// The time and the memory of a run, with a verdict only if it does not end well.
    pub fn measure(&self, program: &Program, example: &Example) -> Result<CaseResult> {
        let run = self.run_alone(program, example)?;
        let failure = run.failure();
        let has_failed = failure.is_some();
        let finding = failure.unwrap_or_else(|| Finding::plain(Verdict::UNCHECKED));
        let mut result = self.result_of(&Case::default(), &run, finding);
        result.details.clear();
        if has_failed {
            result.details = section("stderr", &runtime::round_the_crash(&run.stderr()));
        }
        Ok(result)
    }

    fn interact<'p>(
        &self,
        program: &'p Program,
        interactor: &'p Program,
        example: &Example,
    ) -> Result<Interaction<'p>> {
        let solution = self.runner.prepare(program, "", Allowance::Solution)?;
        let interactor = testlib::prepare(&self.runner, interactor, example, "")?;
        interact::run(solution, interactor, self.runner.cancel)
    }

    fn result_of(&self, case: &Case, run: &FinishedRun<'_>, finding: Finding) -> CaseResult {
        let stderr = run.stderr();
        let mut details = String::new();
        if finding.verdict == Verdict::AC {
            details += &section("sanitizer", &runtime::sanitizer_reports(&stderr));
        } else {
            let input = self.runner.harness.show_input(&case.example.input);
            details += &finding.first_difference;
            details += &section("input", &input);
            details += &finding.shown;
            details += &section("stderr", &runtime::round_the_crash(&stderr));
        }
        details += &finding.advice;
        CaseResult {
            case: Some(case.number),
            name: case.name.clone(),
            verdict: finding.verdict,
            millis: run.ended.time.as_millis() as u64,
            // Zero stands for a case that has not run.
            kilobytes: (run.ended.memory >> 10).max(1),
            cause: finding.cause,
            details,
            doubt: finding.doubt,
        }
    }

    fn assess_interaction(
        &self,
        interaction: &Interaction<'_>,
        example: &Example,
    ) -> Result<Finding> {
        let opinion = testlib::opinion(&interaction.interactor);
        let has_objected = opinion.verdict != Verdict::AC;
        // A solution may fail only because the interactor has refused it and gone.
        if has_objected && interaction.dialogue.first_to_end == Some(Speaker::Interactor) {
            return Ok(opinion);
        }
        if let Some(failure) = interaction.solution.failure() {
            return Ok(failure);
        }
        if !has_objected && let Some(checker) = &self.checker {
            let output = testlib::output_of(&interaction.interactor);
            return testlib::check(&self.runner, checker, example, &output);
        }
        Ok(opinion)
    }

    fn assess_run(&self, run: &FinishedRun<'_>, case: &Case) -> Result<Finding> {
        let (harness, input) = (&*self.runner.harness, &case.example.input);
        if let Some(mut failure) = run.failure() {
            failure.first_difference = run.progress(harness, input);
            failure.shown = last_printed(run);
            return Ok(failure);
        }
        let mut finding = Finding::plain(Verdict::UNCHECKED);
        if harness.has_result() {
            let received = run.result(harness, input);
            finding = self.assess_result(&received, case)?;
            if finding.verdict != Verdict::AC {
                finding.shown = self.show_beside_answer(received, &case.example);
            }
        }
        if !harness.is_result_printed() {
            finding.shown += &section("stdout", &run.ends_of_stdout());
        }
        Ok(finding)
    }

    fn assess_result(&self, received: &Received, case: &Case) -> Result<Finding> {
        let example = &case.example;
        let harness = &*self.runner.harness;
        let Received::Value(received) = received else {
            return Ok(Finding::plain(Verdict::WA));
        };
        let beside = |expected| Answer {
            input: &example.input,
            received,
            expected,
        };
        let is_accepted = |expected| harness.is_right(beside(expected), &harness.rules());
        if case.accepted.iter().any(is_accepted) {
            return Ok(Finding::plain(Verdict::AC));
        }
        if let Some(checker) = &self.checker {
            let output = harness.text_for_helper(slice::from_ref(received));
            return testlib::check(&self.runner, checker, example, &output);
        }
        Ok(match &example.output {
            Some(expected) => hint::compare(self.runner.solution, harness, beside(expected)),
            None => Finding::plain(Verdict::UNCHECKED),
        })
    }

    fn show_beside_answer(&self, received: Received, example: &Example) -> String {
        let harness = &*self.runner.harness;
        let received = match received {
            Received::Value(value) => harness.show_result(&value),
            Received::NoValue(text) => text,
        };
        let Some(expected) = &example.output else {
            return section("received", &received);
        };
        let expected = harness.show_result(expected);
        difference(&expected, &received, |expected, received| {
            harness.is_same_line(received, expected)
        })
    }
}

fn last_printed(run: &FinishedRun<'_>) -> String {
    let printed = run.ends_of_stdout();
    let last_lines = tail(&printed);
    if last_lines.len() < printed.trim_end().len() {
        section("the end of stdout", &last_lines)
    } else {
        section("stdout", &last_lines)
    }
}
