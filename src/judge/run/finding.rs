//! What is found of one run, before it is put into a report.

use crate::judge::report::{Doubt, Verdict};

pub struct Finding {
    pub verdict: Verdict,
    pub cause: String,
    pub doubt: Option<Doubt>,
    /// A line that says where the result first goes wrong.
    pub first_difference: String,
    /// Lines that show it.
    pub shown: String,
    /// A line that names the setting which could change the verdict.
    pub advice: String,
}

impl Finding {
    pub fn new(verdict: Verdict, cause: impl Into<String>) -> Self {
        Self {
            verdict,
            cause: cause.into(),
            doubt: None,
            first_difference: String::new(),
            shown: String::new(),
            advice: String::new(),
        }
    }

    /// With no cause to give.
    pub fn plain(verdict: Verdict) -> Self {
        Self::new(verdict, "")
    }
}
