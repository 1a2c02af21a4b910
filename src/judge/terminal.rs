//! Runs a solution on the terminal's own input and output, with no limit of time or memory.

use std::io::{self, BufRead, BufReader, Write};
use std::process::Stdio;

use super::compile::{BuildError, Builder, Program};
use super::debug::{self, Build};
use super::error::Result;
use super::kinds::Received;
use super::run::{Allowance, CaseJudge};
use crate::base::diagnostic::Diagnostic;
use crate::platform::{process, stack};

const LEAST_STACK_MB: u32 = 256;
/// No more than this is kept of standard error, to find a crash's line in.
const MOST_STDERR: usize = 1 << 20;

/// How a run on the terminal ended.
pub enum Ending {
    Well,
    /// With the compiler's errors.
    NotCompiled(String),
    /// With the cause.
    Badly(String),
}

pub fn run(builder: &Builder<'_>, build: Build) -> Result<Ending> {
    let program = match debug::build(builder, build) {
        Ok(program) => program,
        Err(BuildError::Other(error)) => return Err(error),
        Err(BuildError::Refused { errors, .. }) => return Ok(Ending::NotCompiled(errors)),
    };
    io::stderr().write_all(program.warnings.as_bytes())?;
    let stdio = &builder.solution.problem.stdio;
    if builder.harness.is_result_printed() && stdio.input_file.is_none() {
        run_directly(builder, &program)
    } else {
        run_on_whole_input(builder, &program)
    }
}

fn run_directly(builder: &Builder<'_>, program: &Program) -> Result<Ending> {
    let megabytes = builder.solution.problem.judging.memory_limit_mb();
    let tools = &program.tools;
    let mut command = tools.run_command(builder.workspace, &program.places, megabytes)?;
    stack::give_children(u64::from(megabytes.max(LEAST_STACK_MB)) << 20);
    let mut child = command.stderr(Stdio::piped()).spawn()?;

    let mut said = String::new();
    let stderr = child.stderr.take().expect("it is piped");
    for line in BufReader::new(stderr).split(b'\n') {
        let line = String::from_utf8_lossy(&line?).into_owned() + "\n";
        let line = program.names.in_users_terms(&line);
        let _ = io::stderr().write_all(line.as_bytes());
        if said.len() < MOST_STDERR {
            said += &line;
        }
    }
    let status = child.wait()?;
    if status.success() {
        return Ok(Ending::Well);
    }
    Ok(Ending::Badly(match program.fault_in(&said) {
        Some(fault) => fault.to_string(),
        None => process::crash_of(status)
            .unwrap_or_else(|| format!("exit status {}", status.code().unwrap_or_default())),
    }))
}

/// For a function, and for a program that uses files: each gets what was typed once it has ended.
fn run_on_whole_input(builder: &Builder<'_>, program: &Program) -> Result<Ending> {
    let harness = &*builder.harness;
    let typed = io::read_to_string(io::stdin())?;
    let input = harness
        .parse_typed_input(&typed)
        .map_err(|fault| Diagnostic::new(format!("standard input: {fault}")))?;
    let runner = CaseJudge::new(builder)?.runner;
    let run = runner.solve(program, &input, Allowance::Helper)?;
    let stderr = run.stderr();
    let _ = io::stderr().write_all(stderr.as_bytes());
    let mut stdout = io::stdout();
    if !harness.is_result_printed() {
        stdout.write_all(run.stdout().as_bytes())?;
    }
    if let Some(failure) = run.failure() {
        let fault = program.fault_in(&stderr);
        let cause = fault.map_or(failure.cause, |fault| fault.to_string());
        return Ok(Ending::Badly(cause));
    }
    match run.result(harness, &input) {
        Received::Value(result) => writeln!(stdout, "{}", harness.show_result(&result).trim_end())?,
        Received::NoValue(text) => return Ok(Ending::Badly(format!("it gave {text}"))),
    }
    Ok(Ending::Well)
}
