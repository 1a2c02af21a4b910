//! What a format tells of each of its integers, before any input is seen.

use std::collections::{HashMap, HashSet};

use super::expr::{Expr, Operator};
use super::format::{InputFormat, Item, fields_in, sizes_of};

/// No list or repeat is taken to be longer.
const LONGEST: f64 = 1e8;

/// The names that a length or a count depends on.
pub fn sizes_in(format: &InputFormat) -> HashSet<String> {
    let sizes = sizes_of(&format.steps).into_iter();
    let of_values = sizes.filter(|size| !matches!(size, Expr::Length(_)));
    of_values.flat_map(Expr::names).map(str::to_owned).collect()
}

/// The names whose bounds show that they fit in 32 bits.
pub fn small_integers_in(format: &InputFormat) -> HashSet<String> {
    let sizes = sizes_in(format);
    let mut magnitudes: HashMap<&str, f64> = HashMap::new();
    for field in fields_in(&format.steps) {
        let Item::Integer(bounds) = &field.item else {
            continue;
        };
        let of = |end: &Option<Expr>| {
            end.as_ref()
                .map_or(f64::INFINITY, |it| magnitude(it, &magnitudes))
        };
        let mut own = of(&bounds.least).max(of(&bounds.most));
        if sizes.contains(&field.name) {
            own = own.min(LONGEST);
        }
        let of_namesakes = magnitudes.entry(&field.name).or_default();
        *of_namesakes = of_namesakes.max(own);
    }
    magnitudes.retain(|_, most| *most <= f64::from(i32::MAX));
    magnitudes.into_keys().map(str::to_owned).collect()
}

/// No value of `expr` is further from zero.
fn magnitude(expr: &Expr, names: &HashMap<&str, f64>) -> f64 {
    if let Some(number) = expr.constant() {
        return (number as f64).abs();
    }
    match expr {
        Expr::Name(name) => names.get(name.as_str()).copied().unwrap_or(f64::INFINITY),
        Expr::Index | Expr::Length(_) => LONGEST,
        Expr::Number(_) | Expr::Sum(_) => f64::INFINITY,
        Expr::Negative(inner) => magnitude(inner, names),
        Expr::Binary(left, operator, right) => {
            let (left, right) = (magnitude(left, names), magnitude(right, names));
            match operator {
                Operator::Add | Operator::Subtract => left + right,
                Operator::Multiply => left * right,
                Operator::Divide | Operator::Remainder => left,
                Operator::Power => left.powf(right),
                // It is an upper bound, and no other bound is below its lower one.
                Operator::Min => left.min(right),
                Operator::Max => left.max(right),
            }
        }
    }
}
