//! A child's process group, and the list of the groups that have to end when we do.

use std::io;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command};
use std::sync::{Mutex, MutexGuard, PoisonError, RwLock};
use std::thread;

use rustix::process::{Pid, Signal, kill_process_group, test_kill_process_group};
use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
use signal_hook::iterator::Signals;

/// A child that found these would speak to systemd in our name.
const SUPERVISOR_VARIABLES: [&str; 3] = ["NOTIFY_SOCKET", "WATCHDOG_PID", "WATCHDOG_USEC"];

static TIMED_GROUPS: Mutex<Vec<Pid>> = Mutex::new(Vec::new());
/// Shared by all who are starting a child that is not on the list yet.
static STARTING: RwLock<()> = RwLock::new(());

fn timed_groups() -> MutexGuard<'static, Vec<Pid>> {
    TIMED_GROUPS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Starts a child in a group of its own, which goes on if we exit.
pub fn spawn_apart(command: &mut Command) -> io::Result<Child> {
    for name in SUPERVISOR_VARIABLES {
        command.env_remove(name);
    }
    command.process_group(0).spawn()
}

/// The group of a child that has a time limit. [`kill_all`] knows of it until this is dropped.
pub struct TimedGroup {
    pub leader: Pid,
}

impl TimedGroup {
    pub fn spawn(command: &mut Command) -> io::Result<(Child, Self)> {
        let _starting = STARTING.read().unwrap_or_else(PoisonError::into_inner);
        let child = spawn_apart(command)?;
        let leader = Pid::from_child(&child);
        timed_groups().push(leader);
        Ok((child, Self { leader }))
    }

    pub fn has_members(&self) -> bool {
        test_kill_process_group(self.leader).is_ok()
    }

    /// Does as Ctrl-C would.
    pub fn interrupt(&self) {
        let _ = kill_process_group(self.leader, Signal::INT);
    }

    pub fn kill(&self) {
        let _ = kill_process_group(self.leader, Signal::KILL);
    }
}

impl Drop for TimedGroup {
    fn drop(&mut self) {
        timed_groups().retain(|leader| *leader != self.leader);
    }
}

/// For our exit: kills each group that has a time limit, as nobody would be left to enforce it. No
/// other can start while the result lives.
pub fn kill_all() -> impl Sized {
    let none_starts = STARTING.write().unwrap_or_else(PoisonError::into_inner);
    let groups = timed_groups();
    for leader in groups.iter() {
        let _ = kill_process_group(*leader, Signal::KILL);
    }
    (none_starts, groups)
}

/// For a command: a Ctrl-C reaches only our own group, so it has to be passed on.
pub fn kill_all_when_interrupted() -> io::Result<()> {
    let mut signals = Signals::new([SIGHUP, SIGINT, SIGTERM])?;
    thread::spawn(move || {
        for signal in &mut signals {
            let _none_starts = kill_all();
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    });
    Ok(())
}
