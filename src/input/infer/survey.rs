//! Reads the samples by a shape, minding each line break, and notes what each field holds.

use std::str::SplitWhitespace;

use super::sample::{Line, Sample};
use crate::input::expr::{Expr, Names};
use crate::input::format::{Amount, Count, Field, Item, Repeat, Step, fields_in};
use crate::input::read::is_real;

/// All the words that one field reads.
#[derive(Clone, Default)]
pub struct Column {
    /// How often the field is read.
    pub visits: usize,
    pub words: usize,
    pub integers: usize,
    /// Words of digits that no integer of 64 bits is spelt as, such as `007`.
    pub digit_strings: usize,
    pub reals: usize,
    /// Words of only `0` and `1`.
    pub binary: usize,
    pub values: Range,
    pub word_lengths: Range,
    pub list_lengths: Range,
    /// Of the innermost repeat that it is in.
    pub turns: Range,
    /// The columns of the earlier integers that give each word's length.
    pub length_is: Vec<usize>,
}

#[derive(Clone, Copy)]
pub struct Range {
    pub least: i64,
    pub most: i64,
}

impl Default for Range {
    fn default() -> Self {
        Self {
            least: i64::MAX,
            most: i64::MIN,
        }
    }
}

impl Range {
    fn add(&mut self, value: i64) {
        self.least = self.least.min(value);
        self.most = self.most.max(value);
    }

    pub fn constant(self) -> Option<i64> {
        (self.least == self.most).then_some(self.least)
    }
}

impl Column {
    /// How many of its words are not numbers.
    pub fn non_numbers(&self) -> usize {
        self.words - self.integers - self.digit_strings - self.reals
    }
}

/// A column for each field, in the order of reading. Nothing if some sample does not fit.
pub fn survey(steps: &[Step], samples: &[Sample]) -> Option<Vec<Column>> {
    let fields = fields_in(steps);
    let mut survey = Survey {
        columns: vec![Column::default(); fields.len()],
        fields,
        lines: &[],
        words: "".split_whitespace(),
        known: Vec::new(),
        index: None,
        turns: 0,
    };
    for sample in samples {
        survey.lines = &sample.lines;
        survey.known.clear();
        survey.steps(steps, Start::NewLine)?;
        if !survey.lines.is_empty() || survey.words.next().is_some() {
            return None;
        }
    }
    Some(survey.columns)
}

/// A single item that is in reach.
struct Known<'a> {
    column: usize,
    word: &'a str,
    value: Option<i64>,
}

#[derive(Clone, Copy, PartialEq)]
enum Start {
    NewLine,
    SameLine,
}

struct Survey<'a> {
    fields: Vec<&'a Field>,
    columns: Vec<Column>,
    /// Those that have not been started.
    lines: &'a [Line<'a>],
    /// What is left of the line in hand.
    words: SplitWhitespace<'a>,
    known: Vec<Known<'a>>,
    index: Option<usize>,
    turns: usize,
}

impl<'a> Survey<'a> {
    fn steps(&mut self, steps: &'a [Step], mut start: Start) -> Option<()> {
        for step in steps {
            match step {
                Step::Line(fields) => {
                    if start == Start::NewLine && self.words.next().is_some() {
                        return None;
                    }
                    for field in fields {
                        self.field(field, &mut start)?;
                    }
                }
                Step::Repeat(repeat) => self.repeat(repeat)?,
                Step::Choice(choice) => {
                    let word = self.find(&choice.on)?.word;
                    let arm = choice.arms.iter().find(|arm| arm.word == word)?;
                    let known = self.known.len();
                    self.steps(&arm.body, Start::SameLine)?;
                    self.known.truncate(known);
                }
                Step::Require(_) => {}
            }
            start = Start::NewLine;
        }
        Some(())
    }

