//! One run of a program, before and after: its files, and what its end means.

use std::fs;
use std::io;
use std::process::Command;
use std::sync::atomic::AtomicBool;

use super::finding::Finding;
use super::folder::RunFolder;
use crate::base::diagnostic::Diagnostic;
use crate::base::text::one_line;
use crate::judge::compile::Program;
use crate::judge::error::{Error, Result};
use crate::judge::kinds::{Harness, OutputFiles, Received};
use crate::judge::messages::runtime;
use crate::judge::read;
use crate::judge::report::Verdict;
use crate::platform::process::{self, Ended, Exceeded, Limits};
use crate::problem::Value;

/// A run that has yet to start. It has a folder to itself.
pub struct PreparedRun<'p> {
    program: &'p Program,
    pub command: Command,
    limits: Limits,
    pub folder: RunFolder,
}

impl<'p> PreparedRun<'p> {
    /// Gives the command the folder's files as its standard streams, and watches their size.
    pub fn new(
        program: &'p Program,
        mut command: Command,
        mut limits: Limits,
        folder: RunFolder,
        input: &str,
    ) -> io::Result<Self> {
        folder.set_up(&mut command, input)?;
        limits.output_files.push(folder.stdout().to_owned());
        limits.output_files.push(folder.stderr().to_owned());
        Ok(Self {
            program,
            command,
            limits,
            folder,
        })
    }

    /// Leaves a file where the program will find it by `name`.
    pub fn add_input_file(&self, name: &str, text: &str) -> io::Result<()> {
        fs::write(self.folder.work().join(name), text)
    }

    /// Watches the size of a file that the program may write.
    pub fn watch_output_file(&mut self, name: &str) {
        let file = self.folder.work().join(name);
        self.limits.output_files.push(file);
    }

    pub fn finish(mut self, cancel: &AtomicBool) -> Result<FinishedRun<'p>> {
        let ended = self.folder.run(self.command, &self.limits, cancel)?;
        Ok(FinishedRun {
            program: self.program,
            ended,
            limits: self.limits,
            folder: self.folder,
        })
    }
}

/// A run that has ended. Its files last as long as this does.
pub struct FinishedRun<'p> {
    pub program: &'p Program,
    pub ended: Ended,
    limits: Limits,
    pub folder: RunFolder,
}

impl FinishedRun<'_> {
    pub fn stdout(&self) -> String {
        read::output(self.folder.stdout())
    }

    /// Enough of its standard output to show.
    pub fn ends_of_stdout(&self) -> String {
        read::both_ends(self.folder.stdout())
    }

    /// Enough of it to show, in the user's terms.
    pub fn stderr(&self) -> String {
        let said = read::both_ends(self.folder.stderr());
        if said.is_empty() {
            return said;
        }
        self.program.names.in_users_terms(&said)
    }

    /// The result of a solution or a brute force.
    pub fn result(&self, harness: &dyn Harness, input: &[Value]) -> Received {
        self.with_files(|files| harness.read_result(files, input))
    }

    /// How far it got, where it failed.
    pub fn progress(&self, harness: &dyn Harness, input: &[Value]) -> String {
        self.with_files(|files| harness.progress(files, input))
    }

    fn with_files<T>(&self, read: impl FnOnce(&OutputFiles<'_>) -> T) -> T {
        read(&OutputFiles {
            stdout: self.folder.stdout(),
            work: &self.folder.work(),
        })
    }

    /// The verdict and its cause, if the run did not end well.
    pub fn failure(&self) -> Option<Finding> {
        if let Some(limit) = self.ended.exceeded {
            return Some(self.over(limit));
        }
        if self.ended.status.success() {
            return None;
        }
        let stderr = self.stderr();
        if runtime::is_out_of_memory(&stderr) {
            return Some(self.over(Exceeded::Memory));
        }
        Some(Finding::new(Verdict::RE, self.cause_of_death(&stderr)))
    }

    fn over(&self, limit: Exceeded) -> Finding {
        match limit {
            Exceeded::Time => {
                let millis = self.limits.time.as_millis();
                Finding::new(Verdict::TLE, format!("over {millis} ms"))
            }
            Exceeded::Output => {
                let mebibytes = self.limits.output >> 20;
                Finding::new(Verdict::OLE, format!("over {mebibytes} MiB of output"))
            }
            Exceeded::Memory => {
                let extra = u64::from(self.program.tools.extra_memory_mb);
                let megabytes = (self.limits.memory >> 20) - extra;
                Finding::new(Verdict::MLE, format!("over {megabytes} MB"))
            }
        }
    }

    fn cause_of_death(&self, stderr: &str) -> String {
        if self.program.tools.is_checked
            && let Some(fault) = self.program.fault_in(stderr)
        {
            return fault.to_string();
        }
        let status = self.ended.status;
        let fault = runtime::name_of_fault(stderr);
        match (fault, process::crash_of(status)) {
            (Some(fault), Some(crash)) => format!("{fault}, {crash}"),
            (Some(fault), None) => fault.to_owned(),
            (None, Some(crash)) => crash,
            (None, None) => format!("exit status {}", status.code().unwrap_or_default()),
        }
    }

    /// For a helper that has to succeed.
    pub fn require_success(&self) -> Result<()> {
        match self.failure() {
            Some(failure) => Err(self.fault(&failure.cause)),
            None => Ok(()),
        }
    }

    /// The error for a helper that has failed, with its last words.
    pub fn fault(&self, cause: &str) -> Error {
        let mut message = format!("it failed ({cause})");
        if let Some(last_line) = self.stderr().lines().next_back() {
            message += &format!(": {}", one_line(last_line));
        }
        Diagnostic::new(message).in_file(self.program.name()).into()
    }
}
