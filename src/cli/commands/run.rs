//! `run`: compiles a solution, and runs it on the terminal's own input and output.

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use crate::base::text::printable;
use crate::cli::args::RunArgs;
use crate::cli::choice::ChosenSolution;
use crate::cli::context::Context;
use crate::cli::error::CommandResult;
use crate::cli::output::tell;
use crate::judge::Ending;
use crate::platform::terminal::END_OF_INPUT;

pub fn run(context: &Context, args: &RunArgs) -> CommandResult {
    let chosen = ChosenSolution::find(context, &args.solution)?;
    let name = printable(&chosen.name());
    let build = args.build.build();
    let judge = chosen.judge_for(build)?;
    if io::stdin().is_terminal() {
        tell(format!(
            "{name} takes its input here; {END_OF_INPUT} ends it"
        ));
    }
    match judge.run_on_terminal(&chosen.solution, build)? {
        Ending::Well => return Ok(ExitCode::SUCCESS),
        Ending::NotCompiled(errors) => {
            tell(format!("CE {name}"));
            for line in errors.lines() {
                tell(format!("    | {}", printable(&line.replace('\t', "    "))));
            }
        }
        Ending::Badly(cause) => tell(format!("RE {name}: {}", printable(&cause))),
    }
    Ok(ExitCode::FAILURE)
}
