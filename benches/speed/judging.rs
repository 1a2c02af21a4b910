//! The group `judge`: how long a daemon takes from a save to its verdict.

use std::cell::Cell;
use std::thread::sleep;
use std::time::Instant;

use crate::kit::{Arrivals, PAUSE, Space, descriptor};
use crate::timing::{Row, alternate, timed};

pub fn run() {
    let space = Space::with(0);
    space.write("inbox/a.yaml", &sum_descriptor());
    space.write("inbox/b.yaml", &descriptor("Count", "Live"));
    let _daemon = space.watch();
    let sum = space.read("Live/Sum.cpp").replace(
        "return 0;",
        "vector<long long> v{a, b}; cout << v[0] + v[1] << endl;",
    );
    let count = space.read("Live/Count.cpp").replacen(
        "return 0",
        "return accumulate(values.begin(), values.end(), target) + 0",
        1,
    );
    let saver = Saver {
        space: &space,
        arrivals: Arrivals::in_folder(&space.path("Logs")),
        saves: Cell::new(0),
    };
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
        target: 0.25,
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

impl Saver<'_> {
    fn save(&self, name: &str, text: &str) -> f64 {
        let number = self.saves.get() + 1;
        self.saves.set(number);
        sleep(PAUSE * 10);
        let started = Instant::now();
        // Each save differs, so that none finds its program in the cache.
        self.space
            .write(name, &format!("{text}\nint edit{number};\n"));
        let verdicts = || self.space.log().matches(" AC Live/").count();
        self.arrivals.wait_until(|| verdicts() == number);
        started.elapsed().as_secs_f64()
    }
}
