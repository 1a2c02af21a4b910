//! Promise 1 under kills, races, full disks and a damaged ledger.

use std::collections::BTreeSet;
use std::fs;
use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use fastrand::Rng;

use crate::kit::{Daemon, Workspace, function, size};

const FILE: &str = "Practice/P.txt";

/// Every text that the user could get back: in a file, a backup or the attic.
fn versions(space: &Workspace) -> BTreeSet<String> {
    let visible = space
        .files()
        .into_iter()
        .filter(|(name, _)| !name.contains("/.pitcrew-"));
    visible
        .chain(space.files_in(".pitcrew/attic"))
        .map(|(_, text)| text)
        .collect()
}

#[test]
fn a_kill_at_any_moment_tears_no_file_and_loses_no_edit() {
    const PROBLEMS: usize = 12;
    let template = |round: usize| {
        format!(
            "{{{{ Problem.Name }}}} round {round}\n{}end",
            "line\n".repeat(2000)
        )
    };
    let space = Workspace::with_template(&template(0), "overwrite: backup");
    (1..PROBLEMS)
        .for_each(|n| _ = space.write(&format!("inbox/{n}.yaml"), function(&format!("P{n}"))));
    space.build();
    let (mut rng, mut edits, mut pass, mut cut_short) = (
        Rng::with_seed(4),
        BTreeSet::new(),
        Duration::from_millis(20),
        0,
    );
    let (names, rounds) = (space.names(".txt"), size(25, 2000));
    for round in 1..=rounds {
        for name in names.iter().filter(|_| rng.u8(..4) > 0) {
            edits.insert(format!("edit {round} of {name}\nend"));
            space.write(name, format!("edit {round} of {name}\nend"));
        }
        space.write("t.liquid", template(round));
        let rewritten = || {
            names
                .iter()
                .filter_map(|name| space.try_read(name))
                .filter(|text| text.contains(&format!(" round {round}\n")))
                .count()
        };
        let daemon =
            Daemon::spawn(&mut space.command(&[if round % 2 == 0 { "watch" } else { "build" }]));
        // The moment is drawn from the time that the writes take, which starts at the first of them.
        let (started, folder) = (Instant::now(), || {
            fs::metadata(space.path("Practice"))
                .unwrap()
                .modified()
                .unwrap()
        });
        let untouched = folder();
        while folder() == untouched
            && rewritten() == 0
            && started.elapsed() < Duration::from_secs(10)
        {}
        std::thread::sleep(pass.mul_f64(rng.f64()));
        drop(daemon);
        let is_cut_short = rewritten() < PROBLEMS;
        cut_short += usize::from(is_cut_short);
        pass = pass.mul_f64(if is_cut_short { 1.05 } else { 0.7 });
        // Windows sets a file aside for a moment, and the next start puts it back.
        let is_whole = |name: &String| match space.try_read(name) {
            Some(text) => text.ends_with("\nend"),
            None => cfg!(windows) && !space.names(".old").is_empty(),
        };
        assert!(names.iter().all(is_whole), "a torn file in round {round}");
        assert!(
            edits.is_subset(&versions(&space)),
            "an edit is lost in round {round}"
        );

        space.build();
        let current = space
            .files()
            .into_iter()
            .filter(|(name, _)| !name.contains(".bak."))
            .collect();
        assert!(
            space.fresh_build() == current,
            "round {round}: {:?}",
            space.names("")
        );
        let kept = versions(&space);
        assert!(
            edits.is_subset(&kept),
            "an edit is lost after round {round}"
        );
        assert!(
            space
                .files_in(".pitcrew/attic")
                .values()
                .all(|text| text.starts_with("edit")),
            "our text is taken for an edit"
        );
        // Each round reads the whole attic, so a long run empties it now and then.
        if round % 50 == 0 {
            for (_, text) in space.files_in(".pitcrew/attic") {
                edits.remove(&text);
            }
            space.remove(".pitcrew/attic");
        }
    }
    assert!(
        cut_short * 3 > rounds,
        "only {cut_short} of {rounds} kills came in the middle of a pass"
    );
    writeln!(
        std::io::stderr(),
        "{cut_short} of {rounds} kills came in the middle of a pass"
    )
    .unwrap();
}

#[test]
fn a_writer_that_races_with_rewrites_keeps_its_last_save() {
    for policy in ["backup", "refresh"] {
        let space = Workspace::with_template("v", &format!("overwrite: {policy}"));
        let (_daemon, done, mut rng) = (space.watch(), AtomicBool::new(false), Rng::with_seed(7));
        std::thread::scope(|scope| {
            scope.spawn(|| {
                for version in (0..).take_while(|_| !done.load(Ordering::Relaxed)) {
                    space.write("t.liquid", format!("v{version}"));
                    std::thread::sleep(Duration::from_millis(2));
                }
            });
            let saves = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
                for number in 0..size(60, 2000) {
                    let text = format!("save {number}");
                    if rng.bool() {
                        space.write(FILE, &text)
                    } else {
                        space.save(FILE, &text)
                    };
                    std::thread::sleep(Duration::from_micros(rng.u64(..8000)));
                    space.wait(&text, || versions(&space).contains(&text));
                    if policy == "refresh" {
                        space.run(&["regen", "P"]);
                    }
                }
            }));
            done.store(true, Ordering::Relaxed);
            saves.unwrap();
        });
    }
}

