//! Fills in what a format leaves open with what the samples always do.
//!
//! A habit only narrows the inputs. So one that is an accident can hide a bug, but never makes an
//! input invalid.

use std::collections::{BTreeSet, HashSet};

use super::limits::{bounds_of, bounds_of_mut, edge_of, is_integer, nth_field, size_names};
use crate::input::{
    Amount, Bounds, Condition, Count, Expr, Field, Input, InputFormat, Item, Operator, Promise,
    Relation, Spelling, Step, fields_in, first_violation, repeats_in,
};

/// Of a size that has no stated bound.
pub const LARGEST_GUESSED_SIZE: i128 = 100_000;
/// Fewer items than this keep a promise too easily by chance.
const ENOUGH_ITEMS: usize = 5;
/// Samples with more items are not gone through again for each guess.
const TOO_MANY_ITEMS: usize = 50_000;

/// The format, with both bounds on every number and every length, and an alphabet for every word.
pub fn with_habits(stated: &InputFormat, samples: &[Input]) -> InputFormat {
    let fields = fields_in(&stated.steps);
    let mut seen: Vec<Vec<&str>> = Vec::new();
    for field in &fields {
        let of_samples = samples.iter().map(|it| it.items_of(&stated.steps, field));
        seen.push(of_samples.flatten().collect());
    }
    let mut guesses = Guesses {
        format: stated.clone(),
        samples,
    };
    if seen.iter().map(Vec::len).sum::<usize>() < TOO_MANY_ITEMS {
        guesses.of_integers(&fields, &seen);
        guesses.of_rows(&fields, &seen);
    }

    let mut format = guesses.format;
    let sizes = size_names(&format);
    for (place, seen) in seen.iter().enumerate() {
        let field = nth_field(&mut format.steps, place);
        match &mut field.item {
            Item::Integer(bounds) if sizes.contains(&field.name) => bound_size(bounds, seen),
            Item::Integer(bounds) | Item::Real(bounds) => bound_value(bounds, seen),
            Item::Word(spelling) | Item::Text(spelling) => spell(spelling, seen),
        }
    }
    format
}

fn fill(bounds: &mut Bounds, least: i128, most: i128) {
    let stated = |end: &Option<Expr>| end.as_ref()?.constant();
    let least = least.min(stated(&bounds.most).unwrap_or(least));
    let most = most.max(stated(&bounds.least).unwrap_or(most));
    bounds.least.get_or_insert(Expr::Number(least));
    bounds.most.get_or_insert(Expr::Number(most));
}

fn bound_size(bounds: &mut Bounds, seen: &[&str]) {
    fill(
        bounds,
        i128::from(!seen.contains(&"0")),
        LARGEST_GUESSED_SIZE,
    );
}

fn bound_value(bounds: &mut Bounds, seen: &[&str]) {
    let (mut least, mut most) = (1, if seen.is_empty() { 1 } else { -1 });
    for item in seen {
        let real = item.parse::<f64>().unwrap_or_default();
        let whole = item.parse::<i128>().ok();
        least = least.min(whole.unwrap_or(real.floor() as i128));
        most = most.max(whole.unwrap_or(real.ceil() as i128));
    }
    fill(bounds, least, most);
}

fn spell(spelling: &mut Spelling, seen: &[&str]) {
    let words: BTreeSet<&str> = seen.iter().copied().collect();
    let is_open = *spelling == Spelling::default();
    if is_open && !words.is_empty() && words.len() * 3 <= seen.len() {
        spelling.choices = words.iter().map(|word| (*word).to_owned()).collect();
    }
    if spelling.alphabet.is_empty() && spelling.choices.is_empty() {
        let mut letters: BTreeSet<char> = seen.iter().flat_map(|word| word.chars()).collect();
        if letters.is_empty() {
            letters.extend(['a', 'b']);
        }
        spelling.alphabet = letters.into_iter().collect();
    }
    let lengths: BTreeSet<usize> = seen.iter().map(|word| word.chars().count()).collect();
    match lengths.first() {
        Some(&only) if lengths.len() == 1 && seen.len() >= 3 && spelling.choices.is_empty() => {
            fill(&mut spelling.length, only as i128, only as i128);
        }
        Some(0) => fill(&mut spelling.length, 0, LARGEST_GUESSED_SIZE),
        _ => fill(&mut spelling.length, 1, LARGEST_GUESSED_SIZE),
    }
}

struct Guesses<'a> {
    format: InputFormat,
    samples: &'a [Input],
}

