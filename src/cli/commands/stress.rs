//! `stress`: tries seed after seed, until the solution fails on one.

use std::process::ExitCode;
use std::time::{Duration, Instant};

use indicatif::ProgressBar;

use crate::base::text::count;
use crate::cli::args::StressArgs;
use crate::cli::choice::ChosenSolution;
use crate::cli::context::Context;
use crate::cli::error::CommandResult;
use crate::cli::output::{print_verdict, progress_style, say, tell};
use crate::judge::StressTest;

/// With no terminal for a progress bar, a line is written after this many seeds.
const SEEDS_PER_LINE: u64 = 100;

pub fn run(context: &Context, args: &StressArgs) -> CommandResult {
    let chosen = ChosenSolution::find(context, &args.solution)?;
    let stress_test = StressTest::new(chosen.judge()?, &chosen.solution)?;
    let started = Instant::now();
    let time_limit = Duration::from_secs(args.seconds);
    let bar = ProgressBar::new(args.runs).with_style(progress_style("seeds"));
    for seed in args.seed..args.seed.saturating_add(args.runs) {
        if started.elapsed() >= time_limit {
            break;
        }
        let failure = stress_test
            .counterexample(seed)
            .inspect_err(|_| bar.finish_and_clear())?;
        if let Some(found) = failure {
            let result = found.result;
            bar.finish_and_clear();
            let headline = format!("{} on seed {seed} {}", result.verdict, result.cause);
            print_verdict(headline.trim_end(), &result.details)?;
            let case_file = chosen.workspace.name(&found.saved_in?);
            say!("saved as a case in {}", case_file.display())?;
            return Ok(ExitCode::FAILURE);
        }
        bar.inc(1);
        if bar.is_hidden() && bar.position().is_multiple_of(SEEDS_PER_LINE) {
            tell(format!("{} seeds so far", bar.position()));
        }
    }
    let tried = bar.position();
    bar.finish_and_clear();
    let seeds = count(tried as usize, "seed");
    let next_seed = args.seed.saturating_add(tried);
    say!("no failure in {seeds}; go on with --seed {next_seed}")?;
    Ok(ExitCode::SUCCESS)
}
