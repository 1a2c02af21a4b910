//! `init`: makes a workspace.

use std::fs;
use std::process::ExitCode;

use crate::base::workspace::TEMPLATE_FOLDER;
use crate::cli::args::InitArgs;
use crate::cli::context::Context;
use crate::cli::error::{CommandError, CommandResult};
use crate::cli::output::say;
use crate::cli::starter::{Copied, copy_starter_settings, make_workspace};
use crate::project::inbox_of;

pub fn run(context: &Context, args: &InitArgs) -> CommandResult {
    let named = context.named_workspace.as_ref();
    let workspace = make_workspace(named.unwrap_or(&context.current_folder))?;
    let copied = copy_starter_settings(&workspace, args.preset)?;
    let settings = context.settings(&workspace)?;
    let inbox = inbox_of(&workspace, &settings);
    for folder in [&inbox, &workspace.path(TEMPLATE_FOLDER)] {
        fs::create_dir_all(folder).map_err(|error| CommandError::failed_at(folder, &error))?;
    }
    let root = workspace.root().display();
    match copied {
        Copied::Written => say!("{root} is now a workspace")?,
        Copied::AlreadyThere => say!("{root} is a workspace already; its settings are untouched")?,
    }
    say!(
        "run `pitcrew watch` there, and drop problems into {}",
        inbox.display()
    )?;
    Ok(ExitCode::SUCCESS)
}
