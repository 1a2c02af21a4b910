//! Spells a format in the notation, so that parsing it gives the same format.

use std::fmt::{self, Display, Formatter};

use super::scanner::Scanner;
use crate::input::expr::{Expr, Operator};
use crate::input::format::{
    Amount, Bounds, Condition, Count, Field, InputFormat, Item, Promise, Repeat, Spelling, Step,
    Unit,
};

impl Display for InputFormat {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write_steps(f, &self.steps, "")?;
        for words in &self.unread {
            writeln!(f, "unread: {words}")?;
        }
        Ok(())
    }
}

fn write_steps(f: &mut Formatter, steps: &[Step], indent: &str) -> fmt::Result {
    for step in steps {
        match step {
            Step::Line(fields) => writeln!(f, "{indent}{}", line(fields))?,
            Step::Require(condition) => writeln!(f, "{indent}require {condition}")?,
            Step::Repeat(repeat) => write_block(f, &heading(repeat), &repeat.body, indent)?,
            Step::Choice(choice) => {
                for arm in &choice.arms {
                    let heading = format!("when {} = {}", choice.on, literal(&arm.word));
                    write_block(f, &heading, &arm.body, indent)?;
                }
            }
        }
    }
    Ok(())
}

fn write_block(f: &mut Formatter, heading: &str, body: &[Step], indent: &str) -> fmt::Result {
    if let [Step::Line(fields)] = body {
        return writeln!(f, "{indent}{heading}: {}", line(fields));
    }
    writeln!(f, "{indent}{heading}:")?;
    write_steps(f, body, &format!("{indent}  "))
}

fn heading(repeat: &Repeat) -> String {
    let cases = match repeat.unit {
        Unit::Case => " cases",
        Unit::Row => "",
    };
    let mut heading = match &repeat.count {
        Count::Times(times) => format!("repeat {times}{cases}"),
        Count::ToEnd => format!("repeat{cases} to the end"),
        Count::Until(words) => format!("repeat{cases} until {}", literals(words)),
    };
    for promise in &repeat.promises {
        heading = format!("{heading}, {}", promise.name());
    }
    heading
}

fn line(fields: &[Field]) -> String {
    let fields: Vec<String> = fields.iter().map(Field::to_string).collect();
    fields.join(", ")
}

impl Display for Field {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(&self.name)?;
        match &self.amount {
            Amount::One => {}
            Amount::List(length) => write!(f, "[{length}]")?,
            Amount::RestOfLine => f.write_str("[]")?,
        }
        let mut remarks = match &self.item {
            Item::Integer(bounds) => Vec::from_iter(integer(&self.name, bounds)),
            Item::Real(bounds) => vec![format!("real {bounds}").trim_end().to_owned()],
            Item::Word(spelling) => remarks_on("string", spelling),
            Item::Text(spelling) => remarks_on("line", spelling),
        };
        for promise in &self.promises {
            remarks.push(promise.name().to_owned());
        }
        if remarks.is_empty() {
            return Ok(());
        }
        write!(f, ": {}", remarks.join(", "))
    }
}

/// It says `int` where its own name, or one in its bounds, would be read as a word of the notation.
fn integer(name: &str, bounds: &Bounds) -> Option<String> {
    if *bounds == Bounds::default() {
        return Promise::parse(name).map(|_| "int".to_owned());
    }
    let text = bounds.to_string();
    let first = Scanner::new(&text).name().unwrap_or_default();
    let kinds = ["int", "real", "string", "line", "length"];
    if kinds.contains(&first) || Promise::parse(first).is_some() {
        return Some(format!("int {text}"));
    }
    Some(text)
}

fn remarks_on(kind: &str, spelling: &Spelling) -> Vec<String> {
    let mut remarks = vec![kind.to_owned()];
    if !spelling.choices.is_empty() {
        remarks[0] = format!("one of {}", literals(&spelling.choices));
    } else if !spelling.alphabet.is_empty() {
        remarks[0] = format!("{kind} of {}", literal(&letters(&spelling.alphabet)));
    }
    if spelling.length != Bounds::default() {
        remarks.push(format!("length {}", spelling.length));
    }
    remarks
}

/// A run of four or more is a range. A `-` of the alphabet's own goes last, where it is no range.
fn letters(alphabet: &[char]) -> String {
    let is_next = |a: &char, b: &char| {
        a.is_alphanumeric() && b.is_alphanumeric() && *a as u32 + 1 == *b as u32
    };
    let mut text = String::new();
    for run in alphabet.chunk_by(is_next) {
        match *run {
            ['-'] => {}
            [first, _, _, .., last] => text.extend([first, '-', last]),
            _ => text.extend(run),
        }
    }
    if alphabet.contains(&'-') {
        text.push('-');
    }
    text
}

fn literal(word: &str) -> String {
    let needs_quotes = |c: char| c.is_whitespace() || c.is_control() || ",:\"".contains(c);
    if word.is_empty() || word.contains(needs_quotes) {
        return serde_json::Value::from(word).to_string();
    }
    word.to_owned()
}

fn literals(words: &[String]) -> String {
    let words: Vec<String> = words.iter().map(|word| literal(word)).collect();
    words.join(" ")
}

impl Display for Bounds {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match (&self.least, &self.most) {
            (None, None) => Ok(()),
            (Some(least), None) => write!(f, "{least}.."),
            (None, Some(most)) => write!(f, "..{most}"),
            (Some(least), Some(most)) if least == most => write!(f, "{least}"),
            (Some(least), Some(most)) => write!(f, "{least}..{most}"),
        }
    }
}

impl Display for Condition {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "{} {} {}", self.left, self.relation.sign(), self.right)
    }
}

/// How tightly an expression holds together, the loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Grip {
    Terms,
    Factors,
    Power,
    Atom,
}

fn grip(expr: &Expr) -> Grip {
    match expr {
        Expr::Binary(_, Operator::Add | Operator::Subtract, _) => Grip::Terms,
        Expr::Binary(_, Operator::Multiply | Operator::Divide | Operator::Remainder, _) => {
            Grip::Factors
        }
        Expr::Binary(_, Operator::Power, _) | Expr::Negative(_) | Expr::Number(..0) => Grip::Power,
        _ => Grip::Atom,
    }
}

fn operand(expr: &Expr, needed: Grip) -> String {
    if grip(expr) < needed {
        return format!("({expr})");
    }
    expr.to_string()
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let (left, operator, right) = match self {
            Self::Number(number) => return write!(f, "{number}"),
            Self::Name(name) => return f.write_str(name),
            Self::Index => return f.write_str("index"),
            Self::Length(name) => return write!(f, "len({name})"),
            Self::Sum(term) => return write!(f, "sum({term})"),
            Self::Negative(inner) => return write!(f, "-{}", operand(inner, Grip::Power)),
            Self::Binary(left, operator, right) => (left, operator, right),
        };
        let (left_grip, sign, right_grip) = match operator {
            Operator::Min => return write!(f, "min({left}, {right})"),
            Operator::Max => return write!(f, "max({left}, {right})"),
            Operator::Add => (Grip::Terms, '+', Grip::Factors),
            Operator::Subtract => (Grip::Terms, '-', Grip::Factors),
            Operator::Multiply => (Grip::Factors, '*', Grip::Power),
            Operator::Divide => (Grip::Factors, '/', Grip::Power),
            Operator::Remainder => (Grip::Factors, '%', Grip::Power),
            Operator::Power => (Grip::Atom, '^', Grip::Power),
        };
        let (left, right) = (operand(left, left_grip), operand(right, right_grip));
        write!(f, "{left}{sign}{right}")
    }
}
