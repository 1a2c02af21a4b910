//! The limits on a child, and those of them that the kernel can enforce.

use std::path::PathBuf;
use std::sync::LazyLock;
use std::thread;
use std::time::Duration;

use rustix::process::{Resource, Rlimit, getrlimit};

pub struct Limits {
    pub time: Duration,
    /// In bytes, as are the rest.
    pub memory: u64,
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

impl Limits {
    pub(super) fn is_output_too_long(&self) -> bool {
        self.output_files
            .iter()
            .filter_map(|file| file.metadata().ok())
            .any(|found| found.len() > self.output)
    }

    pub(super) fn for_the_kernel(&self) -> [(Resource, Rlimit); 4] {
        // Asking reads several files.
        static CORES: LazyLock<u64> =
            LazyLock::new(|| thread::available_parallelism().map_or(1, |cores| cores.get() as u64));
        [
            soft_limit(Resource::Stack, self.stack),
            soft_limit(Resource::Fsize, self.output + 1),
            soft_limit(Resource::Core, 0),
            // The limit on processor time ends a child that outlives a SIGKILL of ours.
            soft_limit(Resource::Cpu, (self.time.as_secs() + 2) * *CORES),
        ]
    }
}

/// As near to `amount` as our own hard limit allows.
fn soft_limit(resource: Resource, amount: u64) -> (Resource, Rlimit) {
    let maximum = getrlimit(resource).maximum;
    let current = Some(amount.min(maximum.unwrap_or(u64::MAX)));
    (resource, Rlimit { current, maximum })
}
