//! The places of an input that can be changed, in the order of reading.

use crate::input::{Count, Field, Input, Item, Part, Step};

/// One field's items, at one place of an input.
pub struct Slot<'a> {
    pub field: &'a Field,
    pub items: &'a mut Vec<String>,
}

pub fn slots_of<'a>(steps: &'a [Step], input: &'a mut Input) -> Vec<Slot<'a>> {
    let mut slots = Vec::new();
    for (step, part) in steps.iter().zip(&mut input.parts) {
        match (step, part) {
            (Step::Line(fields), Part::Line(values)) => {
                let pairs = fields.iter().zip(values);
                slots.extend(pairs.map(|(field, items)| Slot { field, items }));
            }
            (Step::Repeat(repeat), Part::Rows(rows)) => {
                for row in rows {
                    slots.extend(slots_of(&repeat.body, row));
                }
            }
            (Step::Choice(choice), Part::Arm(arm, body)) => {
                slots.extend(slots_of(&choice.arms[*arm].body, body));
            }
            _ => {}
        }
    }
    slots
}

/// The outermost runs of rows that no number counts.
pub fn uncounted_rows<'a>(steps: &[Step], input: &'a mut Input) -> Vec<&'a mut Vec<Input>> {
    let mut runs = Vec::new();
    for (step, part) in steps.iter().zip(&mut input.parts) {
        let (Step::Repeat(repeat), Part::Rows(rows)) = (step, part) else {
            continue;
        };
        if let Count::Times(_) = repeat.count {
            for row in rows {
                runs.extend(uncounted_rows(&repeat.body, row));
            }
        } else {
            runs.push(rows);
        }
    }
    runs
}

/// Of two inputs, the lighter is the simpler. The fields are compared in their order.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Weight {
    items_and_letters: usize,
    values: u128,
}

pub fn weight_of(steps: &[Step], input: &mut Input) -> Weight {
    let mut weight = Weight::default();
    for Slot { field, items } in slots_of(steps, input) {
        weight.items_and_letters += items.len();
        for item in items {
            let value = match field.item {
                Item::Integer(_) => item.parse().map_or(0, i128::unsigned_abs),
                Item::Real(_) => (item.parse::<f64>().unwrap_or_default().abs() * 1e6) as u128,
                Item::Word(_) | Item::Text(_) => {
                    weight.items_and_letters += item.chars().count();
                    item.chars().map(u128::from).sum()
                }
            };
            weight.values = weight.values.saturating_add(value);
        }
    }
    weight
}

/// Takes `count` items away from `start` on, and goes on from the front if the end comes first.
pub fn cut<T>(items: &mut Vec<T>, start: usize, count: usize) -> Vec<T> {
    let count = count.min(items.len());
    let start = start % items.len().max(1);
    let end = items.len().min(start + count);
    let mut taken: Vec<T> = items.drain(start..end).collect();
    taken.extend(items.drain(..count - taken.len()));
    taken
}
