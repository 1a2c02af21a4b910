//! A workspace to write into, run pitcrew in, and read from.

mod browser;
mod contest;
mod daemon;
mod solution;
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
pub mod system;
pub mod toolchain;

use std::collections::BTreeMap;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant, SystemTime};

use serde_json::{Value, json};

pub use browser::Browser;
pub use contest::{Contest, NO_LIBRARY};
pub use daemon::{Daemon, signal};
pub use solution::Solution;
pub(crate) use solution::in_each_language;
pub use system::{PYTHON, is_alive, symlink};

pub const PAIR_SUM: &str = include_str!("../../../templates/starter/PairSum.yaml");

pub struct Workspace {
    pub root: PathBuf,
    /// Beside the workspace, and the home folder of what runs in it.
    pub outside: PathBuf,
    _folder: tempfile::TempDir,
}

#[derive(Debug)]
pub struct Run {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        Self::with_input(command, Stdio::null())
    }

    /// For a program that ends its lines as the system does.
    pub fn with_plain_lines(mut self) -> Self {
        if cfg!(windows) {
            self.out = self.out.replace("\r\n", "\n");
            self.err = self.err.replace("\r\n", "\n");
        }
        self
    }

    fn with_input(command: &mut Command, input: Stdio) -> Self {
        let output = command.stdin(input).output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self {
            code: output.status.code(),
            out: text(&output.stdout),
            err: text(&output.stderr),
        }
    }

    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "\n{}\n{}", self.out, self.err);
        self
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(
            self.out.contains(text) || self.err.contains(text),
            "no {text:?} in:\n{}\n{}",
            self.out,
            self.err
        );
        self
    }

    /// The lines of `build --json`, each as `problem language template action`, sorted.
    pub fn renders(&self) -> Vec<String> {
        let words = |line: Value| {
            ["problem", "language", "template", "action"]
                .map(|key| line[key].as_str().unwrap().to_owned())
                .join(" ")
        };
        let mut lines: Vec<_> = self
            .out
            .lines()
            .map(|line| words(serde_json::from_str(line).unwrap()))
            .collect();
        lines.sort();
        lines
    }
}

