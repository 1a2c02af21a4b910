//! Workspaces to measure in, the processes that run there, and a way to wait for their files.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::thread::sleep;
use std::time::Duration;

use notify::{Config, EventKindMask, RecommendedWatcher, RecursiveMode, Watcher};

/// The number of problems in a large workspace.
pub const MANY: usize = 10_000;
pub const PROBLEMS_PER_CONTEST: usize = 100;
/// Lets a process come to rest.
pub const PAUSE: Duration = Duration::from_millis(20);

/// A function problem with five examples.
pub fn descriptor(name: &str, contest: &str) -> String {
    let mut text = format!(
        "name: {name}\n\
         contest: {contest}\n\
         score: 250\n\
         signature: long count(int[] values, long target)\n\
         statement: Add the values to the target, modulo 1,000,000,007.\n\
         constraints: [values has at most 50 items.]\n\
         examples:\n"
    );
    for n in 1..=5 {
        text += &format!("  - {{input: [[1, 2, 3, {n}], 5], output: {}}}\n", n + 11);
    }
    text
}

/// A stdio problem with five examples and a statement, from which its input format is inferred.
pub fn stdio_descriptor(name: &str, contest: &str) -> String {
    let mut text = format!(
        "name: {name}\n\
         contest: {contest}\n\
         inputSection: The first line contains an integer n (1 <= n <= 100000). \
         The second line contains n integers a_1, a_2, ..., a_n (1 <= a_i <= 10^9).\n\
         examples:\n"
    );
    for n in 1..=5 {
        let (items, sum) = ("7 ".repeat(n), 7 * n);
        text += &format!("  - {{input: \"{n}\\n{items}\\n\", output: \"{sum}\\n\"}}\n");
    }
    text
}

/// A workspace that is removed when it is dropped.
pub struct Space(tempfile::TempDir);

impl Space {
    pub fn with(problems: usize) -> Self {
        let space = Self(tempfile::tempdir().unwrap());
        fs::create_dir(space.path("inbox")).unwrap();
        for number in 0..problems {
            let name = format!("P{number}");
            let contest = format!("Round {}", number / PROBLEMS_PER_CONTEST);
            let file = format!("inbox/{contest}/{name}.yaml");
            space.write(&file, &descriptor(&name, &contest));
        }
        space
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    pub fn log(&self) -> String {
        fs::read_to_string(self.path("Logs/pitcrew.log")).unwrap_or_default()
    }

    pub fn pitcrew(&self, args: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_pitcrew"));
        command
            .arg("-w")
            .arg(self.0.path())
            .args(args)
            .stderr(Stdio::null());
        command
    }

    /// Another program, to run in this folder.
    pub fn tool(&self, program: &str, args: &[&str]) -> Command {
        let mut command = Command::new(program);
        command.args(args).current_dir(self.0.path());
        command
    }

    /// Gives the daemon once it has had time to precompile its header.
    pub fn watch(&self) -> Child {
        let daemon = Child::of(&mut self.pitcrew(&["watch"]));
        while !self.log().contains(" watching ") {
            sleep(Duration::from_millis(10));
        }
        sleep(Duration::from_secs(10));
        daemon
    }
}

/// It ends when it is dropped.
pub struct Child {
    pub process: std::process::Child,
}

impl Child {
    pub fn of(command: &mut Command) -> Self {
        match command.spawn() {
            Ok(process) => Self { process },
            Err(error) => panic!("{command:?}: {error}"),
        }
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        if self.process.kill().is_ok() {
            let _ = self.process.wait();
        }
    }
}

/// Waits for files without taking a processor from what makes them.
pub struct Arrivals {
    events: mpsc::Receiver<notify::Result<notify::Event>>,
    _watcher: RecommendedWatcher,
}

impl Arrivals {
    pub fn in_folder(folder: &Path) -> Self {
        let (sender, events) = mpsc::channel();
        let config = Config::default().with_event_kinds(EventKindMask::CORE);
        let mut watcher = RecommendedWatcher::new(sender, config).unwrap();
        watcher.watch(folder, RecursiveMode::NonRecursive).unwrap();
        Self {
            events,
            _watcher: watcher,
        }
    }

    pub fn wait_until(&self, condition: impl Fn() -> bool) {
        while !condition() {
            self.events
                .recv_timeout(Duration::from_secs(60))
                .expect("nothing came")
                .unwrap();
            // One look at the condition serves for all the events so far.
            while self.events.try_recv().is_ok() {}
        }
    }
}
