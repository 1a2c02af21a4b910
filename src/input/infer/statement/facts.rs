//! What the constraints say that an item is: `S is a string`, `N < 10^{100}`.

use super::cues::{Cue, Kind};
use super::formula::leading_expr;
use super::tokens::{Class, Token};
use crate::input::expr::{Expr, Operator};

#[derive(Default)]
pub struct Facts<'a> {
    kinds: Vec<(&'a str, Kind)>,
}

impl<'a> Facts<'a> {
    pub fn add(&mut self, tokens: &[Token<'a>]) {
        for sentence in tokens.split(|it| matches!(it.class, Class::Stop | Class::LineBreak)) {
            self.add_subjects(sentence);
            for place in 0..sentence.len() {
                self.add_huge(sentence, place);
                self.add_length(&sentence[place..]);
            }
        }
    }

    /// `declared` is what it is called where it is introduced.
    pub fn kind_of(&self, name: &str, declared: Option<Kind>) -> Option<Kind> {
        let bare = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let mut kinds = Vec::new();
        for &(other, kind) in &self.kinds {
            if other == name || other == bare {
                kinds.push(kind);
            }
        }
        if kinds.contains(&Kind::HugeInteger) {
            return Some(Kind::HugeInteger);
        }
        declared.or(kinds.first().copied())
    }

    /// The names that a sentence starts with are what its first noun says.
    fn add_subjects(&mut self, sentence: &[Token<'a>]) {
        let mut subjects = Vec::new();
        let mut kind = None;
        let mut has_verb = false;
        let mut depth = 0;
        for (place, token) in sentence.iter().enumerate() {
            match token.class {
                Class::Sign('(') => depth += 1,
                Class::Sign(')') => depth -= 1,
                _ if depth > 0 => {}
                Class::Name if !has_verb => subjects.push(token.text),
                Class::Relation if !has_verb => return,
                Class::Word(Cue::Line | Cue::Lines) => return,
                Class::Word(Cue::And) => {}
                Class::Word(_) if subjects.is_empty() && (place > 3 || token.text == "There") => {
                    return;
                }
                Class::Word(_) if subjects.is_empty() => {}
                Class::Word(Cue::Value | Cue::Length) if is_before_of(sentence, place) => return,
                Class::Word(Cue::Item(found)) => {
                    kind = Some(found);
                    break;
                }
                Class::Word(_) if is_about_decimals(&sentence[place..]) => {
                    kind = Some(Kind::Real);
                    break;
                }
                Class::Word(_) => has_verb = true,
                _ => {}
            }
        }
        if let Some(kind) = kind {
            self.kinds.extend(subjects.iter().map(|&name| (name, kind)));
        }
    }

    /// At an upper bound over 64 bits, takes the names that it bounds.
    fn add_huge(&mut self, sentence: &[Token<'a>], place: usize) {
        if sentence[place].class != Class::Relation || !is_huge(&sentence[place + 1..]) {
            return;
        }
        for token in sentence[..place].iter().rev().take(12) {
            match token.class {
                Class::Name => self.kinds.push((token.text, Kind::HugeInteger)),
                Class::Sign(',') | Class::Relation => {}
                _ => return,
            }
        }
    }

    /// `|s|` is a length. With another letter it is as likely to be an absolute value.
    fn add_length(&mut self, tokens: &[Token<'a>]) {
        if let [open, name, close, ..] = tokens
            && open.class == Class::Sign('|')
            && close.class == Class::Sign('|')
            && matches!(name.text, "s" | "S" | "T")
        {
            self.kinds.push((name.text, Kind::Word));
        }
    }
}

fn is_before_of(sentence: &[Token], place: usize) -> bool {
    let is_the = |it: &Token| it.text == "the";
    sentence.get(place + 1).is_some_and(|it| it.text == "of") && is_the(&sentence[place - 1])
}

fn is_about_decimals(tokens: &[Token]) -> bool {
    match tokens {
        [first, second, ..] if first.text == "decimal" => {
            matches!(second.text, "point" | "place" | "places")
        }
        _ => false,
    }
}

fn is_huge(tokens: &[Token]) -> bool {
    if tokens.first().is_some_and(|it| {
        it.class == Class::Number && it.text.matches(char::is_numeric).count() > 19
    }) {
        return true;
    }
    leading_expr(tokens).is_some_and(|(bound, _)| bits(&bound) > 63.01)
}

/// Roughly, the logarithm of a bound.
fn bits(bound: &Expr) -> f64 {
    match bound {
        Expr::Number(number) => (*number as f64).log2(),
        Expr::Binary(left, Operator::Multiply, right) => bits(left) + bits(right),
        Expr::Binary(left, Operator::Power, right) => bits(left) * bits(right).exp2(),
        Expr::Binary(left, Operator::Add | Operator::Subtract, _) => bits(left),
        _ => 0.0,
    }
}
