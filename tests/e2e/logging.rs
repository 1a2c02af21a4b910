//! The log.

use std::process::Stdio;

use crate::kit::{Daemon, Workspace, only_template};

#[test]
fn off_makes_no_folder_and_a_command_still_shows_errors() {
    let space = Workspace::new();
    space
        .settings("logging: {logLevel: off}")
        .write("inbox/bad.yaml", "[")
        .write("inbox/p.yaml", "name: P")
        .build_fails(1, "inbox/bad.yaml");
    let _daemon = Daemon::spawn(&mut space.command(&["watch"]));
    space
        .write("inbox/q.yaml", "name: Q")
        .wait_for_file("Practice/Q.cpp", "main");
    assert!(!space.has("Logs"));
}

#[test]
fn the_level_changes_live_and_debug_adds_a_diff() {
    let space = Workspace::with_template("one\n", "");
    let _daemon = space.watch();
    space
        .write("t.liquid", "two\n")
        .wait_for_log("INFO  t.liquid changed: Practice/P.txt rewritten\n", 1);
    space
        .settings(&(only_template("") + "logging: {logLevel: Debug}"))
        .wait_for_log("settings reloaded", 1);
    space
        .write("t.liquid", "three\n")
        .wait_for_log("\n    | -two\n    | +three\n", 1);
    assert!(!space.log().contains("-one"));
}

#[test]
fn a_big_pass_is_one_line_in_local_time() {
    let space = Workspace::new();
    space.write(
        "inbox/all.yaml",
        (0..70)
            .map(|number| format!("- {{name: P{number}, interactive: true}}\n"))
            .collect::<String>(),
    );
    let hour = |zone: &str| {
        space.command(&["build"]).env("TZ", zone).output().unwrap();
        let log = space.log();
        space.remove("Logs").remove(".pitcrew").remove("Practice");
        assert!(
            log.ends_with(" INFO  70 new problems: 140 files created\n")
                && log.lines().count() == 1,
            "{log}"
        );
        log[11..13].parse::<i32>().unwrap()
    };
    assert!([5, 6].contains(&(-hour("UTC0") + hour("EAST-5")).rem_euclid(24)));
}

#[test]
fn the_log_rotates_under_a_stable_name_and_logs_follows_it() {
    let space = Workspace::with_template("x", "");
    space.write("Logs/pitcrew.log", "old line\n".repeat(300_000));
    let shown = std::fs::File::create(space.path("shown")).unwrap();
    let _follower = Daemon(
        space
            .command(&["logs", "-f", "-n", "1"])
            .stdout(shown)
            .stderr(Stdio::null())
            .spawn()
            .unwrap(),
    );
    space.wait_for_file("shown", "old line");
    space.build();
    space.wait_for_file("shown", "new problem");
    assert!(space.log().lines().count() == 1 && space.has("Logs/pitcrew.log.1"));
    assert_eq!(
        space.read("shown"),
        format!("old line\n{}", space.run(&["logs"]).exits(0).out)
    );
}

#[test]
#[cfg_attr(windows, ignore = "no file can have such a name")]
fn no_name_puts_a_line_break_or_an_escape_into_the_log() {
    let space = Workspace::new();
    space
        .write(
            "inbox/a\nb\x1b[2J.yaml",
            "{name: P, \"x\\ny\\e[31m\": 1, score: \"\\e]0;\\r\"}",
        )
        .build_fails(1, r"a\nb\u{1b}[2J.yaml");
    let shown = space.log() + &space.run(&["status"]).out;
    assert!(
        space.log().lines().count() == 1 && !shown.contains(['\x1b', '\r']),
        "{shown}"
    );
}
