//! Whether a result is right, by the problem's `compare` and `tolerance`.

use std::cmp::Ordering;

use crate::problem::{Compare, Judging, Type, Value};

fn is_close(received: f64, expected: f64, judging: &Judging) -> bool {
    (received - expected).abs() <= judging.tolerance() * expected.abs().max(1.0)
}

/// Not `nan`, `inf` or anything else that only parses as one.
fn number(token: &str) -> Option<f64> {
    token.parse().ok().filter(|number: &f64| number.is_finite())
}

fn same_token(received: &str, expected: &str, judging: &Judging) -> bool {
    let is_whole = |token: &str| !token.contains(['.', 'e', 'E']);
    // Whole numbers are exact, however large.
    let is_real =
        expected.contains('.') || (judging.tolerance.is_some() && !(is_whole(expected) && is_whole(received)));
    received == expected
        || (judging.compare() == Compare::IgnoreCase && received.to_lowercase() == expected.to_lowercase())
        || (is_real
            && number(received)
                .zip(number(expected))
                .is_some_and(|(received, expected)| is_close(received, expected, judging)))
}

/// Under `any-order` the lines may be in any order, or the tokens where there is only one line.
pub fn texts(received: &str, expected: &str, judging: &Judging) -> bool {
    let same = |received: &[&str], expected: &[&str]| {
        received.len() == expected.len() && received.iter().zip(expected).all(|(a, b)| same_token(a, b, judging))
    };
    match judging.compare() {
        Compare::Exact => received.replace("\r\n", "\n") == expected.replace("\r\n", "\n"),
        compare @ (Compare::AnyOrder | Compare::AnyOrderNested) => {
            let is_one_line = expected.trim().lines().count() == 1;
            let [received, expected] = [received, expected].map(|text| {
                let lines: Vec<_> =
                    if is_one_line { text.split_whitespace().collect() } else { text.lines().collect() };
                let mut lines: Vec<Vec<_>> = lines.into_iter().map(|line| line.split_whitespace().collect()).collect();
                lines.retain(|tokens| !tokens.is_empty());
                lines
                    .iter_mut()
                    .filter(|_| compare == Compare::AnyOrderNested)
                    .for_each(|tokens| tokens.sort_by(|a, b| token_order(a, b)));
                lines.sort_by(|a, b| in_order(a, b, |a, b| token_order(a, b)));
                lines
            });
            received.len() == expected.len() && received.iter().zip(&expected).all(|(a, b)| same(a, b))
        }
        _ => same(&received.split_whitespace().collect::<Vec<_>>(), &expected.split_whitespace().collect::<Vec<_>>()),
    }
}

fn token_order(a: &str, b: &str) -> Ordering {
    let key = |token| number(token).unwrap_or(f64::INFINITY);
    key(a).total_cmp(&key(b)).then(a.cmp(b))
}

fn in_order<T>(a: &[T], b: &[T], order: impl Fn(&T, &T) -> Ordering) -> Ordering {
    a.iter().zip(b).map(|(a, b)| order(a, b)).find(|order| order.is_ne()).unwrap_or(a.len().cmp(&b.len()))
}

pub fn values(received: &Value, expected: &Value, ty: &Type, judging: &Judging) -> bool {
    let levels = match judging.compare() {
        Compare::AnyOrder => ty.depth().min(1),
        Compare::AnyOrderNested => ty.depth(),
        _ => 0,
    };
    same_value(&arranged(received, levels), &arranged(expected, levels), judging)
}

fn arranged(value: &Value, levels: usize) -> Value {
    if levels == 0 {
        return value.clone();
    }
    let mut items: Vec<_> = value.items().iter().map(|item| arranged(item, levels - 1)).collect();
    items.sort_by(value_order);
    Value::List(items)
}

fn value_order(a: &Value, b: &Value) -> Ordering {
    match (a, b) {
        (Value::Bool(a), Value::Bool(b)) => a.cmp(b),
        (Value::Int(a), Value::Int(b)) => a.cmp(b),
        (Value::Double(a), Value::Double(b)) => a.total_cmp(b),
        (Value::String(a), Value::String(b)) => a.cmp(b),
        (Value::List(a), Value::List(b)) => in_order(a, b, value_order),
        _ => (*a != Value::Null).cmp(&(*b != Value::Null)),
    }
}

fn same_value(received: &Value, expected: &Value, judging: &Judging) -> bool {
    match (received, expected) {
        (Value::Double(received), Value::Double(expected)) => is_close(*received, *expected, judging),
        (Value::String(a), Value::String(b)) if judging.compare() == Compare::IgnoreCase => {
            a.to_lowercase() == b.to_lowercase()
        }
        (Value::List(a), Value::List(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same_value(a, b, judging))
        }
        _ => received == expected,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Compare::{AnyOrder, AnyOrderNested, Exact, IgnoreCase, Tokens};

    #[test]
    fn each_way_of_comparing_text() {
        for (compare, tolerance, expected, right, wrong) in [
            (Tokens, None, "1 2\n", &["1\n2", " 1 2 \r\n"][..], &["1", "1 2 3", "12", "1.0 2", ""][..]),
            (Tokens, None, "-1.5", &["-1.5000000001", "-15e-1"], &["1.5", "nan", "-inf", "-1.5x", "-1.50001"]),
            (Tokens, Some(1e-6), "1000000000000000001", &["1.000000000000000001e18"], &["1000000000000000000"]),
            (Tokens, Some(1e300), "2", &["2.5"], &["NaN", "infinity", "two"]),
            (Exact, None, "a \n", &["a \r\n"], &["a\n", "a "]),
            (IgnoreCase, None, "YES", &["Yes\n"], &["no"]),
            (AnyOrder, None, "1 2\n3 4\n", &["3 4\n\n1 2"], &["2 1\n3 4", "1 2\n1 2"]),
            (AnyOrder, Some(0.01), "9.99 10.5 2\n", &["2 10.5 10.0"], &["2 10.5"]),
            (AnyOrderNested, None, "1 2\n3 4\n", &["4 3\n2 1"], &["1 3\n2 4"]),
        ] {
            let judging = Judging { compare: Some(compare), tolerance, ..Judging::default() };
            right.iter().for_each(|received| assert!(texts(received, expected, &judging), "{received:?}"));
            wrong.iter().for_each(|received| assert!(!texts(received, expected, &judging), "{received:?}"));
        }
    }
}
