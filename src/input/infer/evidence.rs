//! What is known of a problem besides its samples' inputs.

use super::sample::Sample;
use super::search::OpenEnd;
use super::statement::{Class, Cue, Form, Mentions, Sections, Token, forms_in};
use crate::problem::{Example, Value};

/// What the statement says of test cases.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cases {
    /// The input gives their number.
    Counted,
    Mentioned,
    Unmentioned,
}

pub struct Evidence<'a> {
    pub mentions: Mentions,
    pub forms: Vec<Form<'a>>,
    pub cases: Cases,
    pub has_queries: bool,
    pub runs_to_the_end: bool,
    /// The lines of all the samples' outputs.
    pub answers: usize,
    /// How strongly the samples suggest that their first line counts cases.
    pub cost_of_no_cases: u32,
}

impl<'a> Evidence<'a> {
    /// `section` has the tokens of the input section.
    pub fn new(sections: &Sections, section: &[Token<'a>], samples: &[Sample]) -> Self {
        Self {
            mentions: Mentions::in_prose(section),
            forms: forms_in(section),
            cases: cases_in(section),
            has_queries: section.iter().any(|it| it.is(Cue::Queries)),
            runs_to_the_end: sections.runs_to_the_end(),
            answers: samples.iter().map(|sample| sample.answers.lines).sum(),
            cost_of_no_cases: cost_of_no_cases(samples),
        }
    }

    pub fn has_prose(&self) -> bool {
        !self.mentions.list.is_empty()
    }

    pub fn open_end(&self) -> OpenEnd {
        match self.cases {
            _ if self.runs_to_the_end => OpenEnd::Likely,
            Cases::Mentioned => OpenEnd::Likely,
            Cases::Counted | Cases::Unmentioned => OpenEnd::Unlikely,
        }
    }
}

fn cases_in(section: &[Token]) -> Cases {
    let mut cases = Cases::Unmentioned;
    for (place, token) in section.iter().enumerate() {
        let before = &section[place.saturating_sub(4)..place];
        let after = &section[place + 1..section.len().min(place + 4)];
        let says = |words: &[&str]| {
            let is_said = |it: &Token| words.iter().any(|word| it.text.eq_ignore_ascii_case(word));
            before.iter().any(is_said)
        };
        if token.is(Cue::Cases) {
            let follows_a_name = before
                .iter()
                .rev()
                .take(2)
                .any(|it| it.class == Class::Name);
            let is_counted = says(&["number", "amount"]) || follows_a_name;
            if is_counted || after.iter().any(|it| it.is(Cue::Amount)) {
                return Cases::Counted;
            }
            // `In some tests` and `in all cases` are about the judge's files.
            if !says(&["in", "for"]) {
                cases = Cases::Mentioned;
            }
        } else if token.is(Cue::Case) && says(&["each", "last", "per"]) {
            cases = Cases::Mentioned;
        }
    }
    cases
}

fn cost_of_no_cases(samples: &[Sample]) -> u32 {
    let mut most = 0;
    let mut has_one_answer_each = true;
    for sample in samples {
        let first = sample.lines.first().filter(|line| line.width == 1);
        let Some(count) = first.and_then(|line| line.value) else {
            return 0;
        };
        let count = count as usize;
        if sample.answers.lines < count || sample.answers.first_width == count.max(3) {
            return 0;
        }
        most = most.max(count);
        has_one_answer_each &= sample.answers.lines == count;
    }
    match most {
        1 => 24,
        _ if has_one_answer_each => 40,
        _ => 20,
    }
}

/// The samples of a problem, the shortest first: a short one rules a wrong shape out sooner.
pub fn samples_of(examples: &[Example]) -> Vec<Sample<'_>> {
    let mut samples = Vec::new();
    for example in examples {
        let output = match &example.output {
            Some(Value::String(output)) => output.as_str(),
            _ => "",
        };
        if let [Value::String(input)] = example.input.as_slice() {
            samples.push(Sample::new(input, output));
        }
    }
    samples.sort_by_key(|sample| sample.text.len());
    samples
}