    fn repeat(&mut self, repeat: &'a Repeat) -> Option<()> {
        let (known, index, turns) = (self.known.len(), self.index, self.turns);
        let times = match &repeat.count {
            Count::Times(times) => self.size(times)?,
            _ => 0,
        };
        if times > self.lines.len() + 1 {
            return None;
        }
        for turn in 0.. {
            let left = self.lines.len();
            let is_done = match &repeat.count {
                Count::Times(_) => turn == times,
                Count::ToEnd => left == 0,
                Count::Until(words) => self.lines.first()?.text.split_whitespace().eq(words),
            };
            if is_done {
                break;
            }
            (self.index, self.turns) = (Some(turn + 1), times);
            self.steps(&repeat.body, Start::NewLine)?;
            self.known.truncate(known);
            if self.lines.len() == left && turn + 1 != times {
                return None;
            }
        }
        if matches!(repeat.count, Count::Until(_)) {
            self.lines = &self.lines[1..];
        }
        (self.index, self.turns) = (index, turns);
        Some(())
    }

    fn field(&mut self, field: &'a Field, start: &mut Start) -> Option<()> {
        let mut fields = self.fields.iter();
        let column = fields.position(|other| std::ptr::eq(*other, field))?;
        let wanted = match (&field.amount, &field.item) {
            (Amount::RestOfLine, _) | (_, Item::Text(_)) => None,
            (Amount::One, _) => Some(1),
            (Amount::List(length), _) => Some(self.size(length)?),
        };
        if *start == Start::NewLine && wanted != Some(0) {
            self.words = self.lines.split_off_first()?.text.split_whitespace();
            *start = Start::SameLine;
        }
        let mut read = 0;
        while wanted != Some(read)
            && let Some(word) = self.words.next()
        {
            read += 1;
            let value = self.note(column, word);
            if field.amount == Amount::One && read == 1 {
                self.known.push(Known {
                    column,
                    word,
                    value,
                });
            }
        }
        let column = &mut self.columns[column];
        column.visits += 1;
        column.list_lengths.add(read as i64);
        column.turns.add(self.turns as i64);
        wanted.is_none_or(|wanted| wanted == read).then_some(())
    }

    /// Gives the word's value, if it is an integer.
    fn note(&mut self, column: usize, word: &str) -> Option<i64> {
        let column = &mut self.columns[column];
        let length = word.chars().count() as i64;
        let gives_length = self.known.iter().filter(|item| item.value == Some(length));
        if column.words == 0 {
            column.length_is = gives_length.map(|item| item.column).collect();
        } else {
            let still_does = |other: &usize| gives_length.clone().any(|item| item.column == *other);
            column.length_is.retain(still_does);
        }
        column.words += 1;
        column.word_lengths.add(length);
        column.binary += usize::from(word.bytes().all(|byte| matches!(byte, b'0' | b'1')));

        let digits = word.strip_prefix('-').unwrap_or(word);
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            let is_spelt_as_real = !word.starts_with('+') || word.contains('.');
            column.reals += usize::from(is_spelt_as_real && is_real(word));
            return None;
        }
        let value = word.parse().ok();
        match value {
            Some(value) if digits.len() == 1 || !digits.starts_with('0') => {
                column.integers += 1;
                column.values.add(value);
            }
            _ => column.digit_strings += 1,
        }
        value
    }

    fn size(&self, size: &Expr) -> Option<usize> {
        usize::try_from(size.value(self)?).ok()
    }

    fn find(&self, name: &str) -> Option<&Known<'a>> {
        let mut latest_first = self.known.iter().rev();
        latest_first.find(|item| self.fields[item.column].name == name)
    }
}

impl Names for Survey<'_> {
    fn integer(&self, name: &str) -> Option<i128> {
        self.find(name)?.value.map(i128::from)
    }

    fn index(&self) -> Option<i128> {
        self.index.map(|index| index as i128)
    }

    fn length(&self, name: &str) -> Option<i128> {
        Some(self.find(name)?.word.chars().count() as i128)
    }

    fn sum(&self, _: &Expr) -> Option<i128> {
        None
    }
}
