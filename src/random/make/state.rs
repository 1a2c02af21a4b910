//! What is drawn with, and how much may still be drawn.

use std::collections::HashSet;

use crate::random::dice::{Dice, Pattern, Range};
use crate::random::recipe::{Reach, Recipe, Size};

/// No input has more items, which bounds the memory that making it takes.
const MOST_ITEMS: i128 = 4_500_000;
/// So many letters of a word count as one item.
pub const LETTERS_PER_ITEM: i128 = 8;

/// Why a part of an input could not be made.
#[derive(Debug)]
pub enum Miss {
    /// What it broke. Another try may do better.
    Invalid(String),
    TooLarge,
}

pub type Made<T> = Result<T, Miss>;

pub struct State<'a> {
    pub dice: Dice,
    pub recipe: Recipe,
    /// The names of the sizes, and of those among them that count test cases.
    pub sizes: &'a HashSet<String>,
    pub case_counts: &'a HashSet<String>,
    /// How many test cases a recipe of large inputs gets.
    pub cases: i128,
    /// How many times over the part in hand is made.
    pub times: i128,
    /// How many tries the parts that are in hand have failed.
    pub misses: u32,
    /// Counts down with each item, made in vain or not.
    pub effort_left: i128,
}

impl State<'_> {
    /// To call before `count` items are made.
    pub fn spend(&mut self, count: i128) -> Made<()> {
        if count.saturating_mul(self.times) > MOST_ITEMS {
            return Err(Miss::TooLarge);
        }
        self.effort_left -= count.max(1);
        Ok(())
    }

    pub fn pattern(&mut self) -> Pattern {
        match self.recipe.pattern {
            _ if self.misses > 1 => Pattern::Random,
            Some(pattern) => pattern,
            None => self.dice.pattern(),
        }
    }

    /// The part of `range` that values are drawn from. It has `wanted` numbers, if `range` has.
    pub fn reach(&self, range: Range, wanted: usize) -> Range {
        match self.recipe.reach {
            // It widens after a miss, as small values may not be able to keep a promise.
            Reach::Within(reach) => {
                let widening = 1 << self.misses.saturating_sub(4).min(60);
                range.within(reach.max(wanted as i128) * widening)
            }
            Reach::ToTheBounds => range,
        }
    }

    /// A length or a count.
    pub fn size(&mut self, range: Range) -> i128 {
        let wanted = match self.recipe.size {
            Size::UpTo(most) => {
                let room = (most - range.least).max(most / 2) + i128::from(self.misses / 4);
                let most = range.nearest_to(range.least.saturating_add(room));
                let small = Range { most, ..range };
                return match self.dice.below(10) {
                    0 => small.least,
                    1 => small.most,
                    _ => self.dice.any(small),
                };
            }
            Size::Near(size) => range.nearest_to(size),
            Size::Largest => range.most,
        };
        // After a miss it gives way, at first by little.
        let slack = (wanted - range.least) >> 12_u32.saturating_sub(2 * self.misses);
        match self.misses {
            0 => wanted,
            _ => self.dice.any(Range {
                least: range.nearest_to(wanted - slack - 1),
                most: wanted,
            }),
        }
    }
}
