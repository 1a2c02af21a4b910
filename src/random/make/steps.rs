//! Makes a run of steps: its lines, its rows and its choices.

use std::collections::HashSet;
use std::ptr;

use super::conditions::{ahead_in, share_of_each_row};
use super::fields::make_field;
use super::graphs::make_edges;
use super::lists::make_integers;
use super::state::{Made, Miss, State};
use crate::input::{
    Condition, Count, Field, Input, Part, Promise, Repeat, Scope, Step, Unit, violation_in,
};
use crate::random::dice::Range;
use crate::random::habits::LARGEST_GUESSED_SIZE;
use crate::random::limits::{bounds_of, columns_of, edge_of, is_integer, range_of};
use crate::random::recipe::Size;

const MOST_TRIES: u32 = 24;

/// What a run of steps is told by the steps round it.
#[derive(Clone, Default)]
pub struct Place<'a> {
    /// Of the row, from 1.
    index: Option<usize>,
    /// The items that were drawn for all rows at once.
    settled: Vec<(&'a Field, i128)>,
    /// The row's share of the limits on sums.
    shares: &'a [Condition],
}

/// Makes the steps until they keep all their own promises.
pub fn make_valid(state: &mut State, outer: &Scope, steps: &[Step], place: &Place) -> Made<Input> {
    let misses_outside = state.misses;
    let mut place = place.clone();
    let mut tries = 0;
    let made = loop {
        let cause = match make_steps(state, outer, steps, &place) {
            Ok(input) => match violation_in(outer, steps, &input, place.index) {
                None => break Ok(input),
                Some(cause) => cause,
            },
            Err(Miss::Invalid(cause)) => cause,
            Err(Miss::TooLarge) => break Err(Miss::TooLarge),
        };
        tries += 1;
        state.misses += 1;
        if tries == MOST_TRIES || state.effort_left < 0 {
            break Err(Miss::Invalid(cause));
        }
        // An edge may have to name its ends the other way round.
        if let [(_, from), (_, to)] = &mut place.settled[..] {
            std::mem::swap(from, to);
        }
    };
    state.misses = misses_outside;
    made
}

fn make_steps(state: &mut State, outer: &Scope, steps: &[Step], place: &Place) -> Made<Input> {
    let mut parts = Vec::with_capacity(steps.len());
    for (number, step) in steps.iter().enumerate() {
        let later = &steps[number + 1..];
        let part = match step {
            Step::Line(fields) => {
                make_line(state, outer, steps, &mut parts, fields, place)?;
                continue;
            }
            Step::Repeat(repeat) => {
                let scope = outer.inner(steps, &parts, place.index);
                let conditions = ahead_in(later, place.shares);
                Part::Rows(make_rows(state, &scope, repeat, &conditions)?)
            }
            Step::Choice(choice) => {
                let scope = outer.inner(steps, &parts, place.index);
                let word = scope.find(&choice.on).and_then(|(_, items)| items.first());
                let Some(arm) = choice.arms.iter().position(|arm| Some(&arm.word) == word) else {
                    return Err(Miss::Invalid(format!("`{}` has no `when`", choice.on)));
                };
                let body = &choice.arms[arm].body;
                Part::Arm(arm, make_valid(state, &scope, body, &Place::default())?)
            }
            Step::Require(_) => Part::Nothing,
        };
        parts.push(part);
    }
    Ok(Input { parts })
}

/// Adds it to `parts` a field at a time, since a field's bounds can name the one before it.
fn make_line(
    state: &mut State,
    outer: &Scope,
    steps: &[Step],
    parts: &mut Vec<Part>,
    fields: &[Field],
    place: &Place,
) -> Made<()> {
    let later = &steps[parts.len() + 1..];
    let conditions = ahead_in(later, place.shares);
    parts.push(Part::Line(Vec::with_capacity(fields.len())));
    for field in fields {
        let settled = place.settled.iter().find(|(own, _)| ptr::eq(*own, field));
        let choice = later.iter().find_map(|step| match step {
            Step::Choice(choice) if choice.on == field.name => Some(choice),
            _ => None,
        });
        let items = if let Some((_, number)) = settled {
            vec![number.to_string()]
        } else if let Some(choice) = choice {
            vec![
                choice.arms[state.dice.below(choice.arms.len())]
                    .word
                    .clone(),
            ]
        } else {
            let scope = outer.inner(steps, parts, place.index);
            make_field(state, &scope, field, &conditions)?
        };
        if let Some(Part::Line(values)) = parts.last_mut() {
            values.push(items);
        }
    }
    Ok(())
}