#[test]
fn a_save_into_a_file_that_has_just_been_refreshed_goes_to_the_attic() {
    let space = Workspace::with_template("v0", "overwrite: refresh");
    space.build();
    let mut editor = fs::File::options()
        .write(true)
        .open(space.path(FILE))
        .unwrap();
    space.write("t.liquid", "v1").build();
    editor.write_all(b"late").unwrap();
    let _daemon = space.watch();
    space.wait_for_log("Practice/P.txt: you saved it just as it was replaced", 1);
    space.run(&["restore", FILE]).exits(0);
    assert_eq!(space.read(FILE), "late");
}

#[test]
fn a_save_into_a_backup_that_has_just_rotated_out_goes_to_the_attic() {
    let space = Workspace::with_template("v0", "overwrite: backup");
    space
        .append("pitcrew.yaml", "backup: {fileCountLimit: 1}")
        .build();
    let mut editor = fs::File::options()
        .write(true)
        .open(space.path(FILE))
        .unwrap();
    space.write("t.liquid", "v1").build();
    space.write("t.liquid", "v2").build();
    editor.write_all(b"late").unwrap();
    space
        .build()
        .says("Practice/P.txt: you saved it just as it was replaced");
    assert_eq!(
        versions(&space),
        ["late", "v1", "v2"].map(str::to_owned).into()
    );
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error_for_that_file_and_is_tried_again() {
    use rustix::process::{Pid, Resource, Rlimit, prlimit};
    let space = Workspace::with_template("small", "overwrite: backup");
    let daemon = space.watch();
    let limit = |bytes| {
        prlimit(
            Some(Pid::from_child(&daemon.0)),
            Resource::Fsize,
            Rlimit {
                current: bytes,
                maximum: None,
            },
        )
        .unwrap()
    };
    limit(Some(2 << 20));
    space.write(FILE, "mine").write(
        "t.liquid",
        "{% if Problem.Name == 'P' %}{% for i in (1..50000) %}\
         01234567890123456789012345678901234567890123456789012345678901234567890123456789\
         {% endfor %}{% endif %}.",
    );
    space.wait_for_log("ERROR Practice/P.txt: not written: File too large", 1);
    space
        .write("inbox/q.yaml", "name: Q")
        .wait_for_file("Practice/Q.txt", ".");
    assert_eq!(
        (space.read(FILE), space.names("").len()),
        ("mine".to_owned(), 2)
    );
    // Now not even the ledger or the log can grow.
    limit(Some(0));
    space
        .write("inbox/r.yaml", "name: R")
        .run(&["status"])
        .says("daemon: running");
    limit(None);
    space.wait_for_file(FILE, "9.");
    space.wait_for_file("Practice/R.txt", ".");
    assert_eq!(space.read("Practice/P.txt.bak.0"), "mine");
}

#[test]
fn a_folder_that_cannot_be_written_stops_only_its_files_until_it_can() {
    let space = Workspace::with_template("x", "");
    space
        .write("Practice", "a file in the folder's place")
        .write("inbox/Other/q.yaml", "name: Q");
    let _daemon = space.watch();
    assert!(
        space.has("Other/Q.txt")
            && space
                .errors()
                .concat()
                .contains("Practice/P.txt: not written"),
        "{}",
        space.log()
    );
    space.remove("Practice").wait_for_file(FILE, "x");
}

#[test]
#[cfg(target_os = "linux")]
fn after_many_changes_the_daemon_holds_no_more_than_it_did() {
    let space = Workspace::with_template("", "");
    let daemon = space.watch();
    let change = |n: usize| {
        match n % 3 {
            0 => space.write(
                "t.liquid",
                format!("{{{{ Options.v }}}} {{{{ Problem.Score }}}} ({n})"),
            ),
            1 => space.define(&format!(
                "afterFileGen: {{execute: 'true', timeout: 9}}, options: {{v: ({n})}}"
            )),
            _ => space.write("inbox/p.yaml", format!("{{name: P, score: {n}}}")),
        };
        space.wait_for_file(FILE, &n.to_string());
    };
    let process = format!("/proc/{}", daemon.0.id());
    let entries = |folder: &str| {
        fs::read_dir(format!("{process}/{folder}"))
            .unwrap()
            .flatten()
    };
    let held = || {
        let children = entries("task")
            .filter_map(|task| fs::read_to_string(task.path().join("children")).ok());
        [
            entries("fd").count(),
            entries("task").count(),
            children.collect::<String>().len(),
        ]
    };
    let kibibytes = || -> usize {
        let status = fs::read_to_string(format!("{process}/status")).unwrap();
        status
            .split_once("RssAnon:")
            .unwrap()
            .1
            .split_whitespace()
            .next()
            .unwrap()
            .parse()
            .unwrap()
    };
    (0..100).for_each(change);
    space.settle();
    let (before, memory) = (held(), kibibytes());
    (100..size(400, 10_000)).for_each(change);
    space.settle();
    space.wait("files, threads and children to be as they were", || {
        held()
            .iter()
            .zip(before)
            .all(|(now, before)| *now <= before)
    });
    // Memory is for the reader to judge: it depends on the allocator.
    writeln!(
        std::io::stderr(),
        "files, threads, children: {before:?}; KiB of heap: {memory}, then {}",
        kibibytes()
    )
    .unwrap();
}
