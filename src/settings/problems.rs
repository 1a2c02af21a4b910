//! The `problems` section: settings for one problem, or for all whose names fit a pattern.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use serde::Serialize;

use super::keys::problem;
use super::origin::Located;
use super::tree::Setting;
use super::values::Options;
use crate::problem::Judging;

/// What the section says of one problem.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Overrides {
    pub judging: Judging,
    pub languages: Vec<String>,
    pub options: Options,
    /// In place of the problem's own.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub input_format: Option<Located>,
    /// The user's own file, which takes the place of a stub.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub solution: Option<String>,
}

impl Overrides {
    pub(super) fn new(section: &Setting) -> Self {
        Self {
            judging: Judging {
                time_limit_millis: section.value(problem::TIME_LIMIT_MILLIS),
                memory_limit_mb: section.value(problem::MEMORY_LIMIT_MB),
                compare: section.value(problem::COMPARE),
                tolerance: section.value(problem::TOLERANCE),
                relative_error: section.value(problem::RELATIVE_ERROR),
            },
            languages: section.list(problem::LANGUAGES),
            options: section.options(problem::OPTIONS),
            input_format: section.located(problem::INPUT_FORMAT),
            solution: section.value(problem::SOLUTION),
        }
    }

    /// Takes from `weaker` what is not set here, but for a solution, which is of one problem alone.
    fn fill_from(&mut self, weaker: &Self) {
        self.judging = self.judging.over(&weaker.judging);
        if self.languages.is_empty() {
            self.languages.clone_from(&weaker.languages);
        }
        if self.input_format.is_none() {
            self.input_format.clone_from(&weaker.input_format);
        }
        for (name, value) in &weaker.options {
            self.options
                .entry(name.clone())
                .or_insert_with(|| value.clone());
        }
    }
}

/// What stands under `title`, or else under `name`, filled in from each pattern that fits: the
/// longest first.
pub fn find(section: &BTreeMap<String, Overrides>, title: &str, name: &str) -> Option<Overrides> {
    let mut patterns: Vec<&String> = section
        .keys()
        .filter(|key| is_pattern(key) && key_matches(key, title, name))
        .collect();
    patterns.sort_by_key(|key| Reverse(length_without_stars(key)));

    let mut found = section.get(title).or_else(|| section.get(name)).cloned();
    for pattern in patterns {
        found.get_or_insert_default().fill_from(&section[pattern]);
    }
    found
}

fn length_without_stars(pattern: &str) -> usize {
    pattern.chars().filter(|&c| c != '*').count()
}

pub fn is_pattern(key: &str) -> bool {
    key.contains('*')
}

/// A key with a `/` is for `CONTEST/NAME`, so that `A*` does not take in all of AtCoder.
pub fn key_matches(key: &str, title: &str, name: &str) -> bool {
    fits(key, name) || (key.contains('/') && fits(key, title))
}

/// Whether `text` is `pattern` with some text, or none, for each `*`.
fn fits(pattern: &str, text: &str) -> bool {
    let Some((start, more)) = pattern.split_once('*') else {
        return pattern == text;
    };
    let (middle, end) = more.rsplit_once('*').unwrap_or(("", more));
    let Some(mut rest) = text
        .strip_prefix(start)
        .and_then(|rest| rest.strip_suffix(end))
    else {
        return false;
    };
    for part in middle.split('*') {
        let Some((_, after)) = rest.split_once(part) else {
            return false;
        };
        rest = after;
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_star_stands_for_any_text_and_nothing_else_is_special() {
        for (pattern, text) in [
            ("*", ""),
            ("a*", "a"),
            ("*b*d", "abcd"),
            ("[A]?*", "[A]? x"),
            ("a**a", "aa"),
        ] {
            assert!(fits(pattern, text), "{pattern} {text}");
        }
        for (pattern, text) in [("a*a", "a"), ("*b*b", "ab"), ("?*", "a"), ("A*", "a")] {
            assert!(!fits(pattern, text), "{pattern} {text}");
        }
    }
}
