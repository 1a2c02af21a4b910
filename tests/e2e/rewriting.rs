//! Policies, backups, `regen` and `restore`: no edit is lost.

use crate::kit::{Workspace, function, only_template};

const FILE: &str = "Practice/P.txt";

fn built(rest: &str) -> Workspace {
    let space = Workspace::with_template("v0", rest);
    space.build();
    space
}

fn change_five_times(space: &Workspace) {
    (1..=5).for_each(|version| drop(space.write("t.liquid", format!("v{version}")).build()));
}

/// The file's text, and then its backups'.
fn texts(space: &Workspace) -> Vec<String> {
    space.files().into_values().collect()
}

#[test]
fn five_changes_under_backup_leave_the_newest_three() {
    let space = built("overwrite: backup");
    change_five_times(&space);
    assert_eq!(
        space.names(""),
        ["", ".bak.0", ".bak.1", ".bak.2"].map(|ending| format!("{FILE}{ending}"))
    );
    assert_eq!(texts(&space), ["v5", "v2", "v3", "v4"]);
}

#[test]
fn an_edit_outlasts_five_changes_under_each_policy_but_force() {
    for (rest, expected) in [
        ("overwrite: backup", &["v5", "mine", "v3", "v4"][..]),
        ("overwrite: skip", &["mine"]),
        ("overwrite: refresh", &["mine"]),
        ("overwrite: backup, holdEdited: true", &["mine"]),
        ("overwrite: force, holdEdited: true", &["mine"]),
        ("overwrite: force", &["v5"]),
    ] {
        let space = built(rest);
        change_five_times(space.write(FILE, "mine"));
        assert_eq!(texts(&space), expected, "{rest}");
    }
}

#[test]
fn an_edit_alone_never_brings_a_policy_into_play() {
    let space = built("overwrite: force");
    space
        .write(FILE, "mine")
        .write("t.liquid", "v0{% comment %}the same text{% endcomment %}")
        .write("inbox/p.yaml", "name: P")
        .build();
    assert_eq!(texts(&space), ["mine"]);
}

#[test]
fn edits_that_rotate_out_go_to_the_attic_where_restore_finds_them() {
    for limit in [0, 2] {
        let space = built("");
        space.append(
            "pitcrew.yaml",
            &format!("backup: {{fileCountLimit: {limit}, fileName: 'old/${{BackupNumber}}-${{GeneratedFileName}}'}}"),
        );
        (1..=4).for_each(|number| {
            drop(
                space
                    .write(FILE, format!("edit {number}"))
                    .write("t.liquid", format!("v{number}"))
                    .build(),
            )
        });
        assert_eq!(space.files_in("Practice/old").len(), limit);
        space
            .run(&["restore", FILE, "--list"])
            .exits(0)
            .says("has 4 backups");
        space.run(&["restore", FILE, &limit.to_string()]).exits(0);
        assert_eq!(space.read(FILE), "edit 1");
    }
}

#[test]
fn a_backup_that_the_user_has_edited_is_not_deleted() {
    let space = built("");
    space.write("t.liquid", "first").build();
    change_five_times(space.write("Practice/P.txt.bak.0", "mine"));
    assert_eq!(texts(&space), ["v5", "mine", "v3", "v4"]);
}

#[test]
fn restore_backs_up_what_it_replaces_and_its_result_is_an_edit() {
    let space = built("overwrite: refresh");
    space
        .run(&["restore", FILE])
        .exits(1)
        .says("has no backups");
    space
        .write(FILE, "first")
        .run(&["regen", "P"])
        .exits(0)
        .says("your edit of Practice/P.txt is in Practice/P.txt.bak.0");
    space
        .write(FILE, "second")
        .run_in("Practice", &["restore", "P.txt"])
        .exits(0);
    space.write("t.liquid", "v1").build();
    assert_eq!(texts(&space), ["first", "first", "second"]);
    space
        .run(&["restore", FILE, "7"])
        .exits(1)
        .says("no backup 7, only 0, 1");
}

