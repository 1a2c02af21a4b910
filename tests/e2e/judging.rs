//! The judge as a contestant uses it: on save, with helpers, under stress, and for export.

use crate::kit::{Daemon, PAIR_SUM, Run, Workspace, has_tool, is_alive};

const DOUBLE: &str = "name: P\nexamples: [{input: '2', output: '4'}]\n";
const RIGHT: &str = "print(int(input()) * 2)\n";
const SOLUTION: &str = "Practice/P.py";

pub fn in_python(descriptor: &str) -> Option<Workspace> {
    let space = Workspace::new();
    space
        .settings("activeLanguages: [python]\n")
        .write("inbox/p.yaml", descriptor)
        .build();
    has_tool("python3").then_some(space)
}

fn verdicts(space: &Workspace) -> Vec<String> {
    let log = space.log();
    let events = log
        .lines()
        .filter(|line| line.contains(" passed, "))
        .map(|line| line[26..].split(':').next().unwrap().to_owned());
    events.collect()
}

#[test]
fn a_save_of_the_solution_or_of_its_cases_puts_a_verdict_in_the_log() {
    let Some(space) = in_python(DOUBLE) else {
        return;
    };
    let _daemon = space.watch();
    space
        .write(
            SOLUTION,
            "import sys\nprint('\\x1b[2J', file=sys.stderr)\nprint(5)",
        )
        .wait_for_log("WARN  WA Practice/P.py: case 1, 0 of 1 passed", 1);
    assert!(space.log().contains("| input:\n    |   2\n    | expected (-) and received (+):\n    | - 4\n    | + 5\n    | stderr:\n    |   \\u{1b}[2J\n"), "{}", space.log());
    space
        .save(SOLUTION, RIGHT)
        .wait_for_log("INFO  AC Practice/P.py: 1 of 1 passed", 1);
    space
        .write("Practice/P.tests/mine.out", "7")
        .write("Practice/P.tests/mine.in", "3")
        .wait_for_log("case 2 (mine), 1 of 2 passed", 1);
    space
        .write("Practice/P.checker.py", "")
        .wait_for_log("2 of 2 passed", 1);

    space
        .write("inbox/New/q.yaml", "name: Q")
        .wait_for_log("new problem: New/Q.py", 1);
    space.settle();
    space
        .write("New/Q.py", RIGHT)
        .wait_for_log("UNCHECKED New/Q.py: it compiles, and has no cases", 1);
    space
        .write("New/Q.tests/1.in", "1")
        .write("New/Q.tests/1.out", "2")
        .wait_for_log("AC New/Q.py", 1);
    space.remove("New").settle();
    space.write("New/other", "").settle();
    space
        .write("New/Q.py", "print(")
        .wait_for_log("CE New/Q.py", 1);
    assert!(!space.log().contains('\x1b'));
}

#[test]
fn status_marks_a_verdict_once_the_solution_its_cases_or_its_limits_have_changed() {
    let Some(space) = in_python(DOUBLE) else {
        return;
    };
    space.write(SOLUTION, RIGHT);
    for (file, text) in [
        (SOLUTION, "print(int(input()) << 1)\n".to_owned()),
        ("Practice/P.tests/mine.in", "3".to_owned()),
        ("inbox/p.yaml", format!("{DOUBLE}timeLimitMillis: 3000")),
    ] {
        space.run(&["test", "P"]).exits(0);
        assert!(
            !space
                .run(&["status"])
                .says("Practice/P.py")
                .out
                .contains("out of date"),
            "{file}"
        );
        space
            .write(file, text)
            .run(&["status"])
            .says("(out of date)");
    }
    space
        .run(&["test", "P", "--case", "7"])
        .exits(1)
        .says("no case 7; its first is 1 and its last 2");
}

