//! Follows a plan through one sample, as far as the plan goes.

use super::plan::{ArmWidth, MOST_SLOTS, Order, Tail, Turns};
use crate::input::infer::sample::{Cell, Line, MOST_SINGLES, Sample};

const MOST_ARMS: usize = 12;

/// Where a plan has got to in a sample. In a repeat that is still open, that is in its first turn.
#[derive(Clone, Copy)]
pub struct Position<'a> {
    pub sample: &'a Sample<'a>,
    pub line: usize,
    pub cells: [Cell; MOST_SLOTS],
    /// Of the innermost open repeat, where that is known.
    pub turns: Option<usize>,
}

pub enum Outcome {
    Misfit,
    /// The sample skips the repeat that is still open, and so says nothing about its body.
    Unseen,
    Reached,
}

struct Loop {
    opening: usize,
    turn: usize,
    line_at_turn: usize,
    turns: Turns,
    times: Option<usize>,
}

/// What the trials of one plan share.
#[derive(Default)]
pub struct Trials<'a> {
    pub arms: Vec<ArmWidth<'a>>,
    /// The orders that have been followed, as a measure of work.
    pub steps: usize,
}

impl<'a> Position<'a> {
    pub fn start(sample: &'a Sample<'a>) -> Self {
        Self {
            sample,
            line: 0,
            cells: [Cell::default(); MOST_SLOTS],
            turns: None,
        }
    }

    pub fn lines_left(&self) -> &'a [Line<'a>] {
        &self.sample.lines[self.line..]
    }

    /// Reads a line, or nothing for an empty list. `None` is a misfit. The arms are not checked.
    pub fn read(&mut self, slot: usize, singles: usize, tail: Tail, index: usize) -> Option<()> {
        if singles == 0
            && let Tail::List(size) = tail
            && size.value(&self.cells, index)? == 0
        {
            return Some(());
        }
        let line = self.lines_left().first()?;
        let cells = self.sample.cells(line).get(..singles)?;
        self.cells[slot..slot + singles].copy_from_slice(cells);
        let fits = match tail {
            Tail::Nothing => line.width == singles,
            Tail::List(size) => line.width - singles == size.value(&self.cells, index)?,
            Tail::RestOfLine => line.is_numeric,
            Tail::Text => true,
            Tail::Arms => line.width <= MOST_SINGLES && cells[0].value.is_none_or(|kind| kind < 10),
        };
        self.line += 1;
        fits.then_some(())
    }
}

impl<'a> Trials<'a> {
    pub fn follow(&mut self, plan: &[Order], position: &mut Position<'a>) -> Outcome {
        self.try_to_follow(plan, position)
            .unwrap_or(Outcome::Misfit)
    }

    fn try_to_follow(&mut self, plan: &[Order], position: &mut Position<'a>) -> Option<Outcome> {
        let mut loops: Vec<Loop> = Vec::new();
        let mut next = 0;
        while let Some(&order) = plan.get(next) {
            self.steps += 1;
            let index = loops.last().map_or(0, |innermost| innermost.turn);
            match order {
                Order::Line {
                    slot,
                    singles,
                    tail,
                } => {
                    if tail == Tail::Arms {
                        self.note_arm(slot, position.lines_left().first()?)?;
                    }
                    position.read(slot, singles, tail, index)?;
                }
                Order::Open(turns) => {
                    let times = match turns {
                        Turns::Times(size) => Some(size.value(&position.cells, index)?),
                        _ => None,
                    };
                    if times == Some(0) {
                        let Some(closing) = closing_of(plan, next) else {
                            return Some(Outcome::Unseen);
                        };
                        next = closing;
                    } else {
                        loops.push(Loop {
                            opening: next,
                            turn: 1,
                            line_at_turn: position.line,
                            turns,
                            times,
                        });
                    }
                }
                Order::Close => {
                    let innermost = loops.last_mut()?;
                    let left = position.lines_left().len();
                    let is_done = match innermost.turns {
                        Turns::Times(_) => innermost.times == Some(innermost.turn),
                        Turns::ToEnd => left == 0,
                        Turns::UntilLastLine => left == 1,
                    };
                    if is_done {
                        position.line += usize::from(innermost.turns == Turns::UntilLastLine);
                        loops.pop();
                    } else if innermost.line_at_turn == position.line {
                        return None;
                    } else {
                        innermost.turn += 1;
                        innermost.line_at_turn = position.line;
                        next = innermost.opening;
                    }
                }
            }
            next += 1;
        }
        position.turns = loops.last().and_then(|innermost| innermost.times);
        // Each further turn of an open repeat needs a line.
        let needed: usize = loops.iter().map(|open| open.times.unwrap_or(1) - 1).sum();
        (needed <= position.lines_left().len()).then_some(Outcome::Reached)
    }

    fn note_arm(&mut self, slot: usize, line: &Line<'a>) -> Option<()> {
        let (word, width) = (line.first_word(), line.width);
        for arm in &mut self.arms {
            if arm.slot == slot && arm.word == word {
                arm.lines += 1;
                return (arm.width == width).then_some(());
            }
        }
        self.arms.push(ArmWidth {
            slot,
            word,
            width,
            lines: 1,
        });
        (self.arms.len() <= MOST_ARMS).then_some(())
    }
}

fn closing_of(plan: &[Order], opening: usize) -> Option<usize> {
    let mut depth = 0;
    for (place, order) in plan.iter().enumerate().skip(opening) {
        match order {
            Order::Open(_) => depth += 1,
            Order::Close if depth == 1 => return Some(place),
            Order::Close => depth -= 1,
            Order::Line { .. } => {}
        }
    }
    None
}
