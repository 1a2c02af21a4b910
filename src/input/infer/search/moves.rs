//! The orders that can come next in a plan, each at a cost: the rarer in real problems, the dearer.

use super::draft::Draft;
use super::plan::{MOST_SLOTS, Order, Tail, Turns};
use super::size::{Base, Size, sizes_of};
use super::trial::Position;
use crate::input::infer::sample::MOST_SINGLES;

const LINE: u32 = 10;
const SINGLE: u32 = 6;
const LIST: u32 = 14;
const REPEAT: u32 = 12;
const DEEPEST: usize = 3;

/// Whether the statement gives reason to think that the input has no count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OpenEnd {
    Likely,
    Unlikely,
}

pub struct Move {
    pub order: Order,
    pub cost: u32,
}

pub fn moves(draft: &Draft, positions: &[Position], open_end: OpenEnd) -> Vec<Move> {
    let mut moves = Moves {
        draft,
        positions,
        found: Vec::new(),
    };
    let block = draft.innermost();
    if positions.is_empty() {
        // The first case has no such rows, so only the later ones can tell their width.
        if block.parts == 0 {
            for singles in 1..=4 {
                moves.try_line(singles, Tail::Nothing, LINE + SINGLE * singles as u32);
            }
        }
    } else if !block.is_full && moves.has_room_for_later_turns() {
        let sizes = moves.sizes();
        moves.lists(&sizes);
        moves.lines(&sizes);
        if draft.is_at_start_of_a_row() {
            moves.rows_that_differ();
        }
        if draft.depth() < DEEPEST {
            moves.counted_repeats(&sizes);
            moves.fixed_repeats();
        }
        if draft.depth() == 0 && block.parts <= 1 {
            moves.open_ended_repeats(open_end);
        }
    }
    for found in &mut moves.found {
        found.cost += surcharge(draft);
    }
    if draft.depth() > 0 && block.parts > 0 {
        moves.push(Order::Close, 0);
    }
    moves.found
}

/// Rows of several lines are rare, unless they are test cases; and so is anything after them.
fn surcharge(draft: &Draft) -> u32 {
    let block = draft.innermost();
    let mut cost = 0;
    if draft.depth() > 0 && !block.may_be_a_case && block.parts > 0 {
        cost += 24;
    }
    if block.has_long_rows {
        cost += 20;
    }
    if block.has_text {
        cost += 8;
    }
    cost
}

struct Moves<'a> {
    draft: &'a Draft,
    positions: &'a [Position<'a>],
    found: Vec<Move>,
}

