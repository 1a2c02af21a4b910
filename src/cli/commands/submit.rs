//! `submit`: judges a solution, and hands its text to the site.

use std::process::ExitCode;

use crate::cli::args::{SubmitArgs, Way};
use crate::cli::choice::ChosenSolution;
use crate::cli::context::Context;
use crate::cli::error::{CommandError, CommandResult};
use crate::cli::output::{print_verdict, say, warn};
use crate::judge::{self, Build, verdicts};
use crate::platform::{clipboard, desktop};
use crate::settings::{Settings, SubmitVia};
use crate::submit::{Submission, by_browser, by_command, extension_knows};

pub fn run(context: &Context, args: &SubmitArgs) -> CommandResult {
    let chosen = ChosenSolution::find(context, &args.solution)?;
    let language = chosen.settings.language(&chosen.solution.language)?;
    let export = || judge::export(&chosen.workspace, language, &chosen.solution.file);
    let exported = export()?;
    if !args.force {
        require_a_pass(&chosen)?;
        if export()?.text != exported.text {
            return Err(refusal(&chosen, "it was saved again while it was judged"));
        }
    }
    for warning in &exported.warnings {
        warn(warning);
    }
    let upload = judge::as_upload(language, &chosen.solution, exported.text);
    let submission = Submission {
        solution: &chosen.solution,
        language,
        text: upload.text,
        file_name: upload.file_name,
    };
    let name = chosen.name();
    if args.solution.problem.is_none() && chosen.solution.is_a_variant() {
        let first = chosen.workspace.name(&chosen.solution.first_file);
        warn(format!(
            "{name} was saved last, so it goes, and not {}",
            first.display()
        ));
    }
    match way(args.via, &chosen.settings, &submission) {
        SubmitVia::Browser => through_the_browser(&name, &submission)?,
        SubmitVia::Clipboard => through_the_clipboard(&name, &submission)?,
        SubmitVia::Command => {
            let command = &chosen.settings.submit.command;
            by_command(&chosen.workspace, &submission, command).map_err(CommandError::failed)?;
            say!("{name} is handed to `{}`", command[0])?;
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn require_a_pass(chosen: &ChosenSolution) -> CommandResult<()> {
    let judge = chosen.judge()?;
    let report = match judge.test(&chosen.solution, &[], Build::AsOnTheSite) {
        Ok(report) => report,
        Err(judge::Error::Fault(fault)) => return Err(refusal(chosen, &fault.to_string())),
        Err(other) => return Err(other.into()),
    };
    verdicts::keep(&chosen.workspace, &report);
    if report.has_failed() {
        let _ = print_verdict(&report.headline(), &report.details());
        return Err(refusal(chosen, "it does not pass its cases"));
    }
    // Nobody may take a closed pipe for a submission.
    let _ = print_verdict(&report.headline(), "");
    Ok(())
}

fn refusal(chosen: &ChosenSolution, cause: &str) -> CommandError {
    let name = chosen.name();
    CommandError::failed(format!(
        "{name} is not submitted: {cause}; --force submits it anyway"
    ))
}

fn way(asked: Option<Way>, settings: &Settings, submission: &Submission) -> SubmitVia {
    match (asked, settings.submit.via) {
        (Some(Way::Browser), _) => SubmitVia::Browser,
        (Some(Way::Command), _) => SubmitVia::Command,
        (Some(Way::Clipboard), _) => SubmitVia::Clipboard,
        (None, Some(via)) => via,
        (None, None) if !settings.submit.command.is_empty() => SubmitVia::Command,
        (None, None) if extension_knows(&submission.place()) => SubmitVia::Browser,
        (None, None) => SubmitVia::Clipboard,
    }
}

fn through_the_browser(name: &str, submission: &Submission) -> CommandResult<()> {
    let on_ready = || {
        if !extension_knows(&submission.place()) {
            warn("cph-submit may not know this site: it is made for Codeforces and CSES");
        }
        let _ = say!("waiting for the browser to collect {name}");
    };
    by_browser(submission, on_ready).map_err(CommandError::failed)?;
    Ok(say!(
        "the browser has it; the site's verdict will be there"
    )?)
}

fn through_the_clipboard(name: &str, submission: &Submission) -> CommandResult<()> {
    clipboard::copy(&submission.text).map_err(|error| {
        let site = submission.url().unwrap_or("the site");
        CommandError::failed(format!(
            "{error}; `pitcrew export` prints the text for {site}"
        ))
    })?;
    let Ok(url) = submission.url() else {
        return Ok(say!("{name} is on the clipboard; paste it into the site")?);
    };
    if let Err(error) = desktop::open_page(url) {
        warn(error);
    }
    Ok(say!("{name} is on the clipboard; paste it at {url}")?)
}
