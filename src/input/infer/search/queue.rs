//! Extends the cheapest unfinished plan, again and again, within a fixed number of steps.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use super::draft::Draft;
use super::moves::{OpenEnd, moves};
use super::plan::{ArmWidth, Builder, Order, Turns};
use super::trial::{Outcome, Position, Trials};
use crate::input::format::Step;
use crate::input::infer::sample::Sample;

const MOST_PLANS: usize = 4000;
/// Of the plans that have got to one place in the samples, only so many are extended.
const MOST_RIVALS: usize = 10;
/// Its first turn says little about a repeat's body, so more of those are kept.
const MOST_RIVALS_IN_A_REPEAT: usize = 60;
const MOST_STEPS: usize = 200_000;
/// So that a long sample can be gone through as often as this.
const STEPS_PER_LINE: usize = 40;

pub struct Shape {
    pub steps: Vec<Step>,
    pub cost: u32,
}

/// The last order of a plan. The others are those of the plan that it extends.
struct Link {
    order: Order,
    before: Option<usize>,
}

pub struct Search<'a> {
    samples: &'a [Sample<'a>],
    links: Vec<Link>,
    /// Each plan's cost and last link. Of two that cost the same, the older comes first.
    waiting: BinaryHeap<Reverse<(u32, Option<usize>)>>,
    /// How many plans have been extended from each place.
    rivals: BTreeMap<Vec<usize>, usize>,
    open_end: OpenEnd,
    plans_left: usize,
    steps_left: usize,
}

impl<'a> Search<'a> {
    pub fn new(samples: &'a [Sample<'a>], open_end: OpenEnd) -> Self {
        let lines: usize = samples.iter().map(|sample| sample.lines.len()).sum();
        Self {
            samples,
            links: Vec::new(),
            waiting: BinaryHeap::from([Reverse((0, None))]),
            rivals: BTreeMap::new(),
            open_end,
            plans_left: MOST_PLANS,
            steps_left: MOST_STEPS + STEPS_PER_LINE * lines,
        }
    }

    /// The cheapest shape that has not been given yet, if it costs less than `limit`.
    pub fn next_under(&mut self, limit: u32) -> Option<Shape> {
        while self.plans_left > 0 && self.steps_left > 0 {
            let Reverse((cost, link)) = self.waiting.pop()?;
            if cost >= limit {
                return None;
            }
            self.plans_left -= 1;
            let plan = self.plan(link);
            let mut trials = Trials::default();
            let positions = self.positions(&plan, &mut trials);
            self.steps_left = self.steps_left.saturating_sub(trials.steps);
            let Some(positions) = positions else {
                continue;
            };
            let draft = Draft::of(&plan);
            if draft.depth() == 0 && positions.iter().all(|at| at.lines_left().is_empty()) {
                match self.finish(&plan, trials.arms, cost) {
                    Some(shape) => return Some(shape),
                    None => continue,
                }
            }
            if self.has_too_many_rivals(&draft, &positions) {
                continue;
            }
            self.steps_left = self.steps_left.saturating_sub(10 * positions.len());
            for next in moves(&draft, &positions, self.open_end) {
                if cost + next.cost < limit {
                    let entry = (cost + next.cost, Some(self.links.len()));
                    self.waiting.push(Reverse(entry));
                    self.links.push(Link {
                        order: next.order,
                        before: link,
                    });
                }
            }
        }
        None
    }

    fn has_too_many_rivals(&mut self, draft: &Draft, positions: &[Position]) -> bool {
        let mut place = Vec::new();
        for block in &draft.blocks[1..] {
            let is_counted = matches!(block.turns, Some(Turns::Times(_)));
            place.extend([block.may_be_a_case, is_counted, block.parts > 0].map(usize::from));
        }
        for position in positions {
            place.extend([position.line, position.turns.unwrap_or(0)]);
        }
        let rivals = self.rivals.entry(place).or_default();
        *rivals += 1;
        match draft.depth() {
            0 => *rivals > MOST_RIVALS,
            _ => *rivals > MOST_RIVALS_IN_A_REPEAT,
        }
    }

    fn plan(&self, mut link: Option<usize>) -> Vec<Order> {
        let mut plan = Vec::new();
        while let Some(number) = link {
            plan.push(self.links[number].order);
            link = self.links[number].before;
        }
        plan.reverse();
        plan
    }

    /// Nothing if the plan does not fit some sample.
    fn positions(&self, plan: &[Order], trials: &mut Trials<'a>) -> Option<Vec<Position<'a>>> {
        let mut positions = Vec::new();
        for sample in self.samples {
            let mut position = Position::start(sample);
            match trials.follow(plan, &mut position) {
                Outcome::Misfit => return None,
                Outcome::Unseen => {}
                Outcome::Reached => positions.push(position),
            }
        }
        Some(positions)
    }

    /// Nothing if its typed lines are all as wide, since plain rows say that more simply.
    fn finish(&self, plan: &[Order], mut arms: Vec<ArmWidth>, cost: u32) -> Option<Shape> {
        arms.sort_unstable();
        for of_a_line in arms.chunk_by(|a, b| a.slot == b.slot) {
            if of_a_line.iter().all(|arm| arm.width == of_a_line[0].width) {
                return None;
            }
        }
        let mut builder = Builder::new(&arms, self.samples.first()?.last_line());
        Some(Shape {
            steps: builder.steps(&mut plan.iter()),
            cost: cost
                + arms
                    .iter()
                    .map(|arm| cost_of_arm(arm, arms.len()))
                    .sum::<u32>(),
        })
    }
}

/// Kinds are numbered from 0 or 1, or are words that come up more than once.
fn cost_of_arm(arm: &ArmWidth, arms: usize) -> u32 {
    match arm.word.parse::<usize>() {
        Ok(number) if number > arms + 1 => 25,
        Err(_) if arm.lines == 1 && arm.word.len() > 1 => 8,
        _ => 3,
    }
}
