//! Finds the user's helper programs, which stand beside a solution as `NAME.ROLE.*`.

use std::path::PathBuf;

use crate::catalog::Solution;
use crate::settings::{LanguageSettings, Settings};

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Checker,
    Interactor,
    Generator,
    BruteForce,
}

impl Role {
    pub const ALL: [Self; 4] = [
        Self::Checker,
        Self::Interactor,
        Self::Generator,
        Self::BruteForce,
    ];
    /// Those that have a say in a verdict.
    pub const JUDGING: [Self; 2] = [Self::Checker, Self::Interactor];

    /// As a file's name spells it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Checker => "checker",
            Self::Interactor => "interactor",
            Self::Generator => "gen",
            Self::BruteForce => "brute",
        }
    }
}

pub struct Helper<'a> {
    pub file: PathBuf,
    pub language: &'a LanguageSettings,
}

pub fn find<'a>(settings: &'a Settings, solution: &Solution, role: Role) -> Option<Helper<'a>> {
    for stem in stems(solution) {
        for language in settings.languages() {
            for extension in &language.tools.extensions {
                let file = stem.with_added_extension(format!("{}.{extension}", role.name()));
                if file.is_file() {
                    return Some(Helper { file, language });
                }
            }
        }
    }
    None
}

/// What a helper's name starts with: the first solution's name, or the problem's where a language
/// spells that otherwise.
pub fn stems(solution: &Solution) -> [PathBuf; 2] {
    [
        solution.first_file.with_extension(""),
        solution.first_file.with_file_name(&solution.file_stem),
    ]
}

/// What to call a helper that is not there, such as `A.checker.*`.
pub fn wanted_name(solution: &Solution, role: Role) -> String {
    let path = solution
        .first_file
        .with_extension(format!("{}.*", role.name()));
    path.file_name().unwrap_or_default().display().to_string()
}
