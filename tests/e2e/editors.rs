//! Neovim, Helix and Emacs, each with its file from `contrib/editors/`, typed at in a terminal.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use crate::kit::{Run, Workspace, has_tool, skip};

const PROBLEM: &str = "name: P\nstatement: Print it modulo 998,244,353.\nexamples: [{input: \"3\\n5 6 7\\n\", output: \"2\\n\"}]\n";
pub const SOLUTION: &str = "Practice/P.py";
/// With a field that is mirrored, once before a digit, and with what Emacs would take for Lisp.
const SNIPPET: &str =
    "- {inputText: twice, template: 'print(\"${name} `(+ 1 2)` ${name}1 ${name}\")'}";
pub const MIRRORED: &str = "print(\"row `(+ 1 2)` row1 row\")";

/// A workspace for Python with that snippet.
pub fn workspace() -> Workspace {
    let space = Workspace::new();
    space
        .settings("activeLanguages: [python]\n")
        .write("snippets/own.yaml", SNIPPET);
    space
}

/// With an empty solution.
fn workspace_with_a_problem() -> Workspace {
    let space = workspace();
    space.write("inbox/p.yaml", PROBLEM).build();
    space.write(SOLUTION, "");
    space
}

/// A program that finds the pitcrew under test, and has the workspace's own home folder.
pub fn tool_in(space: &Workspace, program: impl AsRef<std::ffi::OsStr>) -> Command {
    let programs = Path::new(env!("CARGO_BIN_EXE_pitcrew")).parent().unwrap();
    let path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
    let mut command = Command::new(program);
    command
        .current_dir(&space.root)
        .env("PATH", path)
        .env("HOME", &space.outside)
        .env("LC_ALL", "C.UTF-8");
    for name in ["CONFIG_HOME", "DATA_HOME", "CACHE_HOME", "STATE_HOME"] {
        command.env_remove(format!("XDG_{name}"));
    }
    command
}

fn contrib(name: &str) -> String {
    format!("{}/contrib/editors/{name}", env!("CARGO_MANIFEST_DIR"))
}

/// A tmux of its own, with one program in it.
struct Terminal<'s>(&'s Workspace);

impl<'s> Terminal<'s> {
    fn start(space: &'s Workspace, words: &[&str]) -> Self {
        let terminal = Self(space);
        terminal
            .tmux(&[&["new-session", "-d", "-x", "120", "-y", "30"], words].concat())
            .exits(0);
        terminal
    }

    fn tmux(&self, words: &[&str]) -> Run {
        let socket = self.0.outside.join("tmux");
        Run::of(
            tool_in(self.0, "tmux")
                .args(["-f", "/dev/null", "-S"])
                .arg(socket)
                .args(words),
        )
    }

    /// Each word is the name of a key, or else text.
    fn press(&self, keys: &[&str]) -> &Self {
        self.tmux(&[&["send-keys"], keys].concat()).exits(0);
        self
    }

    #[track_caller]
    fn shows(&self, text: &str) -> &Self {
        let started = Instant::now();
        loop {
            let screen = self.tmux(&["capture-pane", "-p"]).out;
            if screen.contains(text) {
                return self;
            }
            assert!(
                started.elapsed() < Duration::from_secs(30),
                "no {text:?} in:\n{screen}"
            );
            std::thread::sleep(Duration::from_millis(50));
        }
    }
}

impl Drop for Terminal<'_> {
    fn drop(&mut self) {
        self.tmux(&["kill-server"]);
    }
}

/// Once the editor shows this verdict, its server is running.
fn workspace_with_a_wrong_answer() -> Workspace {
    let space = workspace_with_a_problem();
    space.run(&["test", SOLUTION]).exits(1).says("WA ");
    space
}

/// Each one on `PATH`, so that an old and a current one can both be tried.
fn neovims() -> BTreeSet<PathBuf> {
    let path = std::env::var_os("PATH").unwrap();
    let found = std::env::split_paths(&path).map(|folder| folder.join("nvim").canonicalize());
    found.flatten().collect()
}

#[test]
fn neovim_gets_snippets_verdicts_and_faults() {
    if !(has_tool("nvim") && has_tool("python3")) {
        return;
    }
    for program in neovims() {
        let space = workspace();
        let _daemon = space.write("inbox/p.yaml", PROBLEM).watch();
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/e2e/neovim.lua");
        let mut command = tool_in(&space, program);
        command.args([
            "--headless",
            "-n",
            "-i",
            "NONE",
            "-u",
            &contrib("neovim.lua"),
            "-S",
            script,
        ]);
        Run::of(&mut command).exits(0).says("all is well");
    }
}

