//! The board of `status`: each problem of a contest with its verdict, as a table or as JSON.

use std::collections::HashMap;
use std::io;
use std::path::Path;
use std::time::{SystemTime, UNIX_EPOCH};

use serde_json::{Value as Json, json};

use super::error::CommandResult;
use super::output::{print_verdict, say};
use crate::base::text::{count, local_time};
use crate::catalog::{Catalog, Latest, Solution, SolutionError, saved_at};
use crate::judge::{Report, verdicts};
use crate::project::Project;
use crate::store::{OutputPath, ProblemRow};

#[derive(Clone, Copy, PartialEq)]
pub enum Contests {
    Latest,
    All,
}

pub struct BoardRow {
    name: String,
    contest: String,
    /// The solution that was saved last. Nothing where there is none.
    path: Option<String>,
    /// Nothing for an untouched stub.
    saved: Option<SystemTime>,
    report: Option<Report>,
    is_out_of_date: bool,
}

/// `folder` is the current one.
pub fn rows(project: &Project, folder: &Path, contests: Contests) -> CommandResult<Vec<BoardRow>> {
    let mut problems = Catalog::of(project).problems()?;
    if contests == Contests::Latest {
        let contest = latest_contest(project, folder, &problems)?;
        problems.retain(|row| Some(&row.contest) == contest.as_ref());
    }
    let mut reports: HashMap<String, Vec<Report>> = HashMap::new();
    for report in verdicts::all(project.workspace()) {
        reports
            .entry(report.title.clone())
            .or_default()
            .push(report);
    }
    let mut rows = Vec::new();
    for problem in problems {
        let reports = reports.remove(&problem.title()).unwrap_or_default();
        rows.push(row_of(project, problem, reports)?);
    }
    rows.sort_by_cached_key(|row| (row.contest.clone(), row.path.clone(), row.name.clone()));
    Ok(rows)
}

/// That of the last save, or of the newest problem if that came later. The current folder's
/// solutions go before all others.
fn latest_contest(
    project: &Project,
    folder: &Path,
    problems: &[ProblemRow],
) -> CommandResult<Option<String>> {
    let catalog = Catalog::of(project);
    let newest = problems.iter().max_by_key(|row| (row.created, row.id));
    let (solution, saved) = match catalog.latest(folder, None)? {
        Latest::Saved(solution) => {
            let saved = saved_at(&solution.file).map_or(0, seconds_since_1970);
            (Some(*solution), saved)
        }
        Latest::OnlyStubs(names) => match names.first() {
            Some(name) => (catalog.solution_at(name)?, 0),
            None => (None, 0),
        },
    };
    if let Some(solution) = solution {
        let is_chosen_by_folder =
            solution.file.starts_with(folder) && !project.workspace().root().starts_with(folder);
        if is_chosen_by_folder || newest.is_none_or(|row| row.created <= saved) {
            return Ok(Some(solution.problem.contest));
        }
    }
    Ok(newest.map(|row| row.contest.clone()))
}

fn seconds_since_1970(time: SystemTime) -> i64 {
    let since = time.duration_since(UNIX_EPOCH).unwrap_or_default();
    since.as_secs() as i64
}

fn row_of(project: &Project, problem: ProblemRow, reports: Vec<Report>) -> CommandResult<BoardRow> {
    let workspace = project.workspace();
    let catalog = Catalog::of(project);
    let mut row = BoardRow {
        name: problem.unique_name(),
        contest: problem.contest.clone(),
        path: None,
        saved: None,
        report: None,
        is_out_of_date: false,
    };
    let mut shown = match catalog.solution(&problem, None) {
        Ok(solution) => solution,
        Err(SolutionError::Missing(_)) => return Ok(row),
        Err(error) => return Err(error.into()),
    };
    row.saved = when_saved(project, &shown)?;
    for report in &reports {
        if let Some(other) = catalog.solution_at(&report.file)? {
            let saved = when_saved(project, &other)?;
            if saved > row.saved {
                row.saved = saved;
                shown = other;
            }
        }
    }
    let path = workspace.name(&shown.file).to_string_lossy().into_owned();
    row.report = reports.into_iter().find(|report| report.file == path);
    if let Some(report) = &row.report {
        row.is_out_of_date = !verdicts::holds(workspace, project.settings(), report, &shown);
    }
    row.path = Some(path);
    Ok(row)
}

fn when_saved(project: &Project, solution: &Solution) -> CommandResult<Option<SystemTime>> {
    let path = OutputPath::of(project.workspace(), &solution.file);
    if project.has_edit(&path)? {
        return Ok(saved_at(&solution.file));
    }
    Ok(None)
}

pub fn to_json(row: &BoardRow) -> Json {
    let report = row.report.as_ref();
    let totals = report.and_then(Report::totals);
    json!({
        "name": row.name,
        "contest": row.contest,
        "path": row.path,
        "verdict": report.map(Report::verdict),
        "passed": totals.map(|totals| totals.passed),
        "cases": totals.map(|totals| totals.cases),
        "millis": totals.map(|totals| totals.millis),
        "memoryKB": totals.map(|totals| totals.kilobytes),
        "saved": row.saved.map(seconds_since_1970),
        "outOfDate": row.is_out_of_date,
    })
}

/// A table for each contest. The names come last, since their widths cannot be known.
pub fn print(rows: &[BoardRow]) -> io::Result<()> {
    for contest in rows.chunk_by(|a, b| a.contest == b.contest) {
        say!("")?;
        say!("{}:", contest[0].contest)?;
        let mut table = vec![["verdict", "passed", "time", "saved", "file"].map(str::to_owned)];
        table.extend(contest.iter().map(cells));
        let mut widths = [0; 5];
        for cells in &table {
            for (width, cell) in widths.iter_mut().zip(cells) {
                *width = cell.chars().count().max(*width);
            }
        }
        let mut names = vec!["problem"];
        names.extend(contest.iter().map(|row| row.name.as_str()));
        for (cells, name) in table.iter().zip(names) {
            let mut line = String::new();
            for (cell, width) in cells.iter().zip(widths) {
                line += &format!("{cell:width$}  ");
            }
            print_verdict(&(line + name), "")?;
        }
    }
    Ok(())
}

fn cells(row: &BoardRow) -> [String; 5] {
    let none = || "-".to_owned();
    let mut verdict = none();
    let mut passed = none();
    let mut time = none();
    if let Some(report) = &row.report {
        verdict = report.verdict().to_string();
        if row.is_out_of_date {
            verdict += " (old)";
        }
        if let Some(totals) = report.totals() {
            passed = format!("{}/{}", totals.passed, totals.cases);
            time = format!("{} ms", totals.millis);
        }
    }
    let saved = row.saved.map_or_else(none, how_long_ago);
    let path = row.path.clone().unwrap_or_else(none);
    [verdict, passed, time, saved, path]
}

fn how_long_ago(time: SystemTime) -> String {
    let seconds = time.elapsed().unwrap_or_default().as_secs();
    match seconds {
        0..60 => format!("{seconds} s ago"),
        60..7200 => format!("{} min ago", seconds / 60),
        7200..86_400 => format!("{} ago", count(seconds as usize / 3600, "hour")),
        _ => local_time(time)[.."YYYY-MM-DD".len()].to_owned(),
    }
}