#[test]
fn a_held_file_shows_in_status_and_is_released_when_the_edit_is_undone() {
    let space = built("overwrite: refresh");
    assert_eq!(
        space
            .write(FILE, "mine")
            .write("t.liquid", "v1")
            .build()
            .renders(),
        ["P cpp t kept"]
    );
    assert_eq!(space.build().renders(), [""; 0]);
    space
        .run(&["status"])
        .exits(0)
        .says("Practice/P.txt (edited)");
    space.write(FILE, "v0").build();
    assert_eq!(texts(&space), ["v1"]);
}

#[test]
fn a_file_that_skip_left_catches_up_under_another_policy() {
    let space = built("overwrite: skip");
    assert_eq!(
        space.write("t.liquid", "v1").build().renders(),
        ["P cpp t kept"]
    );
    space.define("overwrite: refresh").build();
    assert_eq!(texts(&space), ["v1"]);
}

#[test]
fn a_file_that_was_there_first_is_the_users() {
    let space = Workspace::new();
    space
        .write("Practice/P.cpp", "mine")
        .write("inbox/p.yaml", function("P"))
        .build()
        .says("P.cpp kept");
    assert_eq!(space.read("Practice/P.cpp"), "mine");
}

#[test]
fn merge_carries_edits_into_the_new_text_and_a_conflict_changes_nothing() {
    let space = Workspace::with_template("a\nb\nc\nd\n", "overwrite: refresh");
    space.build();
    space
        .write(FILE, "a\nb\nc\nmine\n")
        .write("t.liquid", "A\nb\nc\nd\n")
        .build();
    space
        .run(&["regen", "P", "--merge"])
        .exits(0)
        .says("merged");
    assert_eq!(texts(&space), ["A\nb\nc\nmine\n", "a\nb\nc\nmine\n"]);
    space
        .write("t.liquid", "A\nb\nc\nD\n")
        .run(&["regen", "P", "--merge"])
        .exits(1)
        .says("merge conflict at line 4, where the new text has `D`, so the file was left alone");
    space.build();
    assert_eq!(texts(&space), ["A\nb\nc\nmine\n", "a\nb\nc\nmine\n"]);
    space
        .write("t.liquid", "AA\nb\nc\nd\n")
        .run(&["regen", "P", "--merge"])
        .exits(0);
    assert_eq!(space.read(FILE), "AA\nb\nc\nmine\n");
}

/// A file with an edit on its last line, whose template has since changed on its first.
fn held_back() -> Workspace {
    let space = Workspace::with_template("a\nb\nc\nd\n", "overwrite: refresh");
    space.build();
    space
        .write(FILE, "a\nb\nc\nmine\n")
        .write("t.liquid", "A\nb\nc\nd\n")
        .build();
    space
}

#[test]
fn diff_with_merge_shows_the_newer_text_and_leaves_the_edits_out() {
    let space = held_back();
    let changes = |args: &[&str]| -> Vec<String> {
        let out = space.run(args).exits(0).out;
        out.lines()
            .skip(2)
            .filter(|line| line.starts_with(['-', '+']))
            .map(str::to_owned)
            .collect()
    };
    assert_eq!(changes(&["diff"]), ["-a", "+A", "-mine", "+d"]);
    assert_eq!(changes(&["diff", "--merge"]), ["-a", "+A"]);
    assert_eq!(texts(&space), ["a\nb\nc\nmine\n"]);
}

#[test]
fn a_regen_that_was_undone_can_be_done_again_as_a_merge() {
    for restores in [1, 3] {
        let space = held_back();
        space
            .run(&["regen", "P"])
            .exits(0)
            .says("`pitcrew restore` brings it back");
        (0..restores).for_each(|_| drop(space.run(&["restore", FILE]).exits(0)));
        space.build();
        assert_eq!(space.read(FILE), "a\nb\nc\nmine\n");
        space.run(&["status"]).says("Practice/P.txt (edited)");
        space.run(&["regen", "P", "--merge"]).exits(0);
        assert_eq!(space.read(FILE), "A\nb\nc\nmine\n");
    }
}