#[test]
fn neovim_mirrors_a_field_and_runs_an_action() {
    if !(has_tool("nvim") && has_tool("tmux") && has_tool("python3")) {
        return;
    }
    let check = [
        "--clean",
        "--headless",
        "+exe has('nvim-0.11') ? 'q' : 'cq'",
    ];
    if Run::of(Command::new("nvim").args(check)).code != Some(0) {
        skip("nvim is older than 0.11");
        return;
    }
    let space = workspace_with_a_wrong_answer();
    let words = [
        "nvim",
        "-n",
        "-i",
        "NONE",
        "-u",
        &contrib("neovim.lua"),
        SOLUTION,
    ];
    let terminal = Terminal::start(&space, &words);
    terminal
        .shows("E:1")
        .press(&["itwi", "C-x", "C-u"])
        .shows("twice");
    terminal.press(&["C-y"]).shows("-- SELECT --");
    terminal.press(&["row"]).shows(MIRRORED);
    terminal.press(&["C-\\", "C-n", ":w", "Enter"]);
    space.wait_for_file(SOLUTION, MIRRORED);
    terminal.press(&["gra"]).shows("1: pitcrew: test");
    terminal
        .press(&["1", "Enter"])
        .shows("WA Practice/P.py: case 1");
}

#[test]
fn helix_mirrors_a_field_and_runs_an_action() {
    if !(has_tool("hx") && has_tool("tmux") && has_tool("python3")) {
        return;
    }
    let space = workspace_with_a_wrong_answer();
    space.write(
        ".helix/languages.toml",
        std::fs::read(contrib("helix.toml")).unwrap(),
    );
    let terminal = Terminal::start(&space, &["hx", SOLUTION]);
    terminal
        .shows("WA Practice/P.py")
        .press(&["itwi"])
        .shows("twice");
    terminal.press(&["Tab", "Enter"]).shows("name1");
    terminal.press(&["row"]).shows(MIRRORED);
    terminal
        .press(&["Escape"])
        .shows("NOR")
        .press(&[":w", "Enter"]);
    space.wait_for_file(SOLUTION, MIRRORED);
    terminal
        .shows("written")
        .press(&["Space", "a"])
        .shows("pitcrew: submit");
    terminal.press(&["Enter"]);
    space.wait("the new verdict", || {
        let kept = space.files_in(".pitcrew/verdicts");
        kept.values().any(|verdict| verdict.contains("row1"))
    });
}

#[test]
fn emacs_mirrors_a_field_and_runs_an_action() {
    if !(has_tool("emacs") && has_tool("tmux") && has_tool("python3")) {
        return;
    }
    let packages = std::fs::read_dir("/usr/share/emacs/site-lisp/elpa-src").into_iter();
    let mut folders = packages.flatten().flatten().map(|entry| entry.path());
    let Some(yasnippet) = folders.find(|folder| folder.join("yasnippet.el").exists()) else {
        skip("yasnippet is not installed");
        return;
    };
    let space = workspace_with_a_wrong_answer();
    let (yasnippet, own) = (yasnippet.to_str().unwrap(), contrib("emacs.el"));
    let words = [
        "emacs",
        "-nw",
        "-Q",
        "--eval",
        "(setq native-comp-jit-compilation nil native-comp-enable-subr-trampolines nil)",
        "-L",
        yasnippet,
        "-l",
        "yasnippet",
        "-f",
        "yas-global-mode",
        "-l",
        &own,
        SOLUTION,
    ];
    let terminal = Terminal::start(&space, &words);
    terminal
        .shows("now managing")
        .press(&["twi", "C-M-i"])
        .shows("name1");
    terminal
        .press(&["row"])
        .shows(MIRRORED)
        .press(&["C-x", "C-s"]);
    space.wait_for_file(SOLUTION, MIRRORED);
    terminal
        .shows("Flymake[1 0]")
        .press(&["M-x", "eglot-code-actions", "Enter"])
        .shows("pitcrew: test");
    terminal.press(&["Enter"]).shows("WA Practice/P.py: case 1");
}
