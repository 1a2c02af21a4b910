//! The daemon keeps the compilers of Java and Kotlin running, and no verdict depends on that.

use std::process::Command;

use crate::kit::toolchain::Language::{self, Java, Kotlin};
use crate::kit::{Contest, Daemon, Run, is_alive, signal};

/// The ids of the daemon's JVMs that hold a compiler.
fn compilers_of(daemon: &Daemon) -> Vec<String> {
    let words = ["-P", &daemon.0.id().to_string(), "-f", "Resident.java"];
    let listed = Run::of(Command::new("pgrep").args(words)).out;
    listed.lines().map(str::to_owned).collect()
}

fn printing(language: Language, value: &str) -> String {
    match language {
        Kotlin => format!("fun main() {{\n    println({value})\n}}\n"),
        _ => format!(
            "class Main {{\n    public static void main(String[] w) {{ System.out.println({value}); }}\n}}\n"
        ),
    }
}

fn one_compiler_serves_each_save_and_says_what_a_new_one_would(language: Language) {
    if !language.is_installed() {
        return;
    }
    let contest = Contest::stdio(language, "é\n");
    let (space, file) = (&contest.space, &contest.file);
    let daemon = space.watch();
    space
        .write(file, printing(language, "\"é\""))
        .wait_for_log(" AC ", 1);
    let [first] = compilers_of(&daemon).try_into().unwrap();

    space
        .write(file, printing(language, "ñothing"))
        .wait_for_log(" CE ", 1);
    let cold = space
        .run(&["test"])
        .exits(1)
        .says(&format!("{file}:2:"))
        .out;
    for line in cold.lines() {
        assert!(space.log().contains(line), "{line}\n{}", space.log());
    }
    space
        .write(file, printing(language, "1"))
        .wait_for_log(" WA ", 1);
    assert_eq!(compilers_of(&daemon), [first.as_str()]);

    daemon.signal("KILL");
    space.wait("the compiler to follow its daemon", || !is_alive(&first));
}

#[test]
fn javac_stays() {
    one_compiler_serves_each_save_and_says_what_a_new_one_would(Java);
}

#[test]
fn kotlinc_stays() {
    one_compiler_serves_each_save_and_says_what_a_new_one_would(Kotlin);
}

#[test]
fn a_drop_starts_it_a_kill_does_no_harm_and_it_goes_when_idle() {
    if !Java.is_installed() {
        return;
    }
    let contest = Contest::stdio(Java, "1\n");
    let (space, file) = (&contest.space, &contest.file);
    let daemon = space.watch();
    space.write("inbox/q.yaml", "{name: Q, language: java}");
    space.wait("a compiler", || !compilers_of(&daemon).is_empty());
    space
        .write(file, printing(Java, "2 - 1"))
        .wait_for_log(" AC ", 1);
    signal(compilers_of(&daemon)[0].parse().unwrap(), "KILL");
    space
        .write(file, printing(Java, "3 - 2"))
        .wait_for_log(" AC ", 2);

    for (seconds, verdicts) in [(1, 3), (0, 4)] {
        space
            .settings(&format!(
                "activeLanguages: [java]\njudge: {{keepWarmSeconds: {seconds}}}"
            ))
            .settle();
        space.write(file, printing(Java, &format!("1 + 0 * {seconds}")));
        space.wait_for_log(" AC ", verdicts);
        space.wait("no compiler", || compilers_of(&daemon).is_empty());
    }
}
