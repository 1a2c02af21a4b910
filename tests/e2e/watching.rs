//! Events are hints: the daemon ends up where a scan would.

use std::fs;
use std::io::Write;

use crate::kit::{Run, Workspace, function, only_template, symlink};

const FILE: &str = "Practice/P.txt";

fn with_option(value: &str) -> String {
    only_template(&format!("overwrite: force, options: {{v: {value}}}"))
}

/// A workspace whose one file shows an option.
fn showing_an_option() -> Workspace {
    let space = Workspace::with_template("{{ Options.v }}", "");
    space.settings(&with_option("start"));
    space
}

#[test]
fn each_way_of_saving_the_settings_reloads_them_and_never_the_defaults() {
    let space = showing_an_option();
    let _daemon = space.watch();
    for (value, times) in [("a1", 1), ("a2", 2), ("a3", 3)] {
        space
            .save("pitcrew.yaml", with_option(value))
            .wait_for_file(FILE, value);
        space.wait_for_log("v changed", times);
    }
    fs::rename(space.path("pitcrew.yaml"), space.outside.join("away")).unwrap();
    space
        .settings(&with_option("a4"))
        .wait_for_log("v changed", 4);
    space
        .settings("")
        .settings(&with_option("a5"))
        .wait_for_file(FILE, "a5");
    space.settle();
    assert_eq!(
        (space.names(""), space.log().matches("v changed").count()),
        (vec![FILE.to_owned()], 5)
    );
}

#[test]
fn settings_that_stay_removed_give_way_to_the_defaults() {
    let space = showing_an_option();
    let _daemon = space.watch();
    space
        .remove("pitcrew.yaml")
        .wait_for_file("Practice/P.cpp", "main");
}

#[test]
fn bad_settings_are_an_error_with_its_place_and_the_old_ones_hold_until_the_fix() {
    let space = showing_an_option();
    let _daemon = space.watch();
    space
        .settings("\nbackup: {fileCountLimit: many}")
        .wait_for_log(
            "ERROR pitcrew.yaml:2: backup.fileCountLimit: expected a whole number",
            1,
        );
    space
        .settings("a: 1\nb: [")
        .wait_for_log("ERROR pitcrew.yaml:3: broken YAML", 1);
    space.run(&["status"]).exits(2).says("broken YAML");
    space
        .write("inbox/q.yaml", "name: Q")
        .wait_for_file("Practice/Q.txt", "start");
    space
        .settings(&(with_option("fixed") + "codeRot: x"))
        .wait_for_file("Practice/Q.txt", "fixed");
    space.wait_for_log(
        "WARN  pitcrew.yaml:6: unknown key `codeRot` is ignored; did you mean `codeRoot`?",
        1,
    );
}

#[test]
fn a_descriptor_is_read_once_its_writer_closes_it() {
    let space = Workspace::with_template("{{ Problem.Score }}", "");
    let _daemon = space.watch();
    let mut open = fs::File::create(space.path("inbox/half.yaml")).unwrap();
    open.write_all(b"name: Half\nscore: 2").unwrap();
    space.settle();
    assert_eq!(
        space.has("Practice/Half.txt"),
        !cfg!(target_os = "linux"),
        "only inotify knows that the file is open"
    );
    open.write_all(b"50").unwrap();
    drop(open);
    space.wait_for_file("Practice/Half.txt", "250");
    space
        .write("inbox/closed.json", "{\"name\": \"Closed\", ")
        .append("inbox/closed.json", "\"score\": 500}")
        .wait_for_file("Practice/Closed.txt", "500");
}

#[test]
fn litter_is_passed_over() {
    let space = Workspace::with_template("x", "");
    let _daemon = space.watch();
    for name in [
        ".p.yaml.swp",
        "p.yaml~",
        ".DS_Store",
        "a_files/style.css",
        "#p.yaml#",
    ] {
        space.write(&format!("inbox/{name}"), "name: Litter");
    }
    space.write("inbox/a.json.crdownload", "name: A").settle();
    assert_eq!(space.names(""), [FILE]);
    fs::rename(
        space.path("inbox/a.json.crdownload"),
        space.path("inbox/a.json"),
    )
    .unwrap();
    space.wait_for_file("Practice/A.txt", "x");
}

