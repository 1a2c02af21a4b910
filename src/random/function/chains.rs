//! Reads a chain of comparisons, such as `1 <= k <= nums.length <= 10^5`.

use super::claims::Claim;
use super::names::Names;
use crate::base::text::pattern;
use crate::input::{Amount, Condition, Expr, Operator, Relation};

/// The claims in groups that stand or fall together. Nothing where a part is not understood.
pub fn claims_in(sentence: &str, names: &Names) -> Option<Vec<Vec<Claim>>> {
    let sign = pattern!(r"<=|>=|==|!=|<|>");
    let mut sides: Vec<&str> = sign.split(sentence.trim_end_matches('.')).collect();
    let mut signs: Vec<&str> = sign.find_iter(sentence).map(|it| it.as_str()).collect();
    if signs.is_empty() {
        return None;
    }
    if signs.iter().all(|sign| sign.starts_with('>')) {
        sides.reverse();
        signs = signs
            .iter()
            .rev()
            .map(|it| if *it == ">" { "<" } else { "<=" })
            .collect();
    }

    let mut groups = Vec::new();
    for (place, sign) in signs.iter().enumerate() {
        for left in terms_in(sides[place]) {
            for right in terms_in(sides[place + 1]) {
                groups.push(compare(left, sign, right, names)?);
            }
        }
    }
    // Each term lies between the chain's ends too, which is all that is known of some at first.
    let is_constant = |side: &str| names.expr(side).is_some_and(|it| it.constant().is_some());
    if signs.len() > 2
        && signs
            .iter()
            .all(|sign| sign.starts_with('<') || *sign == "==")
    {
        for term in sides[1..sides.len() - 1]
            .iter()
            .flat_map(|side| terms_in(side))
        {
            for (left, right) in [(sides[0], term), (term, sides[sides.len() - 1])] {
                let claims = compare(left, "<=", right, names).unwrap_or_default();
                if (is_constant(left) || is_constant(right))
                    && !matches!(claims[..], [Claim::Holds(_)])
                {
                    groups.push(claims);
                }
            }
        }
    }
    Some(groups)
}

/// Splits at the commas that are outside brackets.
fn terms_in(side: &str) -> Vec<&str> {
    let mut depth = 0;
    let terms = side.split(|letter| {
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        letter == ',' && depth == 0
    });
    terms.map(str::trim).collect()
}

fn compare(left: &str, sign: &str, right: &str, names: &Names) -> Option<Vec<Claim>> {
    let (on_left, on_right) = (names.subjects(left), names.subjects(right));
    let (left, right) = (names.expr(left), names.expr(right));
    if sign == "==" && left.is_some() && left == right {
        return Some(Vec::new());
    }
    let step = |expr: &Expr, by: i128| match (sign, expr.constant()) {
        ("<", Some(number)) => Expr::Number(number + by),
        ("<", None) => Expr::binary(expr.clone(), Operator::Add, Expr::Number(by)),
        _ => expr.clone(),
    };
    let bound = |subjects: Vec<String>, least: Option<Expr>, most: Option<Expr>| {
        let mut claims = Vec::new();
        for name in subjects {
            claims.extend(least.clone().map(|it| Claim::Least(name.clone(), it)));
            claims.extend(most.clone().map(|it| Claim::Most(name.clone(), it)));
        }
        Some(claims)
    };
    // A bound goes on what is read later or more often, and names what is read before it.
    let rank = |expr: &Option<Expr>| {
        let names = expr.as_ref().map(Expr::names);
        let depth = |name: &&str| 1 + name.matches("_item").count();
        names.map_or(usize::MAX, |names| {
            names.iter().map(depth).max().unwrap_or(0)
        })
    };
    let is_in_one_row = rank(&left) == rank(&right) && rank(&left) > 1;
    let is_on_right = !on_right.is_empty()
        && (on_left.is_empty()
            || rank(&right) > rank(&left)
            || sign == "==" && rank(&right) == rank(&left));

    match (sign, &left, &right) {
        ("==", Some(left), _) if is_on_right && rank(&Some(left.clone())) <= rank(&right) => {
            bound(on_right, Some(left.clone()), Some(left.clone()))
        }
        ("==", _, Some(right)) if !on_left.is_empty() => {
            bound(on_left, Some(right.clone()), Some(right.clone()))
        }
        ("<" | "<=", Some(least), _) if is_on_right && rank(&left) < rank(&right) => {
            bound(on_right, Some(step(least, 1)), None)
        }
        ("<" | "<=", _, Some(most)) if !on_left.is_empty() && !is_in_one_row => {
            bound(on_left, None, Some(step(most, -1)))
        }
        _ => {
            let ours = if sign == "==" { "=" } else { sign };
            let (relation, _) = Relation::SIGNS.into_iter().find(|(_, it)| *it == ours)?;
            let (left, right) = (left?, right?);
            // A list has no one value, so nothing would be checked.
            let is_list =
                |name: &&str| names.field(name).is_some_and(|it| it.amount != Amount::One);
            let is_sum = matches!(left, Expr::Sum(_)) || matches!(right, Expr::Sum(_));
            if !is_sum && [left.names(), right.names()].concat().iter().any(is_list) {
                return None;
            }
            Some(vec![Claim::Holds(Condition {
                left,
                relation,
                right,
            })])
        }
    }
}
