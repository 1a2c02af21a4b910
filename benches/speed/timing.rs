//! Clocks, and the table's rows. Every time is in seconds.

use std::process::{Command, Stdio};
use std::time::Instant;

/// The disk is at rest when it starts.
pub fn timed(command: &mut Command) -> f64 {
    #[cfg(unix)]
    rustix::fs::sync();
    let started = Instant::now();
    let status = command.stdout(Stdio::null()).stderr(Stdio::null()).status();
    assert!(
        status.as_ref().is_ok_and(|status| status.success()),
        "{command:?}: {status:?}"
    );
    started.elapsed().as_secs_f64()
}

/// Runs each side in turn, and gives each one's times, sorted.
pub fn alternate<const N: usize>(
    rounds: usize,
    mut sides: [&mut dyn FnMut() -> f64; N],
) -> [Vec<f64>; N] {
    let mut times = [const { Vec::new() }; N];
    for _ in 0..rounds {
        for (side, its_times) in sides.iter_mut().zip(&mut times) {
            its_times.push(side());
        }
    }
    for its_times in &mut times {
        its_times.sort_by(f64::total_cmp);
    }
    times
}

/// A row of the table: some work beside its baseline.
pub struct Row<'a> {
    pub work: &'a str,
    pub times: &'a [f64],
    pub baseline: &'a str,
    pub baseline_times: &'a [f64],
    /// The most that the ratio of their medians should be.
    pub target: f64,
}

impl Row<'_> {
    pub fn print(&self) {
        let ours = median(self.times);
        let theirs = median(self.baseline_times);
        let digits = if self.target < 0.1 { 3 } else { 2 };
        println!(
            "| {} | {} | {} | {} | {:.digits$} | {} |",
            self.work,
            in_millis(ours),
            self.baseline,
            in_millis(theirs),
            ours / theirs,
            self.target
        );
    }
}

fn median(times: &[f64]) -> f64 {
    let mut times = times.to_vec();
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

fn in_millis(seconds: f64) -> String {
    let millis = seconds * 1000.0;
    if millis < 100.0 {
        format!("{millis:.1} ms")
    } else {
        format!("{millis:.0} ms")
    }
}
