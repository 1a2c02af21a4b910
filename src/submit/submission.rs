//! What is handed over, whichever way it goes.

use crate::catalog::Solution;
use crate::problem::Place;
use crate::settings::LanguageSettings;

pub struct Submission<'a> {
    pub solution: &'a Solution,
    pub language: &'a LanguageSettings,
    pub text: String,
    /// What a file with this text has to be called.
    pub file_name: String,
}

impl Submission<'_> {
    pub fn place(&self) -> Place {
        Place::of(&self.solution.problem)
    }

    /// The error is for a way that cannot do without it.
    pub fn url(&self) -> Result<&str, String> {
        self.solution.problem.link().ok_or_else(|| {
            let title = &self.solution.title;
            format!("{title} has no URL; give its descriptor a `url`, or use --via clipboard")
        })
    }
}
