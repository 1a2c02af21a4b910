//! `status`: shows the contest's board, and what is failing or held back.

use std::collections::BTreeSet;
use std::io;
use std::process::ExitCode;

use serde_json::json;

use crate::base::diagnostic::Diagnostic;
use crate::base::text::count;
use crate::base::workspace::Workspace;
use crate::catalog::{Catalog, Status};
use crate::cli::args::StatusArgs;
use crate::cli::board::{self, BoardRow, Contests};
use crate::cli::context::Context;
use crate::cli::error::{BAD_USAGE, CommandResult, status_of};
use crate::cli::output::{print, print_daemon, print_list, say};
use crate::generate::Pass;
use crate::judge::verdicts;
use crate::log::Role;
use crate::project::{Project, load_settings};
use crate::store::running_daemon;

const HELD: &str = "held back; `pitcrew diff --merge` shows the newer text, \
                    and `pitcrew regen --merge` adds it to your edits";
const KEEPS_OLD_PATHS: &str = "kept at their old paths because of edits, until `pitcrew regen`";
const REMOVED: &str = "removed; `pitcrew build` brings them back";
const LEFT_OVER: &str = "left over; nothing is made there any more";

/// What is read with the workspace locked, and printed with it free.
struct Overview {
    status: Status,
    /// The files that a pass would write, sorted.
    to_write: Vec<String>,
    verdicts: Vec<String>,
    board: Vec<BoardRow>,
}

pub fn run(context: &Context, args: &StatusArgs) -> CommandResult {
    let workspace = context.workspace()?;
    let daemon = running_daemon(&workspace);
    if !args.json {
        say!("workspace: {}", workspace.root().display())?;
        print_daemon(daemon.as_deref())?;
        if let Err(fault) = load_settings(&workspace) {
            print_list("settings with an error", [fault])?;
            return Ok(ExitCode::from(BAD_USAGE));
        }
    }
    let contests = if args.all {
        Contests::All
    } else {
        Contests::Latest
    };
    let overview = context.with_project(Role::DryRun, |_, project| {
        let to_write = match daemon {
            Some(_) => Vec::new(),
            None => Pass::of(project).rehearse()?,
        };
        Ok(Overview {
            status: Catalog::of(project).status()?,
            to_write,
            verdicts: last_verdicts(&workspace, project)?,
            board: board::rows(project, &context.current_folder, contests)?,
        })
    })?;
    if args.json {
        print_json(&workspace, daemon.as_deref(), &overview)?;
    } else {
        print_text(&overview)?;
    }
    Ok(status_of(overview.status.errors.is_empty()))
}

fn print_json(workspace: &Workspace, daemon: Option<&str>, overview: &Overview) -> io::Result<()> {
    let status = &overview.status;
    let texts = |faults: &BTreeSet<Diagnostic>| -> Vec<String> {
        faults.iter().map(Diagnostic::to_string).collect()
    };
    let problems: Vec<_> = overview.board.iter().map(board::to_json).collect();
    let held: Vec<_> = status.held.iter().map(|(path, _)| path).collect();
    let json = json!({
        "workspace": workspace.root().to_string_lossy(),
        "daemon": daemon,
        "problems": problems,
        "errors": texts(&status.errors),
        "warnings": texts(&status.warnings),
        "held": held,
        "leftOver": status.left_over,
    });
    print(&format!("{json}\n"))
}

fn print_text(overview: &Overview) -> io::Result<()> {
    let Overview {
        status,
        to_write,
        verdicts,
        board,
    } = overview;
    let mut held = Vec::new();
    for (path, is_edited) in &status.held {
        let reason = if *is_edited {
            "edited"
        } else {
            "overwrite: skip"
        };
        held.push(format!("{path} ({reason})"));
    }
    let removed = status
        .removed
        .iter()
        .filter(|path| to_write.binary_search(path).is_err());

    say!("problems: {}", status.problems)?;
    print_list("last verdicts", verdicts)?;
    print_list("errors", &status.errors)?;
    print_list("warnings", &status.warnings)?;
    print_list(HELD, held)?;
    print_list(KEEPS_OLD_PATHS, &status.keeps_old_paths)?;
    print_list(REMOVED, removed)?;
    print_list(LEFT_OVER, &status.left_over)?;
    if !to_write.is_empty() {
        let files = count(to_write.len(), "file");
        say!("")?;
        say!("`pitcrew build` would write {files}")?;
    }
    board::print(board)
}

fn last_verdicts(workspace: &Workspace, project: &Project) -> CommandResult<Vec<String>> {
    let mut lines = Vec::new();
    for report in verdicts::all(workspace) {
        let still_holds = match Catalog::of(project).solution_at(&report.file)? {
            Some(solution) => verdicts::holds(workspace, project.settings(), &report, &solution),
            None => false,
        };
        let mut line = report.headline();
        if !still_holds {
            line += " (out of date)";
        }
        lines.push(line);
    }
    Ok(lines)
}
