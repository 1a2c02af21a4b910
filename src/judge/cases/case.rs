//! One case, and how cases are numbered and named.

use crate::base::diagnostic::{Diagnostic, suggestion};
use crate::base::text::excerpt;
use crate::problem::{Example, Value};

#[derive(Clone, Debug, Default)]
pub struct Case {
    pub number: u32,
    /// Its file's name, where that does not give its number.
    pub name: Option<String>,
    pub example: Example,
    /// The answers that the user has said are right too.
    pub accepted: Vec<Value>,
}

/// Where a new case comes from.
#[derive(Clone, Copy)]
pub enum CaseSource {
    Seed(u64),
    Typed,
}

impl CaseSource {
    /// A name for its files. `attempt` counts, from 0, the names that were taken.
    pub fn name(self, attempt: u32) -> String {
        match (self, attempt) {
            (Self::Seed(seed), 0) => format!("stress-{seed}"),
            (Self::Seed(seed), _) => format!("stress-{seed}-{attempt}"),
            (Self::Typed, _) => format!("added-{}", attempt + 1),
        }
    }
}

impl Case {
    pub fn new(number: u32, example: Example) -> Self {
        Self {
            number,
            name: None,
            example,
            accepted: Vec::new(),
        }
    }

    /// Its own name, or else a sample's.
    pub fn any_name(&self) -> String {
        let as_sample = || format!("sample-{}", self.number);
        self.name.clone().unwrap_or_else(as_sample)
    }
}

/// The cases that `wanted` names, or all where it names none. `title` is the problem's.
pub fn choose(
    mut cases: Vec<Case>,
    wanted: &[String],
    title: &str,
) -> Result<Vec<Case>, Diagnostic> {
    let mut numbers = Vec::new();
    for word in wanted {
        let name = word.strip_suffix(".in").unwrap_or(word);
        let name = name.rsplit('/').next().unwrap_or(name);
        let by_number = cases.iter().find(|case| name.parse() == Ok(case.number));
        match by_number.or_else(|| cases.iter().find(|case| case.any_name() == name)) {
            Some(case) => numbers.push(case.number),
            None => return Err(no_such_case(&cases, word, title)),
        }
    }
    if !wanted.is_empty() {
        cases.retain(|case| numbers.contains(&case.number));
    }
    Ok(cases)
}

fn no_such_case(cases: &[Case], word: &str, title: &str) -> Diagnostic {
    let mut message = format!("{title} has no case {}", excerpt(word));
    if let (Some(first), Some(last)) = (cases.first(), cases.last()) {
        message += &format!(
            "; its first is {} and its last {}",
            first.number, last.number
        );
    }
    if word.parse::<u32>().is_err() {
        message += &suggestion(word, cases.iter().filter_map(|case| case.name.as_deref()));
    }
    Diagnostic::new(message)
}

/// A descriptor's examples as cases.
pub fn numbered(examples: &[Example], first_number: u32) -> Vec<Case> {
    (first_number..)
        .zip(examples)
        .map(|(number, example)| Case::new(number, example.clone()))
        .collect()
}

/// The number for a case that is added to these.
pub fn next_number(cases: &[Case]) -> u32 {
    let highest = cases.iter().map(|case| case.number).max();
    highest.map_or(0, |number| number.saturating_add(1))
}
