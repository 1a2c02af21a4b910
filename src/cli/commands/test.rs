//! `test`: compiles a solution, and judges it on its cases.

use std::io;

use serde_json::json;

use crate::cli::args::TestArgs;
use crate::cli::choice::ChosenSolution;
use crate::cli::context::Context;
use crate::cli::error::{CommandResult, status_of};
use crate::cli::output::{print, print_verdict, tell};
use crate::judge::{Build, Report, Verdict, case_to_diagnose, verdicts};

pub fn run(context: &Context, args: &TestArgs) -> CommandResult {
    let chosen = ChosenSolution::find(context, &args.solution)?;
    let build = args.build.build();
    let judge = chosen.judge_for(build)?;
    let report = judge.test(&chosen.solution, &args.case, build)?;
    let is_as_on_the_site = build == Build::AsOnTheSite;
    if args.case.is_empty() && is_as_on_the_site {
        verdicts::keep(&chosen.workspace, &report);
    }
    // A reader that has gone does not change the verdict.
    let _ = if args.json {
        print_json(&report)
    } else {
        print_text(&report)
    };
    let language = chosen.settings.language(&chosen.solution.language)?;
    if is_as_on_the_site
        && !args.json
        && report.verdict() == Verdict::RE
        && case_to_diagnose(&report, language).is_some()
    {
        tell("with --debug, this can name the line");
    }
    Ok(status_of(!report.has_failed()))
}

fn print_json(report: &Report) -> io::Result<()> {
    for result in &report.outcomes {
        let mut line = json!({
            "case": result.case,
            "verdict": result.verdict,
            "millis": result.millis,
            "memoryKB": result.kilobytes,
            "name": result.name,
            "cause": result.cause,
            "details": result.details,
        });
        if !report.warnings.is_empty() {
            line["warnings"] = json!(report.warnings);
        }
        print(&format!("{line}\n"))?;
    }
    Ok(())
}

fn print_text(report: &Report) -> io::Result<()> {
    for result in &report.outcomes {
        if result.has_run() {
            let line = format!(
                "{:<3} {}: {} ms, {} MB",
                result.verdict,
                result.label(),
                result.millis,
                result.kilobytes.div_ceil(1024)
            );
            print_verdict(&line, "")?;
        }
    }
    print_verdict(&report.headline(), &report.details())
}