impl Moves<'_> {
    fn push(&mut self, order: Order, cost: u32) {
        self.found.push(Move { order, cost });
    }

    fn has_room_for_later_turns(&self) -> bool {
        let lines = self.draft.innermost().plain_lines;
        let has_room = |at: &Position| (at.turns.unwrap_or(1) - 1) * lines <= at.lines_left().len();
        self.positions.iter().all(has_room)
    }

    fn sizes(&self) -> Vec<(Size, u32)> {
        let draft = self.draft;
        let mut sizes = Vec::new();
        let mut rank = 0;
        for (depth, block) in draft.blocks.iter().enumerate().rev() {
            let inner = draft.blocks.get(depth + 1);
            if let Some(case) = inner.filter(|inner| inner.may_be_a_case) {
                // Nothing in a case depends on their number, but this may be a square instead.
                for &slot in &block.slots {
                    let count = |plus| Size::new(Base::Value(slot), 1, plus);
                    match case.parts {
                        0 => sizes.extend([(count(0), 3), (count(-1), 30), (count(1), 30)]),
                        _ => sizes.push((count(0), 40)),
                    }
                }
                continue;
            }
            for (place, &slot) in block.slots.iter().enumerate() {
                // Of two numbers that are equal in each sample, take the first that is still free.
                let cost = rank.min(4) + if draft.used.contains(&slot) { 3 } else { 0 };
                rank += 1;
                sizes.extend(sizes_of(slot).map(|(size, own)| (size, cost + own)));
                if let Some(&next) = block.slots.get(place + 1) {
                    sizes.push((Size::new(Base::Sum(slot, next), 1, 0), cost + 40));
                    sizes.push((Size::new(Base::Product(slot, next), 1, 0), cost + 30));
                }
            }
        }
        sizes.retain(|&(size, _)| self.is_worth_trying(size));
        sizes
    }

    /// Nearly any formula gives 0 or 1 somewhere, so those values bear out only the common sizes.
    fn is_worth_trying(&self, size: Size) -> bool {
        let mut most = 0;
        for position in self.positions {
            match size.value(&position.cells, 1) {
                Some(value) => most = most.max(value),
                None => return false,
            }
        }
        match (self.draft.depth(), most) {
            (0, 0) => false,
            (0, 1) | (_, 0) => size.is_plain(),
            _ => true,
        }
    }

    fn lists(&mut self, sizes: &[(Size, u32)]) {
        for &(size, cost) in sizes {
            self.try_line(0, Tail::List(size), LIST + cost);
        }
    }

    fn lines(&mut self, sizes: &[(Size, u32)]) {
        let next_lines = self.positions.iter();
        let mut next_lines = next_lines.filter_map(|at| at.lines_left().first());
        let Some(width) = next_lines.clone().next().map(|line| line.width) else {
            return;
        };
        let block = self.draft.innermost();
        if width <= MOST_SINGLES {
            let many_lines = 6 * block.plain_lines.saturating_sub(2) as u32;
            let cost = LINE + SINGLE * width as u32 + many_lines;
            self.try_line(width, Tail::Nothing, cost);
        }
        if width > 2 {
            let is_a_square = block.turns == Some(Turns::Times(Size::constant(width)));
            let cost = if is_a_square { LIST } else { 44 };
            self.try_line(0, Tail::List(Size::constant(width)), cost);
        }
        for singles in 1..=width.min(3) {
            let cost = LIST + 14 + SINGLE * singles as u32;
            for slot in self.draft.next_slot..self.draft.next_slot + singles {
                let size = |times| Tail::List(Size::new(Base::Value(slot), times, 0));
                self.try_line(singles, size(1), cost);
                self.try_line(singles, size(2), cost + 16);
            }
            for &(size, own) in sizes.iter().filter(|(_, own)| *own < 9) {
                self.try_line(singles, Tail::List(size), cost + 14 + own);
            }
        }
        if next_lines.any(|line| !line.is_numeric) {
            self.try_line(0, Tail::Text, 38);
        } else {
            self.try_line(0, Tail::RestOfLine, 75);
        }
    }

    fn rows_that_differ(&mut self) {
        let turns = self.draft.innermost().turns;
        let arms = match turns {
            Some(Turns::Times(times)) if matches!(times.base, Base::Value(_)) => 26,
            _ => 46,
        };
        self.try_line(1, Tail::Arms, arms);
        for (plus, cost) in [(0, 26), (1, 34)] {
            self.try_line(0, Tail::List(Size::new(Base::Index, 1, plus)), cost);
            if let Some(Turns::Times(times)) = turns
                && let Base::Value(slot) = times.base
            {
                let size = Size::new(Base::RowsLeft(slot), 1, plus);
                self.try_line(0, Tail::List(size), cost);
            }
        }
    }

    fn try_line(&mut self, singles: usize, tail: Tail, cost: u32) {
        let slot = self.draft.next_slot;
        if slot + singles > MOST_SLOTS {
            return;
        }
        for position in self.positions {
            if position.clone().read(slot, singles, tail, 1).is_none() {
                return;
            }
        }
        let order = Order::Line {
            slot,
            singles,
            tail,
        };
        self.push(order, cost);
    }

    fn counted_repeats(&mut self, sizes: &[(Size, u32)]) {
        if self.draft.is_at_start_of_a_row() {
            return;
        }
        for &(size, cost) in sizes {
            let has_room = |at: &Position| {
                let times = size.value(&at.cells, 1);
                times.is_some_and(|times| times <= at.lines_left().len())
            };
            if self.positions.iter().all(has_room) {
                // Two blocks of `n` rows are more common than one of `2*n`.
                let unusual = if size.is_plain() { 0 } else { cost };
                self.push(Order::Open(Turns::Times(size)), REPEAT + cost + unusual);
            }
        }
    }

    /// Repeats of so many lines, whatever has been read.
    fn fixed_repeats(&mut self) {
        let position = &self.positions[0];
        let lines = position.lines_left();
        let Some(first) = lines.first() else {
            return;
        };
        let alike = lines.iter().take(101);
        let alike = alike.take_while(|line| line.width == first.width).count();
        let side = match first.width {
            1 if first.value.is_some() && first.text.len() < 5 => 0,
            1 => first.text.len(),
            width => width,
        };
        let mut counts = vec![alike, side];
        counts.extend(position.turns.map(|turns| lines.len() / turns));
        counts.sort_unstable();
        counts.dedup();
        let nested = if self.draft.is_at_start_of_a_row() {
            14
        } else {
            0
        };
        for count in counts {
            // Any one sample has some number of lines. That another has as many is evidence.
            let cost = match count {
                _ if count < 3 || count > alike.min(100) => continue,
                _ if count == side => 22,
                3 => continue,
                _ if position.turns.is_some_and(|turns| turns > 1) => 30,
                _ if self.positions.len() == 1 => 80,
                _ => 56,
            };
            let turns = Turns::Times(Size::constant(count));
            self.push(Order::Open(turns), REPEAT + nested + cost);
        }
    }

    fn open_ended_repeats(&mut self, open_end: OpenEnd) {
        let (to_the_end, to_a_sentinel) = match open_end {
            OpenEnd::Likely => (30, 16),
            OpenEnd::Unlikely => (84, 30),
        };
        let late = 25 * self.draft.innermost().parts as u32;
        if self.positions.iter().any(|at| at.lines_left().len() > 1) {
            self.push(Order::Open(Turns::ToEnd), to_the_end + late);
        }
        let last = self.positions[0].sample.last_line();
        let ends_so = |at: &Position| at.lines_left().len() > 1 && at.sample.last_line() == last;
        if is_a_sentinel(last) && self.positions.iter().all(ends_so) {
            self.push(Order::Open(Turns::UntilLastLine), to_a_sentinel + late);
        }
    }
}

fn is_a_sentinel(line: &str) -> bool {
    const ENDS: [&str; 10] = ["0", "-1", "0.0", "#", "*", ".", "***", "END", "end", "EOI"];
    line.len() < 40 && line.split_whitespace().all(|word| ENDS.contains(&word))
}