#[test]
#[cfg_attr(windows, ignore = "it needs a POSIX shell")]
fn pitcrews_own_writes_a_checkout_and_an_off_switch_set_nothing_off() {
    let Some(space) = in_python(
        &(0..40)
            .map(|n| DOUBLE.replace('P', &format!("P{n}")) + "---\n")
            .collect::<String>(),
    ) else {
        return;
    };
    let _daemon = space.watch();
    let formatter = "shared: {templateDef: {stdio-source: {afterFileGen: {execute: sh, arguments: [-c, 'echo >> $0', '${GeneratedFileName}'], formats: true}}}}\n";
    space
        .append("pitcrew.yaml", formatter)
        .write("inbox/q.yaml", DOUBLE)
        .wait_for_log("exit status 0", 1);
    space.run(&["--no-hooks", "regen", "P1"]).exits(0);
    space.settle();
    (0..40).for_each(|n| _ = space.write(&format!("Practice/P{n}.py"), RIGHT));
    space.wait_for_log("many solutions changed at once", 1);
    space.settle();
    space
        .write("Practice/P3.py", RIGHT)
        .wait_for_log("AC Practice/P3.py", 1);
    space
        .append("pitcrew.yaml", "judge: {onSave: false}\n")
        .wait_for_log("settings reloaded", 2);
    space.write("Practice/P4.py", RIGHT).settle();
    space
        .settings("activeLanguages: [python]")
        .wait_for_log("settings reloaded", 3);
    space.settle();
    space
        .write("Practice/P5.py", RIGHT)
        .wait_for_log("AC Practice/P5.py", 1);
    assert_eq!(verdicts(&space), ["AC Practice/P3.py", "AC Practice/P5.py"]);
}

const STUCK: &str = "import os, time\nopen(os.environ['HOME'] + '/pid', 'w').write('%d\\n' % os.getpid())\ntime.sleep(600)\n";

#[test]
fn a_newer_save_cancels_the_run_in_hand_and_generating_does_not_wait() {
    let Some(space) = in_python(&format!("{DOUBLE}timeLimitMillis: 600s")) else {
        return;
    };
    let daemon = space.watch();
    space
        .write(SOLUTION, STUCK)
        .wait_for_file("../home/pid", "\n");
    space
        .write("inbox/q.yaml", "name: Q")
        .wait_for_file("Practice/Q.py", "main");
    for save in 1..20 {
        space.write(SOLUTION, format!("print({save}.5)"));
        std::thread::sleep(std::time::Duration::from_millis(45));
    }
    space
        .write(SOLUTION, RIGHT)
        .wait_for_log("AC Practice/P.py", 1);
    space.settle();
    assert!(
        verdicts(&space).last().unwrap().starts_with("AC") && !is_alive(&space.read("../home/pid"))
    );

    space
        .remove("../home/pid")
        .write(SOLUTION, STUCK)
        .wait_for_file("../home/pid", "\n");
    daemon.stop();
    space.wait("the daemon's run to end", || {
        !is_alive(&space.read("../home/pid"))
    });
    let command = Daemon::spawn(&mut space.remove("../home/pid").command(&["test", "P"]));
    space.wait_for_file("../home/pid", "\n");
    if cfg!(windows) {
        drop(command);
    } else {
        command.signal("INT");
    }
    space.wait("the command's run to end", || {
        !is_alive(&space.read("../home/pid"))
    });
}

#[test]
fn named_files_settings_for_one_problem_and_a_deep_stack() {
    let Some(space) = in_python(
        "name: P\ninputFile: a.in\noutputFile: a.out\nexamples: [{input: 'yes', output: 'YES'}]",
    ) else {
        return;
    };
    space
        .write(SOLUTION, "print('YES')")
        .run(&["test", "P"])
        .exits(1)
        .says("it did not write a.out");
    space.write(
        "Practice/helper.py",
        "def copy(): open('a.out', 'w').write(open('a.in').read())",
    );
    let stack = "import os\nif os.name == 'posix': import resource; assert not 0 <= resource.getrlimit(resource.RLIMIT_STACK)[0] < 60 << 20\n";
    space
        .write(SOLUTION, format!("{stack}import helper\nhelper.copy()"))
        .run(&["test", "P"])
        .exits(1)
        .says("+ yes");
    space
        .append("pitcrew.yaml", "problems: {P: {compare: ignore-case}}")
        .run(&["test", "Practice/P.html"])
        .exits(0);
    assert_eq!(space.names("").len(), 5, "{:?}", space.names(""));
}

#[test]
fn a_checker_decides_by_testlibs_exit_codes() {
    let Some(space) = in_python(DOUBLE) else {
        return;
    };
    let checker = "import sys\ngiven, got, wanted = (int(open(name).read()) for name in sys.argv[1:])\nassert wanted == 4\nif got % given: print('not a multiple', file=sys.stderr); sys.exit(1)\nsys.exit(3 * (got == 0))";
    space
        .write("Practice/P.checker.py", checker)
        .write(SOLUTION, "print(6)")
        .run(&["test", "P"])
        .exits(0);
    space
        .write(SOLUTION, "print(5)")
        .run(&["test", "P"])
        .exits(1)
        .says("WA Practice/P.py: case 1, not a multiple");
    space
        .write(SOLUTION, "print(0)")
        .run(&["test", "P"])
        .exits(1)
        .says("Practice/P.checker.py: it failed (exit status 3)");
    space
        .write("Practice/P.checker.py", "(")
        .run(&["test", "P"])
        .exits(1)
        .says("Practice/P.checker.py: it does not compile");
}