fn make_rows(
    state: &mut State,
    scope: &Scope,
    repeat: &Repeat,
    conditions: &[&Condition],
) -> Made<Vec<Input>> {
    let count = match &repeat.count {
        Count::Times(times) => times.value(scope).filter(|count| *count >= 0),
        _ if repeat.unit == Unit::Case && !matches!(state.recipe.size, Size::UpTo(_)) => Some(1),
        _ => Range::new(1, LARGEST_GUESSED_SIZE).map(|range| state.size(range)),
    };
    let count = count.ok_or_else(|| Miss::Invalid("a count is below zero".to_owned()))?;
    // A row takes the memory of several items.
    state.spend(count.saturating_mul(4))?;
    let shares = share_of_each_row(conditions, scope, count);
    let columns = settle_columns(state, scope, repeat, count as usize)?;

    let times_outside = state.times;
    state.times *= count.max(1);
    let mut rows = Rows::default();
    let mut made = Ok(());
    for row in 0..count as usize {
        let settled = columns.iter().map(|(field, items)| (*field, items[row]));
        let place = Place {
            index: Some(row + 1),
            settled: settled.collect(),
            shares: &shares,
        };
        made = rows.add(state, scope, repeat, &place);
        if made.is_err() {
            break;
        }
    }
    state.times = times_outside;
    made.map(|()| rows.all)
}

#[derive(Default)]
struct Rows {
    all: Vec<Input>,
    /// Only where they have to be distinct.
    seen: HashSet<Input>,
}

impl Rows {
    fn add(
        &mut self,
        state: &mut State,
        scope: &Scope,
        repeat: &Repeat,
        place: &Place,
    ) -> Made<()> {
        let misses_outside = state.misses;
        for _ in 0..MOST_TRIES {
            let row = make_valid(state, scope, &repeat.body, place)?;
            let is_new =
                !repeat.promises.contains(&Promise::Distinct) || self.seen.insert(row.clone());
            if is_new && !would_end_the_rows(repeat, &row) {
                self.all.push(row);
                state.misses = misses_outside;
                return Ok(());
            }
            state.misses += 1;
        }
        Err(Miss::Invalid("there are too few different rows".to_owned()))
    }
}

fn would_end_the_rows(repeat: &Repeat, row: &Input) -> bool {
    let (Count::Until(last_words), Some(Part::Line(values))) = (&repeat.count, row.parts.first())
    else {
        return false;
    };
    values
        .iter()
        .flatten()
        .take(last_words.len())
        .eq(last_words)
}

/// Draws the columns whose promises are about all the rows.
fn settle_columns<'a>(
    state: &mut State,
    scope: &Scope,
    repeat: &'a Repeat,
    count: usize,
) -> Made<Vec<(&'a Field, Vec<i128>)>> {
    if repeat.promises.iter().any(|it| it.is_of_a_graph())
        && let Some([from, to]) = edge_of(repeat)
    {
        let least = range_of(bounds_of(from), scope).map(|range| range.least);
        let most = range_of(bounds_of(to), scope).map(|range| range.most);
        let edges = least
            .zip(most)
            .and_then(|(least, most)| Range::new(least, most))
            .and_then(|vertices| make_edges(state, vertices, count, &repeat.promises));
        let edges = edges.ok_or_else(|| Miss::Invalid("there is no such graph".to_owned()))?;
        let (starts, ends) = edges.into_iter().unzip();
        return Ok(vec![(from, starts), (to, ends)]);
    }
    let mut columns = Vec::new();
    for field in columns_of(repeat) {
        let is_of_column = |it: &Promise| !it.is_of_each_item();
        if is_integer(field) && field.promises.iter().any(is_of_column) {
            columns.push((field, make_integers(state, scope, field, count)?));
        }
    }
    Ok(columns)
}