impl Workspace {
    pub fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let base = system::real(folder.path());
        let (root, outside) = (base.join("contests"), base.join("home"));
        fs::create_dir_all(root.join("inbox")).unwrap();
        fs::create_dir(&outside).unwrap();
        Self {
            root,
            outside,
            _folder: folder,
        }
    }

    /// One problem, `P`, whose only file `Practice/P.txt` comes from `t.liquid`. `rest` is more of its definition.
    pub fn with_template(template: &str, rest: &str) -> Self {
        let workspace = Self::new();
        workspace.write("t.liquid", template).define(rest).write(
            "inbox/p.yaml",
            "{name: P, examples: [{input: a, output: b}]}",
        );
        workspace
    }

    pub fn define(&self, rest: &str) -> &Self {
        self.settings(&only_template(rest))
    }

    pub fn settings(&self, text: &str) -> &Self {
        self.write("pitcrew.yaml", text)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.root.join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
        self
    }

    /// A shell script that can be run.
    pub fn script(&self, name: &str, text: &str) -> &Self {
        // Another process writes it, so that no thread here has it open when it runs.
        let write =
            "mkdir -p \"${0%/*}\" && printf '#!/bin/sh\\n%s\\n' \"$1\" > \"$0\" && chmod +x \"$0\"";
        Run::of(
            Command::new("sh")
                .args(["-c", write])
                .arg(self.path(name))
                .arg(text),
        )
        .exits(0);
        self
    }

    /// Saves as most editors do: under another name, and then by rename.
    pub fn save(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        let scratch = self.outside.join("saving");
        fs::write(&scratch, content).unwrap();
        // Windows may refuse while someone has the file open, and an editor then tries again.
        let is_held =
            |error: &std::io::Error| cfg!(windows) && error.kind() == ErrorKind::PermissionDenied;
        self.wait("the rename", || {
            match fs::rename(&scratch, self.path(name)) {
                Err(error) if is_held(&error) => false,
                result => result.map(|()| true).unwrap(),
            }
        });
        self
    }

    pub fn append(&self, name: &str, text: &str) -> &Self {
        self.write(name, self.read(name) + text)
    }

    pub fn remove(&self, name: &str) -> &Self {
        let path = self.path(name);
        if path.is_dir() {
            fs::remove_dir_all(path)
        } else {
            fs::remove_file(path)
        }
        .unwrap();
        self
    }

    #[track_caller]
    pub fn read(&self, name: &str) -> String {
        self.try_read(name)
            .unwrap_or_else(|| panic!("no {name} among {:?}", self.files().keys()))
    }

    pub fn try_read(&self, name: &str) -> Option<String> {
        fs::read(self.path(name))
            .ok()
            .map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
    }

    pub fn has(&self, name: &str) -> bool {
        self.path(name).exists()
    }

    /// All tests that judge share one cache, and so one precompiled header.
    pub fn share_cache(&self) -> &Self {
        let cache = concat!(env!("CARGO_TARGET_TMPDIR"), "/cache");
        fs::create_dir_all(cache).unwrap();
        #[cfg(unix)]
        let _ = std::os::unix::fs::symlink(cache, self.path(".pitcrew/cache"));
        self
    }

    pub fn ledger(&self) -> rusqlite::Connection {
        rusqlite::Connection::open(self.path(".pitcrew/ledger.sqlite")).unwrap()
    }

    pub fn log(&self) -> String {
        self.try_read("Logs/pitcrew.log").unwrap_or_default()
    }

    /// Every file under `folder`, by its name in the workspace.
    pub fn files_in(&self, folder: &str) -> BTreeMap<String, String> {
        let in_workspace = |name: String| with_slashes(&Path::new(folder).join(name));
        files_under(&self.path(folder))
            .into_iter()
            .map(|(name, text)| (in_workspace(name), text))
            .collect()
    }

    /// The outputs and their backups.
    pub fn files(&self) -> BTreeMap<String, String> {
        let is_state = |name: &str| name.starts_with("Logs/") || name.starts_with(".pitcrew/");
        self.files_in("")
            .into_iter()
            .filter(|(name, _)| !is_input(name) && !is_state(name))
            .collect()
    }

    pub fn names(&self, ending: &str) -> Vec<String> {
        self.files()
            .into_keys()
            .filter(|name| name.ends_with(ending))
            .collect()
    }

    /// The files of a fresh build from the same settings, templates and descriptors.
    pub fn fresh_build(&self) -> BTreeMap<String, String> {
        let fresh = Self::new();
        for (name, text) in self
            .files_in("")
            .into_iter()
            .filter(|(name, _)| is_input(name))
        {
            fresh.write(&name, text);
            let modified = self.path(&name).metadata().unwrap().modified().unwrap();
            set_modified(&fresh.path(&name), modified);
        }
        fresh.build();
        fresh.files()
    }

    pub fn command(&self, args: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_pitcrew"));
        command
            .args(args)
            .current_dir(&self.root)
            .env("HOME", &self.outside)
            .env("USERPROFILE", &self.outside)
            .env("LOCALAPPDATA", &self.outside)
            .env("GOCACHE", concat!(env!("CARGO_TARGET_TMPDIR"), "/go"))
            .env("PITCREW_NOW", "1700000000");
        // rustup looks for its toolchains in the home folder.
        command.env(
            "RUSTUP_HOME",
            std::env::var_os("RUSTUP_HOME")
                .unwrap_or_else(|| std::env::home_dir().unwrap().join(".rustup").into()),
        );
        command
    }

    /// pitcrew, started by a shell after `setup`, such as a `ulimit`.
    pub fn command_after(&self, setup: &str, args: &[&str]) -> Command {
        let (inner, mut command) = (self.command(args), Command::new("sh"));
        command
            .args(["-c", &format!("{setup} && exec \"$0\" \"$@\"")])
            .arg(inner.get_program())
            .args(args)
            .current_dir(&self.root);
        command.envs(
            inner
                .get_envs()
                .filter_map(|(name, value)| Some((name, value?))),
        );
        command
    }

    pub fn run(&self, args: &[&str]) -> Run {
        Run::of(&mut self.command(args))
    }

    /// With `input` on its standard input.
    pub fn run_with(&self, input: &str, args: &[&str]) -> Run {
        let file = self.outside.join("stdin");
        fs::write(&file, input).unwrap();
        Run::with_input(
            &mut self.command(args),
            fs::File::open(file).unwrap().into(),
        )
    }

    pub fn run_in(&self, folder: &str, args: &[&str]) -> Run {
        Run::of(self.command(args).current_dir(self.path(folder)))
    }

    #[track_caller]
    pub fn build(&self) -> Run {
        self.run(&["build", "--json"]).exits(0)
    }

    #[track_caller]
    pub fn build_fails(&self, code: i32, message: &str) -> Run {
        self.run(&["build", "--json"]).exits(code).says(message)
    }

    #[track_caller]
    pub fn wait_for_file(&self, name: &str, text: &str) {
        self.wait(&format!("{text:?} in {name}"), || {
            self.try_read(name)
                .is_some_and(|found| found.contains(text))
        });
    }

    #[track_caller]
    pub fn wait_for_log(&self, text: &str, times: usize) {
        self.wait(&format!("{text:?} {times} times in the log"), || {
            self.log().matches(text).count() >= times
        });
    }

    /// Waits on a condition, with a deadline that only a fault reaches.
    #[track_caller]
    pub fn wait(&self, what: &str, mut condition: impl FnMut() -> bool) {
        let deadline = Instant::now() + Duration::from_secs(60);
        while !condition() {
            assert!(
                Instant::now() < deadline,
                "gave up waiting for {what}; the log has:\n{}",
                self.log()
            );
            std::thread::sleep(Duration::from_millis(5));
        }
    }
}

