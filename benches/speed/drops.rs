//! The group `drop`: how long a daemon takes from a new descriptor to its files.

use std::fs;
use std::process::Stdio;
use std::thread::sleep;
use std::time::Instant;

use crate::idle;
use crate::kit::{Arrivals, Child, MANY, PAUSE, Space, descriptor, stdio_descriptor};
use crate::timing::{Row, alternate, timed};

const OUTPUT_EXTENSIONS: &[&str] = &["cpp", "sample", "html"];

pub fn run() {
    let floor = Space::with(0);
    let small = Space::with(10);
    let medium = Space::with(100);
    let large = Space::with(MANY);
    let _toucher = touch_each_arrival(&floor);
    for space in [&small, &medium, &large] {
        timed(&mut space.pitcrew(&["build"]));
    }
    let _small_daemon = small.watch();
    let medium_daemon = medium.watch();
    let large_daemon = large.watch();
    idle::print_row(&medium_daemon, "100 problems", 14);
    idle_after_generating();
    idle::print_row(&large_daemon, "10,000 problems", 60);

    let mut bare = Dropper::new(&floor, &["yaml"]);
    let mut few = Dropper::new(&small, OUTPUT_EXTENSIONS);
    let mut many = Dropper::new(&large, OUTPUT_EXTENSIONS);
    let mut stdio = Dropper::new(&medium, &["cpp", "tests/sample-5.out", "html"]);
    stdio.descriptor = stdio_descriptor;
    let [touch, at_few, at_many, inferred] = alternate(
        200,
        [
            &mut || bare.drop_one(),
            &mut || few.drop_one(),
            &mut || many.drop_one(),
            &mut || stdio.drop_one(),
        ],
    );
    Row {
        work: "A drop, until its three files are there",
        times: &at_few,
        baseline: "`inotifywait` and `touch`",
        baseline_times: &touch,
        target: 1.5,
    }
    .print();
    assert!(
        medium.read("Live/New1.cpp").contains("a(n)"),
        "no format was inferred"
    );
    Row {
        work: "A stdio drop, with its inference, until its twelve files are there",
        times: &inferred,
        baseline: "The same",
        baseline_times: &touch,
        target: 1.5,
    }
    .print();
    Row {
        work: "Its 99th percentile",
        times: &[at_few[at_few.len() * 99 / 100 - 1]],
        baseline: "The median",
        baseline_times: &at_few,
        target: 5.0,
    }
    .print();
    Row {
        work: "A drop among 10,000 problems",
        times: &at_many,
        baseline: "Among 10",
        baseline_times: &at_few,
        target: 1.5,
    }
    .print();

    let in_pass = drop_during_passes(&mut many);
    Row {
        work: "A drop during a pass over all 10,000",
        times: &in_pass,
        baseline: "With no pass",
        baseline_times: &at_many,
        target: 50.0,
    }
    .print();
    idle::print_row(&large_daemon, "10,000, after those passes", 60);
}

/// The least that a daemon could do: make an empty file for each one that comes into the inbox.
fn touch_each_arrival(space: &Space) -> [Child; 2] {
    let arguments = ["-qm", "-e", "moved_to", "--format", "%f", "inbox"];
    let mut waiter = Child::of(space.tool("inotifywait", &arguments).stdout(Stdio::piped()));
    let names = waiter.process.stdout.take().unwrap();
    let script = "while read -r name; do touch \"Live/$name\"; done";
    let toucher = Child::of(space.tool("sh", &["-c", script]).stdin(names));
    [toucher, waiter]
}

fn idle_after_generating() {
    let space = Space::with(100);
    let daemon = space.watch();
    idle::print_row(&daemon, "100 problems that it has just generated", 14);
}

/// Each change of theme starts a pass over every problem. Gives the drops that ended within one.
fn drop_during_passes(dropper: &mut Dropper<'_>) -> Vec<f64> {
    let space = dropper.space;
    let mut times = Vec::new();
    for (earlier_passes, theme) in ["dark", "blue", "light"].into_iter().enumerate() {
        let template = format!("{{options: {{theme: {theme}}}}}");
        let settings = format!("shared: {{templateDef: {{problem-desc: {template}}}}}");
        space.write("pitcrew.yaml", &settings);
        loop {
            let took = dropper.drop_one();
            let ended_passes = space.log().matches("theme changed").count();
            if ended_passes > earlier_passes {
                break;
            }
            times.push(took);
        }
    }
    times
}

/// Drops problems into one workspace, and waits for their files.
struct Dropper<'s> {
    space: &'s Space,
    arrivals: Arrivals,
    /// Of the files to wait for.
    extensions: &'static [&'static str],
    descriptor: fn(&str, &str) -> String,
    dropped: usize,
}

impl<'s> Dropper<'s> {
    fn new(space: &'s Space, extensions: &'static [&'static str]) -> Self {
        fs::create_dir_all(space.path("Live")).unwrap();
        Self {
            space,
            arrivals: Arrivals::in_folder(&space.path("Live")),
            extensions,
            descriptor,
            dropped: 0,
        }
    }

    fn drop_one(&mut self) -> f64 {
        self.dropped += 1;
        let name = format!("New{}", self.dropped);
        self.space
            .write("staged", &(self.descriptor)(&name, "Live"));
        sleep(PAUSE);
        let started = Instant::now();
        let in_inbox = self.space.path(&format!("inbox/{name}.yaml"));
        fs::rename(self.space.path("staged"), in_inbox).unwrap();
        let mut files = Vec::new();
        for extension in self.extensions {
            files.push(self.space.path(&format!("Live/{name}.{extension}")));
        }
        let live = self.space.path("Live");
        let (watched, in_subfolders): (Vec<_>, Vec<_>) =
            files.iter().partition(|file| file.parent() == Some(&live));
        self.arrivals
            .wait_until(|| watched.iter().all(|file| file.exists()));
        while !in_subfolders.iter().all(|file| file.exists()) {
            std::thread::yield_now();
        }
        let took = started.elapsed().as_secs_f64();
        sleep(PAUSE);
        took
    }
}
