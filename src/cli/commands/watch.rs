//! `watch`: runs the daemon in the foreground, making the workspace if there is none.

use std::process::ExitCode;

use crate::cli::args::WatchArgs;
use crate::cli::context::{Context, settings_or_defaults};
use crate::cli::error::{CommandError, CommandResult};
use crate::cli::starter::{copy_builtin, copy_starter_settings, make_workspace};
use crate::daemon;
use crate::project::inbox_of;

pub fn run(context: &Context, args: &WatchArgs) -> CommandResult {
    let workspace = if let Some(folder) = &context.named_workspace {
        make_workspace(folder)?
    } else if let Ok(nearest) = context.workspace() {
        nearest
    } else {
        make_workspace(&context.current_folder)?
    };
    if args.example || args.preset.is_some() {
        copy_starter_settings(&workspace, args.preset)?;
    }
    if args.example {
        let inbox = inbox_of(&workspace, &settings_or_defaults(&workspace));
        copy_builtin("starter/PairSum.yaml", &inbox.join("PairSum.yaml"))?;
    }
    let options = daemon::Options {
        run_hooks: context.run_hooks,
        listen: args.listen,
    };
    daemon::watch(&workspace, options).map_err(CommandError::usage)?;
    Ok(ExitCode::SUCCESS)
}
