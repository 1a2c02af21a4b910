//! Starts the programs of one problem, each under the limits that it is due.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use super::folder::{RunFolder, Spares};
use super::process::{FinishedRun, PreparedRun};
use crate::base::workspace::Workspace;
use crate::catalog::Solution;
use crate::judge::compile::Program;
use crate::judge::error::Result;
use crate::judge::kinds::Harness;
use crate::judge::read::MAX_OUTPUT;
use crate::platform::process::Limits;
use crate::problem::Value;

const LEAST_STACK: u64 = 256 << 20;
const LEAST_HELPER_TIME: Duration = Duration::from_secs(20);
const HELPER_MEMORY_MB: u32 = 2048;

/// How much time and memory a run gets.
#[derive(Clone, Copy)]
pub enum Allowance {
    /// The problem's limits.
    Solution,
    /// Far more, for a checker, an interactor, a generator or a brute force.
    Helper,
    /// A helper's memory, and this much time.
    HelperFor(Duration),
}

pub struct Runner<'a> {
    pub workspace: &'a Workspace,
    pub solution: &'a Solution,
    pub harness: Box<dyn Harness + 'a>,
    pub cancel: &'a AtomicBool,
    /// With these, runs start much sooner. Their time and memory are then only rough, and their
    /// standard streams cannot be joined to another program's.
    pub spares: Option<Arc<Spares>>,
}

impl Runner<'_> {
    /// A run with `input` on its standard input.
    pub fn prepare<'p>(
        &self,
        program: &'p Program,
        input: &str,
        allowance: Allowance,
    ) -> Result<PreparedRun<'p>> {
        let problem = &self.solution.problem;
        let time_limit = Duration::from_millis(problem.judging.time_limit_millis().into());
        let tools = &program.tools;
        // Checks take several times the time, the memory and the stack.
        let allowance = if tools.is_checked {
            Allowance::Helper
        } else {
            allowance
        };
        let time = match allowance {
            Allowance::Solution => time_limit,
            Allowance::Helper => LEAST_HELPER_TIME.max(time_limit * 3),
            Allowance::HelperFor(time) => time,
        };
        let megabytes = match allowance {
            Allowance::Solution => problem.judging.memory_limit_mb(),
            Allowance::Helper | Allowance::HelperFor(_) => HELPER_MEMORY_MB,
        };
        let memory = (u64::from(megabytes) + u64::from(tools.extra_memory_mb)) << 20;
        // An endless recursion then shows as one, and not as a lack of memory.
        let stack = if tools.is_checked { memory / 2 } else { memory };
        let limits = Limits {
            time,
            memory,
            stack: stack.max(LEAST_STACK),
            output: MAX_OUTPUT,
            output_files: Vec::new(),
            has_launcher: tools.has_launcher(),
        };

        let folder = match &self.spares {
            Some(spares) => RunFolder::reused(spares, &program.places.build)?,
            None => RunFolder::fresh(self.workspace)?,
        };
        let command = tools.run_command(self.workspace, &program.places, megabytes)?;
        let mut run = PreparedRun::new(program, command, limits, folder, input)?;
        if let Some(name) = &problem.stdio.output_file {
            run.watch_output_file(name);
        }
        Ok(run)
    }

    /// Runs a solution or a brute force on a case's input.
    pub fn solve<'p>(
        &self,
        program: &'p Program,
        input: &[Value],
        allowance: Allowance,
    ) -> Result<FinishedRun<'p>> {
        let input = self.harness.text_for_solution(input, program.protocol);
        let run = self.prepare(program, &input, allowance)?;
        if let Some(name) = &self.solution.problem.stdio.input_file {
            run.add_input_file(name, &input)?;
        }
        run.finish(self.cancel)
    }
}
