//! The ledger: lost, damaged, from another release, and its size.

use std::fs;
use std::path::Path;

use crate::kit::Workspace;

const FILE: &str = "Practice/P.txt";

#[test]
fn a_lost_ledger_is_rebuilt_and_a_file_that_differs_is_the_users() {
    let damages: [fn(&Workspace); 5] = [
        |space| _ = space.remove(".pitcrew"),
        |space| {
            _ = space.write(
                ".pitcrew/ledger.sqlite",
                "not a database, though long enough to have a header".repeat(9),
            )
        },
        |space| {
            fs::File::options()
                .write(true)
                .open(space.path(".pitcrew/ledger.sqlite"))
                .unwrap()
                .set_len(5000)
                .unwrap()
        },
        |space| _ = space.remove(".pitcrew/ledger.sqlite"),
        |space| _ = space.write(".pitcrew/ledger.sqlite-wal", "not a journal".repeat(999)),
    ];
    for (damage, is_merged) in damages
        .into_iter()
        .flat_map(|damage| [(damage, false), (damage, true)])
    {
        let space = Workspace::with_template("v0", "overwrite: refresh");
        space.write("inbox/q.yaml", "name: Q").build();
        if is_merged {
            // Closing it merges the journal into the file.
            space.ledger().execute_batch("SELECT * FROM file").unwrap();
        }
        damage(space.write(FILE, "mine"));
        space.build();
        space.write("t.liquid", "v1").build();
        assert_eq!(
            [FILE, "Practice/Q.txt"].map(|name| space.read(name)),
            ["mine", "v1"]
        );
    }
}

#[test]
fn a_damaged_record_is_noticed_when_it_is_needed_and_no_edit_is_lost() {
    for damage in [
        "UPDATE record SET bytes = substr(bytes, 1, 20) WHERE dictionary",
        "UPDATE record SET bytes = CAST(x'ffffffff' || substr(bytes, 5) AS BLOB) WHERE dictionary",
        "UPDATE dictionary SET text = CAST(replace(text, 'renders', 'rendert') AS BLOB)",
        "DELETE FROM dictionary",
    ] {
        let space = Workspace::with_template("v0", "overwrite: backup");
        space.write("inbox/q.yaml", "name: Q").build();
        space.ledger().execute_batch(damage).unwrap();
        space
            .write(FILE, "mine")
            .write("t.liquid", "v1")
            .build()
            .says("so it is rebuilt");
        assert!(
            space.files().values().any(|text| text == "mine"),
            "{damage}"
        );
        assert_eq!(space.read("Practice/Q.txt"), "v1");
    }
}

#[test]
fn the_loss_of_the_journal_alone_is_reported() {
    let space = Workspace::with_template("v0", "overwrite: refresh");
    space.build();
    space
        .remove(".pitcrew/ledger.sqlite-wal")
        .build()
        .says("so it is rebuilt");
    space.write("t.liquid", "v1").build();
    assert_eq!(space.read(FILE), "v1");
}

#[test]
fn a_damaged_merge_base_stops_only_its_own_merge() {
    let space = Workspace::with_template("v0", "overwrite: refresh");
    space.write("inbox/q.yaml", "name: Q").build();
    space
        .ledger()
        .execute_batch("UPDATE base SET bytes = substr(bytes, 1, 5) WHERE dictionary")
        .unwrap();
    space
        .write("Practice/Q.txt", "mine")
        .write("t.liquid", "v1");
    space.run(&["regen", "Q", "--merge"]).says("is not known");
    space.build();
    assert_eq!(space.read(FILE), "v1");
    assert!(space.files().values().any(|text| text == "mine"));
}

#[test]
#[cfg_attr(windows, ignore = "an open ledger cannot be removed")]
fn a_running_daemon_gets_over_the_loss_of_its_ledger_and_its_log() {
    let space = Workspace::with_template("x", "");
    let _daemon = space.watch();
    space.settle();
    space
        .remove(".pitcrew")
        .remove("Logs")
        .write("inbox/q.yaml", "name: Q")
        .wait_for_file("Practice/Q.txt", "x");
    space.wait_for_log("so it is rebuilt", 1);
    space.run(&["watch"]).exits(2).says("another daemon");
}

