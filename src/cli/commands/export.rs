//! `export`: prints the text to submit, or puts it on the clipboard.

use std::process::ExitCode;

use crate::base::text::count;
use crate::cli::args::ExportArgs;
use crate::cli::choice::ChosenSolution;
use crate::cli::context::Context;
use crate::cli::error::CommandResult;
use crate::cli::output::{print, say, warn};
use crate::judge;
use crate::platform::clipboard;

pub fn run(context: &Context, args: &ExportArgs) -> CommandResult {
    let chosen = ChosenSolution::find(context, &args.solution)?;
    let language = chosen.settings.language(&chosen.solution.language)?;
    let export = judge::export(&chosen.workspace, language, &chosen.solution.file)?;
    for warning in &export.warnings {
        warn(warning);
    }
    if args.copy {
        clipboard::copy(&export.text)?;
        let name = chosen.workspace.name(&chosen.solution.file);
        let lines = count(export.text.lines().count(), "line");
        say!("{} is on the clipboard: {lines}", name.display())?;
    } else {
        print(&export.text)?;
    }
    Ok(ExitCode::SUCCESS)
}
