//! Reads a limit on a sum: `the sum of n over all test cases does not exceed 2*10^5`.

use super::claim::{Claim, Says};
use super::sentence::{Sentence, signed_expr};
use super::spots::Spots;
use crate::input::expr::Expr;
use crate::input::format::{Condition, Relation};
use crate::input::infer::statement::{Class, Token};

const SUM: &str = "sum|total|総和|合計|합은|합이|сумма";
const AT_MOST: &str = "exceed|at most|more than|greater than|less than|larger than|\\le|≤|<=|以下|넘지|превосход|превыша";

pub fn claims(sentence: &Sentence, spots: &Spots) -> Vec<Claim> {
    let mut claims = Vec::new();
    if !sentence.says(SUM) || !sentence.says(AT_MOST) {
        return claims;
    }
    let is_over_cases =
        spots.has_cases && sentence.says("test|case|input|テスト|ケース|테스트|набор");
    let mut terms = Vec::new();
    let mut rest = &sentence.tokens[..];
    // In English the word comes first, and what is before it is not summed.
    if let Some(start) = rest.iter().position(is_the_word_sum) {
        rest = &rest[start..];
    }
    while !rest.is_empty() {
        let (expr, length) = signed_expr(rest).unwrap_or((Expr::Index, 1));
        rest = &rest[length..];
        if expr.constant().is_some_and(|most| most > 9) {
            claims.extend(
                terms
                    .drain(..)
                    .filter_map(|term| claim(spots, &term, &expr, is_over_cases)),
            );
        } else if !expr.names().is_empty() {
            terms.push(expr);
        }
    }
    claims
}

fn is_the_word_sum(token: &Token) -> bool {
    matches!(token.class, Class::Word(_))
        && ["sum", "sums", "total"].contains(&&*token.text.to_lowercase())
}

fn claim(spots: &Spots, term: &Expr, most: &Expr, is_over_cases: bool) -> Option<Claim> {
    let (field, term) = match term {
        Expr::Name(name) | Expr::Length(name) if let Some(&field) = spots.called(name).first() => {
            let own = spots.all[field].field.name.clone();
            (
                field,
                if spots.all[field].is_word() {
                    Expr::Length(own)
                } else {
                    Expr::Name(own)
                },
            )
        }
        _ => {
            let term = spots.in_own_names(term, &|_| true)?;
            (
                term.names()
                    .iter()
                    .flat_map(|name| spots.called(name))
                    .max()?,
                term,
            )
        }
    };
    let condition = Condition {
        left: Expr::Sum(Box::new(term)),
        relation: Relation::AtMost,
        right: most.clone(),
    };
    if is_over_cases || (spots.has_cases && !spots.all[field].is_many()) {
        return (field > 0).then(|| Claim::new(field, Says::RequireAtEnd(condition)));
    }
    spots.all[field]
        .is_many()
        .then(|| Claim::new(field, Says::RequireAfterRows(condition)))
}
