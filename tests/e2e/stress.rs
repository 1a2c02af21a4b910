//! `gen` and `stress` with no generator: by hand, at the largest size, and after a save.

use crate::judging::in_python;
use crate::kit::{Workspace, has_tool, is_alive};

const FROM_SAMPLES: &str = r#"name: P
examples:
  - {input: "5\n3 -7 4 -1 6\n", output: "9\n"}
  - {input: "2\n8 1\n", output: "9\n"}
"#;
const STATEMENT: &str = "inputSection: >
  The first line contains an integer n (1 <= n <= 200000).
  The second line contains n integers a_1, ..., a_n (-10^9 <= a_i <= 10^9).\n";
const FROM_SIGNATURE: &str =
    "name: P\nsignature: long best(int[] a)\nexamples: [{input: [[3, -7, 4, -1, 6]], output: 9}]\n";

const READ: &str = "input(); a = list(map(int, input().split()))\n";
const EVERY_RUN: &str = "max(sum(a[i:j + 1]) for j in range(len(a)) for i in range(j + 1))";
const SOLUTION: &str = "Practice/P.py";
const BRUTE: &str = "Practice/P.brute.py";

fn printing(answer: &str) -> String {
    format!("{READ}print({answer})\n")
}

/// It forgets that the run may not be empty.
fn forgetful() -> String {
    format!("max(0, {EVERY_RUN})")
}

#[test]
fn the_smallest_failure_is_found_from_a_statement_or_from_samples() {
    for descriptor in [
        format!("{FROM_SAMPLES}{STATEMENT}"),
        FROM_SAMPLES.to_owned(),
    ] {
        let Some(space) = in_python(&descriptor) else {
            return;
        };
        space
            .write(BRUTE, printing(EVERY_RUN))
            .write(SOLUTION, printing(&forgetful()));
        space.run(&["test"]).exits(0);
        let first = space.run(&["stress"]).exits(1).says("WA on seed ").out;
        let again = space
            .run(&["stress"])
            .exits(1)
            .says("it is case 3 already")
            .out;
        assert_eq!(first.lines().next(), again.lines().next());
        let mut added = space.files_in("Practice/P.tests");
        added.retain(|name, _| name.contains("stress"));
        assert_eq!(added.into_values().collect::<Vec<_>>(), ["1\n-1\n", "-1\n"]);

        space.write(SOLUTION, printing(EVERY_RUN));
        space
            .run(&["stress", "--runs", "60"])
            .exits(0)
            .says("no failure in 60 seeds;");
    }
}

#[test]
fn the_smallest_failure_is_found_from_a_signature() {
    let Some(space) = in_python(FROM_SIGNATURE) else {
        return;
    };
    let class = |answer: &str| format!("class P:\n    def best(self, a): return {answer}\n");
    space
        .write(BRUTE, class(EVERY_RUN))
        .write(SOLUTION, class(&forgetful()));
    space.run(&["stress"]).exits(1).says("a = [-1]\n");
    assert_eq!(
        space
            .run(&["gen", "--seed", "1", "--size", "3"])
            .out
            .lines()
            .count(),
        4
    );
}

#[test]
fn a_compiled_program_starts_afresh_on_each_seed_and_a_generators_failure_is_shrunk() {
    if !has_tool("g++") {
        return;
    }
    let space = Workspace::new();
    space.write("inbox/p.yaml", FROM_SAMPLES).build();
    let program = |body: &str| {
        format!(
            "#include <bits/stdc++.h>\nusing namespace std;\nint runs, n;\n\
                 int main(int, char** words) {{ {body} }}\n"
        )
    };
    let sum = "cin >> n; int s = runs++; for (int x; n--; s += x) cin >> x;";
    let generator = "n = atoi(words[1]); cout << n << endl; while (n--) cout << 100 + n << ' ';";
    space
        .write("Practice/P.gen.cpp", program(generator))
        .write(
            "Practice/P.brute.cpp",
            program(&format!("{sum} cout << s;")),
        )
        .write(
            "Practice/P.cpp",
            program(&format!("{sum} cout << min(s, 5000);")),
        )
        .share_cache();
    space
        .run(&["stress"])
        .exits(1)
        .says("WA on seed 42, shrunk")
        .says("- 5001\n");
}

