//! Runs a child in a process group of its own, with a timeout and capped output.

use std::io::{self, Read};
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::{Mutex, MutexGuard, PoisonError, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process_group, test_kill_process_group};

const OUTPUT_CAP: usize = 8 << 10;
/// How long output may lag behind the exit. A grandchild can keep the pipe open for ever.
const OUTPUT_GRACE: Duration = Duration::from_millis(100);
const POLL: Duration = Duration::from_millis(5);

/// Copies the child's output to us while we listen, and swallows it afterwards. Without it, a child
/// that outlives us, or the cap, would die of SIGPIPE at its next write.
const RELAY: &str = "cat; exec cat >/dev/null";

/// A child that found these would speak to systemd in our name.
const SUPERVISORS: [&str; 3] = ["NOTIFY_SOCKET", "WATCHDOG_PID", "WATCHDOG_USEC"];

/// The groups that have a timeout.
static BOUNDED: Mutex<Vec<Pid>> = Mutex::new(Vec::new());

fn bounded() -> MutexGuard<'static, Vec<Pid>> {
    BOUNDED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// For our exit: kills each group that has a timeout, as nobody would be left to enforce it.
pub fn kill_all() {
    bounded().iter().for_each(|group| _ = kill_process_group(*group, Signal::KILL));
}

struct Listed(Pid);

impl Listed {
    fn new(group: Pid) -> Self {
        bounded().push(group);
        Self(group)
    }
}

impl Drop for Listed {
    fn drop(&mut self) {
        bounded().retain(|group| *group != self.0);
    }
}

#[derive(Debug)]
pub struct Finished {
    /// Nothing where the group was killed.
    pub status: Option<ExitStatus>,
    /// The start of what it wrote to both streams.
    pub output: String,
    pub truncated: bool,
}

/// Runs `command` to its end. With a timeout, the whole group is killed then, or by [`kill_all`].
/// With none it is never killed, and goes on if we exit.
pub fn run(mut command: Command, timeout: Option<Duration>) -> io::Result<Finished> {
    SUPERVISORS.iter().for_each(|name| _ = command.env_remove(name));
    let (reader, writer) = io::pipe()?;
    let mut relay = Command::new("/bin/sh");
    relay.args(["-c", RELAY]).env("PATH", "/usr/bin:/bin:/run/current-system/sw/bin").current_dir("/");
    let relay_child = relay.stdin(reader).stdout(Stdio::piped()).stderr(Stdio::null()).process_group(0).spawn()?;
    let (send_chunk, chunks) = mpsc::channel();
    thread::Builder::new().spawn(move || listen(relay_child, &send_chunk))?;

    let child = command.stdin(Stdio::null()).stdout(writer.try_clone()?).stderr(writer).process_group(0).spawn();
    // Each holds a copy of an end of the pipe.
    drop((command, relay));
    let status = match timeout {
        Some(timeout) => wait_for_group(child?, Instant::now() + timeout)?,
        None => Some(child?.wait()?),
    };
    let deadline = Instant::now() + OUTPUT_GRACE;
    let received = std::iter::from_fn(|| chunks.recv_timeout(deadline.saturating_duration_since(Instant::now())).ok());
    let output: Vec<u8> = received.flatten().collect();
    Ok(Finished {
        status,
        truncated: output.len() >= OUTPUT_CAP,
        output: String::from_utf8_lossy(&output).into_owned(),
    })
}

fn listen(mut relay: Child, chunks: &mpsc::Sender<Vec<u8>>) {
    if let Some(output) = relay.stdout.take() {
        let mut output = output.take(OUTPUT_CAP as u64);
        let mut buffer = [0; 1024];
        while let Ok(length @ 1..) = output.read(&mut buffer) {
            let _ = chunks.send(buffer[..length].to_vec());
        }
    }
    let _ = relay.wait();
}

/// Waits until the child and all that it started have ended, or kills them at `deadline`.
fn wait_for_group(mut child: Child, deadline: Instant) -> io::Result<Option<ExitStatus>> {
    let group = Pid::from_child(&child);
    let _listed = Listed::new(group);
    loop {
        // A group's id is not used again while it has a member, so it is ours until this test fails.
        if let Some(status) = child.try_wait()?.filter(|_| test_kill_process_group(group).is_err()) {
            return Ok(Some(status));
        }
        if Instant::now() >= deadline {
            let _ = kill_process_group(group, Signal::KILL);
            child.wait()?;
            return Ok(None);
        }
        thread::sleep(POLL);
    }
}
