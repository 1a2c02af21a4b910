//! Spells a length or a count as code.

use super::spelling::{Phrases, Take, fill};
use super::variables::Variables;
use crate::input::{Expr, Operator};

pub struct Sizes<'a> {
    pub phrases: &'a Phrases,
    pub variables: &'a Variables,
    /// Of the innermost loop, from 0.
    pub index: Option<&'a str>,
}

impl Sizes<'_> {
    /// Nothing for a sum, or for a power of anything but 2.
    pub fn code(&self, size: &Expr) -> Option<String> {
        if let Some(number) = size.constant() {
            return i32::try_from(number).ok().map(|number| number.to_string());
        }
        let (left, operator, right) = match size {
            Expr::Name(name) => return Some(self.variables.find(name)?.target()),
            Expr::Index => return Some(format!("{} + 1", self.index?)),
            Expr::Length(name) => {
                let read = self.variables.find(name)?;
                if let Take::List(length) = &read.take {
                    return Some(length.clone());
                }
                let phrase = if read.is_list() {
                    self.phrases.length_of_list
                } else {
                    self.phrases.length_of_word
                };
                return Some(fill(phrase, &[&read.target()]));
            }
            Expr::Binary(left, operator, right) => (&**left, *operator, &**right),
            Expr::Number(_) | Expr::Sum(_) | Expr::Negative(_) => return None,
        };
        let sign = match operator {
            Operator::Add => {
                return Some(format!("{} + {}", self.code(left)?, self.operand(right)?));
            }
            Operator::Subtract => {
                return Some(format!("{} - {}", self.code(left)?, self.operand(right)?));
            }
            Operator::Min => {
                return Some(fill(
                    self.phrases.min,
                    &[&self.operand(left)?, &self.code(right)?],
                ));
            }
            Operator::Max => {
                return Some(fill(
                    self.phrases.max,
                    &[&self.operand(left)?, &self.code(right)?],
                ));
            }
            Operator::Power if *left == Expr::Number(2) => {
                return Some(fill(self.phrases.power_of_two, &[&self.operand(right)?]));
            }
            Operator::Power if *right == Expr::Number(2) => {
                return Some(format!("{0} * {0}", self.operand(left)?));
            }
            Operator::Power => return None,
            Operator::Multiply => "*",
            Operator::Divide => {
                let operands = [self.operand(left)?, self.operand(right)?];
                return Some(fill(self.phrases.divide, &[&operands[0], &operands[1]]));
            }
            Operator::Remainder => "%",
        };
        Some(format!(
            "{} {sign} {}",
            self.operand(left)?,
            self.operand(right)?
        ))
    }

    fn operand(&self, size: &Expr) -> Option<String> {
        let code = self.code(size)?;
        let is_a_power_of_two =
            matches!(size, Expr::Binary(_, Operator::Power, _)) && code.starts_with("(1 ");
        if code.contains(' ') && !is_a_power_of_two {
            return Some(format!("({code})"));
        }
        Some(code)
    }
}
