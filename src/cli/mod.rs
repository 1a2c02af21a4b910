//! Turns arguments into calls, and results into text.
//!
//! `args` is the grammar, `commands` has a file for each command, and the rest is what they share.

mod args;
mod board;
mod choice;
mod commands;
mod context;
mod error;
mod help;
mod output;
mod paint;
mod pass_observer;
mod starter;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches};

use crate::platform::start;
use args::{Args, Command, ConfigCommand, TemplateCommand};
use commands::{
    build, case, completions, config, doctor, explain, export, init, inspect, logs, lsp, manual,
    migrate, random, regen, restore, service, snippet, status, stress, submit, template, test,
    watch,
};
use context::Context;
use error::{BAD_USAGE, CommandError, CommandResult};

/// Runs the command line `args`, whose first item is the program's name.
///
/// The status is 0 for success, 1 for a failed problem or test, and 2 for bad usage or settings.
pub fn run(args: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> ExitCode {
    let args: Vec<OsString> = args.into_iter().map(Into::into).collect();
    start::prepare_and_run(|| parse_and_dispatch(args))
        .unwrap_or_else(|error| CommandError::from(error).report())
}

fn parse_and_dispatch(args: Vec<OsString>) -> ExitCode {
    let matches = help::with_groups(Args::command()).try_get_matches_from(args);
    match matches.and_then(|matches| Args::from_arg_matches(&matches)) {
        Ok(args) => dispatch(args).unwrap_or_else(|error| error.report()),
        Err(error) => {
            let _ = error.print();
            // Clap gives the help and the version as errors too, for standard output.
            if error.use_stderr() {
                ExitCode::from(BAD_USAGE)
            } else {
                ExitCode::SUCCESS
            }
        }
    }
}

fn dispatch(args: Args) -> CommandResult {
    let context = &Context::new(&args);
    match &args.command {
        Command::Init(args) => init::run(context, args),
        Command::Watch(args) => watch::run(context, args),
        Command::Build(args) => build::run(context, args),
        Command::Test(args) => test::run(context, args),
        Command::Run(args) => commands::run::run(context, args),
        Command::Case(args) => case::run(context, args),
        Command::Submit(args) => submit::run(context, args),
        Command::Stress(args) => stress::run(context, args),
        Command::Gen(args) => random::run(context, args),
        Command::Export(args) => export::run(context, args),
        Command::Regen(args) => regen::run(context, args),
        Command::Diff(args) => regen::diff(context, args),
        Command::Restore(args) => restore::run(context, args),
        Command::Status(args) => status::run(context, args),
        Command::Explain(args) => explain::run(context, args),
        Command::Logs(args) => logs::run(context, args),
        Command::Config(ConfigCommand::Check) => config::check(context),
        Command::Config(ConfigCommand::Show) => config::show(context),
        Command::Config(ConfigCommand::Schema) => config::schema(),
        Command::Template(TemplateCommand::List) => template::list(),
        Command::Template(TemplateCommand::Eject(args)) => template::eject(context, args),
        Command::Service(args) => service::run(context, args),
        Command::Migrate => migrate::run(context),
        Command::Snippet(args) => snippet::run(context, args),
        Command::Lsp { stdio: _ } => lsp::run(context),
        Command::Doctor => doctor::run(context),
        Command::Completions(args) => completions::run(context, args),
        Command::Man => manual::man(),
        Command::Inspect(args) => inspect::run(args),
    }
}
