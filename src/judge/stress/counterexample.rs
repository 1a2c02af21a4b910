//! Shrinks a failure, and adds it to the solution's cases.

use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use super::attempt::{Attempt, BRIEF, Failure};
use super::parts::StressTest;
use crate::base::diagnostic::Diagnostic;
use crate::judge::cases::{self, Case, CaseSource};
use crate::judge::error::{Error, Result};
use crate::judge::excerpt::section;
use crate::judge::read;
use crate::judge::report::{CaseResult, Verdict};
use crate::problem::{Example, Value};

/// A case on which the solution fails.
pub struct Counterexample {
    seed: u64,
    result: CaseResult,
    was_shrunk: bool,
    /// What the statement promises and the input may not keep.
    unread: Vec<String>,
    /// Where it is among the solution's cases, as a sentence.
    pub kept: Result<String, Diagnostic>,
}

impl Counterexample {
    /// One line, which starts with the verdict.
    pub fn headline(&self) -> String {
        let CaseResult { verdict, cause, .. } = &self.result;
        let line = format!("{verdict} on seed {} {cause}", self.seed);
        let shrunk = if self.was_shrunk { ", shrunk" } else { "" };
        format!("{}{shrunk}", line.trim_end())
    }

    pub fn details(&self) -> String {
        let heading = "the input may be invalid, as this could not be read";
        self.result.details.clone() + &section(heading, &self.unread.join("\n"))
    }
}

pub fn settle(
    test: &StressTest<'_>,
    first: Failure,
    seed: u64,
    time: Duration,
) -> Result<Counterexample> {
    let smaller = shrink(test, &first, time)?;
    let was_shrunk = smaller.is_some();
    let mut unread = Vec::new();
    if let Some(source) = &test.source
        && (was_shrunk || test.generator.is_none())
    {
        unread = source.unread().to_vec();
    }
    let Failure { example, result } = smaller.unwrap_or(first);
    Ok(Counterexample {
        seed,
        result,
        was_shrunk,
        unread,
        kept: keep(test, example, seed),
    })
}

/// Nothing where no smaller input fails in the same way.
fn shrink(test: &StressTest<'_>, first: &Failure, time: Duration) -> Result<Option<Failure>> {
    let Some(source) = &test.source else {
        return Ok(None);
    };
    let is_alike = |other: &Failure| {
        let (result, other) = (&first.result, &other.result);
        other.verdict == result.verdict
            && (result.verdict != Verdict::RE || other.cause == result.cause)
    };
    let started = Instant::now();
    let is_cancelled = || test.quick.runner.cancel.load(Ordering::Relaxed);
    let goes_on = || started.elapsed() < time && !is_cancelled();
    let mut fails = |input: &[Value]| match test.attempt(&test.quick, input, BRIEF) {
        Ok(Attempt::Failed(failure)) => is_alike(&failure),
        _ => false,
    };
    let smallest = source.shrink(&first.example.input, &mut fails, &goes_on);
    if is_cancelled() {
        return Err(Error::Cancelled);
    }
    let Some(smallest) = smallest.filter(|input| *input != first.example.input) else {
        return Ok(None);
    };
    match test.attempt(&test.exact, &smallest, BRIEF)? {
        Attempt::Failed(failure) if is_alike(&failure) => Ok(Some(*failure)),
        _ => Ok(None),
    }
}

fn keep(test: &StressTest<'_>, example: Example, seed: u64) -> Result<String, Diagnostic> {
    let runner = &test.exact.runner;
    let so_far = runner.harness.cases(runner.workspace)?;
    // One that was found with no brute force has no answer, and this one may bring it.
    let is_the_same = |case: &&Case| {
        case.example.input == example.input
            && (case.example.output.is_some() || example.output.is_none())
    };
    if let Some(case) = so_far.iter().find(is_the_same) {
        return Ok(format!("it is case {} already", case.number));
    }
    let case = Case::new(cases::next_number(&so_far), example);
    let harness = &runner.harness;
    let file = harness.save_case(runner.workspace, &case, CaseSource::Seed(seed))?;
    Ok(format!(
        "saved as a case in {}",
        read::name_of(runner.workspace, &file)
    ))
}
