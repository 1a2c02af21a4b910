//! Makes the items of one field.

use super::conditions::{Trial, longest, total_of};
use super::lists::{bring_total_within, keep_each, make_integers, range_for};
use super::state::{Made, Miss, State};
use super::words::make_words;
use crate::input::{Amount, Condition, Field, Item, Scope};
use crate::random::dice::{Pattern, Range};
use crate::random::habits::LARGEST_GUESSED_SIZE;
use crate::random::recipe::Size;

/// A real number is made as a count of hundredths.
const HUNDRED: i128 = 100;

pub fn make_field(
    state: &mut State,
    scope: &Scope,
    field: &Field,
    conditions: &[&Condition],
) -> Made<Vec<String>> {
    let length = match &field.amount {
        Amount::One => Some(1),
        Amount::List(length) => length.value(scope).filter(|length| *length >= 0),
        Amount::RestOfLine => Range::new(1, LARGEST_GUESSED_SIZE).map(|range| state.size(range)),
    };
    let below_zero = || Miss::Invalid(format!("the length of `{}` is below zero", field.name));
    let length = length.ok_or_else(below_zero)?;
    state.spend(length)?;
    let length = length as usize;

    match &field.item {
        Item::Integer(_) if field.amount == Amount::One => {
            let number = make_integer(state, scope, field, conditions)?;
            Ok(vec![number.to_string()])
        }
        Item::Integer(_) => {
            let mut numbers = make_integers(state, scope, field, length)?;
            if let Some(total) = total_of(&field.name, conditions, scope) {
                bring_total_within(&mut numbers, range_for(field, scope)?, total);
            }
            Ok(numbers.iter().map(i128::to_string).collect())
        }
        Item::Real(_) => {
            let whole = state.reach(range_for(field, scope)?, 0);
            let hundredths = Range {
                least: whole.least * HUNDRED,
                most: whole.most * HUNDRED,
            };
            let pattern = state.pattern();
            let numbers = state.dice.list(hundredths, length, pattern);
            Ok(numbers.into_iter().map(as_real).collect())
        }
        Item::Word(spelling) | Item::Text(spelling) => {
            let mut lengths = range_for(field, scope)?;
            if let Some(longest) = longest(&field.name, conditions, scope) {
                lengths.most = lengths.nearest_to(longest);
            }
            make_words(state, field, spelling, lengths, length)
        }
    }
}

fn as_real(hundredths: i128) -> String {
    let sign = if hundredths < 0 { "-" } else { "" };
    let size = hundredths.abs();
    format!("{sign}{}.{:02}", size / HUNDRED, size % HUNDRED)
}

fn make_integer(
    state: &mut State,
    scope: &Scope,
    field: &Field,
    conditions: &[&Condition],
) -> Made<i128> {
    let trial = Trial::new(scope, field, conditions);
    let mut range = range_for(field, scope)?;
    if let Some(trial) = &trial {
        range = trial.narrow(range);
    }
    let is_small = matches!(state.recipe.size, Size::UpTo(_));
    let mut number = if state.case_counts.contains(&field.name) && !is_small {
        range.nearest_to(state.cases.max(1))
    } else if state.sizes.contains(&field.name) {
        state.size(range)
    } else {
        // What stands outside all rows is often what the time depends on.
        let is_alone = state.times == 1 && state.recipe.size == Size::Largest;
        let pattern = match state.pattern() {
            Pattern::Random if is_alone && state.misses == 0 => Pattern::Greatest,
            Pattern::Ascending | Pattern::Descending if is_alone => Pattern::Greatest,
            pattern => pattern,
        };
        let reach = state.reach(range, 0);
        state.dice.number(reach, pattern)
    };
    if let Some(trial) = &trial {
        number = trial.nudge(number, range);
    }
    Ok(keep_each(number, range, &field.promises))
}
