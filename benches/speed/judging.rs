//! The group `judge`: how long a daemon takes from a save to its verdict.

use std::cell::Cell;
use std::fs::File;
use std::thread::sleep;
use std::time::{Duration, Instant};

use crate::kit::{Arrivals, PAUSE, Space, descriptor};
use crate::timing::{Row, alternate, timed};

/// From a drop to the first save.
const READING_TIME: Duration = Duration::from_secs(60);

pub fn run() {
    in_cpp();
    on_a_jvm(&JAVA);
    on_a_jvm(&KOTLIN);
}

fn in_cpp() {
    let space = Space::with(0);
    let _daemon = space.watch();
    space.write("inbox/a.yaml", &sum_descriptor());
    space.write("inbox/b.yaml", &descriptor("Count", "Live"));
    sleep(READING_TIME);
    let sum = space.read("Live/Sum.cpp").replace(
        "return 0;",
        "vector<long long> v{a, b}; cout << v[0] + v[1] << endl;",
    );
    let count = space.read("Live/Count.cpp").replacen(
        "return 0",
        "return accumulate(values.begin(), values.end(), target) + 0",
        1,
    );
    let saver = Saver::in_space(&space);
    let first = saver.save("Live/Sum.cpp", &sum);
    let [stdio, function, by_hand] = alternate(
        9,
        [
            &mut || saver.save("Live/Sum.cpp", &sum),
            &mut || saver.save("Live/Count.cpp", &count),
            &mut || judge_by_hand(&space),
        ],
    );
    Row {
        work: "From a save to its verdict, C++ with five cases",
        times: &stdio,
        baseline: "`g++` and `oj test`",
        baseline_times: &by_hand,
        target: 0.15,
    }
    .print();
    Row {
        work: "The same for a function problem",
        times: &function,
        baseline: "The same",
        baseline_times: &by_hand,
        target: 0.25,
    }
    .print();
    Row {
        work: "The first C++ verdict in a new workspace, a minute after the drop",
        times: &[first],
        baseline: "A later one",
        baseline_times: &stdio,
        target: 1.5,
    }
    .print();
}

struct JvmLanguage {
    name: &'static str,
    file: &'static str,
    /// A line of the stub, and what makes a solution of it.
    edit: [&'static str; 2],
    compile: &'static [&'static str],
    run: &'static [&'static str],
    rounds: usize,
    target: f64,
}

const JAVA: JvmLanguage = JvmLanguage {
    name: "Java",
    file: "Live/Sum.java",
    edit: ["long b = nextLong();", "out.println(a + b);"],
    compile: &["javac", "-d", "classes", "Live/Sum.java"],
    run: &["-cp", "classes", "Main"],
    rounds: 9,
    target: 0.35,
};

const KOTLIN: JvmLanguage = JvmLanguage {
    name: "Kotlin",
    file: "Live/Sum.kt",
    edit: ["val b = nextLong()", "out.println(a + b)"],
    compile: &[
        "kotlinc",
        "Live/Sum.kt",
        "-include-runtime",
        "-d",
        "sum.jar",
    ],
    run: &["-jar", "sum.jar"],
    rounds: 5,
    target: 0.3,
};

fn on_a_jvm(language: &JvmLanguage) {
    let space = Space::with(0);
    let name = language.name;
    space.write("pitcrew.yaml", &format!("activeLanguages: [{name}]"));
    space.write("inbox/a.yaml", &sum_descriptor());
    let _daemon = space.watch();
    sleep(READING_TIME / 6);
    let [line, more] = language.edit;
    let stub = space.read(language.file);
    assert!(stub.contains(line), "{stub}");
    let solution = stub.replace(line, &format!("{line}\n{more}"));
    let saver = Saver::in_space(&space);
    let mut by_hand = || {
        let mut time = timed(&mut space.tool(language.compile[0], &language.compile[1..]));
        for case in 1..=5 {
            let input = File::open(space.path(&format!("Live/Sum.tests/sample-{case}.in")));
            time += timed(space.tool("java", language.run).stdin(input.unwrap()));
        }
        time
    };
    let [ours, theirs] = alternate(
        language.rounds,
        [&mut || saver.save(language.file, &solution), &mut by_hand],
    );
    Row {
        work: &format!("From a save to its verdict, {name} with five cases"),
        times: &ours,
        baseline: &format!("`{}` and five runs", language.compile[0]),
        baseline_times: &theirs,
        target: language.target,
    }
    .print();
}

/// A stdio problem with five examples.
fn sum_descriptor() -> String {
    let mut examples = Vec::new();
    for n in 1..=5 {
        let sum = 2 * n;
        examples.push(format!(r#"{{input: "{n} {n}\n", output: "{sum}\n"}}"#));
    }
    let examples = examples.join(", ");
    format!("{{name: Sum, contest: Live, inputFormat: 'a, b', examples: [{examples}]}}")
}

fn judge_by_hand(space: &Space) -> f64 {
    let mut compile = space.tool("g++", &["-std=c++20", "-O2", "Live/Sum.cpp", "-o", "a.out"]);
    let mut test = space.tool("oj", &["test", "-d", "Live/Sum.tests"]);
    timed(&mut compile) + timed(&mut test)
}

/// Saves solutions, and waits for their verdicts in the log.
struct Saver<'s> {
    space: &'s Space,
    arrivals: Arrivals,
    saves: Cell<usize>,
}

impl<'s> Saver<'s> {
    fn in_space(space: &'s Space) -> Self {
        Self {
            space,
            arrivals: Arrivals::in_folder(&space.path("Logs")),
            saves: Cell::new(0),
        }
    }

    fn save(&self, name: &str, text: &str) -> f64 {
        let number = self.saves.get() + 1;
        self.saves.set(number);
        sleep(PAUSE * 10);
        let started = Instant::now();
        // Each save differs, so that none finds its program in the cache.
        self.space
            .write(name, &format!("{text}\n// edit {number}\n"));
        let verdicts = || self.space.log().matches(" AC Live/").count();
        self.arrivals.wait_until(|| verdicts() == number);
        started.elapsed().as_secs_f64()
    }
}
