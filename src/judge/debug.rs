//! Builds a solution with its language's `debugCompile`, and finds the line at which a run went wrong.

use super::cases::Case;
use super::compile::{BuildError, Builder, Fault, Program};
use super::error::Result;
use super::read;
use super::report::{Report, Verdict};
use super::run::CaseJudge;
use crate::base::text::one_line;
use crate::languages::toolchain::first_line_named;
use crate::settings::LanguageSettings;

/// Which of a language's compile commands is used.
#[derive(Clone, Copy, PartialEq)]
pub enum Build {
    AsOnTheSite,
    ForDebugging,
}

/// What a run with checks has found on a case that failed.
pub struct Diagnosis {
    pub fault: Fault,
    /// The text of the fault's line.
    pub code: String,
}

impl Diagnosis {
    /// Puts it above what the report shows of its first failure.
    pub fn add_to(&self, report: &mut Report) {
        let mut outcomes = report.outcomes.iter_mut();
        if let Some(failure) = outcomes.find(|case| case.verdict.is_failure()) {
            let lines = format!("{}\n  {}\n", self.fault, self.code);
            failure.details.insert_str(0, &lines);
        }
    }
}

/// Where the compiler refuses the checks, it goes without them.
pub fn build(builder: &Builder<'_>, build: Build) -> Result<Program, BuildError> {
    let language = builder.settings.language(&builder.solution.language)?;
    if build == Build::ForDebugging
        && let Some(program) = build_with_checks(builder, language)?
    {
        return Ok(program);
    }
    builder.solution()
}

fn build_with_checks(
    builder: &Builder<'_>,
    language: &LanguageSettings,
) -> Result<Option<Program>> {
    let Some(mut language) = language.for_debugging() else {
        return Ok(None);
    };
    loop {
        match builder.solution_in(&language) {
            Ok(program) => return Ok(Some(program)),
            Err(BuildError::Other(error)) => return Err(error),
            Err(BuildError::Refused { .. }) => {}
        }
        let toolchain = language.toolchain();
        let command = &mut language.tools.compile;
        let words_before = command.len();
        command.retain(|word| !toolchain.needs_sanitizers(word));
        if command.len() == words_before {
            return Ok(None);
        }
    }
}

/// The failing case, if a run with checks could say more of it than the report does.
pub fn case_to_diagnose(report: &Report, language: &LanguageSettings) -> Option<u32> {
    let failure = report.first_failure()?;
    let is_worth_it = match failure.verdict {
        Verdict::WA => true,
        // A panic and a failed assertion name their line themselves.
        Verdict::RE => language
            .toolchain()
            .crash_in(&failure.details)
            .and_then(|crash| first_line_named(&failure.details[crash.start..], &report.file))
            .is_none(),
        _ => false,
    };
    if !is_worth_it || language.tools.debug_compile.is_empty() {
        return None;
    }
    failure.case
}

pub fn diagnose(builder: &Builder<'_>, number: u32) -> Result<Option<Diagnosis>> {
    let language = builder.settings.language(&builder.solution.language)?;
    let case = builder
        .cases()?
        .into_iter()
        .find(|case| case.number == number);
    // An interactor makes up a case where there is none.
    let case: Case = case.unwrap_or_default();
    let Some(program) = build_with_checks(builder, language)? else {
        return Ok(None);
    };
    let judge = CaseJudge::new(builder)?;
    let run = judge.run_alone(&program, &case.example)?;
    Ok(read_diagnosis(builder, &program, &run.stderr()))
}

fn read_diagnosis(builder: &Builder<'_>, program: &Program, stderr: &str) -> Option<Diagnosis> {
    let fault = program.fault_in(stderr)?;
    let text = read::users_file(builder.workspace, &builder.solution.file).ok()??;
    let code = text.lines().nth(fault.line.checked_sub(1)?)?;
    let code = one_line(code);
    Some(Diagnosis { fault, code })
}
