//! A design problem's case: compares its results call by call, and tells of the one that failed.

use super::harness::Answer;
use crate::base::text::count;
use crate::judge::compare::{self, CompareRules};
use crate::judge::excerpt::section;
use crate::languages::{display, display_call};
use crate::problem::{Compare, Design, Signature, Type, Value};

/// How many calls are shown before the one that failed.
const CALLS_BEFORE: usize = 10;
const LONGEST_VALUE: usize = 80;

pub struct Series<'a> {
    design: &'a Design,
    /// Each call's member, with the list of its arguments.
    calls: Vec<(&'a Signature, &'a Value)>,
}

impl<'a> Series<'a> {
    /// `input` has been checked against the design.
    pub fn new(design: &'a Design, input: &'a [Value]) -> Self {
        let mut calls = Vec::new();
        if let [names, arguments] = input {
            for (name, arguments) in names.items().iter().zip(arguments.items()) {
                calls.extend(
                    design
                        .find(name.text())
                        .map(|(_, member)| (member, arguments)),
                );
            }
        }
        Self { design, calls }
    }

    /// The number of the first call whose result is not the expected one.
    pub fn first_wrong(&self, answer: Answer<'_>, rules: &CompareRules) -> Option<usize> {
        (0..self.calls.len()).find(|number| !self.is_right(*number, answer, rules))
    }

    /// The same, among the calls that have only one right result.
    pub fn first_surely_wrong(&self, answer: Answer<'_>, rules: &CompareRules) -> Option<usize> {
        let is_open = matches!(rules.compare, Compare::Unchecked | Compare::Several);
        (0..self.calls.len()).find(|number| {
            let (member, _) = self.calls[*number];
            let is_loose = self.design.is_compare_for(member);
            is_open && !is_loose && !self.is_right(*number, answer, rules)
        })
    }

    fn is_right(&self, number: usize, answer: Answer<'_>, rules: &CompareRules) -> bool {
        let (member, _) = self.calls[number];
        let mut rules = *rules;
        if !self.design.is_compare_for(member) {
            rules.compare = Compare::Tokens;
        }
        let [received, expected] =
            [answer.received, answer.expected].map(|it| it.items().get(number));
        let pair = received.zip(expected);
        pair.is_some_and(|(received, expected)| {
            compare::values(received, expected, &member.returns, &rules)
        })
    }

    pub fn first_difference(&self, answer: Answer<'_>, rules: &CompareRules) -> Option<String> {
        let sure = self.first_surely_wrong(answer, rules);
        let number = sure.or_else(|| self.first_wrong(answer, rules))?;
        let results = answer.received.items();
        let expected = short(display(answer.expected.items().get(number)?));
        let received = short(display(results.get(number)?));
        let call = self.name_of(number);
        let before = self.calls_before(&results[..number]);
        let text = format!("{call}: expected {expected}, received {received}\n{before}");
        Some(text.trim_end().to_owned())
    }

    /// For a run that gave only these results.
    pub fn stopped_after(&self, results: &[Value]) -> String {
        if results.len() >= self.calls.len() {
            return String::new();
        }
        let call = self.name_of(results.len());
        format!("it stopped in {call}\n{}", self.calls_before(results))
    }

    /// Such as "call 4, get(2)". The constructor's is call 0.
    pub fn name_of(&self, number: usize) -> String {
        format!("call {number}, {}", self.text_of(number))
    }

    fn text_of(&self, number: usize) -> String {
        let (member, arguments) = self.calls[number];
        short(display_call(&member.name, arguments))
    }

    /// The constructor's call, and the last of those that gave `results`.
    fn calls_before(&self, results: &[Value]) -> String {
        let first_shown = results.len().saturating_sub(CALLS_BEFORE).max(1);
        let mut lines = String::new();
        for (number, result) in results.iter().enumerate() {
            if number == 1 && first_shown > 1 {
                lines += &format!("… {}\n", count(first_shown - 1, "call"));
            }
            if (1..first_shown).contains(&number) {
                continue;
            }
            lines += &self.text_of(number);
            if self.calls[number].0.returns != Type::Void {
                lines += &format!(" gave {}", short(display(result)));
            }
            lines.push('\n');
        }
        section("the calls before it", &lines)
    }
}

fn short(text: String) -> String {
    match text.char_indices().nth(LONGEST_VALUE) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}
