//! The changes that make an input shorter.

use super::mend::Cut;
use super::search::Search;
use super::slots::{Slot, cut, uncounted_rows};
use crate::input::{Amount, Item};

impl Search<'_> {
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

    pub fn drop_uncounted_rows(&mut self) -> Option<()> {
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
    pub fn shorten(&mut self, slot: usize) -> Option<()> {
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
}
