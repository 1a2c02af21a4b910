//! `preset: contest`, and the commands that need no argument.

use std::time::{Duration, SystemTime};

use serde_json::{Value, json};

use crate::kit::toolchain::Language;
use crate::kit::{Workspace, companion, has_tool, in_each_language};

const RIGHT: &str = "print('ok')\n";

fn two_contests() -> Option<Workspace> {
    let space = Workspace::new();
    space.settings("preset: contest\nlisten: null\nactiveLanguages: [python]\n");
    for (name, group, address) in [
        ("A. One", "Round 1", "codeforces.com/contest/1/problem/A"),
        ("B. Two", "Round 1", "codeforces.com/contest/1/problem/B"),
        ("Weird", "CSES", "cses.fi/problemset/task/1068"),
    ] {
        let descriptor = companion(name, group, &format!("https://{address}"), name);
        space.write(&format!("inbox/{name}.json"), descriptor);
    }
    space.build();
    has_tool("python3").then_some(space)
}

fn save_at(space: &Workspace, name: &str, text: &str, seconds_from_now: u64) {
    let time = SystemTime::now() + Duration::from_secs(seconds_from_now);
    crate::kit::set_modified(&space.write(name, text).path(name), time);
}

#[test]
fn paths_are_short_and_never_shared() {
    let Some(space) = two_contests() else { return };
    let other = companion(
        "A. One",
        "Mirror",
        "https://codeforces.com/problemset/problem/1/A",
        "2",
    );
    space
        .write("inbox/again.json", other)
        .write("inbox/Mine & Yours/p.yaml", "name: It's $5")
        .build();
    let names = space.names(".py");
    assert!(names[0].starts_with("codeforces/1/A-"), "{names:?}");
    assert_eq!(
        names[1..],
        [
            "codeforces/1/A.py",
            "codeforces/1/B.py",
            "cses/1068.py",
            "mine-yours/its-5.py"
        ]
    );
    assert_eq!(space.read("cses/1068.tests/sample-1.in"), "Weird");
}

#[test]
fn the_preset_is_not_put_into_settings_that_are_there() {
    let space = Workspace::new();
    space.settings("inbox: inbox\n");
    space
        .run(&["init", "--preset", "contest"])
        .exits(0)
        .says("add `preset: contest` to pitcrew.yaml");
    assert_eq!(space.read("pitcrew.yaml"), "inbox: inbox\n");
    space
        .settings("preset: contests")
        .build_fails(2, "pitcrew.yaml:1");
}

in_each_language!(a_function_stub_is_only_what_the_site_takes);
fn a_function_stub_is_only_what_the_site_takes(language: Language) {
    let space = Workspace::new();
    let descriptor = json!({
        "name": "Tree Depth", "url": "https://leetcode.com/problems/tree-depth/", "className": "Solution",
        "convention": "leetcode", "signature": "int depth(TreeNode root)", "language": language.name(),
        "examples": [{"input": [[]], "output": 0}],
    });
    space
        .settings("preset: contest")
        .write("inbox/p.json", descriptor.to_string())
        .build();
    let file = format!("leetcode/tree-depth.{}", language.extension());
    let stub = space.read(&file);
    assert!(stub.lines().count() < 20 && !stub.contains("CUT"), "{stub}");
    assert_eq!(space.run(&["export"]).out, stub);
    space
        .share_cache()
        .run(&["test"])
        .exits(0)
        .says(&format!("AC {file}"));
}

#[test]
fn no_argument_means_the_solution_saved_last_here() {
    let Some(space) = two_contests() else { return };
    space
        .run(&["test"])
        .exits(2)
        .says("no solution has been saved yet")
        .says("cses/1068.py");
    save_at(&space, "codeforces/1/B.py", RIGHT, 1);
    save_at(&space, "cses/1068.py", "print(input() * 2)\n", 2);
    space.run(&["test"]).exits(1).says("WA cses/1068.py");
    assert_eq!(
        space
            .run_with("ab\n", &["run"])
            .exits(0)
            .with_plain_lines()
            .out,
        "abab\n"
    );
    space
        .run(&["run"])
        .exits(1)
        .says("EOFError")
        .says("RE cses/1068.py");
    space.run(&["stress", "--runs", "1"]).says("cses/1068.");
    space
        .run_in("codeforces", &["test"])
        .exits(0)
        .says("AC codeforces/1/B.py");
    assert_eq!(space.run_in("codeforces/1", &["export"]).out, RIGHT);
    for name in ["1068", "cses/1068", "weird"] {
        space.run(&["test", name]).says("WA cses/1068.py");
    }
}

