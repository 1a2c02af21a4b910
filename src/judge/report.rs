//! What came of judging a solution, and the words for it. These types are stored as JSON.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::cases::Case;
use super::excerpt::section;
use super::used::UsedFiles;
use crate::base::digest::Digest;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[expect(
    clippy::upper_case_acronyms,
    reason = "they are spelt as in the output"
)]
pub enum Verdict {
    AC,
    WA,
    TLE,
    MLE,
    OLE,
    RE,
    CE,
    UNCHECKED,
}

impl Verdict {
    pub fn is_failure(self) -> bool {
        !matches!(self, Self::AC | Self::UNCHECKED)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}"))
    }
}

/// Why a case that has an answer is still `UNCHECKED`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Doubt {
    /// Several answers are right, and this is not the one that we have.
    AnotherAnswer,
    HelperFailed,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct CaseResult {
    /// Nothing where the problem has no cases.
    pub case: Option<u32>,
    /// Its file's name, where that does not give its number.
    pub name: Option<String>,
    pub verdict: Verdict,
    pub millis: u64,
    pub kilobytes: u64,
    /// A few words, such as a signal's name.
    pub cause: String,
    /// Lines that show what went wrong.
    pub details: String,
    #[serde(default)]
    pub doubt: Option<Doubt>,
}

impl CaseResult {
    /// For a solution that was not run: the same result for each case, or one alone if it has none.
    pub(super) fn not_run(
        cases: &[Case],
        verdict: Verdict,
        cause: &str,
        details: &str,
    ) -> Vec<Self> {
        let result = Self {
            case: None,
            name: None,
            verdict,
            millis: 0,
            kilobytes: 0,
            cause: cause.to_owned(),
            details: details.to_owned(),
            doubt: None,
        };
        if cases.is_empty() {
            return vec![result];
        }
        let for_case = |case: &Case| Self {
            case: Some(case.number),
            name: case.name.clone(),
            ..result.clone()
        };
        cases.iter().map(for_case).collect()
    }

    pub fn has_run(&self) -> bool {
        self.kilobytes > 0
    }

    /// "case 3", or "case 4 (mine)".
    pub fn label(&self) -> String {
        let number = self.case.unwrap_or(0);
        match &self.name {
            Some(name) => format!("case {number} ({name})"),
            None => format!("case {number}"),
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Report {
    pub title: String,
    /// The solution's name in the workspace.
    pub file: String,
    pub outcomes: Vec<CaseResult>,
    /// The compiler's, a line each.
    #[serde(default)]
    pub warnings: String,
    /// Of the solution, its helpers, its cases and its limits, as they were when it was judged.
    pub judged: Digest,
    /// The user's headers and modules that went into it.
    #[serde(default)]
    pub(super) used: UsedFiles,
}

impl Report {
    pub fn first_failure(&self) -> Option<&CaseResult> {
        self.outcomes.iter().find(|case| case.verdict.is_failure())
    }

    /// Whether a case failed, or a helper did.
    pub fn has_failed(&self) -> bool {
        self.outcomes
            .iter()
            .any(|case| case.verdict.is_failure() || case.doubt == Some(Doubt::HelperFailed))
    }

    /// Of the whole.
    pub fn verdict(&self) -> Verdict {
        self.deciding_case()
            .map_or(Verdict::AC, |case| case.verdict)
    }

    /// One line, which starts with the verdict.
    pub fn headline(&self) -> String {
        let deciding = self.deciding_case();
        let mut parts = Vec::new();
        if let Some(case) = deciding {
            if case.has_run() && (case.verdict.is_failure() || case.doubt.is_some()) {
                parts.push(case.label());
            }
            if !case.cause.is_empty() {
                parts.push(case.cause.clone());
            }
        }
        if let Some(totals) = self.totals() {
            parts.push(totals.to_string());
        }

        let mut line = format!("{} {}", self.verdict(), self.file);
        if !parts.is_empty() {
            line += &format!(": {}", parts.join(", "));
        }
        if deciding.is_none()
            && let Some(case) = self.with(Verdict::AC).find(|case| !case.cause.is_empty())
        {
            line += &format!("; {}", case.cause);
        }
        line
    }

    /// The lines under the headline: of the deciding case, or else of the first that has any; then
    /// the warnings.
    pub fn details(&self) -> String {
        let mut details = String::new();
        if let Some(case) = self.deciding_case() {
            details += &case.details;
        } else {
            for verdict in [Verdict::UNCHECKED, Verdict::AC] {
                if let Some(case) = self.with(verdict).find(|case| !case.details.is_empty()) {
                    details += &case.details;
                }
            }
        }
        details + &section("warnings", &self.warnings)
    }

    fn with(&self, verdict: Verdict) -> impl Iterator<Item = &CaseResult> {
        self.outcomes
            .iter()
            .filter(move |case| case.verdict == verdict)
    }

    /// The case that gives the verdict of the whole. Nothing for `AC`.
    fn deciding_case(&self) -> Option<&CaseResult> {
        if let Some(failed) = self.first_failure() {
            return Some(failed);
        }
        if let Some(in_doubt) = self.outcomes.iter().find(|case| case.doubt.is_some()) {
            return Some(in_doubt);
        }
        if self.with(Verdict::AC).next().is_some() {
            return None;
        }
        self.outcomes.first()
    }

    /// Nothing where no case has run.
    pub fn totals(&self) -> Option<Totals> {
        let has_run = || self.outcomes.iter().filter(|case| case.has_run());
        Some(Totals {
            cases: self.outcomes.len(),
            passed: self.with(Verdict::AC).count(),
            unchecked: self.with(Verdict::UNCHECKED).count(),
            millis: has_run().map(|case| case.millis).max()?,
            kilobytes: has_run().map(|case| case.kilobytes).max()?,
        })
    }
}

/// How many cases passed, and the most time and memory that one took.
#[derive(Clone, Copy)]
pub struct Totals {
    pub cases: usize,
    pub passed: usize,
    unchecked: usize,
    pub millis: u64,
    pub kilobytes: u64,
}

impl fmt::Display for Totals {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let compared = self.cases - self.unchecked;
        if compared > 0 {
            write!(f, "{} of {compared} passed, ", self.passed)?;
        }
        if self.unchecked > 0 {
            write!(f, "{} not compared, ", self.unchecked)?;
        }
        write!(
            f,
            "{} ms, {} MB",
            self.millis,
            self.kilobytes.div_ceil(1024)
        )
    }
}
