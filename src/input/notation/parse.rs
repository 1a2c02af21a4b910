//! Parses the lines of the notation, and their nesting, into steps.

use super::fields;
use super::names::Known;
use super::scanner::Scanner;
use crate::base::diagnostic::Diagnostic;
use crate::input::format::{
    Arm, Choice, Condition, Count, InputFormat, Promise, Relation, Repeat, Step, Unit,
};

const MOST_BYTES: usize = 16 << 10;
const DEEPEST_NESTING: usize = 8;

struct Line<'a> {
    number: usize,
    indent: usize,
    text: &'a str,
}

impl InputFormat {
    /// The error has the line of `notation` that is at fault.
    pub fn parse(notation: &str) -> Result<Self, Diagnostic> {
        if notation.len() > MOST_BYTES {
            return Err(Diagnostic::at(1, "it is longer than 16 KiB"));
        }
        let mut lines = Vec::new();
        let mut unread = Vec::new();
        for (index, line) in notation.lines().enumerate() {
            let text = line.trim();
            if let Some(words) = text.strip_prefix("unread:") {
                unread.push(words.trim().to_owned());
            } else if !text.is_empty() && !text.starts_with('#') {
                lines.push(Line {
                    number: index + 1,
                    indent: line.len() - line.trim_start().len(),
                    text,
                });
            }
        }
        if lines.is_empty() {
            return Err(Diagnostic::at(1, "it reads nothing"));
        }
        let steps = block(&lines, &mut Known::default(), 0)?;
        Ok(Self { steps, unread })
    }
}

/// Each line takes as its body the lines after it that are indented further.
fn block(mut lines: &[Line], known: &mut Known, depth: usize) -> Result<Vec<Step>, Diagnostic> {
    let mut steps = Vec::new();
    while let Some((line, rest)) = lines.split_first() {
        let end = rest.iter().position(|next| next.indent <= line.indent);
        let (body, after) = rest.split_at(end.unwrap_or(rest.len()));
        let step = step(line, body, known, depth)?;
        match (steps.last_mut(), step) {
            (Some(Step::Choice(open)), Step::Choice(more)) if open.on == more.on => {
                if open.arms.iter().any(|arm| arm.word == more.arms[0].word) {
                    return Err(Diagnostic::at(line.number, "this `when` is there twice"));
                }
                open.arms.extend(more.arms);
            }
            (_, step) => steps.push(step),
        }
        lines = after;
    }
    Ok(steps)
}

fn step(line: &Line, body: &[Line], known: &mut Known, depth: usize) -> Result<Step, Diagnostic> {
    let here = |cause: String| Diagnostic::at(line.number, cause);
    if depth > DEEPEST_NESTING {
        return Err(here(format!("this is over {DEEPEST_NESTING} levels deep")));
    }
    let mut scanner = Scanner::new(line.text);
    if starts_with_keyword(&mut scanner, "repeat") {
        let mut repeat = repeat_heading(&mut scanner, known).map_err(here)?;
        let mut in_a_row = known.clone();
        repeat.body = body_of(line, scanner.rest, body, &mut in_a_row, depth)?;
        if repeat.body.is_empty() {
            return Err(here("this `repeat` reads nothing".to_owned()));
        }
        known.end_rows(in_a_row);
        return Ok(Step::Repeat(repeat));
    }
    if starts_with_keyword(&mut scanner, "when") {
        let mut choice = when_heading(&mut scanner, known).map_err(here)?;
        choice.arms[0].body = body_of(line, scanner.rest, body, &mut known.clone(), depth)?;
        return Ok(Step::Choice(choice));
    }
    if let Some(stray) = body.first() {
        let cause = "only the lines of a `repeat` or a `when` are indented";
        return Err(Diagnostic::at(stray.number, cause));
    }
    if starts_with_keyword(&mut scanner, "require") {
        let condition = condition(&mut scanner, known).map_err(here)?;
        return Ok(Step::Require(condition));
    }
    let fields = fields::parse(&mut scanner).map_err(here)?;
    for field in &fields {
        known.add(field).map_err(here)?;
    }
    Ok(Step::Line(fields))
}

/// Reads `keyword`, unless it is the name of a field.
fn starts_with_keyword(scanner: &mut Scanner, keyword: &str) -> bool {
    let mut ahead = scanner.clone();
    let is_keyword =
        ahead.phrase(keyword) && !ahead.rest.is_empty() && !ahead.rest.starts_with([':', ',', '[']);
    if is_keyword {
        *scanner = ahead;
    }
    is_keyword
}

/// What stands after the colon of `line`, or else under it.
fn body_of(
    line: &Line,
    after_colon: &str,
    under: &[Line],
    known: &mut Known,
    depth: usize,
) -> Result<Vec<Step>, Diagnostic> {
    if after_colon.is_empty() {
        return block(under, known, depth + 1);
    }
    let inline = Line {
        text: after_colon,
        ..*line
    };
    Ok(vec![step(&inline, under, known, depth + 1)?])
}

fn repeat_heading(scanner: &mut Scanner, known: &Known) -> Result<Repeat, String> {
    let mut is_cases = scanner.phrase("cases");
    let count = if scanner.phrase("to the end") {
        Count::ToEnd
    } else if scanner.phrase("until") {
        Count::Until(scanner.literals()?)
    } else {
        let times = scanner.expr()?;
        known.check(&times)?;
        is_cases |= scanner.phrase("cases");
        Count::Times(times)
    };
    let mut promises = Vec::new();
    while scanner.sign(",") {
        let wanted = scanner.expected("tree, connected, simple, acyclic or distinct");
        match scanner.name().and_then(Promise::parse) {
            Some(promise) if promise.is_of_a_graph() || promise == Promise::Distinct => {
                promises.push(promise);
            }
            _ => return Err(wanted),
        }
    }
    scanner.expect(":")?;
    Ok(Repeat {
        count,
        unit: if is_cases { Unit::Case } else { Unit::Row },
        promises,
        body: Vec::new(),
    })
}

/// A choice of one arm, which is still empty.
fn when_heading(scanner: &mut Scanner, known: &Known) -> Result<Choice, String> {
    let Some(name) = scanner.name() else {
        return Err(scanner.expected("a name"));
    };
    known.find(name)?;
    scanner.expect("=")?;
    let Some(word) = scanner.literal() else {
        return Err(scanner.expected("a word"));
    };
    scanner.expect(":")?;
    Ok(Choice {
        on: name.to_owned(),
        arms: vec![Arm {
            word,
            body: Vec::new(),
        }],
    })
}

fn condition(scanner: &mut Scanner, known: &Known) -> Result<Condition, String> {
    let left = scanner.expr()?;
    let found = Relation::SIGNS.iter().find(|(_, sign)| scanner.sign(sign));
    let Some(&(relation, _)) = found else {
        return Err(scanner.expected("a sign such as `<=`"));
    };
    let right = scanner.expr()?;
    if !scanner.rest.is_empty() {
        return Err(scanner.expected("the end of the line"));
    }
    known.check(&left)?;
    known.check(&right)?;
    Ok(Condition {
        left,
        relation,
        right,
    })
}