#[test]
fn a_second_solution_has_the_cases_and_the_checker_of_the_first() {
    let Some(space) = two_contests() else { return };
    let _daemon = space.watch();
    space
        .write("codeforces/1/B_gen.py", "")
        .write("codeforces/1/notes.py", RIGHT);
    space
        .write("codeforces/1/B_slow.py", "print('no')")
        .wait_for_log("WA codeforces/1/B_slow.py", 1);
    assert!(!space.log().contains("notes.py") && !space.log().contains("B_gen"));
    space
        .run(&["test"])
        .exits(1)
        .says("WA codeforces/1/B_slow.py");
    space.write("codeforces/1/B.checker.py", "");
    space
        .run_in("codeforces/1", &["test", "B_slow.py"])
        .exits(0)
        .says("AC codeforces/1/B_slow.py");

    space
        .run_in("codeforces/1", &["test", "notes.py"])
        .exits(2)
        .says("--solution notes.py");
    let other = |file| space.run(&["test", "A", "--solution", file]);
    other("codeforces/1/notes.py")
        .exits(0)
        .says("AC codeforces/1/notes.py");
    other("lacking.py")
        .exits(2)
        .says("lacking.py: there is no such file");
    other("pitcrew.yaml")
        .exits(2)
        .says("no language has this extension");
}

#[test]
fn a_name_or_a_new_case_leads_to_the_solution_in_hand() {
    let Some(space) = two_contests() else { return };
    space.settings("preset: contest\nlisten: null\n").build();
    space
        .remove("codeforces/1/A.py")
        .remove("codeforces/1/B.py");
    save_at(&space, "codeforces/1/A.py", RIGHT, 1);
    save_at(&space, "codeforces/1/A_slow.py", "print(0)\n", 2);
    save_at(&space, "codeforces/1/B_x.py", "print(1)\n", 0);
    for (words, text) in [
        (&["1/a"][..], RIGHT),
        (&["1/A.py"], RIGHT),
        (&["A_slow"], "print(0)\n"),
        (&["b", "-l", "python"], "print(1)\n"),
    ] {
        assert_eq!(space.run(&[&["export"], words].concat()).exits(0).out, text);
    }
    space.run(&["export", "1B"]).says("int main");
    let _daemon = space.watch();
    space.run_with("5", &["case", "add"]).exits(0);
    space.wait_for_log("WA codeforces/1/A_slow.py", 1);
}

#[test]
fn the_board_has_the_latest_contest_or_all() {
    let Some(space) = two_contests() else { return };
    save_at(&space, "codeforces/1/B.py", RIGHT, 1);
    space.run(&["test"]).exits(0);
    let board = |args: &[&str]| -> Vec<Value> {
        let run = space.run(&[&["status", "--json"], args].concat()).exits(0);
        let status: Value = serde_json::from_str(&run.out).unwrap();
        let keys = ["path", "verdict", "passed", "outOfDate"];
        let rows = status["problems"].as_array().unwrap().iter();
        rows.map(|row| json!(keys.map(|key| &row[key]))).collect()
    };
    let untouched = json!(["codeforces/1/A.py", null, null, false]);
    assert_eq!(
        board(&[]),
        [
            untouched.clone(),
            json!(["codeforces/1/B.py", "AC", 1, false])
        ]
    );
    save_at(&space, "codeforces/1/B.py", "print(1)", 2);
    assert_eq!(
        board(&[]),
        [untouched, json!(["codeforces/1/B.py", "AC", 1, true])]
    );
    assert_eq!(board(&["--all"]).len(), 3);
    space.run(&["status"]).says("AC (old)");
}
