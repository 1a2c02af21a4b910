//! Finds the pictures in an input section, and puts that of a case or a query where it belongs.

use super::line::{Drawn, drawn};
use super::rows::{Subscripts, Words, line, steps_of};
use crate::input::expr::{Expr, Operator};
use crate::input::format::{
    Amount, Arm, Bounds, Choice, Count, Field, Item, Repeat, Step, Unit, fields_in,
};
use crate::input::infer::places::is_legal_name;
use crate::input::infer::statement::{Class, Token};

const MOST_LINES: usize = 100;
const MOST_FIELDS: usize = 60;

type Block<'a> = Vec<Drawn<'a>>;

/// Each way to read the pictures, the likeliest first. The samples are to tell which is right.
pub fn shapes_drawn(section: &[Token]) -> Vec<Vec<Step>> {
    let blocks = blocks_in(section);
    let mut shapes = Vec::new();
    for words in [Words::AsDrawn, Words::None, Words::InRows, Words::All] {
        for mut steps in readings(&blocks, words) {
            split_products(&mut steps, &mut Vec::new());
            let fields = fields_in(&steps);
            let is_legal = fields.iter().all(|field| is_legal_name(&field.name));
            if is_legal && fields.len() <= MOST_FIELDS && !shapes.contains(&steps) {
                shapes.push(steps);
            }
        }
    }
    shapes
}

/// Prose parts one picture from the next.
fn blocks_in<'a>(section: &[Token<'a>]) -> Vec<Block<'a>> {
    let mut blocks = vec![Vec::new()];
    let lines = section.split(|token| token.class == Class::LineBreak);
    for line in lines.filter(|line| !line.is_empty()).take(MOST_LINES) {
        match (drawn(line), blocks.last_mut()) {
            (Some(line), Some(block)) => block.push(line),
            _ => blocks.push(Vec::new()),
        }
    }
    blocks.retain(|block| !block.is_empty());
    blocks
}

fn readings(blocks: &[Block], words: Words) -> Vec<Vec<Step>> {
    let Some((first, later)) = blocks.split_first() else {
        return Vec::new();
    };
    let Some(steps) = steps_of(first, words) else {
        return Vec::new();
    };
    let mut readings = Vec::new();
    if let Some((place, unit)) = stand_in(&steps) {
        let mut bodies = Vec::new();
        if unit == Unit::Row {
            bodies.extend(typed_line(later, words));
        }
        bodies.extend(self::readings(later, words).into_iter().take(2));
        for body in bodies {
            let mut whole = steps.clone();
            if let Step::Repeat(repeat) = &mut whole[place] {
                (repeat.unit, repeat.body) = (unit, body);
            }
            readings.push(whole);
        }
        return readings;
    }
    readings.push(steps.clone());
    let Some(next) = self::readings(later, words).into_iter().next() else {
        return readings;
    };
    if let [Step::Line(fields)] = &steps[..]
        && let [count] = &fields[..]
    {
        let cases = Step::Repeat(Repeat {
            count: Count::Times(Expr::name(&count.name)),
            unit: Unit::Case,
            promises: Vec::new(),
            body: next.clone(),
        });
        readings.push(vec![steps[0].clone(), cases]);
    }
    readings.push([steps, next].concat());
    readings
}

/// The repeat whose rows are drawn as `case_1` or `query_1`, to be drawn in full later.
fn stand_in(steps: &[Step]) -> Option<(usize, Unit)> {
    for (place, step) in steps.iter().enumerate() {
        let Step::Repeat(repeat) = step else {
            continue;
        };
        let [field] = fields_in(&repeat.body)[..] else {
            continue;
        };
        let name = field.name.to_ascii_lowercase();
        if name.contains("case") || name.contains("test") {
            return Some((place, Unit::Case));
        }
        if ["query", "event", "operation"].contains(&name.as_str()) {
            return Some((place, Unit::Row));
        }
    }
    None
}

/// Takes each later line as one form of a query, such as `1 x y`.
fn typed_line(blocks: &[Block], words: Words) -> Option<Vec<Step>> {
    let mut arms: Vec<Arm> = Vec::new();
    for drawn in blocks.iter().flatten() {
        let Drawn::Runs(runs) = drawn else {
            return None;
        };
        let (word, rest) = runs.split_first()?;
        let mut body = Vec::new();
        if !rest.is_empty() {
            body.push(line(rest, Subscripts::Dropped, words));
        }
        if arms.iter().all(|arm| arm.word != word.name) {
            let word = word.name.to_owned();
            arms.push(Arm { word, body });
        }
    }
    if arms.len() < 2 {
        return None;
    }
    let kind = Field::new("kind", Amount::One, Item::Integer(Bounds::default()));
    let on = kind.name.clone();
    Some(vec![
        Step::Line(vec![kind]),
        Step::Choice(Choice { on, arms }),
    ])
}

/// Mends each size whose names are not as they were read: `HW` is `H*W`, and `n` may be `N`.
fn split_products(steps: &mut [Step], known: &mut Vec<String>) {
    for step in steps {
        match step {
            Step::Line(fields) => {
                for field in fields {
                    if let Amount::List(length) = &mut field.amount {
                        mend(length, known);
                    }
                    known.push(field.name.clone());
                }
            }
            Step::Repeat(repeat) => {
                if let Count::Times(times) = &mut repeat.count {
                    mend(times, known);
                }
                split_products(&mut repeat.body, known);
            }
            _ => {}
        }
    }
}

fn mend(size: &mut Expr, known: &[String]) {
    match size {
        Expr::Binary(left, _, right) => {
            mend(left, known);
            mend(right, known);
        }
        Expr::Name(name) if !known.contains(name) => {
            if let Some(same) = known.iter().find(|it| it.eq_ignore_ascii_case(name)) {
                name.clone_from(same);
            } else if name.len() == 2 && name.is_ascii() {
                let (left, right) = name.split_at(1);
                *size = Expr::binary(Expr::name(left), Operator::Multiply, Expr::name(right));
            }
        }
        _ => {}
    }
}
