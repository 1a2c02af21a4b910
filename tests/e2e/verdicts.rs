//! Each verdict from a real program, for both kinds of problem, in each language.

use serde_json::Value;

use crate::kit::toolchain::Language;
use crate::kit::{Run, Solution, in_each_language, is_alive};

const VERDICTS: [&str; 7] = ["AC", "WA", "TLE", "MLE", "OLE", "RE", "UNCHECKED"];

/// Acts out verdict number `a`, and otherwise goes on. Case 0 leaves a child behind where it can.
const MISBEHAVE: [&str; 5] = [
    "if (a == 0 && !system(\"sleep 600 & echo $! > $HOME/child\")) fputs(\"debug\", stderr);
for (volatile int spin = 1; a == 2 && spin;) {}
for (vector<vector<char>> all; a == 3;) all.emplace_back(1 << 20, 1);
while (a == 4) cout << string(1 << 16, 'x');
if (a == 5) raise(SIGSEGV);",
    "import os, subprocess; from sys import executable; sleeper = [executable, '-c', 'import time; time.sleep(600)']
a == 0 and print(subprocess.Popen(sleeper).pid, file=open(os.environ['HOME'] + '/child', 'w'))
while a == 2: pass
keep = [b'x' * (1 << 20) for _ in range(9999 * (a == 3))]
while a == 4: print('x' * 65536)
1 // (a - 5)",
    "while (a == 2) {} for (List<byte[]> all = new ArrayList<>(); a == 3;) all.add(new byte[1 << 20]);
for (byte[] b = new byte[1 << 16]; a == 4;) System.out.write(b, 0, b.length); a += 1 / (a - 5) * 0;",
    "while (a == 2) {} for (var all = new List<string>(); a == 3;) all.Add(new string('x', 1 << 20));
for (var o = Console.OpenStandardOutput(); a == 4;) o.Write(new byte[1 << 16], 0, 1 << 16); if (a == 5) throw new InvalidOperationException();",
    "while std::hint::black_box(a) == 2 {} let mut all = vec![]; while a == 3 { all.push(std::hint::black_box(vec![1u8; 1 << 20])); }
while a == 4 { println!(\"{}\", \"x\".repeat(1 << 16)); } assert!(a != 5);",
];
const CAUSES: [&str; 5] = [
    "SIGSEGV",
    "ZeroDivisionError",
    "java.lang.ArithmeticException",
    "System.InvalidOperationException",
    "panic",
];

fn descriptor(is_function: bool) -> String {
    let example = |a: usize| {
        let (input, output) = (
            if is_function {
                format!("[{a}]")
            } else {
                a.to_string()
            },
            ["7", "8", "7", "7", "7", "7", "null"][a],
        );
        format!("\n  - {{input: {input}, output: {output}}}")
    };
    let signature = if is_function {
        "int work(int a)"
    } else {
        "null"
    };
    format!(
        "name: A. P\nsignature: {signature}\ntimeLimitMillis: 1500\nmemoryLimitMB: 64\nexamples:{}",
        (0..7).map(example).collect::<String>()
    )
}

fn lines(run: &Run) -> Vec<Value> {
    run.out
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

fn check(solution: &Solution, first: usize) {
    let (space, index) = (&solution.space, solution.language as usize);
    let run = solution.judge(&["--json"]).exits(1);
    let cases = lines(&run);
    assert_eq!(
        cases
            .iter()
            .map(|case| case["verdict"].as_str().unwrap())
            .collect::<Vec<_>>(),
        VERDICTS,
        "{}",
        run.out
    );
    assert!(
        cases[0]["case"] == first
            && cases[2]["millis"].as_u64() >= Some(1500)
            && cases[0]["memoryKB"].as_u64() > Some(0)
    );
    // Unlike Mono, .NET aborts.
    let cause = cases[5]["cause"].as_str().unwrap();
    assert_eq!(cause.trim_end_matches(", SIGABRT"), CAUSES[index]);
    assert!(
        index > 1 || !is_alive(&space.read("../home/child")),
        "a child is left"
    );
    solution
        .judge(&["--case", &(first + 1).to_string()])
        .exits(1)
        .says("| - 8\n    | + 7\n");
    solution
        .judge(&[
            "--case",
            &first.to_string(),
            "--case",
            &(first + 6).to_string(),
        ])
        .exits(0)
        .says("1 of 1 passed, 1 not compared");
    space.run(&["status"]).says(&format!(
        "WA {}: case {}, 1 of 6 passed",
        solution.file,
        first + 1
    ));

    let exported = space.run(&["export", "A. P"]).exits(0).out;
    assert!(!exported.contains("CUT") && !exported.contains("tester"));
    solution.language.check_alone(&space.outside, &exported);

    let broken = solution.text().replacen("while", "while =", 1);
    let line = 1 + broken
        .lines()
        .position(|line| line.contains("while ="))
        .unwrap();
    space.write(&solution.file, broken);
    let said = solution
        .judge(&[])
        .exits(1)
        .says(&format!("CE {}", solution.file))
        .out;
    let places = [
        format!("{}:{line}:", solution.file),
        format!("{}({line},", solution.file),
        format!("{}\", line {line}", solution.file),
    ];
    assert!(
        places.iter().any(|place| said.contains(place)) && !said.contains(".pitcrew"),
        "{said}"
    );
}

fn of_a_function_problem(language: Language) {
    let solution = Solution::new(language, "filetest", &descriptor(true));
    // The solution's own prints and its tester must not matter.
    let end = [
        "puts(\"9\"); return 7;",
        "print(9); return 7",
        "System.out.println(9); return 7;",
        "Console.WriteLine(9); return 7;",
        "println!(\"9\"); 7",
    ];
    solution.fill(
        [format!(
            "{}\n{}",
            MISBEHAVE[language as usize], end[language as usize]
        )
        .as_str(); 5],
    );
    solution.space.write(
        &solution.file,
        solution.text().replace("The tester.", "\n) a stale tester"),
    );
    check(&solution, 0);
}
in_each_language!(of_a_function_problem);

fn of_a_stdio_problem(language: Language) {
    let solution = Solution::new(language, "filetest", &descriptor(false));
    let (read, write) = [
        ("int a; cin >> a;", "cout << 7;"),
        ("a = int(read_line())", "print(7)"),
        ("int a = nextInt();", "out.println(7);"),
        ("int a = NextInt();", "output.WriteLine(7);"),
        ("let a: i32 = input.next();", "writeln!(out, \"7\");"),
    ][language as usize];
    solution.fill_main(&format!(
        "{read}\n{}\n{write}",
        MISBEHAVE[language as usize]
    ));
    check(&solution, 1);
}
in_each_language!(of_a_stdio_problem);
