//! Judges a solution on its cases, from its source to a report.

use std::sync::atomic::AtomicBool;

use super::cases::{self, Case};
use super::command::Tools;
use super::compile::{BuildError, Builder, Compiler, Header, Program, WarmCompilers, practise};
use super::debug::{self, Build, Diagnosis};
use super::error::Result;
use super::helpers::{self, Role};
use super::kinds;
use super::report::{CaseResult, Report, Verdict};
use super::run::CaseJudge;
use super::terminal::{self, Ending};
use super::used::UsedFiles;
use super::{read, verdicts};
use crate::base::workspace::Workspace;
use crate::catalog::Solution;
use crate::settings::{LanguageSettings, Settings};

#[derive(Clone, Copy)]
pub struct Judge<'a> {
    pub workspace: &'a Workspace,
    pub settings: &'a Settings,
    /// Only a daemon lives long enough to gain by them.
    pub warm: Option<&'a WarmCompilers>,
    /// Once it is set, all work ends with [`super::Error::Cancelled`].
    pub cancel: &'a AtomicBool,
}

impl<'a> Judge<'a> {
    /// Builds the language's header, unless it is there or someone else is at it.
    pub fn precompile(self, language: &LanguageSettings) -> Result<()> {
        Header::build(self.workspace, language, self.cancel)
    }

    /// Starts the language's compiler, if it is one that can stay running.
    pub fn warm_compiler(self, language: &LanguageSettings) -> Result<()> {
        let compiler = Compiler {
            workspace: self.workspace,
            tools: &Tools::new(language),
            warm: self.warm,
            cancel: self.cancel,
        };
        match language.tools.extensions.first() {
            Some(extension) => practise(&compiler, extension),
            None => Ok(()),
        }
    }

    /// Judges the solution on all of its cases, or on those with these numbers or names.
    pub fn test(self, solution: &Solution, only: &[String], build: Build) -> Result<Report> {
        let builder = self.builder(solution);
        let cases = cases::choose(builder.cases()?, only, &solution.title)?;
        let mut report = Report {
            title: solution.title.clone(),
            file: read::name_of(self.workspace, &solution.file),
            outcomes: Vec::new(),
            warnings: String::new(),
            judged: verdicts::fingerprint(self.workspace, self.settings, solution, &cases),
            used: UsedFiles::default(),
        };
        let program = match debug::build(&builder, build) {
            Ok(program) => program,
            Err(BuildError::Other(error)) => return Err(error),
            Err(BuildError::Refused { errors, used }) => {
                report.outcomes = CaseResult::not_run(&cases, Verdict::CE, "", &errors);
                report.used.add_the_users(&used);
                return Ok(report);
            }
        };
        let case_judge = CaseJudge::new(&builder)?;
        for helper in case_judge.helpers() {
            report.used.add_the_users(&helper.used);
        }
        report.used.add_the_users(&program.used);
        report.warnings = program.warnings.clone();
        report.outcomes = run_cases(&case_judge, &program, &cases)?;
        Ok(report)
    }

    /// Runs one case with checks. Nothing where they find no fault, or cannot be had.
    pub fn diagnose(self, solution: &Solution, case: u32) -> Result<Option<Diagnosis>> {
        debug::diagnose(&self.builder(solution), case)
    }

    pub fn run_on_terminal(self, solution: &Solution, build: Build) -> Result<Ending> {
        terminal::run(&self.builder(solution), build)
    }

    pub(super) fn builder(self, solution: &'a Solution) -> Builder<'a> {
        Builder {
            workspace: self.workspace,
            settings: self.settings,
            solution,
            harness: kinds::harness_for(solution),
            warm: self.warm,
            cancel: self.cancel,
        }
    }
}

fn run_cases(judge: &CaseJudge<'_>, program: &Program, cases: &[Case]) -> Result<Vec<CaseResult>> {
    let solution = judge.runner.solution;
    let has_interactor = judge.interactor.is_some();
    if solution.problem.interactive && !has_interactor {
        let wanted = helpers::wanted_name(solution, Role::Interactor);
        let cause = format!("it is interactive, and there is no {wanted}");
        return Ok(CaseResult::not_run(cases, Verdict::UNCHECKED, &cause, ""));
    }
    if !cases.is_empty() {
        return judge.judge_all(program, cases);
    }
    if has_interactor {
        // It can make up a case of its own.
        return judge.judge_all(program, &[Case::default()]);
    }
    let cause = "it compiles, and has no cases";
    Ok(CaseResult::not_run(cases, Verdict::UNCHECKED, cause, ""))
}
