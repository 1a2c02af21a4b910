//! The group `stress`: how long it takes to try 1,000 seeds.

use crate::kit::{Space, descriptor};
use crate::timing::{Row, alternate, timed};

const SUM: &str =
    r#"{name: Sum, contest: Live, examples: [{input: "3\n4 5 9\n", output: "18\n"}]}"#;
const CPP: &str = "#include <bits/stdc++.h>\nusing namespace std;\n\
    int main() { int n, x, s = 0; cin >> n; while (n--) cin >> x, s += x; cout << s << endl; }\n";
const CPP_GENERATOR: &str = "#include <bits/stdc++.h>\nusing namespace std;\n\
    int main(int, char** words) { mt19937 r(atoll(words[1])); int n = 1 + r() % 9; cout << n << endl;\n\
    while (n--) cout << r() % 9 << ' '; }\n";
const PYTHON: &str = "input()\nprint(sum(map(int, input().split())))\n";
const JAVA: &str = "class Main { public static void main(String[] words) {\n\
    var in = new java.util.Scanner(System.in); int s = 0;\n\
    for (int n = in.nextInt(); n > 0; n--) s += in.nextInt(); System.out.println(s); } }\n";
const FUNCTION: &str = "struct Count { long long count(vector<int> values, long long target) {\n\
    return accumulate(values.begin(), values.end(), target); } };\n";
const SHELL_LOOP: &str = "for seed in $(seq 1000); do ./gen $seed > in; \
    ./solution < in > out; ./brute < in > answer; cmp -s out answer || exit 1; done";

pub fn run() {
    let space = space_with("cpp", SUM, "Sum", "cpp", CPP);
    space.write("Live/Sum.gen.cpp", CPP_GENERATOR);
    for (source, program) in [
        ("gen.cpp", "gen"),
        ("cpp", "solution"),
        ("brute.cpp", "brute"),
    ] {
        let source = format!("Live/Sum.{source}");
        timed(&mut space.tool("g++", &["-std=c++20", "-O2", &source, "-o", program]));
    }
    stress(&space, 1);
    let peer = [
        "-s",
        "./gen",
        "-c",
        "./brute",
        "./solution",
        "-n",
        "1000",
        "--no-progress",
    ];
    let [ours, shell, stressed] = alternate(
        5,
        [
            &mut || stress(&space, 1000),
            &mut || timed(&mut space.tool("bash", &["-c", SHELL_LOOP])),
            &mut || timed(&mut space.tool("stressed", &peer)),
        ],
    );
    Row {
        work: "`stress` on 1,000 seeds, with a generator, all in C++",
        times: &ours,
        baseline: "A shell loop",
        baseline_times: &shell,
        target: 0.3,
    }
    .print();
    Row {
        work: "The same",
        times: &ours,
        baseline: "The crate `stressed`",
        baseline_times: &stressed,
        target: 1.0,
    }
    .print();

    let function = format!("#include <bits/stdc++.h>\nusing namespace std;\n{FUNCTION}");
    let count = descriptor("Count", "Live");
    print_rate("C++", &space_with("cpp", SUM, "Sum", "cpp", CPP), 3000);
    print_rate(
        "a C++ function",
        &space_with("cpp", &count, "Count", "cpp", &function),
        3000,
    );
    print_rate(
        "Python",
        &space_with("python", SUM, "Sum", "py", PYTHON),
        500,
    );
    print_rate("Java", &space_with("java", SUM, "Sum", "java", JAVA), 50);
}

/// With `code` as the solution and as the brute force.
fn space_with(language: &str, problem: &str, name: &str, extension: &str, code: &str) -> Space {
    let space = Space::with(0);
    space.write("pitcrew.yaml", &format!("activeLanguages: [{language}]\n"));
    space.write("inbox/p.yaml", problem);
    timed(&mut space.pitcrew(&["build"]));
    space.write(&format!("Live/{name}.brute.{extension}"), code);
    space.write(&format!("Live/{name}.{extension}"), code);
    space
}

fn stress(space: &Space, seeds: u32) -> f64 {
    timed(&mut space.pitcrew(&["stress", "--runs", &seeds.to_string()]))
}

fn print_rate(language: &str, space: &Space, seeds: u32) {
    // It compiles.
    stress(space, 1);
    let [times] = alternate(3, [&mut || stress(space, seeds)]);
    let rate = f64::from(seeds) / times[1];
    println!("| `stress` with no generator, in {language} | {rate:.0} seeds a second | | | | |");
}
