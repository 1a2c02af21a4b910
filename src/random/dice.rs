//! Draws numbers, and favours those that break solutions.
//!
//! It asks only for integers of a fixed width, so that a seed gives the same on every machine.

use std::collections::HashSet;

/// Both ends are in it, and it is never empty.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Range {
    pub least: i128,
    pub most: i128,
}

impl Range {
    pub fn new(least: i128, most: i128) -> Option<Self> {
        (least <= most).then_some(Self { least, most })
    }

    /// The places in a list of `length` items, of which there is at least one.
    pub fn places(length: usize) -> Self {
        Self {
            least: 0,
            most: length as i128 - 1,
        }
    }

    pub fn count(self) -> i128 {
        self.most.saturating_sub(self.least).saturating_add(1)
    }

    pub fn nearest_to(self, number: i128) -> i128 {
        number.clamp(self.least, self.most)
    }

    /// The part of it that is no further than `reach` from its number nearest to zero.
    pub fn within(self, reach: i128) -> Self {
        let centre = self.nearest_to(0);
        Self {
            least: self.nearest_to(centre.saturating_sub(reach)),
            most: self.nearest_to(centre.saturating_add(reach)),
        }
    }
}

/// How the items of a list go together.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pattern {
    Random,
    Least,
    Greatest,
    Equal,
    Few,
    /// Each item is at one of the bounds, or next to it.
    Ends,
    Ascending,
    Descending,
}

pub struct Dice(fastrand::Rng);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    pub fn any(&mut self, range: Range) -> i128 {
        self.0.i128(range.least..=range.most)
    }

    pub fn below(&mut self, count: usize) -> usize {
        self.0.u64(..count as u64) as usize
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }

    pub fn pattern(&mut self) -> Pattern {
        match self.below(20) {
            0 => Pattern::Least,
            1 => Pattern::Greatest,
            2 => Pattern::Equal,
            3..=5 => Pattern::Few,
            6 => Pattern::Ends,
            7 => Pattern::Ascending,
            8 => Pattern::Descending,
            _ => Pattern::Random,
        }
    }

    /// A number that stands alone.
    pub fn number(&mut self, range: Range, pattern: Pattern) -> i128 {
        match pattern {
            Pattern::Least => range.least,
            Pattern::Greatest => range.most,
            Pattern::Ends => {
                let step = i128::from(self.one_in(4));
                let ends = [range.least + step, range.most - step];
                range.nearest_to(ends[self.below(2)])
            }
            // Any number of digits is as likely as another.
            Pattern::Few => {
                let bits = range.count().ilog2() as usize;
                let reach = 1 << self.below(bits + 1);
                self.any(range.within(reach))
            }
            _ => self.any(range),
        }
    }

    pub fn list(&mut self, range: Range, length: usize, pattern: Pattern) -> Vec<i128> {
        let few = [self.any(range), self.any(range), self.any(range)];
        let mut items = Vec::with_capacity(length);
        for _ in 0..length {
            items.push(match pattern {
                Pattern::Equal => few[0],
                Pattern::Few => few[self.below(few.len())],
                _ => self.number(range, pattern),
            });
        }
        arrange(&mut items, pattern);
        items
    }

    /// Nothing where the range has too few.
    pub fn distinct(&mut self, range: Range, length: usize, pattern: Pattern) -> Option<Vec<i128>> {
        let count = length as i128;
        if range.count() < count {
            return None;
        }
        let mut items: Vec<i128> = match pattern {
            Pattern::Least => (range.least..).take(length).collect(),
            Pattern::Greatest => (range.most - count + 1..).take(length).collect(),
            // Floyd's sampling: one draw for each item, however full the range gets.
            _ => {
                let mut taken = HashSet::new();
                let mut items = Vec::with_capacity(length);
                for most in range.most - count + 1..=range.most {
                    let drawn = self.any(Range { most, ..range });
                    let item = if taken.contains(&drawn) { most } else { drawn };
                    taken.insert(item);
                    items.push(item);
                }
                items
            }
        };
        self.shuffle(&mut items);
        arrange(&mut items, pattern);
        Some(items)
    }
}

fn arrange(items: &mut [i128], pattern: Pattern) {
    match pattern {
        Pattern::Ascending => items.sort_unstable(),
        Pattern::Descending => items.sort_unstable_by(|a, b| b.cmp(a)),
        _ => {}
    }
}
