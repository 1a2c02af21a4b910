//! The changes that make an input's values smaller.

use std::collections::{BTreeSet, HashSet};

use super::mend::{Cut, rank};
use super::search::Search;
use super::slots::Slot;
use crate::input::Item;
use crate::random::limits::is_integer;

impl Search<'_> {
    /// Changes that keep how the values stand to one another.
    pub fn lower_together(&mut self) -> Option<()> {
        let sizes = self.sizes.clone();
        let on_values = |search: &mut Self, change: &dyn Fn(Vec<&mut String>)| {
            search.attempt_on_slots(Cut::default(), |slots| change(values_in(slots, &sizes)))
        };
        let map = |search: &mut Self, change: &dyn Fn(i128) -> i128| {
            on_values(search, &|values| {
                for value in values {
                    *value = change(value.parse().unwrap_or(0)).to_string();
                }
            })
        };
        map(self, &|_| 0)?;
        map(self, &i128::signum)?;
        on_values(self, &|values| rank(values, 1))?;
        while map(self, &|value| value / 2)? {}

        let mut slots = self.slots();
        let values = values_in(&mut slots, &sizes).into_iter();
        let different: BTreeSet<i128> = values.filter_map(|it| it.parse().ok()).collect();
        for value in different {
            self.lower_number(value, |search, from, to| {
                map(search, &|value| if value == from { to } else { value })
            })?;
        }
        Some(())
    }

    /// Has `set(from, to)` tried with the numbers nearest to zero, and then with ever shorter steps.
    fn lower_number(
        &mut self,
        mut number: i128,
        set: impl Fn(&mut Self, i128, i128) -> Option<bool>,
    ) -> Option<()> {
        for small in (0..number.saturating_abs().min(4)).map(|size| size * number.signum()) {
            if set(self, number, small)? {
                return Some(());
            }
        }
        let mut step = number / 2;
        while step != 0 {
            if set(self, number, number - step)? {
                number -= step;
            }
            step = if step.abs() == 3 {
                step / 3 * 2
            } else {
                step / 2
            };
        }
        Some(())
    }

    pub fn lower_items(&mut self, slot: usize) -> Option<()> {
        let Slot { field, items } = self.slots().swap_remove(slot);
        let (field, items) = (field.clone(), items.clone());
        if self.sizes.contains(&field.name) {
            return Some(());
        }
        for (place, item) in items.iter().enumerate() {
            let set = |search: &mut Self, item: String| {
                search.attempt_on_slots(Cut::default(), |slots| slots[slot].items[place] = item)
            };
            match &field.item {
                Item::Integer(_) => {
                    let number = item.parse().unwrap_or(0);
                    self.lower_number(number, |search, _, to| set(search, to.to_string()))?;
                }
                Item::Real(_) => {
                    let whole = item.parse::<f64>().unwrap_or_default() as i128;
                    self.lower_number(whole, |search, _, to| set(search, format!("{to}.0")))?;
                }
                Item::Word(spelling) | Item::Text(spelling) => {
                    let Some(&first) = spelling.alphabet.iter().find(|it| **it != ' ') else {
                        continue;
                    };
                    let mut letters: Vec<char> = item.chars().collect();
                    for at in 0..letters.len() {
                        let was = std::mem::replace(&mut letters[at], first);
                        if was != first && !set(self, letters.iter().collect())? {
                            letters[at] = was;
                        }
                    }
                }
            }
        }
        Some(())
    }
}

/// The integers that are no sizes.
fn values_in<'a>(slots: &'a mut [Slot], sizes: &HashSet<String>) -> Vec<&'a mut String> {
    let mut values = Vec::new();
    for slot in slots {
        if is_integer(slot.field) && !sizes.contains(&slot.field.name) {
            values.extend(slot.items.iter_mut());
        }
    }
    values
}
