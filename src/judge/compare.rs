//! Whether a result is right, by the problem's `compare` and `tolerance`.

use std::cmp::Ordering;

use crate::problem::{Compare, Judging, Type, Value};

#[derive(Clone, Copy)]
pub struct CompareRules {
    pub compare: Compare,
    pub tolerance: f64,
    /// A tolerance that is stated shows that the numbers are real ones, even where the answer has
    /// no point.
    pub is_tolerance_stated: bool,
    pub is_relative_too: bool,
}

impl CompareRules {
    pub fn new(judging: &Judging, default_tolerance: f64) -> Self {
        Self {
            compare: judging.compare(),
            tolerance: judging.tolerance.unwrap_or(default_tolerance),
            is_tolerance_stated: judging.tolerance.is_some(),
            is_relative_too: judging.relative_error.unwrap_or(true),
        }
    }

    pub fn heeds_order(&self) -> bool {
        !matches!(
            self.compare,
            Compare::AnyOrder | Compare::AnyOrderNested | Compare::AnyOrderInner
        )
    }

    fn is_close(&self, received: f64, expected: f64) -> bool {
        let mut allowed = self.tolerance;
        if self.is_relative_too {
            allowed *= expected.abs().max(1.0);
        }
        // Decimals that are exactly the tolerance apart may be a little further apart as doubles.
        if self.tolerance > 0.0 {
            allowed += expected.abs() * f64::EPSILON * 2.0;
        }
        (received - expected).abs() <= allowed
    }

    fn is_same_word(&self, received: &str, expected: &str) -> bool {
        received == expected
            || (self.compare == Compare::IgnoreCase
                && received.to_lowercase() == expected.to_lowercase())
    }
}

/// Whether a program's output is right.
pub fn texts(received: &str, expected: &str, rules: &CompareRules) -> bool {
    match rules.compare {
        Compare::Exact => received.replace("\r\n", "\n") == expected.replace("\r\n", "\n"),
        Compare::AnyOrder | Compare::AnyOrderNested | Compare::AnyOrderInner => {
            texts_in_any_order(received, expected, rules)
        }
        _ => same_tokens(&tokens(received), &tokens(expected), rules),
    }
}

fn texts_in_any_order(received: &str, expected: &str, rules: &CompareRules) -> bool {
    // Where the answer is one line, its words are the list.
    if expected.trim().lines().count() == 1 {
        return same_tokens(&sorted_tokens(received), &sorted_tokens(expected), rules);
    }
    let received = arranged_lines(received, rules.compare);
    let expected = arranged_lines(expected, rules.compare);
    all_pairs(&received, &expected, |a, b| same_tokens(a, b, rules))
}

fn tokens(text: &str) -> Vec<&str> {
    text.split_whitespace().collect()
}

fn sorted_tokens(text: &str) -> Vec<&str> {
    let mut tokens = tokens(text);
    tokens.sort_by(|a, b| token_order(a, b));
    tokens
}

/// The tokens of each line that has any, sorted wherever the order is free.
fn arranged_lines(text: &str, compare: Compare) -> Vec<Vec<&str>> {
    let mut lines: Vec<Vec<&str>> = if compare == Compare::AnyOrder {
        text.lines().map(tokens).collect()
    } else {
        text.lines().map(sorted_tokens).collect()
    };
    lines.retain(|tokens| !tokens.is_empty());
    if compare != Compare::AnyOrderInner {
        lines.sort_by(|a, b| list_order(a, b, |a, b| token_order(a, b)));
    }
    lines
}

fn same_tokens(received: &[&str], expected: &[&str], rules: &CompareRules) -> bool {
    all_pairs(received, expected, |a, b| same_token(a, b, rules))
}

pub fn same_token(received: &str, expected: &str, rules: &CompareRules) -> bool {
    if rules.is_same_word(received, expected) {
        return true;
    }
    // Whole numbers are exact, however large.
    let are_whole = is_whole(expected) && is_whole(received);
    let is_real = expected.contains('.') || (rules.is_tolerance_stated && !are_whole);
    match (number(received), number(expected)) {
        (Some(received), Some(expected)) if is_real => rules.is_close(received, expected),
        _ => false,
    }
}

fn is_whole(token: &str) -> bool {
    !token.contains(['.', 'e', 'E'])
}

/// Not `nan`, `inf` or anything else that only parses as one.
fn number(token: &str) -> Option<f64> {
    token.parse().ok().filter(|number: &f64| number.is_finite())
}

/// Numbers by their size, and then words.
fn token_order(a: &str, b: &str) -> Ordering {
    let size = |token| number(token).unwrap_or(f64::INFINITY);
    size(a).total_cmp(&size(b)).then(a.cmp(b))
}

/// Whether a function's result, of type `ty`, is right.
pub fn values(received: &Value, expected: &Value, ty: &Type, rules: &CompareRules) -> bool {
    let received = arranged_value(received, ty.depth(), rules.compare);
    let expected = arranged_value(expected, ty.depth(), rules.compare);
    same_value(&received, &expected, rules)
}