#[test]
fn a_restored_render_that_is_current_is_no_edit() {
    let space = held_back();
    space.run(&["regen", "P"]).exits(0);
    (0..2).for_each(|_| drop(space.run(&["restore", FILE]).exits(0)));
    space.write("t.liquid", "newest").build();
    assert_eq!(space.read(FILE), "newest");
}

#[test]
fn restore_says_so_when_it_is_given_a_problem_or_a_backup() {
    let space = held_back();
    space.run(&["regen", "P"]).exits(0);
    for name in ["P", "Practice/P.txt.bak.0"] {
        space
            .run(&["restore", name])
            .exits(1)
            .says("name the file to restore");
    }
}

#[test]
fn doctor_and_status_agree_after_a_conflict() {
    let space = held_back();
    space
        .write("t.liquid", "a\nb\nc\nD\n")
        .run(&["regen", "P", "--merge"])
        .exits(1);
    space.run(&["status"]).exits(0);
    assert!(
        !space
            .run(&["doctor"])
            .out
            .contains("`pitcrew status` lists")
    );
}

#[test]
#[cfg(unix)]
fn a_rewrite_keeps_the_mode_and_follows_a_symlink() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt};
    let space = built("overwrite: refresh");
    let real = space.outside.join("real.txt");
    std::fs::rename(space.path(FILE), &real).unwrap();
    std::fs::set_permissions(&real, PermissionsExt::from_mode(0o750)).unwrap();
    crate::kit::symlink(&real, space.path(FILE));
    space.write("t.liquid", "v1").build();
    assert!(space.path(FILE).is_symlink());
    assert_eq!(
        (
            std::fs::read_to_string(&real).unwrap().as_str(),
            real.metadata().unwrap().mode() & 0o777
        ),
        ("v1", 0o750)
    );
}

#[test]
fn when_a_path_changes_the_old_files_stay_and_a_problem_with_edits_waits_for_regen() {
    let space = built("");
    space.write("inbox/q.yaml", "name: Q").build();
    space
        .write(FILE, "mine")
        .settings(&format!("{}codeRoot: new", only_template("")))
        .build()
        .says("Practice/P has edits");
    assert_eq!(space.names(""), [FILE, "Practice/Q.txt", "new/Q.txt"]);
    space
        .run(&["status"])
        .says("regen`:\n  Practice/P\n")
        .says("any more:\n  Practice/Q.txt\n");
    space.run(&["regen", "P"]).exits(0);
    assert_eq!([space.read(FILE), space.read("new/P.txt")], ["mine", "v0"]);
    space
        .remove("inbox/q.yaml")
        .run(&["status"])
        .says("any more:\n  Practice/P.txt\n  Practice/Q.txt\n  new/Q.txt\n");
}

#[test]
fn a_removed_output_comes_back_only_when_asked_for() {
    let space = built("overwrite: force");
    space.remove(FILE);
    let _daemon = space.watch();
    space
        .write("t.liquid", "v1")
        .wait_for_log("t.liquid changed", 1);
    space.run(&["status"]).says("removed").says(FILE);
    assert!(!space.has(FILE));
    space
        .save("inbox/p.yaml", space.read("inbox/p.yaml"))
        .wait_for_file(FILE, "v1");
    for args in [&["build"][..], &["regen", "P"]] {
        space.remove(FILE).run(args).exits(0);
        assert_eq!(space.read(FILE), "v1");
    }
}

#[test]
#[cfg_attr(windows, ignore = "it needs a POSIX shell")]
fn the_same_descriptor_five_times_writes_nothing_and_runs_no_hook() {
    let space = Workspace::with_template("v0", "afterFileGen: {execute: 'true'}");
    let _daemon = space.watch();
    space.wait_for_log("exit status 0", 1);
    let stamp = || {
        space
            .path(FILE)
            .metadata()
            .map(|found| (found.created().ok(), found.modified().unwrap()))
            .unwrap()
    };
    let before = stamp();
    (0..5).for_each(|_| _ = space.save("inbox/p.yaml", space.read("inbox/p.yaml")));
    space.settle();
    assert_eq!(
        (
            stamp(),
            texts(&space).len(),
            space.log().matches("hook").count()
        ),
        (before, 1, 1)
    );
}