#[test]
fn folders_that_are_moved_in_renamed_or_made_again_are_watched() {
    let space = Workspace::with_template("x", "");
    let _daemon = space.watch();
    space
        .write("../home/Round/a.yaml", "name: A")
        .write("../home/Round/Deep/b.yaml", "name: B");
    fs::rename(space.outside.join("Round"), space.path("inbox/Round")).unwrap();
    space.wait_for_file("Deep/B.txt", "x");
    fs::rename(space.path("inbox/Round"), space.path("inbox/Final")).unwrap();
    space
        .write("inbox/Final/c.yaml", "name: C")
        .wait_for_file("Final/C.txt", "x");
    space
        .remove("inbox")
        .write("inbox/d.yaml", "name: D")
        .wait_for_file("Practice/D.txt", "x");
    fs::rename(space.path("inbox"), space.outside.join("old")).unwrap();
    space.wait_for_log("Practice/D has left the inbox", 1);
    space
        .write("inbox/New/e.yaml", "name: E")
        .wait_for_file("New/E.txt", "x");
    space
        .append("pitcrew.yaml", "inbox: drop/here")
        .write("drop/here/f.yaml", "name: F")
        .wait_for_file("Practice/F.txt", "x");
    assert!(
        space.has("Round/A.txt") && space.has("Final/A.txt") && space.errors().is_empty(),
        "{}",
        space.log()
    );
}

#[test]
fn templates_are_watched_wherever_they_are_even_before_they_exist() {
    let space = Workspace::new();
    space.write("inbox/p.yaml", function("P"));
    let _daemon = space.watch();
    space
        .write("templates/cpp/parts/top.liquid", "// mine")
        .wait_for_file("Practice/P.cpp", "// mine");
    space
        .settings("shared: {templateDef: {source: {templateFile: ~/a/b/t.liquid}}}")
        .wait_for_log("does not exist", 1);
    space
        .write("../home/a/b/t.liquid", "first")
        .wait_for_file("Practice/P.cpp", "first");
    space
        .save("../home/a/b/t.liquid", "second")
        .wait_for_file("Practice/P.cpp", "second");
}

#[test]
#[cfg_attr(windows, ignore = "it needs symlinks")]
fn symlinks_are_followed_to_the_settings_the_workspace_and_a_descriptor() {
    let space = Workspace::with_template("{{ Options.v }}{{ Problem.Score }}", "");
    space
        .remove("pitcrew.yaml")
        .write("../home/one/s.yaml", with_option("a"))
        .write("../home/two/s.yaml", with_option("c"))
        .write("../home/q.yaml", "name: Q");
    symlink("one", space.outside.join("current"));
    symlink("../home/current/s.yaml", space.path("pitcrew.yaml"));
    symlink(space.outside.join("q.yaml"), space.path("inbox/q.yaml"));
    symlink(&space.root, space.outside.join("way in"));
    let _daemon = space.watch_with(&mut space.command(&["-w", "../home/way in", "watch"]));
    space
        .save("../home/one/s.yaml", with_option("b"))
        .wait_for_file(FILE, "b");
    symlink("two", space.outside.join("next"));
    fs::rename(space.outside.join("next"), space.outside.join("current")).unwrap();
    space.wait_for_file(FILE, "c");
    space
        .write("../home/two/s.yaml", with_option("d"))
        .wait_for_file(FILE, "d");
    space
        .write("../home/q.yaml", "{name: Q, score: 7}")
        .wait_for_file("Practice/Q.txt", "d7");
}

#[test]
fn of_many_quick_edits_of_equal_size_the_last_is_rendered() {
    let space = Workspace::with_template("{{ Problem.Score }}", "overwrite: force");
    let _daemon = space.watch();
    (100..=150)
        .for_each(|score| _ = space.write("inbox/p.yaml", format!("{{name: P, score: {score}}}")));
    space.wait_for_file(FILE, "150");
}

#[test]
fn reading_files_and_pitcrews_own_writes_set_off_no_pass() {
    let space = Workspace::with_template("v0", "");
    space.append(
        "pitcrew.yaml",
        "codeRoot: .\nlogging: {logLevel: TRACE, logFolder: ./Logs}",
    );
    let _daemon = space.watch();
    space
        .write("t.liquid", "v1")
        .wait_for_log("t.liquid changed", 1);
    let before = space.log().lines().count();
    space.files_in("");
    space.settle();
    assert_eq!(space.log().lines().count(), before + 1, "{}", space.log());
}

