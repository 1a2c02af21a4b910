//! Compiles and runs a made-up problem's stub, to try a language's tools.

use std::fs;

use super::cache::CacheFolder;
use super::debug::Build;
use super::error::{Error, Result};
use super::report::{Report, Verdict};
use super::testing::Judge;
use crate::base::text::one_line;
use crate::catalog::Solution;
use crate::generate::TrialStub;
use crate::languages::toolchain::first_line_named;
use crate::settings::LanguageSettings;

/// Long enough for a runtime's first start on a slow machine.
const TIME_LIMIT_MILLIS: u32 = 20_000;

/// The error says what went wrong.
pub fn try_stub(
    judge: Judge<'_>,
    language: &LanguageSettings,
    stub: TrialStub,
) -> Result<(), String> {
    let report = match judge_stub(judge, language, stub) {
        Ok(report) => report,
        Err(Error::Fault(fault)) => return Err(fault.to_string()),
        Err(Error::Cancelled) => return Ok(()),
    };
    let Some(failure) = report.first_failure() else {
        return Ok(());
    };
    let file_name = report.file.rsplit('/').next().unwrap_or_default();
    let details = failure.details.replace(&report.file, file_name);
    match failure.verdict {
        Verdict::CE => {
            let mut lines = details.lines();
            let error = lines.find(|line| line.to_lowercase().contains("error"));
            Err(format!(
                "a stub does not compile: {}",
                one_line(error.unwrap_or(&details))
            ))
        }
        Verdict::WA => Ok(()),
        // It has run as far as its own code, which may expect another input.
        _ if first_line_named(&details, file_name).is_some() => Ok(()),
        verdict => Err(format!("a stub does not run: {verdict}, {}", failure.cause)),
    }
}

fn judge_stub(judge: Judge<'_>, language: &LanguageSettings, stub: TrialStub) -> Result<Report> {
    let folder = CacheFolder::scratch(judge.workspace)?;
    let file = folder.file(&stub.file_name);
    fs::write(&file, stub.text)?;
    let mut solution = Solution::alone(stub.problem, file, language);
    solution.problem.judging.time_limit_millis = Some(TIME_LIMIT_MILLIS);
    solution.problem.examples.truncate(1);
    judge.test(&solution, &[], Build::AsOnTheSite)
}
