//! Reads conditions that are put in words: `n is divisible by k`, `A+B is at most 16`.

use super::claim::{Claim, Says};
use super::sentence::{Sentence, signed_expr};
use super::spots::Spots;
use crate::input::expr::{Expr, Operator};
use crate::input::format::{Condition, Relation};
use crate::input::infer::statement::{Class, Token};

const MOST_WORDS_BETWEEN: usize = 6;

pub fn claims(sentence: &Sentence, spots: &Spots) -> Vec<Claim> {
    let mut claims = Vec::new();
    let mut rest = &sentence.tokens[..];
    while !rest.is_empty() {
        let Some((left, length)) = signed_expr(rest) else {
            rest = &rest[1..];
            continue;
        };
        rest = &rest[length..];
        let condition = condition_after(left, rest);
        claims.extend(condition.and_then(|it| claim(it, spots)));
    }
    claims
}

fn condition_after(left: Expr, tokens: &[Token]) -> Option<Condition> {
    let is_a_word = |token: &&Token| matches!(token.class, Class::Word(_)) || token.text == "a";
    let words = tokens.iter().take_while(is_a_word).take(MOST_WORDS_BETWEEN);
    let words: Vec<&str> = words.map(|token| token.text).collect();
    let (right, length) = signed_expr(&tokens[words.len()..])?;
    let after = &tokens[words.len() + length..];
    let leaves = |dividend, divisor, remainder| Condition {
        left: Expr::binary(dividend, Operator::Remainder, divisor),
        relation: Relation::Equals,
        right: remainder,
    };
    let relation = match &*words.join(" ") {
        "is divisible by" | "is a multiple of" => {
            return Some(leaves(left, right, Expr::Number(0)));
        }
        "divides" | "is a divisor of" => return Some(leaves(right, left, Expr::Number(0))),
        "mod" | "bmod" if after.first()?.text == "=" => {
            return Some(leaves(left, right, signed_expr(&after[1..])?.0));
        }
        // Of one name, it is a bound.
        _ if left.names().len() < 2 => return None,
        "is at most" | "does not exceed" => Relation::AtMost,
        "is at least" => Relation::AtLeast,
        "is less than" => Relation::Less,
        "is greater than" => Relation::Greater,
        _ => return None,
    };
    Some(Condition {
        left,
        relation,
        right,
    })
}

fn claim(condition: Condition, spots: &Spots) -> Option<Claim> {
    let names = [condition.left.names(), condition.right.names()].concat();
    let last = names.iter().flat_map(|name| spots.called(name)).max()?;
    let is_known = |field: usize| {
        !spots.all[field].is_list() && (field == last || spots.is_in_reach(field, last))
    };
    let own = Condition {
        left: spots.in_own_names(&condition.left, &is_known)?,
        right: spots.in_own_names(&condition.right, &is_known)?,
        ..condition
    };
    Some(Claim::new(last, Says::Require(own)))
}
