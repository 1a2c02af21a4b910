//! What only Windows has: held files, batch files, drives, jobs, and a service with no manager.

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::os::windows::fs::OpenOptionsExt;
use std::os::windows::process::CommandExt;
use std::process::{Command, Stdio};

use serde_json::{Value, json};
use windows_sys::Win32::Storage::FileSystem::FILE_SHARE_READ;
use windows_sys::Win32::System::Threading::CREATE_NO_WINDOW;

use crate::judging::in_python;
use crate::kit::toolchain::Language::Cpp;
use crate::kit::{Contest, Daemon, PYTHON, Run, Workspace, has_tool, is_alive, only_template};

const FILE: &str = "Practice/P.txt";
const DOUBLE: &str = "name: P\nexamples: [{input: \"2\\n\", output: \"4\\n4\\n\"}]\n";

fn path_with(folder: impl AsRef<std::path::Path>) -> String {
    format!(
        "{};{}",
        folder.as_ref().display(),
        std::env::var("PATH").unwrap()
    )
}

/// As a virus scanner does: others may read it, and nothing more.
fn hold(space: &Workspace, name: &str) -> File {
    let mut options = File::options();
    options
        .read(true)
        .share_mode(FILE_SHARE_READ)
        .open(space.path(name))
        .unwrap()
}

#[test]
fn a_file_that_is_held_is_waited_for_and_then_left_whole_until_it_is_free() {
    let space = Workspace::with_template("v0", "overwrite: backup");
    space.build();
    let held = hold(&space, FILE);
    let mut build = Daemon::spawn(&mut space.write("t.liquid", "v1").command(&["build"]));
    space.wait("the new text to be ready", || {
        !space.names(".swap").is_empty()
    });
    drop(held);
    assert!(build.0.wait().unwrap().success());
    assert_eq!(space.read(FILE), "v1");

    let held = hold(space.write(FILE, "mine"), FILE);
    let _daemon = space.write("t.liquid", "v2").watch();
    space.wait_for_log("ERROR Practice/P.txt: not written", 1);
    assert_eq!(space.read(FILE), "mine");
    drop(held);
    space.wait_for_file(FILE, "v2");
    assert_eq!(space.read("Practice/P.txt.bak.1"), "mine");
}

#[test]
fn a_damaged_ledger_that_a_daemon_has_open_is_rebuilt() {
    let space = Workspace::with_template("v0", "overwrite: backup");
    let _daemon = space.watch();
    space
        .ledger()
        .execute_batch("DELETE FROM dictionary; DROP TABLE claim")
        .unwrap();
    space.write("t.liquid", "v1").wait_for_file(FILE, "v1");
    space.wait_for_log("so it is rebuilt", 1);
    space.run(&["status"]).exits(0);
}

#[test]
fn a_descriptors_text_stays_text_in_a_batch_file_that_is_found_without_its_ending() {
    if !has_tool("python3") {
        return;
    }
    let hook = "afterFileGen: {execute: edit, arguments: ['${Example.Input}', '${GeneratedFilePath}'], timeout: 60}";
    let space = Workspace::with_template("x", &format!("forEach: Examples, {hook}"));
    let text = r#"a" & echo x > made & "b | (c) ^ !OS! <d> \"#;
    space
        .write(
            "inbox/p.yaml",
            json!({"name": "P", "examples": [{"input": text}]}).to_string(),
        )
        .write("../home/edit", "#!/bin/sh")
        .write(
            "../home/edit.cmd",
            format!("@{PYTHON} \"%~dp0edit.py\" %*\r\n"),
        )
        .write(
            "../home/edit.py",
            "import json, sys; json.dump(sys.argv[1:], open('../got', 'w')); print('done')",
        );
    Run::of(
        space
            .command(&["build"])
            .env("PATH", path_with(&space.outside)),
    )
    .exits(0);
    let got: Value = serde_json::from_str(&space.read("got")).unwrap();
    assert_eq!(
        got,
        json!([text, space.root.join("Practice").join("P.txt")])
    );
    assert!(!space.has("Practice/made"));
    assert!(
        space.log().contains("exit status 0\n    | done\n"),
        "{}",
        space.log()
    );

    let descriptor = json!({"name": "Q", "examples": [{"input": "%OS%"}]});
    let mut build = space
        .remove("got")
        .write("inbox/q.yaml", descriptor.to_string())
        .command(&["build"]);
    Run::of(build.env("PATH", path_with(&space.outside))).says("could take `%OS%` for a variable");
    assert!(!space.has("got"));
}

