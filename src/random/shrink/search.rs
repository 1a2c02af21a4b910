//! Tries smaller and smaller inputs, the boldest change first, and keeps each that still fails.

use std::collections::{BTreeSet, HashSet};
use std::hash::BuildHasher;

use super::mend::{Cut, mend, rank};
use super::slots::{Slot, Weight, cut, slots_of, uncounted_rows, weight_of};
use crate::input::{Amount, Input, InputFormat, Item, first_violation};
use crate::random::limits::{is_integer, size_names};

/// Whether an input still fails; or nothing, to end the search.
pub type Test<'a> = &'a mut dyn FnMut(&Input) -> Option<bool>;

/// Every input that it tests keeps the format's bounds and promises.
pub fn shrink(format: &InputFormat, mut input: Input, test: Test) -> Input {
    let mut search = Search {
        format,
        sizes: size_names(format),
        weight: weight_of(&format.steps, &mut input),
        best: input,
        tried: HashSet::new(),
        test,
    };
    search.run();
    search.best
}

struct Search<'a> {
    format: &'a InputFormat,
    sizes: HashSet<String>,
    best: Input,
    weight: Weight,
    tried: HashSet<u64>,
    test: Test<'a>,
}

/// Each method gives nothing once the search is to end.
impl Search<'_> {
    fn run(&mut self) -> Option<()> {
        loop {
            let before = self.weight;
            self.drop_uncounted_rows()?;
            let mut slot = 0;
            while slot < self.slots().len() {
                self.shorten(slot)?;
                slot += 1;
            }
            self.lower_together()?;
            let mut slot = 0;
            while slot < self.slots().len() {
                self.lower_items(slot)?;
                slot += 1;
            }
            if self.weight == before {
                return Some(());
            }
        }
    }

    fn slots(&mut self) -> Vec<Slot<'_>> {
        slots_of(&self.format.steps, &mut self.best)
    }

    /// Says whether the change was kept.
    fn attempt(&mut self, how: Cut, change: impl FnOnce(&mut Input)) -> Option<bool> {
        let mut changed = self.best.clone();
        change(&mut changed);
        let Some(mut changed) = mend(&self.format.steps, changed, how) else {
            return Some(false);
        };
        let weight = weight_of(&self.format.steps, &mut changed);
        let is_worth_a_run = weight < self.weight
            && first_violation(self.format, &changed).is_none()
            && self.tried.insert(self.tried.hasher().hash_one(&changed));
        if !is_worth_a_run || !(self.test)(&changed)? {
            return Some(false);
        }
        (self.best, self.weight) = (changed, weight);
        Some(true)
    }

    fn attempt_on_slots(&mut self, how: Cut, change: impl FnOnce(&mut [Slot])) -> Option<bool> {
        let steps = &self.format.steps;
        self.attempt(how, |input| change(&mut slots_of(steps, input)))
    }

    /// Has `remove(start, count)` tried on something `length` long: first all but one item, then
    /// halves, quarters and so on.
    fn remove_runs(
        &mut self,
        mut length: usize,
        remove: impl Fn(&mut Self, usize, usize) -> Option<bool>,
    ) -> Option<()> {
        const MOST_TO_TRY_ALONE: usize = 16;
        if length == 0 || remove(self, 0, length)? {
            return Some(());
        }
        if length <= MOST_TO_TRY_ALONE {
            for kept in 0..length {
                if remove(self, kept + 1, length - 1)? {
                    return Some(());
                }
            }
        }
        let mut count = length / 2;
        while count > 0 {
            let mut start = 0;
            while start + count <= length {
                if remove(self, start, count)? {
                    length -= count;
                } else {
                    start += count;
                }
            }
            // Two at once keep a length even.
            count = if count == 3 { 2 } else { count / 2 };
        }
        Some(())
    }

    fn drop_uncounted_rows(&mut self) -> Option<()> {
        let steps = &self.format.steps;
        for run in 0..uncounted_rows(steps, &mut self.best).len() {
            let length = uncounted_rows(steps, &mut self.best)[run].len();
            self.remove_runs(length, |search, start, count| {
                search.attempt(Cut::default(), |input| {
                    let rows = uncounted_rows(steps, input).swap_remove(run);
                    if count < rows.len() {
                        cut(rows, start, count);
                    }
                })
            })?;
        }
        Some(())
    }

    /// Lowers a size, or takes items from a list or letters from a word that no size measures.
    fn shorten(&mut self, slot: usize) -> Option<()> {
        let Slot { field, items } = self.slots().swap_remove(slot);
        let (field, items) = (field.clone(), items.clone());
        if field.amount == Amount::One && self.sizes.contains(&field.name) {
            return self.lower_size(slot, &field.name, items[0].parse().unwrap_or(0));
        }
        if field.amount == Amount::RestOfLine {
            self.remove_runs(items.len(), |search, start, count| {
                search.attempt_on_slots(Cut::default(), |slots| {
                    if count < slots[slot].items.len() {
                        cut(slots[slot].items, start, count);
                    }
                })
            })?;
        }
        if let Item::Word(_) | Item::Text(_) = field.item {
            for (place, word) in self.slots()[slot].items.clone().iter().enumerate() {
                self.remove_runs(word.chars().count(), |search, start, count| {
                    // A word that has to be as long as this one loses the same letters.
                    search.attempt_on_slots(
                        Cut {
                            start,
                            places: None,
                        },
                        |slots| {
                            let word = &mut slots[slot].items[place];
                            let mut letters: Vec<char> = word.chars().collect();
                            cut(&mut letters, start, count);
                            *word = letters.into_iter().collect();
                        },
                    )
                })?;
            }
        }
        Some(())
    }

    fn lower_size(&mut self, slot: usize, name: &str, size: usize) -> Option<()> {
        self.remove_runs(size, |search, start, count| {
            let now: i128 = search.slots()[slot].items[0].parse().unwrap_or(0);
            let by = count as i128;
            for places in [None, Some((name, by))] {
                let lower = |slots: &mut [Slot]| slots[slot].items[0] = (now - by).to_string();
                if search.attempt_on_slots(Cut { start, places }, lower)? {
                    // Its lower bound may have held it back, and then there is more to try.
                    return Some(search.slots()[slot].items[0] == (now - by).to_string());
                }
            }
            Some(false)
        })
    }

    /// Changes that keep how the values stand to one another.
    fn lower_together(&mut self) -> Option<()> {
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

    fn lower_items(&mut self, slot: usize) -> Option<()> {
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
