//! An open file, with what the editor has been told of it.

use lsp_server::Notification;
use serde_json::{Value as Json, json};

use super::check::{Checker, TextState};
use super::diagnostics;
use super::open_file::OpenFile;
use crate::base::panic;
use crate::judge::Report;

pub struct TrackedFile {
    pub file: OpenFile,
    /// As of its last save.
    pub is_solution: bool,
    checker: Checker,
    /// What is wrong with the text itself, as of its last change.
    faults: Vec<Json>,
    shown_diagnostics: Option<Vec<Json>>,
    shown_verdict: Option<Json>,
}

impl TrackedFile {
    pub fn new(file: OpenFile) -> Self {
        Self {
            file,
            is_solution: false,
            checker: Checker::default(),
            faults: Vec::new(),
            shown_diagnostics: None,
            shown_verdict: None,
        }
    }

    pub fn check(&mut self, state: TextState) {
        if state == TextState::Saved && !self.is_solution {
            self.is_solution = self.file.is_solution();
        }
        let faults = panic::catch(|| self.checker.check(&self.file, state));
        self.faults = diagnostics::of_faults(&self.file, &faults.unwrap_or_default());
    }

    /// What the editor does not know yet.
    pub fn news(&mut self, uri: &str, shows_verdicts: bool) -> Vec<Notification> {
        let mut news = Vec::new();
        let report = self.file.last_verdict();
        self.is_solution |= report.is_some();

        let mut all = self.faults.clone();
        if let Some(report) = &report {
            all.extend(diagnostics::of_verdict(&self.file, report));
        }
        if self.shown_diagnostics.as_ref() != Some(&all) {
            news.push(publication(uri, &all));
            self.shown_diagnostics = Some(all);
        }

        if shows_verdicts && self.is_solution {
            let verdict = verdict_for_a_status_bar(uri, report.as_ref());
            if self.shown_verdict.as_ref() != Some(&verdict) {
                news.push(Notification::new("pitcrew/verdict".to_owned(), &verdict));
                self.shown_verdict = Some(verdict);
            }
        }
        news
    }
}

pub fn publication(uri: &str, diagnostics: &[Json]) -> Notification {
    let params = json!({"uri": uri, "diagnostics": diagnostics});
    Notification::new("textDocument/publishDiagnostics".to_owned(), params)
}

fn verdict_for_a_status_bar(uri: &str, report: Option<&Report>) -> Json {
    let Some(report) = report else {
        return json!({"uri": uri, "verdict": null, "label": "not judged", "details": "", "failed": false});
    };
    let verdict = report.verdict();
    let label = match report.totals() {
        Some(totals) => format!("{verdict} {}/{}", totals.passed, totals.cases),
        None => verdict.to_string(),
    };
    json!({
        "uri": uri,
        "verdict": verdict,
        "label": label,
        "details": format!("{}\n{}", report.headline(), report.details()),
        "failed": report.has_failed(),
    })
}