#[test]
fn an_interactor_plays_the_other_side_and_a_failure_shows_the_dialogue() {
    let Some(space) =
        in_python("name: P\ninteractive: true\ntimeLimitMillis: 1000\nexamples: [{input: '2'}]")
    else {
        return;
    };
    space
        .write(SOLUTION, "input()")
        .run(&["test", "P", "--json"])
        .exits(0)
        .says("UNCHECKED")
        .says("there is no P.interactor.*");
    if has_tool("rustc") {
        let interactor = "fn main() { let n = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap(); println!(\"{n}\");
            let mut got = String::new(); std::io::stdin().read_line(&mut got).unwrap(); if got != \"4\\n\" { eprintln!(\"wrong guess\"); std::process::exit(1) } }";
        space
            .write("Practice/P.interactor.rs", interactor)
            .write(SOLUTION, RIGHT)
            .run(&["test", "P"])
            .exits(0)
            .says("AC");
        let wrong = space
            .write(SOLUTION, "input(); print(3, flush=True); input()")
            .run(&["test", "P"])
            .exits(1);
        wrong
            .says("WA Practice/P.py: case 1, wrong guess")
            .says("interactor: 2\n    |   solution:   3\n");
        space
            .write(SOLUTION, "1 / 0")
            .run(&["test", "P"])
            .exits(1)
            .says("RE Practice/P.py: case 1, ZeroDivisionError");
        space
            .write(SOLUTION, "input(); input()")
            .run(&["test", "P"])
            .exits(1)
            .says("TLE");
    }
}

#[test]
fn stress_finds_a_bug_that_the_samples_miss_and_saves_the_case() {
    let Some(space) = in_python(DOUBLE) else {
        return;
    };
    space
        .write(SOLUTION, "n = int(input()); print(n * 2 + (n == 5))")
        .run(&["test", "P"])
        .exits(0);
    space
        .run(&["stress", "P", "--runs", "3"])
        .exits(0)
        .says("a wrong answer needs Practice/P.brute.*");
    space
        .write("Practice/P.gen.py", "import sys; print(sys.argv[1])")
        .write("Practice/P.brute.py", RIGHT);
    space
        .run(&["stress", "P", "--runs", "3"])
        .exits(0)
        .says("no failure in 3 seeds; go on with --seed 4");
    space
        .run(&["stress", "P", "--seed", "4"])
        .exits(1)
        .says("WA on seed 5")
        .says("Practice/P.tests/stress-5.in");
    space
        .run(&["test", "P"])
        .exits(1)
        .says("case 2 (stress-5)")
        .says("- 10");

    let class = |body: &str| {
        format!("class PairSum:\n    def count(self, values, target): return {body}\n")
    };
    let pairs = "sum(a + b < target for i, a in enumerate(values) for b in values[:i])";
    space
        .write("inbox/q.yaml", PAIR_SUM.replace("Practice Round 1", "R"))
        .build();
    space
        .write("R/PairSum.py", class(&format!("{pairs} if values else 1")))
        .write("R/PairSum.brute.py", class(pairs));
    space.write(
        "R/PairSum.gen.py",
        "import sys; n = int(sys.argv[1]) % 2; print(n, *[3] * n, 9, sep='\\n')",
    );
    space
        .run(&["stress", "PairSum"])
        .exits(1)
        .says("WA on seed 2")
        .says("values = []");
    space
        .run(&["test", "PairSum"])
        .exits(1)
        .says("case 2, 2 of 3 passed");
}

#[test]
fn a_function_problem_is_compiled_with_the_precompiled_header() {
    if !has_tool("g++") {
        return;
    }
    let space = Workspace::new();
    space
        .settings("language: {cpp: {compile: './cc -H ${Source} -o ${Program}'}}")
        .script("cc", "exec g++ \"$@\" 2>> $HOME/calls")
        .write("inbox/p.yaml", PAIR_SUM)
        .build();
    space.run(&["test"]).says("of 2 passed");
    let calls = space.read("../home/calls");
    assert!(
        calls
            .lines()
            .any(|line| line.starts_with('!') && line.ends_with(".gch"))
    );
}

