//! Runs a child that may be an editor: it can outlive us, and only the start of its output is kept.

use std::fs::File;
use std::io::{self, Read};
use std::os::windows::fs::OpenOptionsExt;
use std::os::windows::process::CommandExt;
use std::process::{Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};
use std::{env, thread};

use windows_sys::Win32::Storage::FileSystem::FILE_FLAG_DELETE_ON_CLOSE;
use windows_sys::Win32::System::Threading::CREATE_NEW_PROCESS_GROUP;

use super::job::Job;
pub use crate::platform::shared::hook::Finished;
use crate::platform::shared::hook::OUTPUT_CAP;

const POLL: Duration = Duration::from_millis(5);

/// Runs `command` to its end. With a timeout, its whole job is killed then, or as we exit. With
/// none it is never killed, and goes on if we exit.
pub fn run(mut command: Command, timeout: Option<Duration>) -> io::Result<Finished> {
    refuse_variables_for_a_batch_file(&command)?;
    // A pipe would break under a child that outlives us. This file goes when its last user does.
    let path = env::temp_dir().join(format!("pitcrew-hook-{:016x}", fastrand::u64(..)));
    let writer = File::options()
        .write(true)
        .create_new(true)
        .custom_flags(FILE_FLAG_DELETE_ON_CLOSE)
        .open(&path)?;
    let reader = File::open(&path)?;
    command
        .stdin(Stdio::null())
        .stdout(writer.try_clone()?)
        .stderr(writer);
    let status = match timeout {
        Some(timeout) => run_with_timeout(&mut command, timeout)?,
        // In a group of its own, our Ctrl-C does not reach it.
        None => Some(command.creation_flags(CREATE_NEW_PROCESS_GROUP).status()?),
    };
    let mut output = Vec::new();
    reader.take(OUTPUT_CAP as u64).read_to_end(&mut output)?;
    Ok(Finished::new(status, &output))
}

/// Waits until the child and all that it started have ended, or kills them at the timeout.
fn run_with_timeout(command: &mut Command, timeout: Duration) -> io::Result<Option<ExitStatus>> {
    let (mut child, job) = Job::spawn(command, None)?;
    let deadline = Instant::now() + timeout;
    while job.has_members() {
        if Instant::now() >= deadline {
            job.kill();
            return Ok(None);
        }
        thread::sleep(POLL);
    }
    child.wait().map(Some)
}

/// `std` quotes a batch file's arguments. But a `call` in the file reads them once more, and would
/// take `%NAME%` for a variable.
fn refuse_variables_for_a_batch_file(command: &Command) -> io::Result<()> {
    let program = command.get_program().to_string_lossy().to_lowercase();
    if !program.ends_with(".cmd") && !program.ends_with(".bat") {
        return Ok(());
    }
    for argument in command.get_args() {
        let argument = argument.to_string_lossy();
        let parts: Vec<&str> = argument.split('%').collect();
        for between in parts.iter().take(parts.len() - 1).skip(1) {
            let name = between.split(':').next().unwrap_or_default();
            let is_always_set = ["CD", "CMDCMDLINE"].contains(&name.to_uppercase().as_str());
            if is_always_set || std::env::var_os(name).is_some() {
                let cause = format!("a batch file could take `%{between}%` for a variable");
                return Err(io::Error::other(cause));
            }
        }
    }
    Ok(())
}
