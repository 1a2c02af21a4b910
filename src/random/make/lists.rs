//! Makes lists of integers that keep their promises.

use super::state::{Made, Miss, State};
use crate::input::{Amount, Expr, Field, Promise, Scope};
use crate::random::dice::Range;
use crate::random::limits::{bounds_of, range_of};

pub fn range_for(field: &Field, scope: &Scope) -> Made<Range> {
    let no_value = || Miss::Invalid(format!("the bounds of `{}` leave no value", field.name));
    range_of(bounds_of(field), scope).ok_or_else(no_value)
}

pub fn make_integers(
    state: &mut State,
    scope: &Scope,
    field: &Field,
    length: usize,
) -> Made<Vec<i128>> {
    if length == 0 {
        return Ok(Vec::new());
    }
    let promised = |promise| field.promises.contains(&promise);
    let pattern = state.pattern();
    let bounds = bounds_of(field);
    let mut numbers = Vec::with_capacity(length);

    let is_a_list = |name: &&str| {
        scope
            .find(name)
            .is_some_and(|(other, _)| other.amount != Amount::One)
    };
    let differs_by_item = |end: &Expr| end.has_index() || end.names().iter().any(is_a_list);
    if bounds.least.iter().chain(&bounds.most).any(differs_by_item) {
        for index in 1..=length {
            let range = range_for(field, &scope.inner(&[], &[], Some(index)))?;
            let reach = state.reach(range, length);
            numbers.push(keep_each(
                state.dice.number(reach, pattern),
                range,
                &field.promises,
            ));
        }
    } else {
        let whole = range_for(field, scope)?;
        let strict = [Promise::Distinct, Promise::Increasing, Promise::Decreasing];
        let drawn = if promised(Promise::Permutation) {
            let most = whole.least + length as i128 - 1;
            state
                .dice
                .distinct(Range { most, ..whole }, length, pattern)
        } else if strict.into_iter().any(promised) {
            let reach = state.reach(whole, 2 * length);
            state.dice.distinct(reach, length, pattern)
        } else {
            let reach = state.reach(whole, 0);
            Some(state.dice.list(reach, length, pattern))
        };
        let too_few = || Miss::Invalid(format!("`{}` has too few values to differ", field.name));
        for number in drawn.ok_or_else(too_few)? {
            numbers.push(keep_each(number, whole, &field.promises));
        }
    }
    put_in_order(&mut numbers, &field.promises);
    Ok(numbers)
}

pub fn put_in_order<T: Ord>(items: &mut [T], promises: &[Promise]) {
    for promise in promises {
        match promise {
            Promise::Sorted | Promise::Increasing => items.sort_unstable(),
            Promise::NonIncreasing | Promise::Decreasing => items.sort_unstable_by(|a, b| b.cmp(a)),
            _ => {}
        }
    }
}

/// The number, or a neighbour in `range` that is even, odd or not zero, as promised.
pub fn keep_each(number: i128, range: Range, promises: &[Promise]) -> i128 {
    let keeps = |number: &i128| {
        promises.iter().all(|promise| match promise {
            Promise::Even => number % 2 == 0,
            Promise::Odd => number % 2 != 0,
            Promise::NonZero => *number != 0,
            _ => true,
        })
    };
    let near = [0, -1, 1, -2, 2].map(|step| range.nearest_to(number + step));
    near.into_iter().find(keeps).unwrap_or(number)
}

/// Moves the numbers, each by about the same and inside `each`, until their total is in `total`.
pub fn bring_total_within(numbers: &mut [i128], each: Range, total: Range) {
    let sum = numbers
        .iter()
        .fold(0, |sum: i128, it| sum.saturating_add(*it));
    let mut lacking = total.nearest_to(sum).saturating_sub(sum);
    let count = numbers.len();
    for (place, number) in numbers.iter_mut().enumerate() {
        let moved = each.nearest_to(*number + lacking / (count - place) as i128);
        lacking -= moved - *number;
        *number = moved;
    }
    for number in numbers {
        let moved = each.nearest_to(number.saturating_add(lacking));
        lacking -= moved - *number;
        *number = moved;
    }
}
