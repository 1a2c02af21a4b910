//! The smallest failing input so far, and the trial of one change to it.

use std::collections::HashSet;
use std::hash::BuildHasher;

use super::mend::{Cut, mend};
use super::slots::{Slot, Weight, slots_of, weight_of};
use crate::input::{Input, InputFormat, first_violation};
use crate::random::limits::size_names;

pub struct Search<'a> {
    pub format: &'a InputFormat,
    pub sizes: HashSet<String>,
    pub best: Input,
    pub weight: Weight,
    tried: HashSet<u64>,
    fails: &'a mut dyn FnMut(&Input) -> bool,
    goes_on: &'a dyn Fn() -> bool,
}

/// Each method gives nothing once the search is to end.
impl<'a> Search<'a> {
    pub fn new(
        format: &'a InputFormat,
        mut input: Input,
        fails: &'a mut dyn FnMut(&Input) -> bool,
        goes_on: &'a dyn Fn() -> bool,
    ) -> Self {
        Self {
            format,
            sizes: size_names(format),
            weight: weight_of(&format.steps, &mut input),
            best: input,
            tried: HashSet::new(),
            fails,
            goes_on,
        }
    }

    pub fn go_on(&self) -> Option<()> {
        (self.goes_on)().then_some(())
    }

    pub fn slots(&mut self) -> Vec<Slot<'_>> {
        slots_of(&self.format.steps, &mut self.best)
    }

    /// Says whether the change was kept.
    pub fn attempt(&mut self, how: Cut, change: impl FnOnce(&mut Input)) -> Option<bool> {
        self.go_on()?;
        let mut changed = self.best.clone();
        change(&mut changed);
        let Some(mut changed) = mend(&self.format.steps, changed, how) else {
            return Some(false);
        };
        let weight = weight_of(&self.format.steps, &mut changed);
        let is_worth_a_run = weight < self.weight
            && first_violation(self.format, &changed).is_none()
            && self.tried.insert(self.tried.hasher().hash_one(&changed));
        if !is_worth_a_run || !(self.fails)(&changed) {
            return Some(false);
        }
        (self.best, self.weight) = (changed, weight);
        Some(true)
    }

    pub fn attempt_on_slots(&mut self, how: Cut, change: impl FnOnce(&mut [Slot])) -> Option<bool> {
        let steps = &self.format.steps;
        self.attempt(how, |input| change(&mut slots_of(steps, input)))
    }
}
