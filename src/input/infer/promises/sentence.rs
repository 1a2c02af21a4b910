//! One sentence of a statement, and the fields that it speaks of.

use super::spots::Spots;
use crate::input::expr::Expr;
use crate::input::infer::statement::{Class, Token, leading_expr, tokens};

pub struct Sentence<'a> {
    pub text: &'a str,
    pub lower: String,
    pub tokens: Vec<Token<'a>>,
}

/// A full stop inside a formula or a number ends no sentence.
pub fn sentences(text: &str) -> Vec<Sentence<'_>> {
    let mut sentences = Vec::new();
    for line in text.lines() {
        let mut start = 0;
        let mut is_in_formula = false;
        for (place, c) in line.char_indices().chain([(line.len(), '。')]) {
            is_in_formula ^= c == '$';
            let is_a_stop = c == '.'
                && line[place + 1..].starts_with(' ')
                && !line[..place].ends_with(['.', ' ']);
            if c == '。' || (is_a_stop && !is_in_formula) {
                let text = line[start..place].trim_matches([' ', '.', '。']);
                start = place;
                sentences.push(Sentence {
                    text,
                    lower: text.to_lowercase(),
                    tokens: tokens(text),
                });
            }
        }
    }
    sentences.retain(|sentence| !sentence.text.is_empty());
    sentences
}

impl Sentence<'_> {
    /// `phrases` are in lower case, apart by `|`.
    pub fn says(&self, phrases: &str) -> bool {
        phrases.split('|').any(|phrase| self.lower.contains(phrase))
    }

    /// Each field that it names, in its order.
    pub fn fields(&self, spots: &Spots) -> Vec<usize> {
        let mut fields = Vec::new();
        for token in self
            .tokens
            .iter()
            .filter(|token| token.class == Class::Name)
        {
            for field in spots.called(&token.full_name()) {
                if !fields.contains(&field) {
                    fields.push(field);
                }
            }
        }
        fields
    }
}

/// The expression that `tokens` start with, which may be negative, and the number of its tokens.
pub fn signed_expr(tokens: &[Token]) -> Option<(Expr, usize)> {
    let is_negative = matches!(tokens.first()?.class, Class::Sign('-' | '–'));
    let (expr, rest) = leading_expr(&tokens[usize::from(is_negative)..])?;
    let expr = if is_negative { negated(expr) } else { expr };
    Some((expr, tokens.len() - rest.len()))
}

/// With a `-` before its first term.
fn negated(expr: Expr) -> Expr {
    use crate::input::expr::Operator::{Add, Multiply, Subtract};
    match expr {
        Expr::Number(number) => Expr::Number(-number),
        Expr::Binary(left, operator @ (Add | Subtract | Multiply), right) => {
            Expr::binary(negated(*left), operator, *right)
        }
        other => Expr::Negative(Box::new(other)),
    }
}
