//! The group `page`: how long it takes to read a saved page and infer its input's format.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::time::Instant;

use crate::kit::Space;
use crate::timing::{Row, alternate, timed};

const OWN_PAGES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/pages");
const PEER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/speed/oj_template.py");
/// The peer takes seconds, so it gets only so many pages, evenly spread.
const PAGES_FOR_THE_PEER: usize = 20;

pub fn run() {
    let space = Space::with(0);
    let folder = env::var_os("PITCREW_BENCH_PAGES").map_or(OWN_PAGES.into(), PathBuf::from);
    let mut pages = pages_under(&folder);
    pages.sort();
    let inspect = |page: &Path| {
        let [times] = alternate(3, [&mut || timed(space.pitcrew(&["inspect"]).arg(page))]);
        times[1]
    };
    let inspected = |page: &Path| {
        space
            .pitcrew(&["inspect", "--json"])
            .arg(page)
            .output()
            .unwrap()
    };
    pages.retain(|page| inspected(page).status.success());

    let (mut ours, mut theirs) = (Vec::new(), Vec::new());
    for page in pages
        .iter()
        .step_by(pages.len().div_ceil(PAGES_FOR_THE_PEER))
    {
        fs::write(space.path("samples.json"), inspected(page).stdout).unwrap();
        let mut peer = space.tool("python3", &[PEER]);
        peer.arg(page)
            .arg("samples.json")
            .stdout(Stdio::null())
            .stderr(Stdio::null());
        let started = Instant::now();
        if peer.status().unwrap().success() {
            theirs.push(started.elapsed().as_secs_f64());
            ours.push(inspect(page));
        }
    }
    assert!(!theirs.is_empty(), "python3 cannot run {PEER}");
    Row {
        work: "`inspect` of a saved page",
        times: &ours,
        baseline: "oj-template, with no download",
        baseline_times: &theirs,
        target: 0.01,
    }
    .print();

    let all: Vec<f64> = pages.iter().map(|page| inspect(page)).collect();
    Row {
        work: &format!("The slowest of {} pages", all.len()),
        times: &[all.iter().copied().fold(0.0, f64::max)],
        baseline: "The median",
        baseline_times: &all,
        target: 100.0,
    }
    .print();

    let sample_of = |megabytes: usize| {
        let rows = megabytes * 1_000_000 / "123456 654321\n".len();
        page_with("", &format!("{rows}\n{}", "123456 654321\n".repeat(rows)))
    };
    let story_of = |halves: usize| {
        let paragraph = "<p>There are $$$n \\le 10^5$$$ roads, and <b>each</b> has two ends.</p>\n";
        page_with(
            &paragraph.repeat(halves * 500_000 / paragraph.len()),
            "1\n2 3\n",
        )
    };
    for (work, large, small) in [
        ("A page with a 10 MB sample", sample_of(10), sample_of(1)),
        ("A page with 5 MB of statement", story_of(10), story_of(1)),
    ] {
        space.write("large.html", &large);
        space.write("small.html", &small);
        Row {
            work,
            times: &[inspect(&space.path("large.html"))],
            baseline: "A tenth of that",
            baseline_times: &[inspect(&space.path("small.html"))],
            target: 12.0,
        }
        .print();
    }
}

fn pages_under(folder: &Path) -> Vec<PathBuf> {
    let mut pages = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            pages.extend(pages_under(&path));
        } else if path.extension().is_some_and(|it| it == "html") {
            pages.push(path);
        }
    }
    pages
}

fn page_with(story: &str, sample: &str) -> String {
    format!(
        "<html><body><h1>Roads</h1>{story}<h2>Input</h2><p>The first line has an integer n. \
         Each of the next n lines has two integers u and v.</p>\
         <h2>Sample Input</h2><pre>{sample}</pre><h2>Sample Output</h2><pre>1</pre></body></html>"
    )
}