#[test]
fn cpp_is_compiled_only_when_it_its_includes_or_its_compiler_change() {
    let space = Workspace::new();
    space
        .settings("language: {cpp: {compile: './cc -H -I lib ${Source} -o ${Program}'}}")
        .write("inbox/p.yaml", DOUBLE)
        .build();
    space
        .run(&["test", "P"])
        .exits(1)
        .says("`./cc` is not installed");
    if !has_tool("g++") {
        return;
    }
    let compiles = || {
        space
            .read("../home/calls")
            .lines()
            .filter(|line| line.ends_with(".gch") && line.starts_with('!'))
            .count()
    };
    space.script(
        "cc",
        "echo run >> $HOME/calls; exec g++ \"$@\" 2>> $HOME/calls",
    );
    let daemon = space.watch();
    space.wait("the header", || {
        space
            .files_in(".pitcrew/cache")
            .keys()
            .any(|name| name.ends_with("tried"))
    });
    daemon.stop();
    let solution = "#include <bits/stdc++.h>\n#include \"a b.h\"\n#include \"two.h\"\nint main() { std::cout << twice(TWO); }\n";
    space.write("Practice/P.cpp", solution).write(
        "Practice/a b.h",
        "#pragma once\n#include \"two.h\"\nint twice(int n) { return n * TWO; }",
    );
    space.write("lib/two.h", "#pragma once\nconst int TWO = 2;");
    (0..2).for_each(|_| _ = space.run(&["test", "P"]).exits(0));
    assert_eq!(compiles(), 1);
    assert_eq!(
        space.run(&["export", "P"]).out,
        "#include <bits/stdc++.h>\nconst int TWO = 2;\nint twice(int n) { return n * TWO; }\nint main() { std::cout << twice(TWO); }\n"
    );
    space
        .write("lib/two.h", "#pragma once\nconst int TWO = 3;")
        .run(&["test", "P"])
        .exits(1)
        .says("+ 9");
    space.script("cc", "echo 'error: a new compiler'; exit 1");
    space.run(&["test", "P"]).exits(1).says("a new compiler");
    assert_eq!(compiles(), 2);
}

#[test]
#[cfg_attr(windows, ignore = "it needs a POSIX shell")]
fn export_takes_the_solution_saved_last_and_refuses_unbalanced_markers() {
    let space = Workspace::new();
    space
        .settings("activeLanguages: [cpp, java]")
        .write("inbox/p.yaml", DOUBLE)
        .build();
    space.write(
        "Practice/P.java",
        "package a.b;\nclass Main {\n  // CUT begin\n  x\n  // CUT end\n  String s = \"// CUT begin\";\n}\n",
    );
    assert_eq!(
        space.run(&["export", "P"]).out,
        "class Main {\n  String s = \"// CUT begin\";\n}\n"
    );
    space
        .run(&["export", "P", "--language", "c++"])
        .says("int main");
    space.script("../home/xclip", "/bin/cat > $HOME/clipboard");
    Run::of(
        space
            .command(&["export", "P", "--copy"])
            .env("PATH", &space.outside),
    )
    .exits(0);
    assert!(space.read("../home/clipboard").starts_with("class Main"));
    Run::of(
        space
            .command(&["export", "P", "--copy"])
            .env("PATH", &space.root),
    )
    .exits(1)
    .says("no clipboard");
    for (text, place) in [
        ("\n// CUT begin\n", "P.java:2: `// CUT begin` has no"),
        ("// CUT end", "P.java:1:"),
        ("// CUT begin\n// CUT begin\n// CUT end", "P.java:2:"),
    ] {
        assert_eq!(
            space
                .write("Practice/P.java", text)
                .run(&["export", "P"])
                .exits(1)
                .says(place)
                .out,
            ""
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
fn verdicts_are_coloured_only_on_a_terminal() {
    let space = Workspace::new();
    space.write(
        "Logs/pitcrew.log",
        "2026-01-01 10:00:00 INFO  AC a\n2026-01-01 10:00:01 WARN  WA b\n",
    );
    assert!(!space.run(&["logs"]).out.contains('\x1b'));
    let on_a_terminal = |no_color: &str| {
        let mut script = std::process::Command::new("script");
        script
            .args(["-qec", "\"$PITCREW\" logs", "/dev/null"])
            .env("PITCREW", env!("CARGO_BIN_EXE_pitcrew"));
        Run::of(
            script
                .env("NO_COLOR", no_color)
                .env("TERM", "xterm")
                .current_dir(&space.root),
        )
    };
    if has_tool("script") {
        on_a_terminal("")
            .says("\x1b[1;32mAC\x1b[0m a")
            .says("\x1b[1;31mWA\x1b[0m b");
        on_a_terminal("1").says("INFO  AC a");
    }
}
