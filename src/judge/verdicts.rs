//! Each solution's last verdict, a file each, so that they can be read without the ledger's lock.

use std::fs;
use std::path::PathBuf;

use super::Report;
use super::cases::{self, Case};
use crate::base::digest::Digest;
use crate::base::file::{self, Limit};
use crate::base::workspace::Workspace;
use crate::engine::Solution;

const FOLDER: &str = "verdicts";

/// Where the verdict of the solution with this name is kept.
pub fn path(workspace: &Workspace, solution: &str) -> PathBuf {
    workspace.state(FOLDER).join(Digest::of_bytes(solution).short(16))
}

/// A verdict can always be had again, so a failure to keep one is no error.
pub fn keep(workspace: &Workspace, report: &Report) {
    let path = path(workspace, &report.file);
    let partial = path.with_extension(std::process::id().to_string());
    let write = || {
        fs::create_dir_all(workspace.state(FOLDER))?;
        fs::write(&partial, serde_json::to_vec(report)?)?;
        fs::rename(&partial, path)
    };
    let _ = write().or_else(|_: std::io::Error| fs::remove_file(&partial));
}

pub fn read(path: &std::path::Path) -> Option<Report> {
    serde_json::from_slice(&fs::read(path).ok()?).ok()
}

pub(super) fn fingerprint(solution: &Solution, cases: &[Case]) -> Digest {
    let text = file::read(&solution.file, Limit::OUTPUT).ok().map(Digest::of_bytes);
    let examples: Vec<_> = cases.iter().map(|case| &case.example).collect();
    Digest::of(&(text, examples, &solution.problem.judging))
}

/// Whether the solution, its cases and its limits are still those that the report is of.
pub fn holds(workspace: &Workspace, report: &Report, solution: &Solution) -> bool {
    cases::of(workspace, solution).is_ok_and(|cases| fingerprint(solution, &cases) == report.judged)
}

/// Those whose solution is still there, by its name.
pub fn all(workspace: &Workspace) -> Vec<Report> {
    let files = fs::read_dir(workspace.state(FOLDER)).into_iter().flatten().flatten();
    let mut reports: Vec<_> =
        files.filter_map(|file| read(&file.path())).filter(|report| workspace.path(&report.file).exists()).collect();
    reports.sort_by(|a, b| a.file.cmp(&b.file));
    reports
}
