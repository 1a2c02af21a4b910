//! `logs`: prints the end of the log, and can follow it.

use std::fs::File;
use std::io::{self, Read};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use crate::cli::args::LogsArgs;
use crate::cli::context::{Context, settings_or_defaults};
use crate::cli::error::{CommandError, CommandResult};
use crate::cli::output::{print, tell};
use crate::cli::paint::paint;
use crate::log;
use crate::platform::file::FileId;

const POLL: Duration = Duration::from_millis(25);

pub fn run(context: &Context, args: &LogsArgs) -> CommandResult {
    let workspace = context.workspace()?;
    // The log is where a fault in the settings is explained, so one must not hide it.
    let settings = settings_or_defaults(&workspace);
    let mut log = LogFile::open(log::log_file(&workspace, &settings.logging))?;
    if log.file.is_none() {
        tell("nothing has been logged yet");
    }
    print_painted(&last_lines(&log.read_new()?, args.lines))?;
    if !args.follow {
        return Ok(ExitCode::SUCCESS);
    }
    loop {
        std::thread::sleep(POLL);
        // Asked before the read, so that the old file's last lines are not missed.
        let is_rotated = log.is_rotated();
        print_painted(&log.read_new()?)?;
        if is_rotated {
            log.file = File::open(&log.path).ok();
        }
    }
}

struct LogFile {
    path: PathBuf,
    /// Nothing until something has been logged.
    file: Option<File>,
}

impl LogFile {
    fn open(path: PathBuf) -> CommandResult<Self> {
        let file = match File::open(&path) {
            Ok(file) => Some(file),
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            Err(error) => return Err(CommandError::failed_at(&path, &error)),
        };
        Ok(Self { path, file })
    }

    /// What has been written since the last read.
    fn read_new(&mut self) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        if let Some(file) = &mut self.file {
            file.read_to_end(&mut bytes)?;
        }
        Ok(bytes)
    }

    /// Whether the path leads to a file other than the open one.
    fn is_rotated(&self) -> bool {
        let named = FileId::at(&self.path);
        named.is_some() && named != self.file.as_ref().and_then(FileId::of_open)
    }
}

fn last_lines(text: &[u8], count: usize) -> Vec<u8> {
    let lines: Vec<_> = text.split_inclusive(|&byte| byte == b'\n').collect();
    lines[lines.len().saturating_sub(count)..].concat()
}

fn print_painted(bytes: &[u8]) -> io::Result<()> {
    let text = String::from_utf8_lossy(bytes);
    let lines: Vec<_> = text.split('\n').map(paint).collect();
    print(&lines.join("\n"))
}