/// The text of every file under `root`, by its name from there.
pub fn files_under(root: &Path) -> BTreeMap<String, String> {
    let (mut files, mut folders) = (BTreeMap::new(), vec![root.to_owned()]);
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
            let (path, kind) = (entry.path(), entry.file_type().unwrap());
            if kind.is_dir() {
                folders.push(path);
            } else if kind.is_file()
                && let Ok(bytes) = fs::read(&path)
            {
                let name = with_slashes(path.strip_prefix(root).unwrap());
                files.insert(name, String::from_utf8_lossy(&bytes).into_owned());
            }
        }
    }
    files
}

fn is_input(name: &str) -> bool {
    ["inbox/", "templates/", "pitcrew.yaml"]
        .iter()
        .any(|start| name.starts_with(start))
        || name.ends_with(".liquid")
}

/// Settings under which each problem gets one file, `NAME.txt`, from `t.liquid`.
pub fn only_template(rest: &str) -> String {
    format!(
        "shared:\n  templates: [t]\n  stdioTemplates: [t]\n  templateDef:\n    t: {{templateFile: t.liquid, outputFile: '${{Problem.Name}}.txt', {rest}}}\n"
    )
}

pub fn function(name: &str) -> String {
    format!(
        "name: {name}\nsignature: long f(int[] a)\nexamples: [{{input: [[1, 2]], output: 3}}]\n"
    )
}

pub fn companion(name: &str, group: &str, url: &str, input: &str) -> String {
    let tests = json!([{ "input": input, "output": "ok\n" }]);
    json!({ "name": name, "group": group, "url": url, "timeLimit": 1000, "memoryLimit": 256, "tests": tests })
        .to_string()
}

pub fn set_modified(path: &Path, time: SystemTime) {
    let file = fs::File::options().write(true).open(path).unwrap();
    file.set_modified(time).unwrap();
}

/// A path as a workspace's names are spelt.
fn with_slashes(path: &Path) -> String {
    path.to_string_lossy()
        .replace(std::path::MAIN_SEPARATOR, "/")
}

/// The size of a soak test: `full` where `PITCREW_TEST_FULL` is set.
pub fn size(usual: usize, full: usize) -> usize {
    if std::env::var_os("PITCREW_TEST_FULL").is_some() {
        full
    } else {
        usual
    }
}

/// Whether an outside tool is there. Where it is not, the test says that it skipped, and in CI fails.
pub fn has_tool(tool: &str) -> bool {
    let name = if tool == "python3" { PYTHON } else { tool };
    let name = format!("{name}{}", std::env::consts::EXE_SUFFIX);
    let found = std::env::split_paths(&std::env::var_os("PATH").unwrap_or_default())
        .any(|folder| folder.join(&name).exists());
    found || skip(&format!("{tool} is not installed"))
}

/// Always false, so that it can end a condition.
pub fn skip(reason: &str) -> bool {
    // Under Wine, CI names the tools that it has no Windows build of.
    let known_to_lack = std::env::var("PITCREW_TEST_LACKS").unwrap_or_default();
    let is_known = known_to_lack
        .split_whitespace()
        .any(|tool| reason.starts_with(&format!("{tool} ")));
    assert!(
        is_known || std::env::var_os("CI").is_none(),
        "CI may not skip a test: {reason}"
    );
    // Straight to the stream, since the harness hides what a passing test prints.
    let line = format!(
        "skipped {}: {reason}\n",
        std::thread::current().name().unwrap_or_default()
    );
    std::io::Write::write_all(&mut std::io::stderr(), line.as_bytes()).unwrap();
    false
}
