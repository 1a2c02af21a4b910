//! Stubs and testers as a contestant uses them by hand.

use std::io::Write;
use std::process::Stdio;

use crate::kit::toolchain::{Language, Program};
use crate::kit::{PAIR_SUM, Run, Solution, Workspace, has_tool, in_each_language};

const COUNT_PAIRS: [&str; 5] = [
    "long n = 0; for (size_t i = 0; i < values.size(); ++i) for (size_t j = 0; j < i; ++j) n += values[i] + values[j] < target;\nreturn n % MOD;",
    "return sum(a + b < target for i, a in enumerate(values) for b in values[:i]) % MOD",
    "long n = 0; for (int i = 0; i < values.length; i++) for (int j = 0; j < i; j++) if (values[i] + values[j] < target) n++; return n % MOD;",
    "return values.Select((a, i) => values.Take(i).Count(b => a + b < target)).Sum() % MOD;",
    "(0..values.len()).map(|i| values[..i].iter().filter(|b| ((values[i] + *b) as i64) < target).count() as i64).sum::<i64>() % MOD",
];

fn the_designs_example_fails_as_a_stub_and_passes_once_solved(language: Language) {
    let solution = Solution::new(language, "filetest", PAIR_SUM);
    solution
        .compile()
        .run(&[])
        .exits(1)
        .says("Case 0: FAILED (0.")
        .says("expected: 2\n  received: 0")
        .says("0 of 2 passed");
    let program = solution.fill(COUNT_PAIRS).compile();
    // The fixed clock is years back, so the estimate has fallen to three tenths of the score.
    program
        .run(&[])
        .exits(0)
        .says("2 of 2 passed")
        .says("Score now: 75.00, after");
    program
        .run(&["1"])
        .exits(0)
        .says("Case 1: passed")
        .says("1 of 1 passed");
    program.run(&["5"]).exits(2).says("there is no case 5");
    for folder in [&solution.space.root, &solution.space.outside] {
        Run::of(program.command().current_dir(folder))
            .exits(0)
            .says("2 of 2 passed");
    }

    let (space, sample) = (&solution.space, "Practice Round 1/PairSum.sample");
    space.append(
        sample,
        "\n-- Example 7\r\n2\r\n1\r\n1\r\n3\r\n\r\n1\r\n-- Mine [no output]\n0\n1\n",
    );
    program
        .run(&[])
        .exits(0)
        .says("Case 7: passed")
        .says("Case 3: ran")
        .says("3 of 3 passed");
    space.write(sample, "-- Example 0\n1\nx\n1\n\n0\n");
    program
        .run(&[])
        .exits(2)
        .says("PairSum.sample:3: expected a value of the declared type");
    space.remove(sample);
    program.run(&[]).exits(2).says("PairSum.sample");
}
in_each_language!(the_designs_example_fails_as_a_stub_and_passes_once_solved);

fn a_crash_is_reported_and_the_other_cases_go_on(language: Language) {
    let descriptor = "name: P\nsignature: void work(int a)\nexamples: [{input: [0]}, {input: [1]}]";
    let solution = Solution::new(language, "test", descriptor);
    solution.fill([
        "if (!a) throw 1;",
        "1 / a",
        "a = 1 / a;",
        "a = 1 / a;",
        "let _ = 1 / a;",
    ]);
    solution
        .compile()
        .run(&[])
        .exits(1)
        .says("Case 0: CRASHED")
        .says("Case 1: ran");
}
in_each_language!(a_crash_is_reported_and_the_other_cases_go_on);

#[test]
fn the_score_follows_topcoders_formula() {
    let solution = Solution::new(Language::Python, "test", PAIR_SUM);
    if Language::Python.is_installed() {
        // 250 * (0.3 + 0.7 * 5625 / (10 * 900 + 5625)) is 142.31.
        solution.add("import time\ntime.time = lambda: 1700000000 + 30 * 60\n");
        solution
            .compile()
            .run(&[])
            .says("Score now: 142.31, after 30 min");
    }
}

const THREE_CASES: &str = "name: P\ntimeLimitMillis: 100\nsignature: int work(int a)
examples: [{input: [0], output: 1}, {input: [1], output: 1}, {input: [2], output: 1}, {input: [3]}, {input: [4], output: 9}]";

#[test]
fn in_separate_processes_a_fault_is_one_cases_and_globals_start_clean() {
    for tester in [
        "filetest runMultipleProcesses: true",
        "test runMultipleProcesses: true",
    ]
    .into_iter()
    .filter(|_| has_tool("g++"))
    {
        let solution = Solution::new(Language::Cpp, tester, THREE_CASES);
        solution.fill(["static int calls; if (a == 1) raise(SIGSEGV); return ++calls;"; 5]);
        solution
            .compile()
            .run(&[])
            .exits(1)
            .says("Case 1: CRASHED")
            .says("Segmentation fault")
            .says("Case 2: passed");
    }
}

fn dualcolor(language: Language, options: &str) -> Solution {
    let solution = Solution::new(language, &format!("dualcolor-test {options}"), THREE_CASES);
    solution.fill([
        "if (a == 1) abort();\nwhile (a == 2) this_thread::yield();\nreturn 1;",
        "while a == 2: pass\nreturn 1 + 0 // (a - 1)",
        "",
        "",
        "",
    ]);
    solution
}

