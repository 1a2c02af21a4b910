//! A service manager of our own, since Windows gives a user none that needs no administrator and
//! opens no window.
//!
//! The *launcher* is a copy of this program that asks for no console. It keeps the daemon running,
//! with a console that is never shown, until its named event is set.

use std::os::windows::process::CommandExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs, io, thread};

use windows_sys::Win32::System::Threading::{
    CREATE_BREAKAWAY_FROM_JOB, CREATE_NO_WINDOW, DETACHED_PROCESS,
};

use super::event::{StopEvent, is_signalled_within, name_for_daemon};
use super::file;
use super::image::Header;

const RESTART_AFTER: Duration = Duration::from_secs(2);
/// For the daemon to stop by itself.
const GRACE: Duration = Duration::from_secs(5);
/// For the launcher to start or to end.
const PATIENCE: Duration = Duration::from_secs(20);

/// Only launchd asks for it.
pub fn user_id() -> u32 {
    0
}

/// Makes the launcher anew, starts it, and waits until it runs the service with this name.
pub fn start_launcher(launcher: &Path, arguments: &[&str], name: &str) -> io::Result<()> {
    let fresh = launcher.with_added_extension("new");
    fs::copy(env::current_exe()?, &fresh)?;
    Header::open(&fresh)?.ask_for_no_console()?;
    file::rename(&fresh, launcher)?;

    let mut command = Command::new(launcher);
    command.args(arguments);
    command.current_dir(launcher.parent().unwrap_or(launcher));
    // A terminal may have put us in a job that ends with it, and may not let us leave.
    spawn_silent(&mut command, DETACHED_PROCESS | CREATE_BREAKAWAY_FROM_JOB)
        .or_else(|_| spawn_silent(&mut command, DETACHED_PROCESS))?;
    wait_until(|| is_running(name), "the launcher does not start")
}

/// The launcher's work. A daemon that ends is started again.
pub fn keep_running(name: &str, mut command: Command) -> io::Result<()> {
    if is_running(name) {
        return Ok(());
    }
    let stop = StopEvent::create(name)?;
    loop {
        let daemon = spawn_silent(&mut command, CREATE_NO_WINDOW)?;
        if stop.comes_before_end_of(&daemon) {
            return stop_daemon(daemon);
        }
        if stop.comes_within(RESTART_AFTER) {
            return Ok(());
        }
    }
}

pub fn is_running(name: &str) -> bool {
    StopEvent::open(name).is_some()
}

/// Waits until the service has ended, if it runs.
pub fn stop(name: &str) -> io::Result<()> {
    if let Some(event) = StopEvent::open(name) {
        event.set()?;
    }
    wait_until(|| !is_running(name), "the launcher does not stop")
}

fn stop_daemon(mut daemon: Child) -> io::Result<()> {
    let event = StopEvent::open(&name_for_daemon(daemon.id()));
    let is_asked = event.is_some_and(|event| event.set().is_ok());
    if !is_asked || !is_signalled_within(&daemon, GRACE) {
        daemon.kill()?;
    }
    daemon.wait().map(drop)
}

fn spawn_silent(command: &mut Command, flags: u32) -> io::Result<Child> {
    command
        .creation_flags(flags)
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
}

fn wait_until(condition: impl Fn() -> bool, otherwise: &str) -> io::Result<()> {
    let started = Instant::now();
    while !condition() {
        if started.elapsed() > PATIENCE {
            return Err(io::Error::other(otherwise.to_owned()));
        }
        thread::sleep(Duration::from_millis(20));
    }
    Ok(())
}
