//! Puts an open file's faults and its verdict into the protocol's diagnostics.

use serde_json::{Value as Json, json};

use super::check::Faults;
use super::open_file::OpenFile;
use super::position::{columns, range};
use crate::judge::Report;
use crate::languages::toolchain::line_at_fault;

/// With the protocol's numbers.
#[derive(Clone, Copy)]
enum Severity {
    Error = 1,
    Warning = 2,
}

pub fn of_faults(file: &OpenFile, faults: &Faults) -> Vec<Json> {
    let mut all = Vec::new();
    for fault in &faults.errors {
        all.push(diagnostic(
            file,
            fault.line,
            Severity::Error,
            &fault.message,
        ));
    }
    for fault in &faults.warnings {
        all.push(diagnostic(
            file,
            fault.line,
            Severity::Warning,
            &fault.message,
        ));
    }
    all
}

/// At the line of the solution that the details blame.
pub fn of_verdict(file: &OpenFile, report: &Report) -> Option<Json> {
    let details = &report.first_failure()?.details;
    let line = line_at_fault(details, file.path.file_name()?.to_str()?);
    let message = format!("{}\n{details}", report.headline());
    Some(diagnostic(file, line, Severity::Error, message.trim_end()))
}

/// It marks the whole of `line`, which is counted from 1, or else the first.
fn diagnostic(file: &OpenFile, line: Option<usize>, severity: Severity, message: &str) -> Json {
    let last = file.text.lines().count().saturating_sub(1);
    let line = line.unwrap_or(1).saturating_sub(1).min(last);
    json!({
        "range": range(line, 0, columns(file.line(line))),
        "severity": severity as u8,
        "source": "pitcrew",
        "message": message,
    })
}