#[test]
#[cfg_attr(windows, ignore = "it needs symlinks")]
fn what_cannot_be_read_is_reported_once_and_hangs_nothing() {
    let space = Workspace::with_template("x", "");
    let daemon = space.watch();
    Run::of(std::process::Command::new("mkfifo").arg(space.path("inbox/fifo"))).exits(0);
    symlink("loop", space.path("inbox/loop"));
    symlink("..", space.path("inbox/up"));
    symlink("nowhere", space.path("inbox/dangling"));
    space.wait_for_log(" ERROR ", 4);
    daemon.signal("HUP");
    space.wait_for_log("settings reloaded", 1);
    space.settle();
    let errors = space.errors();
    assert!(
        errors.len() == 4 && errors.concat().contains("inbox/fifo: not a regular file"),
        "{errors:?}"
    );
}

#[test]
fn a_second_daemon_is_refused_and_told_of_the_first() {
    let space = Workspace::new();
    let first = space.watch();
    space
        .run(&["watch"])
        .exits(2)
        .says(&format!("another daemon (pid {}", first.0.id()));
    drop(first);
    space.watch().stop();
}

#[test]
fn polling_sees_all_that_events_would_and_status_says_so() {
    let space = showing_an_option();
    let _daemon = space.watch();
    let polled = |value: &str| with_option(value) + "watch: {mode: poll}";
    space.settings(&polled("a")).wait_for_file(FILE, "a");
    space.wait("`status` to say so", || {
        space
            .run(&["status"])
            .out
            .contains("polling because watch.mode is poll")
    });
    space
        .save("pitcrew.yaml", polled("b"))
        .wait_for_file(FILE, "b");
    space
        .write("t.liquid", "{{ Problem.Score }}!")
        .wait_for_file(FILE, "!");
    space
        .write("inbox/New/Deep/q.yaml", "{name: Q, score: 1}")
        .wait_for_file("Deep/Q.txt", "1");
    space
        .write("inbox/New/Deep/q.yaml", "{name: Q, score: 2}")
        .wait_for_file("Deep/Q.txt", "2");
    space
        .remove("inbox")
        .write("inbox/r.yaml", "name: R")
        .wait_for_file("Practice/R.txt", "!");
    space
        .write("inbox/s.yaml", "name: S")
        .wait_for_file("Practice/S.txt", "!");
    space
        .settings(&with_option("c"))
        .write("inbox/t.yaml", "name: T")
        .wait_for_file("Practice/T.txt", "!");
    space.wait("events to take over again", || {
        !space.run(&["status"]).out.contains("polling")
    });
    assert_eq!(space.errors(), [""; 0]);
}

#[test]
#[cfg(target_os = "linux")]
fn running_out_of_watches_falls_back_to_polling_and_names_the_limit() {
    use std::process::Command;
    if !Command::new("unshare")
        .args(["-Ur", "true"])
        .status()
        .is_ok_and(|status| status.success())
    {
        crate::kit::skip("user namespaces are not allowed");
        return;
    }
    for (limit, name) in [
        ("watches", "max_user_watches"),
        ("instances", "max_user_instances"),
    ] {
        let space = Workspace::with_template("x", "");
        // The limit is that of a namespace of the daemon's own.
        let script = format!(
            "echo {} > /proc/sys/user/max_inotify_{limit} && exec \"$0\" watch",
            u8::from(limit == "watches")
        );
        let mut command = Command::new("unshare");
        let _daemon = space.watch_with(
            command
                .args(["-Ur", "sh", "-c", &script, env!("CARGO_BIN_EXE_pitcrew")])
                .current_dir(&space.root),
        );
        space
            .write("inbox/Round/q.yaml", "name: Q")
            .wait_for_file("Round/Q.txt", "x");
        space
            .run(&["status"])
            .says("polling because the limit")
            .says(name);
        assert_eq!(space.log().matches(name).count(), 1, "{}", space.log());
    }
}

#[test]
#[cfg(target_os = "linux")]
fn when_the_event_queue_overflows_everything_is_scanned() {
    let room: usize = fs::read_to_string("/proc/sys/fs/inotify/max_queued_events")
        .unwrap()
        .trim()
        .parse()
        .unwrap();
    let (space, count) = (
        Workspace::with_template("x", ""),
        crate::kit::size(50, 20_000),
    );
    let daemon = space.watch();
    daemon.signal("STOP");
    // Each of these is two events that the system cannot merge.
    (0..room / 2 + 1).for_each(|_| _ = space.write("inbox/.litter", "x"));
    (0..count)
        .for_each(|n| _ = space.write(&format!("inbox/{n}.yaml"), function(&format!("P{n}"))));
    daemon.signal("CONT");
    space.wait_for_log(&format!("{count} new problems"), 1);
    assert!(
        space.log().contains("everything is scanned") && space.names(".txt").len() == count + 1
    );
}