/// A value of `depth` lists, one within another, sorted wherever the order is free.
fn arranged_value(value: &Value, depth: usize, compare: Compare) -> Value {
    match compare {
        Compare::AnyOrder => sorted_value(value, depth.min(1)),
        Compare::AnyOrderNested => sorted_value(value, depth),
        Compare::AnyOrderInner if depth > 1 => Value::List(each_sorted(value.items(), depth - 1)),
        _ => value.clone(),
    }
}

/// With its outermost `levels` of lists sorted.
fn sorted_value(value: &Value, levels: usize) -> Value {
    if levels == 0 {
        return value.clone();
    }
    let mut items = each_sorted(value.items(), levels - 1);
    items.sort_by(value_order);
    Value::List(items)
}

fn each_sorted(items: &[Value], levels: usize) -> Vec<Value> {
    items
        .iter()
        .map(|item| sorted_value(item, levels))
        .collect()
}

fn value_order(a: &Value, b: &Value) -> Ordering {
    match (a, b) {
        (Value::Bool(a), Value::Bool(b)) => a.cmp(b),
        (Value::Int(a), Value::Int(b)) => a.cmp(b),
        (Value::Double(a), Value::Double(b)) => a.total_cmp(b),
        (Value::String(a), Value::String(b)) => a.cmp(b),
        (Value::List(a), Value::List(b)) => list_order(a, b, value_order),
        _ => (*a != Value::Null).cmp(&(*b != Value::Null)),
    }
}

pub fn same_value(received: &Value, expected: &Value, rules: &CompareRules) -> bool {
    match (received, expected) {
        (Value::Double(a), Value::Double(b)) => rules.is_close(*a, *b),
        (Value::String(a), Value::String(b)) => rules.is_same_word(a, b),
        (Value::List(a), Value::List(b)) => all_pairs(a, b, |a, b| same_value(a, b, rules)),
        _ => received == expected,
    }
}

/// Whether the lists are of one length, and `is_same` holds at each place.
fn all_pairs<T>(a: &[T], b: &[T], is_same: impl Fn(&T, &T) -> bool) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| is_same(a, b))
}

/// As in a dictionary.
fn list_order<T>(a: &[T], b: &[T], item_order: impl Fn(&T, &T) -> Ordering) -> Ordering {
    for (a, b) in a.iter().zip(b) {
        let order = item_order(a, b);
        if order.is_ne() {
            return order;
        }
    }
    a.len().cmp(&b.len())
}

#[cfg(test)]
mod tests {
    use super::*;
    use Compare::{AnyOrder, AnyOrderInner, AnyOrderNested, Exact, IgnoreCase, Tokens};

    #[test]
    fn each_way_of_comparing_text() {
        for (compare, tolerance, expected, right, wrong) in [
            (
                Tokens,
                None,
                "1 2\n",
                &["1\n2", " 1 2 \r\n"][..],
                &["1", "1 2 3", "12", "1.0 2", ""][..],
            ),
            (
                Tokens,
                None,
                "-1.5",
                &["-1.5000000001", "-15e-1"],
                &["1.5", "nan", "-inf", "-1.5x", "-1.50001"],
            ),
            (
                Tokens,
                Some(1e-6),
                "1000000000000000001",
                &["1.000000000000000001e18"],
                &["1000000000000000000"],
            ),
            (
                Tokens,
                Some(1e300),
                "2",
                &["2.5"],
                &["NaN", "infinity", "two"],
            ),
            (Exact, None, "a \n", &["a \r\n"], &["a\n", "a "]),
            (IgnoreCase, None, "YES", &["Yes\n"], &["no"]),
            (
                AnyOrder,
                None,
                "1 2\n3 4\n",
                &["3 4\n\n1 2"],
                &["2 1\n3 4", "1 2\n1 2"],
            ),
            (
                AnyOrder,
                Some(0.01),
                "9.99 10.5 2\n",
                &["2 10.5 10.0"],
                &["2 10.5"],
            ),
            (
                AnyOrderInner,
                None,
                "1 2\n3 4\n",
                &["2 1\n4 3"],
                &["3 4\n1 2"],
            ),
            (
                Tokens,
                None,
                "0.333333 7",
                &["0.3333333333 7", "0.333334 7"],
                &["0.333335 7", "0.333333 7.0"],
            ),
            (Tokens, None, "1000000000", &[], &["1000000001"]),
            (
                AnyOrderNested,
                None,
                "1 2\n3 4\n",
                &["4 3\n2 1"],
                &["1 3\n2 4"],
            ),
        ] {
            let judging = Judging {
                compare: Some(compare),
                tolerance,
                ..Judging::default()
            };
            let rules = CompareRules::new(&judging, tolerance.unwrap_or(1e-6));
            for received in right {
                assert!(texts(received, expected, &rules), "{received:?}");
            }
            for received in wrong {
                assert!(!texts(received, expected, &rules), "{received:?}");
            }
        }
    }
}
