//! The group `build`: one pass, over one problem and over many.

use std::io::{BufRead, BufReader, Read};
use std::process::{Command, Stdio};
use std::thread::sleep;

use crate::kit::{Child, MANY, PAUSE, PROBLEMS_PER_CONTEST, Space};
use crate::timing::{Row, alternate, timed};

pub fn run() {
    one_problem();
    let built = Space::with(MANY);
    build(&built);
    many_problems(&built);
    nothing_to_do(&built);
    unread_key(&built);
}

fn build(space: &Space) -> f64 {
    timed(&mut space.pitcrew(&["build"]))
}

fn fresh_build(problems: usize) -> f64 {
    build(&Space::with(problems))
}

fn one_problem() {
    let mut start_python = || timed(Command::new("/usr/bin/python3").args(["-c", "pass"]));
    let [one, python] = alternate(40, [&mut || fresh_build(1), &mut start_python]);
    Row {
        work: "A cold `build` of one problem",
        times: &one,
        baseline: "`python3 -c pass`",
        baseline_times: &python,
        target: 1.0,
    }
    .print();
}

fn many_problems(built: &Space) {
    let [many, copied, tenth] = alternate(
        3,
        [
            &mut || fresh_build(MANY),
            &mut || copy_outputs(built),
            &mut || fresh_build(MANY / 10),
        ],
    );
    Row {
        work: "A fresh `build` of 10,000",
        times: &many,
        baseline: "`cp -r` of its outputs",
        baseline_times: &copied,
        target: 2.5,
    }
    .print();
    Row {
        work: "The same",
        times: &many,
        baseline: "A fresh `build` of 1,000",
        baseline_times: &tenth,
        target: 10.0,
    }
    .print();
}

fn copy_outputs(built: &Space) -> f64 {
    let target = Space::with(0);
    let mut copy = Command::new("cp");
    copy.arg("-r");
    for number in 0..MANY / PROBLEMS_PER_CONTEST {
        copy.arg(built.path(&format!("Round {number}")));
    }
    timed(copy.arg(target.path("")))
}

fn nothing_to_do(built: &Space) {
    let mut find = Command::new("find");
    find.arg(built.path("")).args(["-printf", "%s %T@\n"]);
    let [nothing, found] = alternate(9, [&mut || build(built), &mut || timed(&mut find)]);
    Row {
        work: "A `build` of 10,000 with nothing to do",
        times: &nothing,
        baseline: "`find -printf`",
        baseline_times: &found,
        target: 3.0,
    }
    .print();
}

/// Counts the work that follows a change of settings which no output depends on.
fn unread_key(built: &Space) {
    let mut watcher = Child::of(
        Command::new("inotifywait")
            .args(["-mr", "-e", "open"])
            .arg(built.path("inbox"))
            .stdout(Stdio::piped())
            .stderr(Stdio::piped()),
    );
    let mut messages = BufReader::new(watcher.process.stderr.take().unwrap());
    for line in messages.by_ref().lines() {
        if line.unwrap().contains("established") {
            break;
        }
    }

    let settings = "shared: {templateDef: {source: {options: {unread: x}}}}";
    built.write("pitcrew.yaml", settings);
    let output = built.pitcrew(&["build", "--json"]).output().unwrap();
    let renders = output.stdout.lines().count();

    let mut events = watcher.process.stdout.take().unwrap();
    sleep(PAUSE * 10);
    drop(watcher);
    let mut opened = String::new();
    events.read_to_string(&mut opened).unwrap();
    let descriptors = opened.matches(".yaml").count();
    println!(
        "| A key that no template reads, at 10,000 \
         | {renders} renders, {descriptors} descriptors opened | | | | None |"
    );
}
