//! `gen`: prints a valid input.

use std::process::ExitCode;

use crate::base::diagnostic::Diagnostic;
use crate::catalog::Solution;
use crate::cli::args::GenArgs;
use crate::cli::choice::ChosenSolution;
use crate::cli::context::Context;
use crate::cli::error::CommandResult;
use crate::cli::output::{print, tell, warn};
use crate::judge;
use crate::random::{InputSource, LARGEST_GUESSED_SIZE, Recipe};

/// A seed that we choose is short enough to type.
const MOST_CHOSEN_SEED: u64 = 99_999;

pub fn run(context: &Context, args: &GenArgs) -> CommandResult {
    let chosen = ChosenSolution::find(context, &args.solution)?;
    let source = source_of(&chosen.solution)?;
    warn_of_guesses(&source, args.max);
    let seed = match args.seed {
        Some(seed) => seed,
        None if args.max => 1,
        None => {
            let seed = fastrand::u64(1..=MOST_CHOSEN_SEED);
            tell(format!("seed {seed}"));
            seed
        }
    };
    let recipe = match args.size {
        Some(size) => Recipe::of_size(seed, size),
        None if args.max => Recipe::largest(seed),
        None => Recipe::small(seed),
    };
    let about_it = |cause| Diagnostic::new(cause).about(&chosen.solution.title);
    let input = source.make(recipe).map_err(about_it)?;
    print(&judge::as_generated(&chosen.solution, &input))?;
    Ok(ExitCode::SUCCESS)
}

pub fn source_of(solution: &Solution) -> Result<InputSource, Diagnostic> {
    InputSource::of(&solution.problem).map_err(|cause| {
        Diagnostic::new(format!("no input can be made, as {cause}")).about(&solution.title)
    })
}

pub fn warn_of_guesses(source: &InputSource, wants_the_largest: bool) {
    for promise in source.unread() {
        warn(format!(
            "the input may be invalid, as this could not be read: {promise}"
        ));
    }
    let unbounded = source.unbounded_sizes();
    if wants_the_largest && !unbounded.is_empty() {
        let names = unbounded.join(", ");
        warn(format!(
            "no bound is stated for {names}, so up to {LARGEST_GUESSED_SIZE} is taken"
        ));
    }
}