impl Guesses<'_> {
    /// Makes the change if every sample bears it out. It may not move a step.
    fn keep_if_true(&mut self, change: impl FnOnce(&mut [Step])) -> bool {
        let mut changed = self.format.clone();
        change(&mut changed.steps);
        let mut samples = self.samples.iter();
        let is_true = samples.all(|sample| first_violation(&changed, sample).is_none());
        if is_true {
            self.format = changed;
        }
        is_true
    }

    /// An integer with no upper bound may be a place in a list, and a list may be in order.
    fn of_integers(&mut self, fields: &[&Field], seen: &[Vec<&str>]) {
        let sizes = size_names(&self.format);
        for (place, field) in fields.iter().enumerate() {
            if !is_integer(field) || bounds_of(field).most.is_some() || sizes.contains(&field.name)
            {
                continue;
            }
            let in_sight = names_in_sight(&self.format.steps, &field.name).unwrap_or_default();
            let is_negative = seen[place].iter().any(|item| item.starts_with('-'));
            // The first that holds, as `n` comes before the number of edges or of queries.
            let is_a_size =
                |name: &&String| sizes.contains(*name) || name.eq_ignore_ascii_case("n");
            for size in in_sight.iter().filter(is_a_size) {
                let bound = |steps: &mut [Step]| {
                    bounds_of_mut(nth_field(steps, place)).most = Some(Expr::name(size));
                };
                if !is_negative && !counts_cases(&self.format, size) && self.keep_if_true(bound) {
                    break;
                }
            }
            let different: HashSet<_> = seen[place].iter().collect();
            if field.amount == Amount::One
                || seen[place].len() < ENOUGH_ITEMS
                || different.len() < 4
            {
                continue;
            }
            let mut promises = vec![Promise::Permutation];
            if seen[place].len() >= 2 * ENOUGH_ITEMS {
                promises.extend([Promise::Increasing, Promise::Sorted]);
            }
            for promise in promises {
                if self.keep_if_true(|steps| nth_field(steps, place).promises.push(promise)) {
                    break;
                }
            }
        }
    }

    /// Rows of two integers with no bounds may be the edges of a tree, or the ends of a range.
    fn of_rows(&mut self, fields: &[&Field], seen: &[Vec<&str>]) {
        for place in 1..fields.len() {
            let (left, right) = (fields[place - 1], fields[place]);
            if [left, right].iter().any(|it| bounds_of(it).most.is_some()) {
                continue;
            }
            if self.keep_if_true(|steps| promise_a_tree(steps, &right.name))
                && has_tree(&self.format.steps, &right.name)
            {
                continue;
            }
            if seen[place].len() < 3 {
                continue;
            }
            for relation in [Relation::Less, Relation::AtMost, Relation::Differs] {
                let condition = Condition {
                    left: Expr::name(&left.name),
                    relation,
                    right: Expr::name(&right.name),
                };
                let mut pairs = seen[place - 1].iter().zip(&seen[place]);
                let is_true = pairs.all(|(a, b)| match (a.parse(), b.parse()) {
                    (Ok(a), Ok(b)) => relation.holds(a, b),
                    _ => false,
                });
                if is_true {
                    require_of_pair(&mut self.format.steps, &condition);
                    break;
                }
            }
        }
    }
}

fn counts_cases(format: &InputFormat, name: &str) -> bool {
    let cases = format.independent_cases();
    cases.is_some_and(|(_, cases)| cases.count == Count::Times(Expr::name(name)))
}

/// The single items that have been read, and are still known, where the field `name` is read.
fn names_in_sight(steps: &[Step], name: &str) -> Option<Vec<String>> {
    let mut names = Vec::new();
    for step in steps {
        let inner = match step {
            Step::Line(fields) => {
                for field in fields {
                    if field.name == name {
                        return Some(names);
                    }
                    names.extend((field.amount == Amount::One).then(|| field.name.clone()));
                }
                None
            }
            Step::Repeat(repeat) => names_in_sight(&repeat.body, name),
            Step::Choice(choice) => {
                let mut arms = choice.arms.iter();
                arms.find_map(|arm| names_in_sight(&arm.body, name))
            }
            Step::Require(_) => None,
        };
        if let Some(inner) = inner {
            return Some([names, inner].concat());
        }
    }
    None
}

/// On `n-1` rows whose second integer is `second`.
fn promise_a_tree(steps: &mut [Step], second: &str) {
    for step in steps {
        let Step::Repeat(repeat) = step else { continue };
        let is_one_less = matches!(&repeat.count, Count::Times(Expr::Binary(_, Operator::Subtract, one))
            if one.constant() == Some(1));
        if is_one_less && edge_of(repeat).is_some_and(|[_, to]| to.name == second) {
            repeat.promises.push(Promise::Tree);
        }
        promise_a_tree(&mut repeat.body, second);
    }
}

fn has_tree(steps: &[Step], second: &str) -> bool {
    repeats_in(steps).iter().any(|repeat| {
        repeat.promises.contains(&Promise::Tree)
            && edge_of(repeat).is_some_and(|[_, to]| to.name == second)
    })
}

/// Puts the condition last in each row that starts with its two sides, so that no step moves.
fn require_of_pair(steps: &mut [Step], condition: &Condition) {
    let is_the_pair = |body: &[Step]| match body {
        [Step::Line(fields)] => fields.windows(2).any(|pair| {
            let is_single = |field: &Field| field.amount == Amount::One && is_integer(field);
            pair.iter().all(is_single)
                && Expr::name(&pair[0].name) == condition.left
                && Expr::name(&pair[1].name) == condition.right
        }),
        _ => false,
    };
    for step in steps {
        let bodies = match step {
            Step::Repeat(repeat) => vec![&mut repeat.body],
            Step::Choice(choice) => choice.arms.iter_mut().map(|arm| &mut arm.body).collect(),
            _ => continue,
        };
        for body in bodies {
            if is_the_pair(body) {
                body.push(Step::Require(condition.clone()));
            } else {
                require_of_pair(body, condition);
            }
        }
    }
}