fn dualcolor_marks_each_outcome_and_obeys_its_options(language: Language) {
    let run = |solution: &Solution, args: &[&str]| solution.compile().run(args);
    let plain = dualcolor(language, "localTestTimeFactor: 5");
    let marks = run(&plain, &[])
        .exits(1)
        .says("\x1b[1;32mpassed")
        .says("\x1b[1;33mTIMED OUT")
        .says("\x1b[1;35mCRASHED")
        .says("input:");
    assert!(
        plain.text().contains("0.5")
            && !plain.text().contains("TIMED OUT")
            && marks.out.contains("1 of 4 passed"),
        "{marks:?}"
    );

    let only = dualcolor(
        language,
        "compactMode: ONLY_REPORT, disableColors: true, singleFile: true, localTestTimeFactor: 5.5",
    );
    only.space.write(
        &only.file,
        only.text()
            .replace("/* number */) { return false", "n) { return n == 2")
            .replace("_DISABLED = []", "_DISABLED = [2]"),
    );
    assert_eq!(
        (
            run(&only, &[]).exits(1).out,
            only.space.names("").concat().contains("tester")
        ),
        ("+Ed?X 1 of 3 passed\n".to_owned(), false)
    );

    let full = dualcolor(
        language,
        "compactMode: FULL_REPORT, customTesterLocation: ../mine, localTestTimeFactor: 100",
    );
    let harness = full
        .space
        .names("")
        .into_iter()
        .find(|name| name.contains("tester"))
        .unwrap();
    full.space
        .write("mine", full.space.read(&harness))
        .remove(&harness);
    run(&full, &["0"])
        .exits(0)
        .says("input:")
        .says("expected: 1");
}
in_each_language!(dualcolor_marks_each_outcome_and_obeys_its_options: cpp Cpp, python Python);

#[test]
fn a_contest_shares_one_dualcolor_harness() {
    let solution = Solution::new(Language::Cpp, "dualcolor-test", THREE_CASES);
    solution
        .space
        .write(
            "inbox/q.yaml",
            "name: Q\nsignature: string[] f(double x)\ncompare: ignore-case",
        )
        .build();
    assert_eq!(
        solution.space.names(""),
        ["Practice/P.cpp", "Practice/Q.cpp", "Practice/tester.cpp"]
    );
}

fn feed(program: &Program, input: &str) -> String {
    let mut child = program
        .command()
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A stub that reads a file may be gone by now.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap()
}

fn a_stdio_stub_reads_and_writes_where_the_contest_says(language: Language) {
    let body = [
        "long long a, b; cin >> a >> b; cout << a * b % MOD << '\\n';",
        "print(int(read_line()) * int(read_line()) % MOD)",
        "out.println(nextLong() * nextInt() % MOD);",
        "output.WriteLine(NextLong() * NextInt() % MOD);",
        "writeln!(out, \"{}\", input.next::<i64>() * input.next::<i64>() % MOD);",
    ][language as usize];
    let input = if cfg!(windows) {
        "in 1.txt"
    } else {
        "in \"1\".txt"
    };
    for files in ["", &format!("inputFile: '{input}'\noutputFile: out.txt")] {
        let solution = Solution::new(
            language,
            "filetest",
            &format!("name: 1. Is it -é- */ \\u000a?\nstatement: modulo 1009\n{files}"),
        );
        solution
            .space
            .write(&format!("Practice/{input}"), "100\n 20\n");
        assert_eq!(feed(&solution.compile(), ""), "");
        solution.fill_main(body);
        let printed = feed(&solution.compile(), "100\n 20\n");
        assert_eq!(
            if files.is_empty() {
                printed
            } else {
                solution.space.read("Practice/out.txt")
            }
            .replace("\r\n", "\n"),
            "991\n"
        );
    }
}
in_each_language!(a_stdio_stub_reads_and_writes_where_the_contest_says);

#[test]
fn a_java_class_is_the_judges_and_public_only_in_a_file_of_its_name() {
    let space = Workspace::new();
    space.write(
        "inbox/p.yaml",
        "[{name: A. Task}, {name: Jam, mainClass: Solution}, {name: Main}, {name: String, signature: 'int f()'}]",
    );
    space.settings("activeLanguages: [java]").build();
    for (file, class) in [
        ("A. Task", "\nclass Main {"),
        ("Jam", "\nclass Solution {"),
        ("Main", "\npublic class Main {"),
        ("String", "\nclass String_ {"),
    ] {
        assert!(
            space.read(&format!("Practice/{file}.java")).contains(class),
            "{file}"
        );
    }
}

/// The worked example of `docs/languages.md`, as it stands there.
#[test]
fn a_language_is_added_by_settings_and_a_template_alone() {
    let section = include_str!("../../docs/languages.md")
        .split_once("## Adding a language")
        .unwrap()
        .1;
    let blocks: Vec<_> = section
        .split("```")
        .skip(1)
        .step_by(2)
        .map(|block| block.split_once('\n').unwrap().1)
        .collect();
    let space = Workspace::new();
    space
        .settings(blocks[0])
        .write("templates/main.pas.liquid", blocks[1]);
    space
        .write(
            "inbox/p.yaml",
            "{name: P, statement: modulo 97, examples: [{input: a, output: b}]}",
        )
        .build();
    assert!(
        space.has("Practice/P.tests/sample-1.in")
            && space.read("Practice/P.pas").contains("modulus = 97;")
    );
    if has_tool("fpc") {
        space.run(&["test", "P"]).exits(1).says("WA Practice/P.pas");
        space.write("Practice/P.pas", "begin writeln('b') end.");
        space.run(&["test", "P"]).exits(0).says("AC Practice/P.pas");
    }
}