#[test]
fn with_no_brute_force_it_finds_a_crash_and_keeps_its_kind() {
    let Some(space) = in_python(FROM_SAMPLES) else {
        return;
    };
    space.write(
        SOLUTION,
        printing("a[0] // (len(a) - 3) if a[0] else 1 // (len(a) != 3)"),
    );
    let run = space
        .run(&["stress"])
        .exits(1)
        .says("only crashes can be found");
    run.says("ZeroDivisionError").says("|   3\n    |   0 0 0\n");
}

#[test]
fn what_the_brute_force_cannot_do_is_skipped() {
    let Some(space) = in_python(FROM_SAMPLES) else {
        return;
    };
    space
        .write(SOLUTION, printing("a[1]"))
        .write(BRUTE, printing("a[1]"));
    let run = space.run(&["stress", "--runs", "30"]).exits(0);
    run.says(" of them skipped")
        .says("P.brute.py: seed 3: it failed (IndexError)");
    space.write(BRUTE, "import os; print(os.getpid())");
    space
        .run(&["stress", "--runs", "2"])
        .exits(1)
        .says("gave two different answers");
    space.write(BRUTE, "raise ValueError");
    space
        .run(&["stress", "--runs", "5"])
        .exits(1)
        .says("seed 1: it failed (ValueError)");
}

#[test]
fn a_promise_that_was_not_read_is_told() {
    let format = "inputFormat: |\n  n: 1..9\n  a[n]: -9..9\n  unread: One is positive.\n";
    let Some(space) = in_python(&format!("{FROM_SAMPLES}{format}")) else {
        return;
    };
    space
        .write(BRUTE, printing(EVERY_RUN))
        .write(SOLUTION, printing(&forgetful()));
    for command in ["gen", "stress"] {
        space
            .run(&[command])
            .says("may be invalid")
            .says("One is positive.");
    }
}

#[test]
fn the_largest_inputs_are_timed_against_the_limits() {
    let descriptor = format!("{FROM_SAMPLES}{STATEMENT}");
    let Some(space) = in_python(&descriptor) else {
        return;
    };
    assert!(space.run(&["gen", "--max"]).out.starts_with("200000\n"));
    space.write(SOLUTION, printing("0"));
    space
        .run(&["stress", "--max"])
        .exits(0)
        .says(" of 2000 ms, ")
        .says(" of 256 MB: descending");
    space.write(SOLUTION, printing("1 // (max(a) + 10**9)"));
    space
        .run(&["stress", "--max"])
        .exits(1)
        .says("RE ")
        .says("gen --max --seed 3");
}

#[test]
fn a_save_that_passes_is_stressed_and_a_newer_one_ends_that() {
    let Some(space) = in_python(FROM_SAMPLES) else {
        return;
    };
    space.write(SOLUTION, printing(&forgetful()));
    let _daemon = space.watch();
    space.save(BRUTE, printing(EVERY_RUN));
    space.wait_for_log("WARN  stress Practice/P.py: WA on seed", 1);
    space.wait_for_log("WA Practice/P.py: case 3 (stress-", 1);
    space.save(SOLUTION, printing(EVERY_RUN));
    space.wait_for_log("INFO  stress Practice/P.py: no failure in ", 1);

    // On some inputs it starts a child, and both hang.
    let pids = space.path("pids");
    let hangs = format!(
        "import os, subprocess, sys, time\n{READ}\
         if len(a) == 4:\n    \
         child = subprocess.Popen([sys.executable, '-c', 'import time; time.sleep(600)'])\n    \
         print(os.getpid(), child.pid, sep='\\n', file=open({pids:?}, 'a'), flush=True)\n    time.sleep(600)\n\
         print({EVERY_RUN})\n"
    );
    space.save(SOLUTION, hangs).wait("two processes", || {
        space
            .try_read("pids")
            .is_some_and(|it| it.lines().count() >= 2)
    });
    space.append("pitcrew.yaml", "judge: {stressOnSave: false}\n");
    space.wait_for_log("settings reloaded", 1);
    space.save(SOLUTION, printing(EVERY_RUN));
    space.wait_for_log("AC Practice/P.py", 4);
    space.wait("their end", || {
        let pids = space.read("pids");
        !pids.lines().any(is_alive)
    });
    space.settle();
    assert_eq!(space.log().matches(" no failure in ").count(), 1);
}
