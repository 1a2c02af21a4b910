//! Makes an input fit its format again after one of its numbers has been changed.

use std::collections::HashMap;

use super::slots::{cut, slots_of};
use crate::input::{Amount, Count, Expr, Field, Input, Item, Part, Promise, Repeat, Scope, Step};
use crate::random::limits::{bounds_of, edge_of, range_of};

/// Where lists that have become too long lose their items.
#[derive(Clone, Copy, Default)]
pub struct Cut<'a> {
    pub start: usize,
    /// The size that went down, and by how much, where the numbers that it bounds are places in
    /// such a list, and so move up with the items.
    pub places: Option<(&'a str, i128)>,
}

/// Nothing where a list has become too short, or bounds leave no value.
pub fn mend(steps: &[Step], input: Input, how: Cut) -> Option<Input> {
    mend_steps(&Scope::top(&[], &[]), steps, input, None, how)
}

fn mend_steps(
    outer: &Scope,
    steps: &[Step],
    old: Input,
    index: Option<usize>,
    how: Cut,
) -> Option<Input> {
    let mut parts = Vec::with_capacity(steps.len());
    for (step, part) in steps.iter().zip(old.parts) {
        let mended = match (step, part) {
            (Step::Line(fields), Part::Line(values)) => {
                parts.push(Part::Line(Vec::new()));
                for (field, mut items) in fields.iter().zip(values) {
                    mend_field(&outer.inner(steps, &parts, index), field, &mut items, how)?;
                    if let Some(Part::Line(values)) = parts.last_mut() {
                        values.push(items);
                    }
                }
                continue;
            }
            (Step::Repeat(repeat), Part::Rows(rows)) => {
                let scope = outer.inner(steps, &parts, index);
                Part::Rows(mend_rows(&scope, repeat, rows, how)?)
            }
            (Step::Choice(choice), Part::Arm(number, body)) => {
                let scope = outer.inner(steps, &parts, index);
                let arm = &choice.arms[number];
                if scope.find(&choice.on)?.1.first() != Some(&arm.word) {
                    return None;
                }
                Part::Arm(number, mend_steps(&scope, &arm.body, body, None, how)?)
            }
            (_, part) => part,
        };
        parts.push(mended);
    }
    Some(Input { parts })
}

fn excess(have: usize, length: &Expr, scope: &Scope) -> Option<usize> {
    have.checked_sub(usize::try_from(length.value(scope)?).ok()?)
}

fn mend_rows(scope: &Scope, repeat: &Repeat, mut rows: Vec<Input>, how: Cut) -> Option<Vec<Input>> {
    let mut inside = how;
    if let Count::Times(times) = &repeat.count {
        let excess = excess(rows.len(), times, scope)?;
        let mut dropped = cut(&mut rows, how.start, excess);
        if excess > 0 && repeat.promises.contains(&Promise::Tree) {
            contract(scope, repeat, &mut rows, &mut dropped)?;
            inside.places = None;
        }
    }
    let mut mended = Vec::with_capacity(rows.len());
    for (place, row) in rows.into_iter().enumerate() {
        mended.push(mend_steps(
            scope,
            &repeat.body,
            row,
            Some(place + 1),
            inside,
        )?);
    }
    Some(mended)
}

/// Makes the two ends of each dropped edge one vertex, and numbers the vertices anew.
fn contract(
    scope: &Scope,
    repeat: &Repeat,
    kept: &mut [Input],
    dropped: &mut [Input],
) -> Option<()> {
    let edge = edge_of(repeat)?;
    let mut joined_to: HashMap<i128, i128> = HashMap::new();
    let root = |joined_to: &HashMap<i128, i128>, end: &str| {
        let mut vertex = end.parse::<i128>().unwrap_or_default();
        while let Some(next) = joined_to.get(&vertex) {
            vertex = *next;
        }
        vertex
    };
    for row in dropped {
        let ends = ends_of(repeat, edge, row);
        let (a, b) = (
            root(&joined_to, ends.first()?),
            root(&joined_to, ends.last()?),
        );
        if a != b {
            joined_to.insert(a.max(b), a.min(b));
        }
    }
    let mut ends: Vec<&mut String> = kept
        .iter_mut()
        .flat_map(|row| ends_of(repeat, edge, row))
        .collect();
    for end in &mut ends {
        **end = root(&joined_to, end).to_string();
    }
    rank(ends, range_of(bounds_of(edge[0]), scope)?.least);
    Some(())
}

fn ends_of<'a>(repeat: &'a Repeat, edge: [&Field; 2], row: &'a mut Input) -> Vec<&'a mut String> {
    let mut slots = slots_of(&repeat.body, row);
    slots.retain(|slot| edge.iter().any(|end| end.name == slot.field.name));
    slots.into_iter().flat_map(|slot| slot.items).collect()
}

/// Replaces the integers by those from `least` on, in the same order. Equal ones stay equal.
pub fn rank(items: Vec<&mut String>, least: i128) {
    let number = |item: &str| item.parse::<i128>().unwrap_or_default();
    let mut sorted: Vec<i128> = items.iter().map(|item| number(item)).collect();
    sorted.sort_unstable();
    sorted.dedup();
    for item in items {
        let place = sorted.partition_point(|other| *other < number(item));
        *item = (least + place as i128).to_string();
    }
}

fn mend_field(scope: &Scope, field: &Field, items: &mut Vec<String>, how: Cut) -> Option<()> {
    if let Amount::List(length) = &field.amount {
        let excess = excess(items.len(), length, scope)?;
        cut(items, how.start, excess);
        if field.promises.contains(&Promise::Permutation) && !items.is_empty() {
            rank(
                items.iter_mut().collect(),
                range_of(bounds_of(field), scope)?.least,
            );
            return Some(());
        }
    }
    let bounds = bounds_of(field);
    let moved_by = how
        .places
        .and_then(|(size, by)| bounds.most.as_ref()?.names().contains(&size).then_some(by));
    for (place, item) in items.iter_mut().enumerate() {
        let index = (field.amount != Amount::One).then_some(place + 1);
        let range = range_of(bounds, &scope.inner(&[], &[], index))?;
        match field.item {
            Item::Integer(_) => {
                let mut number: i128 = item.parse().ok()?;
                let first_cut = range.least + how.start as i128;
                if let Some(by) = moved_by
                    && number > first_cut
                {
                    number = first_cut.max(number - by);
                }
                *item = range.nearest_to(number).to_string();
            }
            Item::Real(_) => {}
            Item::Word(_) | Item::Text(_) => {
                let mut letters: Vec<char> = item.chars().collect();
                let excess = (letters.len() as i128 - range.most).max(0);
                cut(&mut letters, how.start, excess as usize);
                *item = letters.into_iter().collect();
            }
        }
    }
    Some(())
}
