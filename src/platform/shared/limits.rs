//! The limits on a child, and how it ended under them.

use std::path::PathBuf;
use std::process::ExitStatus;
use std::sync::LazyLock;
use std::thread;
use std::time::Duration;

pub struct Limits {
    pub time: Duration,
    /// In bytes, as are the rest.
    pub memory: u64,
    /// On Windows, only a program's own header can say this.
    #[cfg_attr(windows, allow(dead_code))]
    pub stack: u64,
    /// Of any file that it writes.
    pub output: u64,
    /// The files that are watched for that limit, as a runtime may go on after a failed write.
    pub output_files: Vec<PathBuf>,
    /// The command is a script that goes on to the real program, as a version manager's shim does.
    pub has_launcher: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Exceeded {
    Time,
    Memory,
    Output,
}

#[derive(Debug)]
pub struct Ended {
    pub status: ExitStatus,
    pub exceeded: Option<Exceeded>,
    /// By the clock, less a launcher's time, and any for which other work kept it from a core.
    pub time: Duration,
    /// Its peak, in bytes.
    pub memory: u64,
}

impl Limits {
    pub fn is_output_too_long(&self) -> bool {
        self.output_files
            .iter()
            .filter_map(|file| file.metadata().ok())
            .any(|found| found.len() > self.output)
    }

    /// More processor time than a child can use within its limit. The system ends it there, should
    /// we fail to.
    pub fn processor_seconds(&self) -> u64 {
        // Asking reads several files.
        static CORES: LazyLock<u64> =
            LazyLock::new(|| thread::available_parallelism().map_or(1, |cores| cores.get() as u64));
        (self.time.as_secs() + 2) * *CORES
    }

    /// The limit that a child passed after our last look at it.
    pub fn exceeded_by(&self, ended: &Ended) -> Option<Exceeded> {
        if self.is_output_too_long() {
            Some(Exceeded::Output)
        } else if ended.memory > self.memory {
            Some(Exceeded::Memory)
        } else if ended.time > self.time {
            Some(Exceeded::Time)
        } else {
            None
        }
    }
}
