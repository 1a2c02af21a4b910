//! One line of a picture, with each `A_1 A_2 ... A_N` folded into a run.

use crate::input::expr::Expr;
use crate::input::infer::statement::{Class, Cue, Token, span};

#[derive(Clone)]
pub enum Drawn<'a> {
    Runs(Vec<Run<'a>>),
    /// Stands for the rows that are left out.
    Dots,
}

/// One item, or several of one name.
#[derive(Clone)]
pub struct Run<'a> {
    pub name: &'a str,
    /// Of its first item.
    pub subscripts: Vec<&'a str>,
    /// Nothing for one item.
    pub length: Option<Expr>,
    pub has_dots: bool,
    /// There are no spaces between its items.
    pub is_glued: bool,
}

/// Nothing if the line is prose.
pub fn drawn<'a>(line: &[Token<'a>]) -> Option<Drawn<'a>> {
    let is_a_dot = |it: &Token| {
        matches!(
            it.class,
            Class::Dots | Class::Stop | Class::Sign(':' | '：' | '*')
        )
    };
    if line.iter().all(is_a_dot) {
        return Some(Drawn::Dots);
    }
    let mut runs = Vec::new();
    let mut rest = line;
    while let Some(first) = rest.first() {
        let is_an_item = match first.class {
            Class::Name | Class::Number => true,
            Class::Word(Cue::None) => {
                first.text.is_ascii() && (first.text.len() < 3 || runs.is_empty())
            }
            Class::Sign(sign) => runs.is_empty() && "+-?!".contains(sign),
            _ => false,
        };
        if !is_an_item {
            return None;
        }
        let is_of_the_run = |it: &&Token| {
            let is_alike = it.text == first.text && !it.subscript.is_empty();
            !first.subscript.is_empty() && (is_alike || is_a_dot(it))
        };
        let more = rest[1..].iter().take_while(is_of_the_run).count();
        let (items, after) = rest.split_at(1 + more);
        add_runs(items, &mut runs)?;
        rest = after;
    }
    Some(Drawn::Runs(runs))
}

fn add_runs<'a>(items: &[Token<'a>], runs: &mut Vec<Run<'a>>) -> Option<()> {
    let (first, last) = (items.first()?, items.last()?);
    let has_dots = items.iter().any(|it| it.class != first.class);
    let is_glued = items.get(1).is_some_and(|it| it.is_glued);
    let run = |item: &Token<'a>, length| Run {
        name: item.text,
        subscripts: subscripts(item.subscript),
        length,
        has_dots,
        is_glued,
    };
    let is_numbered = last.subscript.ends_with(|c: char| c.is_ascii_digit());
    let is_a_row_of_a_matrix = subscripts(first.subscript).len() > 1 && is_numbered;
    if has_dots {
        let (mut from, mut to) = (subscripts(first.subscript), subscripts(last.subscript));
        if first.subscript.len() == 2 && last.subscript.len() == 2 && from.len() == 1 {
            // `c_{H1}` is `c_{H,1}`.
            (from, to) = (letters(first.subscript), letters(last.subscript));
        }
        let (from_index, to_index) = from.iter().zip(&to).rfind(|(a, b)| a != b)?;
        let length = span(from_index, to_index)?;
        runs.push(Run {
            subscripts: from,
            ..run(first, Some(length))
        });
    } else if items.len() > 1 && (is_glued || is_a_row_of_a_matrix || items.len() > 4) {
        runs.push(run(first, Some(Expr::Number(items.len() as i128))));
    } else {
        runs.extend(items.iter().map(|item| run(item, None)));
    }
    Some(())
}

fn subscripts(subscript: &str) -> Vec<&str> {
    if subscript.is_empty() {
        return Vec::new();
    }
    let parts = subscript.trim_matches(['(', ')']);
    let parts = if subscript.contains(',') {
        parts
    } else {
        subscript
    };
    parts.split(',').map(str::trim).collect()
}

fn letters(subscript: &str) -> Vec<&str> {
    subscript.split_inclusive(|_| true).collect()
}
