//! Runs a child that may be an editor: it can outlive us, and only the start of its output is kept.

use std::io::{self, PipeReader, Read};
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant};

use super::group::{self, TimedGroup};
pub use crate::platform::shared::hook::Finished;
use crate::platform::shared::hook::OUTPUT_CAP;
use crate::platform::unix::desktop;

/// How long output may lag behind the exit. A grandchild can keep the pipe open for ever.
const OUTPUT_GRACE: Duration = Duration::from_millis(100);
const POLL: Duration = Duration::from_millis(5);

/// Copies the child's output to us while we listen, and swallows it afterwards. Without it, a child
/// that outlives us, or the cap, would die of SIGPIPE at its next write.
const RELAY: &str = "cat; exec cat >/dev/null";

/// Runs `command` to its end. With a timeout, the whole group is killed then, or by
/// [`group::kill_all`]. With none it is never killed, and goes on if we exit.
pub fn run(mut command: Command, timeout: Option<Duration>) -> io::Result<Finished> {
    let (reader, writer) = io::pipe()?;
    let chunks = start_relay(reader)?;
    command
        .envs(desktop::current_variables())
        .stdin(Stdio::null())
        .stdout(writer.try_clone()?)
        .stderr(writer);
    let status = match timeout {
        Some(timeout) => run_with_timeout(command, timeout)?,
        None => Some(run_to_its_end(command)?),
    };
    Ok(Finished::new(status, &gather(&chunks)))
}

fn run_to_its_end(mut command: Command) -> io::Result<ExitStatus> {
    let mut child = group::spawn_apart(&mut command)?;
    // It holds a copy of an end of the pipe.
    drop(command);
    child.wait()
}

/// Waits until the child and all that it started have ended, or kills them at the timeout.
fn run_with_timeout(mut command: Command, timeout: Duration) -> io::Result<Option<ExitStatus>> {
    let (mut child, group) = TimedGroup::spawn(&mut command)?;
    // It holds a copy of an end of the pipe.
    drop(command);
    let deadline = Instant::now() + timeout;
    loop {
        // A group's id is not used again while it has a member, so it is ours until it has none.
        if let Some(status) = child.try_wait()?
            && !group.has_members()
        {
            return Ok(Some(status));
        }
        if Instant::now() >= deadline {
            group.kill();
            child.wait()?;
            return Ok(None);
        }
        thread::sleep(POLL);
    }
}

/// Gives the start of what comes through the pipe, a chunk at a time.
fn start_relay(pipe: PipeReader) -> io::Result<Receiver<Vec<u8>>> {
    let relay = Command::new("/bin/sh")
        .args(["-c", RELAY])
        .env("PATH", "/usr/bin:/bin:/run/current-system/sw/bin")
        .current_dir("/")
        .stdin(pipe)
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .process_group(0)
        .spawn()?;
    let (sender, chunks) = mpsc::channel();
    thread::Builder::new().spawn(move || listen(relay, &sender))?;
    Ok(chunks)
}

fn listen(mut relay: Child, chunks: &Sender<Vec<u8>>) {
    if let Some(output) = relay.stdout.take() {
        let mut output = output.take(OUTPUT_CAP as u64);
        let mut buffer = [0; 1024];
        while let Ok(length @ 1..) = output.read(&mut buffer) {
            let _ = chunks.send(buffer[..length].to_vec());
        }
    }
    let _ = relay.wait();
}

fn gather(chunks: &Receiver<Vec<u8>>) -> Vec<u8> {
    let deadline = Instant::now() + OUTPUT_GRACE;
    let mut output = Vec::new();
    loop {
        let time_left = deadline.saturating_duration_since(Instant::now());
        match chunks.recv_timeout(time_left) {
            Ok(chunk) => output.extend(chunk),
            Err(_) => return output,
        }
    }
}
