//! `stress`: hunts for a case on which the solution fails, or times it on the largest inputs.

use std::process::ExitCode;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use indicatif::ProgressBar;

use super::random::{source_of, warn_of_guesses};
use crate::base::diagnostic::Diagnostic;
use crate::base::digest::Digest;
use crate::cli::args::StressArgs;
use crate::cli::choice::ChosenSolution;
use crate::cli::context::Context;
use crate::cli::error::CommandResult;
use crate::cli::output::{print_verdict, progress_style, say, tell, warn};
use crate::judge::{self, LargestInputs, Limit, StressTest};
use crate::random::{Recipe, SHAPES};

/// With no terminal for a progress bar, a line is written after this many seeds.
const SEEDS_PER_LINE: u64 = 100;
const TIME_TO_SHRINK: Duration = Duration::from_secs(10);

pub fn run(context: &Context, args: &StressArgs) -> CommandResult {
    let chosen = ChosenSolution::find(context, &args.solution)?;
    if args.max {
        return time_the_largest(&chosen);
    }
    let stress_test = StressTest::new(chosen.judge()?, &chosen.solution)?;
    if let Some(helper) = &stress_test.lacks {
        warn(format!(
            "only crashes can be found; a wrong answer needs {helper}"
        ));
    }
    let limit = Limit {
        first_seed: args.seed,
        runs: args.runs,
        time: Duration::from_secs(args.seconds),
        time_to_shrink: TIME_TO_SHRINK,
    };
    let bar = ProgressBar::new(args.runs).with_style(progress_style("seeds"));
    let done = AtomicU64::new(0);
    let hunt = judge::hunt(&stress_test, &limit, &|| {
        bar.inc(1);
        let done = done.fetch_add(1, Ordering::Relaxed) + 1;
        if bar.is_hidden() && done.is_multiple_of(SEEDS_PER_LINE) {
            tell(format!("{done} seeds so far"));
        }
    });
    bar.finish_and_clear();
    let hunt = hunt?;

    if let Some(found) = hunt.found {
        print_verdict(&found.headline(), &found.details())?;
        say!("{}", found.kept?)?;
        return Ok(ExitCode::FAILURE);
    }
    if let Some(why) = &hunt.why_skipped {
        warn(format!("first skipped: {why}"));
    }
    let next_seed = args.seed.saturating_add(hunt.seeds);
    say!(
        "no failure in {}; go on with --seed {next_seed}",
        hunt.tally()
    )?;
    Ok(ExitCode::SUCCESS)
}

fn time_the_largest(chosen: &ChosenSolution) -> CommandResult {
    let source = source_of(&chosen.solution)?;
    warn_of_guesses(&source, true);
    let largest = LargestInputs::new(chosen.judge()?, &chosen.solution)?;
    let judging = &chosen.solution.problem.judging;
    let (most_millis, most_megabytes) = (judging.time_limit_millis(), judging.memory_limit_mb());

    let mut seen = Vec::new();
    let mut first_failure = None;
    for (seed, shape) in (1..).zip(&SHAPES) {
        if shape.has_many_cases && !source.has_cases() {
            continue;
        }
        let input = source
            .make(Recipe::largest(seed))
            .map_err(Diagnostic::new)?;
        let digest = Digest::of(&input);
        if seen.contains(&digest) {
            continue;
        }
        seen.push(digest);
        let result = largest.time(input)?;
        let has_failed = result.verdict.is_failure();
        let verdict = if has_failed {
            result.verdict.to_string()
        } else {
            "ok".to_owned()
        };
        let (millis, megabytes) = (result.millis, result.kilobytes.div_ceil(1024));
        let line = format!(
            "{verdict:<3} {millis:>5} of {most_millis} ms, {megabytes:>4} of {most_megabytes} MB: {}",
            shape.name
        );
        let cause = if has_failed {
            format!(" ({})", result.cause)
        } else {
            String::new()
        };
        print_verdict(&(line + &cause), &result.details)?;
        if has_failed {
            first_failure.get_or_insert(seed);
        }
    }
    let Some(seed) = first_failure else {
        return Ok(ExitCode::SUCCESS);
    };
    say!("`pitcrew gen --max --seed {seed}` prints the first that failed")?;
    Ok(ExitCode::FAILURE)
}