#[test]
fn a_ledger_from_a_newer_pitcrew_is_refused_and_left_alone() {
    let space = Workspace::with_template("x", "");
    space.build();
    space
        .ledger()
        .execute_batch("PRAGMA user_version = 99")
        .unwrap();
    let bytes = fs::read(space.path(".pitcrew/ledger.sqlite")).unwrap();
    for command in ["build", "watch", "status"] {
        space
            .run(&[command])
            .exits(2)
            .says("has format 99, from a newer pitcrew");
    }
    assert_eq!(
        fs::read(space.path(".pitcrew/ledger.sqlite")).unwrap(),
        bytes
    );
}

/// A copy of `tests/fixtures/NAME`, with its `ledger.sql` as the ledger.
fn stored(name: &str) -> Workspace {
    let (space, fixture) = (
        Workspace::new(),
        Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("tests/fixtures")
            .join(name),
    );
    for (name, text) in crate::kit::files_under(&fixture) {
        space.write(&name, text);
    }
    fs::create_dir(space.path(".pitcrew")).unwrap();
    space
        .ledger()
        .execute_batch(&space.read("ledger.sql"))
        .unwrap();
    space
}

#[test]
fn a_workspace_stored_in_format_1_opens_whole() {
    let space = stored("format-1");
    let run = |args: &[&str]| {
        crate::kit::Run::of(space.command(args).env("PITCREW_NOW", "1800000000")).exits(0)
    };
    let text =
        |head: &str, name: &str| format!("{head} head\nof {name}\nmade at 1700000000\nbody\n");
    space.write("t.liquid", space.read("t.liquid").replace("old", "new"));
    space.write("Practice/Plain.txt", text("old", "Plain") + "later work\n");
    run(&["build"]);
    assert!(!space.log().contains("rebuilt"), "{}", space.log());
    assert_eq!(space.read("Practice/plain-8a39.txt"), text("new", "plain"));
    assert_eq!(
        space.read("Practice/Edited.txt"),
        text("old", "Edited") + "my work\n"
    );
    // One of these starts from a plain text, and the other from a packed one.
    for (name, edit) in [("Edited", "my work\n"), ("Plain", "later work\n")] {
        run(&["regen", name, "--merge"]);
        assert_eq!(
            space.read(&format!("Practice/{name}.txt")),
            text("new", name) + edit
        );
    }
    run(&["restore", "Practice/Regenerated.txt"]);
    assert_eq!(
        space.read("Practice/Regenerated.txt"),
        text("old", "Regenerated") + "first try\n"
    );
}

#[test]
fn texts_that_are_alike_are_stored_once_and_go_when_none_needs_them() {
    let noise = |seed| -> String {
        let mut random = fastrand::Rng::with_seed(seed);
        (0..10_000)
            .map(|_| random.alphanumeric())
            .chain("{{ Problem.Name }}".chars())
            .collect()
    };
    let space = Workspace::with_template("", "overwrite: refresh");
    space.write(
        "inbox/p.yaml",
        (0..100)
            .map(|number| format!("- name: P{number}\n"))
            .collect::<String>(),
    );
    for seed in 0..5 {
        space.write("t.liquid", noise(seed)).build();
    }
    let sql =
        "SELECT (SELECT sum(length(bytes)) FROM base) + (SELECT sum(length(text)) FROM dictionary)";
    let stored: i64 = space.ledger().query_row(sql, [], |row| row.get(0)).unwrap();
    assert!((10_000..35_000).contains(&stored), "{stored} bytes");
}

#[test]
fn the_merge_base_of_a_left_over_file_goes_with_it() {
    let space = Workspace::with_template("x", "overwrite: refresh");
    space.build();
    space
        .write(
            "pitcrew.yaml",
            space.read("pitcrew.yaml") + "\ncodeRoot: Moved\n",
        )
        .build();
    space.remove("Practice").build();
    let paths: String = space
        .ledger()
        .query_row("SELECT group_concat(path) FROM base", [], |row| row.get(0))
        .unwrap();
    assert_eq!(paths, "Moved/P.txt");
}
