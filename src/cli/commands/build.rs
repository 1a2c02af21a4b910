//! `build`: runs one pass.

use std::io;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget};
use serde_json::json;

use crate::base::workspace::Workspace;
use crate::catalog::Catalog;
use crate::cli::args::BuildArgs;
use crate::cli::context::Context;
use crate::cli::error::{CommandResult, status_of};
use crate::cli::output::{print, progress_style, tell};
use crate::cli::pass_observer::PassObserver;
use crate::generate::{Pass, ProblemReport};
use crate::inbox::{Inbox, Scan};
use crate::log::Role;
use crate::project::Project;

/// A pass that takes longer shows a progress bar.
const LONG_PASS: Duration = Duration::from_millis(400);

pub fn run(context: &Context, args: &BuildArgs) -> CommandResult {
    let role = if args.dry_run {
        Role::DryRun
    } else {
        Role::Command
    };
    context.with_project(role, |workspace, project| {
        build(context, args, workspace, project)
    })
}

fn build(
    context: &Context,
    args: &BuildArgs,
    workspace: &Workspace,
    project: &Project,
) -> CommandResult {
    let mut observer = PassObserver::new(context, workspace, project);
    observer.scanned(Inbox::of(project).scan(Scan::default())?);
    let pass = Pass::of(project);
    pass.queue_stale()?;
    pass.queue_missing()?;

    let bar = hidden_progress_bar(pass.queue_length()?);
    let mut renders = 0;
    // A reader that has gone does not stop the pass, so this error waits for the end.
    let mut printed = Ok(());
    loop {
        let reports = pass.long_step()?;
        if reports.is_empty() {
            break;
        }
        if bar.is_hidden() && bar.elapsed() > LONG_PASS {
            bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        bar.inc(reports.len() as u64);
        for report in &reports {
            renders += report.renders.len();
        }
        if args.json && printed.is_ok() {
            printed = print_json(&reports);
        }
        bar.suspend(|| observer.generated(reports));
    }
    bar.finish_and_clear();

    let errors = Catalog::of(project).errors()?;
    let logged = observer.finish()?;
    for fault in errors.difference(&logged) {
        tracing::error!("{fault}");
    }
    if !args.json {
        if renders == 0 && (args.dry_run || errors.is_empty()) {
            tell("nothing to do");
        } else if args.dry_run {
            tell("this was a dry run: nothing was written");
        }
    }
    printed?;
    Ok(status_of(errors.is_empty()))
}

fn hidden_progress_bar(problems: u32) -> ProgressBar {
    ProgressBar::with_draw_target(Some(problems.into()), ProgressDrawTarget::hidden())
        .with_style(progress_style("problems"))
}

fn print_json(reports: &[ProblemReport]) -> io::Result<()> {
    let mut lines = String::new();
    for report in reports {
        for render in &report.renders {
            let line = json!({
                "problem": report.problem.unique_name(),
                "contest": report.problem.contest,
                "language": render.language,
                "template": render.template,
                "path": render.path,
                "action": render.outcome.action,
            });
            lines += &format!("{line}\n");
        }
    }
    print(&lines)
}
