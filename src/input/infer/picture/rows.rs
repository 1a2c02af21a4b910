//! Turns the lines of a picture into steps, with the rows round each `:` folded into a repeat.

use super::line::{Drawn, Run};
use crate::input::expr::{Expr, Operator};
use crate::input::format::{Amount, Bounds, Count, Field, Item, Repeat, Spelling, Step, Unit};
use crate::input::infer::statement::{plus, span};

/// No row that is drawn has more lines.
const MOST_LINES_IN_A_ROW: usize = 4;

/// Which runs are the characters of one word. Authors are not careful with their spaces.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Words {
    AsDrawn,
    None,
    InRows,
    All,
}

type Runs<'a> = [Run<'a>];

pub fn steps_of(block: &[Drawn], words: Words) -> Option<Vec<Step>> {
    let mut steps = Vec::new();
    // The lines since the last repeat.
    let mut waiting: Vec<&Runs> = Vec::new();
    let mut rest = block;
    while let Some(line) = rest.split_off_first() {
        if let Drawn::Runs(runs) = line {
            waiting.push(runs);
            continue;
        }
        if matches!(rest.first(), Some(Drawn::Dots)) {
            continue;
        }
        let below = lines_before_dots(rest);
        let height = (1..=MOST_LINES_IN_A_ROW.min(waiting.len()).min(below.len()))
            .find(|&height| are_alike(&waiting[waiting.len() - height..], &below[..height]))?;
        let mut first = waiting.len() - height;
        while first >= height && are_alike(&waiting[first - height..first], &below[..height]) {
            first -= height;
        }
        let mut last = 0;
        while below
            .get(last + height..last + 2 * height)
            .is_some_and(|next| {
                are_alike(next, &below[..height]) && below.len() == last + 2 * height
            })
        {
            last += height;
        }
        add_lines(&waiting[..first], words, &mut steps)?;
        let (first_row, last_row) = (&waiting[first..first + height], &below[last..last + height]);
        steps.push(repeat(first_row, last_row, words)?);
        waiting.clear();
        rest = &rest[last + height..];
    }
    add_lines(&waiting, words, &mut steps)?;
    Some(steps)
}

fn lines_before_dots<'t, 'a>(block: &'t [Drawn<'a>]) -> Vec<&'t Runs<'a>> {
    let mut lines = Vec::new();
    for line in block {
        match line {
            Drawn::Runs(runs) => lines.push(runs.as_slice()),
            Drawn::Dots => break,
        }
    }
    lines
}

fn are_alike(row: &[&Runs], other: &[&Runs]) -> bool {
    let is_indexed = |line: &Runs| line.iter().any(|run| !run.subscripts.is_empty());
    row.iter()
        .zip(other)
        .all(|(line, other)| is_indexed(line) && names_in(line) == names_in(other))
}

fn names_in<'a>(line: &Runs<'a>) -> Vec<&'a str> {
    let mut names: Vec<&str> = line.iter().map(|run| run.name).collect();
    names.dedup();
    names
}

/// Lines that are all drawn. Three or more that are alike, and two of one matrix, are a repeat.
fn add_lines(lines: &[&Runs], words: Words, steps: &mut Vec<Step>) -> Option<()> {
    for alike in lines.chunk_by(|a, b| are_alike(&[a], &[b])) {
        let is_a_matrix = alike[0].iter().any(|run| run.length.is_some());
        if alike.len() > 3 || (alike.len() > 1 && is_a_matrix) {
            let body = vec![line(alike[0], Subscripts::Dropped, words)];
            steps.push(repeat_of(Expr::Number(alike.len() as i128), body));
            continue;
        }
        for runs in alike {
            steps.push(line(runs, Subscripts::Kept, words));
        }
    }
    Some(())
}

fn repeat(first: &[&Runs], last: &[&Runs], words: Words) -> Option<Step> {
    let (from, to) = (&first[0].first()?.subscripts, &last[0].first()?.subscripts);
    let (from, to) = from.iter().zip(to).find(|(a, b)| a != b)?;
    let mut body = Vec::new();
    for (first, last) in first.iter().zip(last) {
        let mut runs = first.to_vec();
        if let ([run], [last]) = (&mut runs[..], last) {
            slope(run, last);
        }
        body.push(line(&runs, Subscripts::Dropped, words));
    }
    Some(repeat_of(span(from, to)?, body))
}

/// In a triangle, each row is one longer than the one before, or one shorter.
fn slope(first: &mut Run, last: &Run) {
    let one = Expr::Number(1);
    let from = first.length.clone().unwrap_or(one.clone());
    let to = last.length.clone().unwrap_or(one);
    if from == to {
        return;
    }
    first.length = Some(match from {
        Expr::Number(from) => plus(Expr::Index, from - 1),
        _ => Expr::binary(plus(from, 1), Operator::Subtract, Expr::Index),
    });
    first.is_glued |= last.is_glued;
}

fn repeat_of(times: Expr, body: Vec<Step>) -> Step {
    Step::Repeat(Repeat {
        count: Count::Times(times),
        unit: Unit::Row,
        promises: Vec::new(),
        body,
    })
}

/// Whether `x_1` is called `x1`, or is the `x` of a row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subscripts {
    Kept,
    Dropped,
}

pub fn line(runs: &Runs, subscripts: Subscripts, words: Words) -> Step {
    let mut fields = Vec::new();
    for run in runs {
        let mut name = run.name.to_owned();
        let has_namesake = runs.iter().filter(|other| other.name == run.name).count() > 1;
        if let Some(subscript) = run.subscripts.last()
            && run.length.is_none()
            && (has_namesake || subscripts == Subscripts::Kept)
            && !matches!(*subscript, "i" | "j")
        {
            if !subscript.starts_with(|c: char| c.is_ascii_digit()) {
                name.push('_');
            }
            let letters = subscript.rsplit(['{', ' ']).next().unwrap_or_default();
            name.extend(letters.chars().filter(char::is_ascii_alphanumeric));
        }
        let is_a_word = match words {
            Words::AsDrawn => run.is_glued,
            Words::None => false,
            Words::InRows => subscripts == Subscripts::Dropped,
            Words::All => run.has_dots,
        };
        let integer = Item::Integer(Bounds::default());
        fields.push(match &run.length {
            Some(_) if is_a_word => Field::new(&name, Amount::One, Item::Word(Spelling::default())),
            Some(length) => Field::new(&name, Amount::List(length.clone()), integer),
            None => Field::new(&name, Amount::One, integer),
        });
    }
    Step::Line(fields)
}