#[test]
fn a_hook_ends_with_its_children_at_its_timeout_and_an_editor_outlives_the_daemon() {
    if !has_tool("python3") {
        return;
    }
    let hook =
        |rest: &str| format!("afterFileGen: {{execute: python3, arguments: [../hook.py], {rest}}}");
    let space = Workspace::with_template("x", &hook("timeout: 8"));
    let sleeper = "import subprocess, sys
print(subprocess.Popen([sys.executable, '-c', 'import time; time.sleep(600)']).pid, file=open('../pid', 'w'))";
    space
        .write("hook.py", sleeper)
        .build()
        .says("killed at its timeout");
    assert!(!is_alive(&space.read("pid")));

    let editor = "import os, time
open('../open', 'w').close()
while not os.path.exists('../type'): time.sleep(0.02)
print('a warning', flush=True)
open('P.txt', 'w').write('typed')";
    let daemon = space
        .write("hook.py", editor)
        .write("t.liquid", "y")
        .define(&hook(""))
        .watch();
    space.wait_for_file("open", "");
    daemon.stop();
    space.write("type", "").wait_for_file(FILE, "typed");
}

#[test]
fn drives_backslashes_long_paths_and_letter_case() {
    let space = Workspace::with_template("v0", "");
    let deep = space
        .outside
        .join(["a folder with a long name"; 12].join("\\"));
    let settings = |root: &str| {
        format!(
            "{}codeRoot: {}\nbackup: {{fileCountLimit: 0}}",
            only_template(""),
            json!(root)
        )
    };
    for root in [r"Out\${Contest.Name}", deep.to_str().unwrap()] {
        let file = space
            .root
            .join(root.replace("${Contest.Name}", "Practice"))
            .join("P.txt");
        space
            .settings(&settings(root))
            .run(&["regen", "P"])
            .exits(0);
        fs::write(&file, "mine").unwrap();
        space.run(&["regen", "P"]).exits(0);
        assert_eq!(fs::read_to_string(&file).unwrap(), "v0");
        space.run(&["restore", file.to_str().unwrap()]).exits(0);
        assert_eq!(fs::read_to_string(&file).unwrap(), "mine");
    }
    space
        .settings(&settings(r"INBOX\x"))
        .run(&["regen", "P"])
        .exits(1)
        .says("that is in the inbox");

    let Some(space) = in_python(DOUBLE) else {
        return;
    };
    space.write("Practice/P.py", "print(4, 4)");
    let shouted = space.root.to_str().unwrap().to_uppercase();
    for args in [
        &["test", r"practice\p.PY"][..],
        &["-w", &shouted, "test", "P"],
    ] {
        space.run(args).exits(0).says("AC Practice/P.py");
    }
}

#[test]
fn line_ends_make_no_difference_even_to_an_exact_comparison() {
    let Some(space) = in_python(&format!("{DOUBLE}compare: exact\n").replace('\n', "\r\n")) else {
        return;
    };
    space
        .write("Practice/P.tests/mine.in", "é\r\n")
        .write("Practice/P.tests/mine.out", "éé\r\néé\r\n")
        .write(
            "Practice/P.py",
            "a = input()\r\nfor _ in 'ab': print(4 if a == '2' else a * 2)\r\n",
        )
        .run(&["test", "P"])
        .exits(0)
        .says("2 of 2 passed");
    let run = space
        .write("Practice/P.py", "print(4)\nprint(5)")
        .run(&["test", "P", "--case", "1"]);
    run.exits(1).says("| - 4\n    | + 5\n");
}

#[test]
fn mingws_programs_have_a_deep_stack_and_their_crashes_have_names() {
    // Under Wine it is too old for the other tests, and so is not on PATH.
    let folder = std::env::var_os("PITCREW_TEST_MINGW");
    if folder.is_none() && !has_tool("g++") {
        return;
    }
    let contest = Contest::stdio(Cpp, "1\n");
    let space = &contest.compile_with("-std=c++14").space;
    let test = |args: &[&str]| {
        Run::of(
            space
                .command(args)
                .env("PATH", path_with(folder.clone().unwrap_or_default())),
        )
    };
    test(&["test", "A"]).says("WA R/A.cpp");
    let code = "#include <bits/stdc++.h>
        #include \"one.h\"
        extern \"C\" void RaiseException(unsigned, unsigned, unsigned, void*);
        int deep(int n) { volatile char pad[100] = {}; return n ? deep(n - 1) + pad[9] : ONE; }
        int main() { int n; std::cin >> n; std::cout << (n == 1 ? deep(1000000) : n);
            if (n == 2) RaiseException(0xC00000FD, 1, 0, 0); // Wine ends a real overflow with status 0.
            if (n == 3) *(volatile int*)0 = 1;
            if (n == 4) return 7 / (n - 4);
            assert(n != 5);
        }";
    space
        .write(&contest.file, code)
        .write("R/one.h", "#define ONE 1");
    space.append(
        "pitcrew.yaml",
        "\nproblems: {A: {memoryLimitMB: 512, timeLimitMillis: 20000}}",
    );
    test(&["test", "A"]).exits(0);
    for (n, cause) in [
        (2, "stack overflow"),
        (3, "access violation"),
        (4, "division by zero"),
        (5, "abort"),
    ] {
        space.write("R/A.tests/mine.in", n.to_string());
        test(&["test", "A"])
            .exits(1)
            .says(&format!("RE R/A.cpp: case 2 (mine), {cause}"));
    }
    space
        .remove("R/A.tests/mine.in")
        .write("R/one.h", "#define ONE 2");
    test(&["test", "A"]).exits(1).says("WA R/A.cpp");
    space.write(&contest.file, "\nint main() { nothing; }");
    assert!(
        !test(&["test", "A"])
            .says("R/A.cpp:2:")
            .out
            .contains(".pitcrew")
    );
}

