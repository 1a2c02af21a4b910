//! Each solution's last verdict, a file each, so that they can be read without the ledger's lock.

use std::fs;
use std::path::{Path, PathBuf};

use super::cases::Case;
use super::helpers::{self, Role};
use super::read::{name_of, paths_in};
use super::report::Report;
use super::{kinds, source};
use crate::base::digest::Digest;
use crate::base::file::{self, Limit};
use crate::base::workspace::Workspace;
use crate::catalog::Solution;
use crate::problem::Example;
use crate::settings::{LanguageSettings, Settings};

const FOLDER: &str = "verdicts";

/// Where the verdict of the solution with this name is kept.
pub fn path(workspace: &Workspace, solution: &str) -> PathBuf {
    let name = Digest::of_bytes(solution).short(16);
    workspace.state(FOLDER).join(name)
}

/// A verdict can always be had again, so a failure to keep one is no error.
pub fn keep(workspace: &Workspace, report: &Report) {
    if let Ok(bytes) = serde_json::to_vec(report) {
        let _ = file::replace(&path(workspace, &report.file), &bytes);
    }
}

pub fn read(path: &Path) -> Option<Report> {
    let bytes = fs::read(path).ok()?;
    serde_json::from_slice(&bytes).ok()
}

/// Those whose solution is still there, by its name.
pub fn all(workspace: &Workspace) -> Vec<Report> {
    let mut reports: Vec<Report> = paths_in(&workspace.state(FOLDER))
        .iter()
        .filter_map(|file| read(file))
        .filter(|report| workspace.path(&report.file).exists())
        .collect();
    reports.sort_by(|a, b| a.file.cmp(&b.file));
    reports
}

/// Whether all that the report rests on is as it was.
pub fn holds(
    workspace: &Workspace,
    settings: &Settings,
    report: &Report,
    solution: &Solution,
) -> bool {
    if !report.used.are_unchanged(workspace) {
        return false;
    }
    let Ok(cases) = kinds::cases_of(workspace, solution) else {
        return false;
    };
    fingerprint(workspace, settings, solution, &cases) == report.judged
}

/// Of what a verdict rests on that can be known without a build.
pub(super) fn fingerprint(
    workspace: &Workspace,
    settings: &Settings,
    solution: &Solution,
    cases: &[Case],
) -> Digest {
    let language = settings.language(&solution.language).ok();
    let own = program_digest(workspace, &solution.file, language);
    let helpers = Role::JUDGING.map(|role| {
        let helper = helpers::find(settings, solution, role)?;
        Some(program_digest(
            workspace,
            &helper.file,
            Some(helper.language),
        ))
    });
    let examples: Vec<&Example> = cases.iter().map(|case| &case.example).collect();
    let digest = Digest::of(&(own, helpers, examples, &solution.problem.judging));
    // One with no accepted answer is what a release without them stored.
    if cases.iter().all(|case| case.accepted.is_empty()) {
        return digest;
    }
    let accepted: Vec<_> = cases.iter().map(|case| &case.accepted).collect();
    Digest::of(&(digest, accepted))
}

/// Of a file's text, its language's commands, and the names of the local files that it uses.
fn program_digest(
    workspace: &Workspace,
    path: &Path,
    language: Option<&LanguageSettings>,
) -> Digest {
    let text = file::read(path, Limit::OUTPUT).ok().map(Digest::of_bytes);
    let mut commands = None;
    let mut local_names = Vec::new();
    if let Some(language) = language {
        commands = Some((&language.tools.compile, &language.tools.run));
        for local_file in source::local_files(workspace, language, path) {
            local_names.push(name_of(workspace, &local_file));
        }
    }
    Digest::of(&(text, commands, local_names))
}
