//! A running `pitcrew watch`.

use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};

use super::{Run, Workspace, system};

pub struct Daemon(pub Child);

impl Workspace {
    /// Starts the daemon, and waits for the end of its first pass.
    pub fn watch(&self) -> Daemon {
        self.watch_with(&mut self.command(&["watch"]))
    }

    pub fn watch_with(&self, command: &mut Command) -> Daemon {
        let earlier = self.log().matches(" watching ").count();
        let daemon = Daemon::spawn(command);
        self.wait_for_log(" watching ", earlier + 1);
        daemon
    }

    /// Waits until the daemon has dealt with all that it acts on at once. Events come in order, so
    /// it has when it reports a broken file that was dropped last, which takes longer than any wait of its own.
    pub fn settle(&self) {
        static NEXT: AtomicUsize = AtomicUsize::new(0);
        let name = format!("inbox/marker-{}.yaml", NEXT.fetch_add(1, Ordering::Relaxed));
        self.save(&name, "[");
        self.wait_for_log(&name, 1);
        self.remove(&name);
    }

    /// The log's errors, apart from those that [`Workspace::settle`] causes.
    pub fn errors(&self) -> Vec<String> {
        self.log()
            .lines()
            .filter(|line| line.contains(" ERROR ") && !line.contains("inbox/marker-"))
            .map(str::to_owned)
            .collect()
    }
}

impl Daemon {
    pub fn spawn(command: &mut Command) -> Self {
        Self(
            command
                .stdin(Stdio::null())
                .stdout(Stdio::null())
                .stderr(Stdio::null())
                .spawn()
                .unwrap(),
        )
    }

    pub fn signal(&self, name: &str) {
        signal(self.0.id(), name);
    }

    #[track_caller]
    pub fn stop(mut self) {
        system::ask_to_stop(&self.0);
        assert_eq!(self.0.wait().unwrap().code(), Some(0));
    }
}

impl Drop for Daemon {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// `name` is such as `HUP`.
pub fn signal(pid: u32, name: &str) {
    Run::of(Command::new("sh").args(["-c", &format!("kill -s {name} {pid}")])).exits(0);
}
