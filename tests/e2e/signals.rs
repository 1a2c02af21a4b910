//! Stopping, reloading, and commands beside a running daemon.

use crate::kit::{Daemon, Workspace, function, is_alive};

#[test]
#[cfg_attr(windows, ignore = "it needs signals")]
fn a_stop_in_a_big_pass_exits_0_and_the_next_start_finishes_the_work() {
    for signal in ["TERM", "INT"] {
        let space =
            Workspace::with_template("{% for i in (1..3000) %}{% endfor %}{{ Problem.Name }}", "");
        space.write(
            "inbox/all.yaml",
            (0..600)
                .map(|n| function(&format!("P{n}")) + "---\n")
                .collect::<String>(),
        );
        let mut daemon = Daemon::spawn(&mut space.command(&["watch"]));
        space.wait("the first file", || space.has("Practice"));
        daemon.signal(signal);
        assert_eq!(daemon.0.wait().unwrap().code(), Some(0));
        assert!(
            space.names("").len() < 601
                && space.names(".tmp").is_empty()
                && space.log().contains("stopped")
        );
        space.build();
        assert_eq!(space.names("").len(), 601);
    }
}

#[test]
#[cfg_attr(windows, ignore = "it needs a POSIX shell")]
fn a_stop_does_not_wait_for_a_lock_and_kills_hooks_that_have_a_timeout() {
    let hook = "afterFileGen: {execute: sh, arguments: [-c, 'echo $$ > ../../home/pid; exec sleep 600'], timeout: 600}";
    let space = Workspace::with_template("x", hook);
    let daemon = space.watch();
    space.wait_for_file("../home/pid", "\n");
    let lock = std::fs::File::open(space.path(".pitcrew/lock")).unwrap();
    lock.lock().unwrap();
    space
        .append("pitcrew.yaml", "nonsense: 1")
        .wait_for_log("unknown key", 1);
    daemon.stop();
    space.wait("the hook to end", || !is_alive(&space.read("../home/pid")));
}

#[test]
#[cfg_attr(windows, ignore = "it needs signals")]
fn sighup_reloads_reopens_the_log_and_scans() {
    let space = Workspace::with_template("{{ Problem.Score }}", "");
    let daemon = space.watch();
    // A write through a hard link elsewhere sends the inbox no event.
    std::fs::hard_link(space.path("inbox/p.yaml"), space.outside.join("link")).unwrap();
    space.settle();
    std::fs::rename(
        space.path("Logs/pitcrew.log"),
        space.outside.join("old.log"),
    )
    .unwrap();
    space.write("../home/link", "{name: P, score: 7}");
    daemon.signal("HUP");
    space.wait_for_file("Practice/P.txt", "7");
    space.wait_for_log("Problem.Score changed", 1);
}

#[test]
fn started_with_broken_settings_it_says_so_stays_up_and_recovers() {
    let space = Workspace::with_template("x", "");
    space.settings("activeLanguages: [");
    let _daemon = Daemon::spawn(&mut space.command(&["watch"]));
    space.wait_for_log("waiting for the fix", 1);
    assert_eq!(space.names(""), [""; 0]);
    space.define("").wait_for_file("Practice/P.txt", "x");
}

#[test]
fn commands_are_safe_beside_a_daemon() {
    let space = Workspace::with_template("v", "overwrite: backup");
    let _daemon = space.watch();
    for round in 0..12 {
        space
            .write("Practice/P.txt", format!("edit {round}."))
            .write("t.liquid", format!("v{round}"));
        space
            .run(
                [
                    &["build"][..],
                    &["regen", "P"],
                    &["restore", "Practice/P.txt", "0"],
                ][round % 3],
            )
            .exits(0);
        space.run(&["regen", "P"]).exits(0);
    }
    let kept: String = space
        .files()
        .into_values()
        .chain(space.files_in(".pitcrew/attic").into_values())
        .collect();
    assert!(
        (0..12).all(|round| kept.contains(&format!("edit {round}."))) && space.errors().is_empty(),
        "{kept}"
    );
}