#[test]
fn the_clipboard_takes_the_exported_text() {
    let Some(space) = in_python(DOUBLE) else {
        return;
    };
    space
        .write("Practice/P.py", "# é\nprint(4)\n")
        .run(&["export", "P", "--copy"])
        .exits(0);
    assert_eq!(
        clipboard_win::get_clipboard_string().unwrap(),
        "# é\r\nprint(4)\r\n"
    );
}

#[test]
fn ctrl_c_stops_the_daemon_in_good_order() {
    if !has_tool("python3") {
        return;
    }
    let space = Workspace::new();
    let presser = "import ctypes, signal, subprocess, sys, time
ctypes.windll.kernel32.SetConsoleCtrlHandler(None, 0)
daemon = subprocess.Popen([sys.argv[1], 'watch'], stderr=subprocess.PIPE)
signal.signal(signal.SIGINT, lambda *_: None)
next(line for line in daemon.stderr if b' watching ' in line)
ctypes.windll.kernel32.GenerateConsoleCtrlEvent(0, 0)
sys.exit(daemon.wait(60))";
    let mut command = Command::new(PYTHON);
    // In a console of its own, the keys reach no other test.
    command
        .args(["-c", presser, env!("CARGO_BIN_EXE_pitcrew")])
        .creation_flags(CREATE_NO_WINDOW);
    Run::of(command.current_dir(&space.settings("logging: {logToStderr: true}").root)).exits(0);
    assert!(space.log().contains("stopped"));
}

#[test]
fn the_log_is_followed_across_a_rotation() {
    let space = Workspace::with_template("x", "");
    space.write("Logs/pitcrew.log", "an old line\n".repeat(200_000));
    let mut follower = Daemon(
        space
            .command(&["logs", "-f"])
            .stdout(Stdio::piped())
            .spawn()
            .unwrap(),
    );
    let mut lines = BufReader::new(follower.0.stdout.take().unwrap())
        .lines()
        .map(Result::unwrap);
    assert_eq!(lines.next().unwrap(), "an old line");
    space.build();
    assert!(space.has("Logs/pitcrew.log.1"));
    assert!(lines.any(|line| line.contains("new problem")));
}

#[test]
fn the_service_starts_at_login_comes_back_after_a_kill_and_is_removed() {
    let space = Workspace::with_template("x", "");
    let registered = || {
        let key = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Run";
        let listed = Run::of(Command::new("reg").args(["query", key])).out;
        let own = listed
            .lines()
            .find(|line| line.contains(space.outside.to_str().unwrap()))?;
        Some(own.split_once("REG_SZ")?.1.trim().to_owned())
    };
    let pid = || {
        space
            .read(".pitcrew/daemon")
            .split([' ', ','])
            .nth(1)
            .unwrap()
            .to_owned()
    };
    for times in 1..=2 {
        space.run(&["service", "install"]).exits(0);
        space.wait_for_log(" watching ", times);
    }
    space
        .run(&["service", "status"])
        .exits(0)
        .says("service: active");
    let at_login = registered().unwrap();
    let launcher = at_login
        .strip_suffix(" service launch")
        .unwrap()
        .trim_matches('"');
    let image = fs::read(launcher).unwrap();
    let header = usize::from(u16::from_le_bytes([image[0x3c], image[0x3d]]));
    assert_eq!(image[header + 92], 2, "it must ask for no console");

    Run::of(Command::new("taskkill").args(["/f", "/pid", &pid()])).exits(0);
    space.wait_for_log(" watching ", 3);
    space
        .write("inbox/q.yaml", "name: Q")
        .wait_for_file("Practice/Q.txt", "x");

    let last = pid();
    space.run(&["service", "uninstall"]).exits(0);
    assert!(
        !is_alive(&last) && registered().is_none() && space.files_in("../home/pitcrew").is_empty()
    );
    space.run(&["status"]).says("daemon: not running");
}
