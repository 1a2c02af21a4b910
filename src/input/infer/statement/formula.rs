//! The lengths that a statement writes, such as `2n`, `n - 1` and `2^{k}`.

use super::tokens::{Class, Token, tex_tokens};
use crate::input::expr::{Expr, Names, Operator};

const MOST_TOKENS: usize = 24;
const LONGEST_TEX: usize = 60;

/// The longest expression that `tokens` start with, and the tokens after it.
pub fn leading_expr<'t, 'a>(tokens: &'t [Token<'a>]) -> Option<(Expr, &'t [Token<'a>])> {
    let within = &tokens[..tokens.len().min(MOST_TOKENS)];
    let (expr, rest) = terms(within)?;
    Some((expr, &tokens[within.len() - rest.len()..]))
}

/// The expression that is the whole of a subscript or an exponent.
pub fn expr_in(tex: &str) -> Option<Expr> {
    if tex.len() > LONGEST_TEX {
        return None;
    }
    let tokens = tex_tokens(tex);
    let (expr, rest) = leading_expr(&tokens)?;
    rest.is_empty().then_some(expr)
}

type Parsed<'t, 'a> = Option<(Expr, &'t [Token<'a>])>;

fn terms<'t, 'a>(tokens: &'t [Token<'a>]) -> Parsed<'t, 'a> {
    let (mut expr, mut rest) = factors(tokens)?;
    while let Some((sign, after)) = rest.split_first() {
        let operator = match sign.class {
            Class::Sign('+') => Operator::Add,
            Class::Sign('-' | '–') => Operator::Subtract,
            _ => break,
        };
        let Some((right, after)) = factors(after) else {
            break;
        };
        (expr, rest) = (Expr::binary(expr, operator, right), after);
    }
    Some((expr, rest))
}

fn factors<'t, 'a>(tokens: &'t [Token<'a>]) -> Parsed<'t, 'a> {
    let (mut expr, mut rest) = power(tokens)?;
    while let Some((next, after)) = rest.split_first() {
        let (operator, operand) = match next.class {
            Class::Sign('*') => (Operator::Multiply, after),
            Class::Sign('/') => (Operator::Divide, after),
            Class::Name | Class::Sign('(') if next.is_glued => (Operator::Multiply, rest),
            _ => break,
        };
        let Some((right, after)) = power(operand) else {
            break;
        };
        expr = match expr {
            // Three halves of `n` are whole only once they have been multiplied.
            Expr::Binary(above, Operator::Divide, below) if operator == Operator::Multiply => {
                Expr::binary(
                    Expr::binary(*above, operator, right),
                    Operator::Divide,
                    *below,
                )
            }
            _ => Expr::binary(expr, operator, right),
        };
        rest = after;
    }
    if matches!(expr, Expr::Binary(_, Operator::Divide, _)) {
        expr = expr.constant().map_or(expr, Expr::Number);
    }
    Some((expr, rest))
}

fn power<'t, 'a>(tokens: &'t [Token<'a>]) -> Parsed<'t, 'a> {
    let (base, rest) = atom(tokens)?;
    match rest.split_first() {
        Some((next, after)) if next.class == Class::Power => {
            let exponent = expr_in(next.text)?;
            Some((Expr::binary(base, Operator::Power, exponent), after))
        }
        _ => Some((base, rest)),
    }
}

fn atom<'t, 'a>(tokens: &'t [Token<'a>]) -> Parsed<'t, 'a> {
    let (first, rest) = tokens.split_first()?;
    match (first.class, rest) {
        (Class::Number, _) => Some((number(first.text)?, rest)),
        (Class::Word(_) | Class::Name, [open, rest @ ..])
            if open.class == Class::Sign('(') && matches!(first.text, "min" | "max") =>
        {
            extreme(first.text, rest)
        }
        (Class::Name, _) => Some((Expr::Name(first.full_name()), rest)),
        (Class::Sign('|'), [name, bar, rest @ ..]) if bar.class == Class::Sign('|') => {
            Some((Expr::Length(name.text.to_owned()), rest))
        }
        (Class::Sign('('), _) => {
            let (inner, rest) = terms(rest)?;
            let (closing, rest) = rest.split_first()?;
            (closing.class == Class::Sign(')')).then_some((inner, rest))
        }
        _ => None,
    }
}

fn number(text: &str) -> Option<Expr> {
    let value = |text: &str| {
        let digits = text.replace(|c: char| !c.is_ascii_digit(), "");
        Some(Expr::Number(digits.parse::<u64>().ok()?.into()))
    };
    if let Some((_, decimals)) = text.split_once('.') {
        let below = 10_i128.checked_pow(decimals.len() as u32)?;
        return Some(Expr::binary(
            value(text)?,
            Operator::Divide,
            Expr::Number(below),
        ));
    }
    let Some((factor, zeros)) = text.split_once('e') else {
        return value(text);
    };
    let power = Expr::binary(Expr::Number(10), Operator::Power, value(zeros)?);
    Some(Expr::binary(value(factor)?, Operator::Multiply, power))
}

/// `min(a, b)` or `max(a, b)`, from after its bracket.
fn extreme<'t, 'a>(name: &str, tokens: &'t [Token<'a>]) -> Parsed<'t, 'a> {
    let operator = match name {
        "min" => Operator::Min,
        "max" => Operator::Max,
        _ => return None,
    };
    let (left, rest) = terms(tokens)?;
    let (right, rest) = terms(rest.get(1..)?)?;
    let (closing, rest) = rest.split_first()?;
    (closing.class == Class::Sign(')')).then(|| (Expr::binary(left, operator, right), rest))
}

/// `expr + number`, with no more terms than it needs.
pub fn plus(expr: Expr, number: i128) -> Expr {
    match expr {
        Expr::Number(own) => Expr::Number(own + number),
        Expr::Binary(left, Operator::Add, right) if let Expr::Number(own) = *right => {
            plus(*left, number + own)
        }
        Expr::Binary(left, Operator::Subtract, right) if let Expr::Number(own) = *right => {
            plus(*left, number - own)
        }
        _ if number == 0 => expr,
        _ if number > 0 => Expr::binary(expr, Operator::Add, Expr::Number(number)),
        _ => Expr::binary(expr, Operator::Subtract, Expr::Number(-number)),
    }
}

/// How many there are from the subscript `first` to the subscript `last`.
pub fn span(first: &str, last: &str) -> Option<Expr> {
    let last = expr_in(last)?;
    Some(match expr_in(first)? {
        Expr::Number(first) => plus(last, 1 - first),
        first => plus(Expr::binary(last, Operator::Subtract, first), 1),
    })
}

/// Whether two sizes are the same whatever their names stand for.
pub fn are_equal(left: &Expr, right: &Expr) -> bool {
    left.value(&Probe)
        .is_some_and(|it| Some(it) == right.value(&Probe))
}

/// Gives each letter a value of its own, and a name the product of its letters': `nm` is `n*m`.
struct Probe;

impl Names for Probe {
    fn integer(&self, name: &str) -> Option<i128> {
        let mut product: i128 = 1;
        for letter in name.bytes() {
            // Small enough to be an exponent, and too far apart for `n-1` to be taken for `m`.
            product =
                product.checked_mul(i128::from(letter.to_ascii_lowercase()) * 37 % 101 + 19)?;
        }
        Some(product)
    }

    fn index(&self) -> Option<i128> {
        self.integer("i")
    }

    fn length(&self, name: &str) -> Option<i128> {
        self.integer(name)?.checked_add(1000)
    }

    fn sum(&self, _: &Expr) -> Option<i128> {
        None
    }
}
