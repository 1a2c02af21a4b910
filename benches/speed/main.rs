//! Measures each kind of work beside its baseline, alternating, and prints the medians and their
//! ratio.
//!
//! `cargo bench` runs every group; `cargo bench -- drop build judge` names some.
//! `docs/performance.md` lists the programs that it needs.

mod builds;
mod drops;
mod idle;
mod judging;
mod kit;
mod pages;
mod stress;
mod timing;

const GROUPS: [(&str, fn()); 5] = [
    ("drop", drops::run),
    ("build", builds::run),
    ("judge", judging::run),
    ("page", pages::run),
    ("stress", stress::run),
];

fn main() {
    let named: Vec<_> = std::env::args()
        .skip(1)
        .filter(|word| !word.starts_with('-'))
        .collect();
    println!("| Work | Median | Baseline | Its median | Ratio | Target |");
    println!("|---|---|---|---|---|---|");
    for (name, run) in GROUPS {
        if named.is_empty() || named.iter().any(|word| word == name) {
            run();
        }
    }
}
