//! What an unfinished plan has read so far, and which of its repeats are still open.

use super::plan::{Order, Tail, Turns};
use super::size::{Base, Size, Slot};

/// The top of a plan, or the body of a repeat that is still open.
#[derive(Default)]
pub struct Block {
    pub turns: Option<Turns>,
    /// Lines and repeats so far.
    pub parts: usize,
    /// Lines of single items only.
    pub plain_lines: usize,
    pub slots: Vec<Slot>,
    /// Whether it would be the whole input, but for its count.
    pub may_be_a_case: bool,
    /// Nothing more can be added to it.
    pub is_full: bool,
    pub has_long_rows: bool,
    pub has_text: bool,
}

pub struct Draft {
    /// The outermost first.
    pub blocks: Vec<Block>,
    pub next_slot: Slot,
    /// The slots that are the size of something.
    pub used: Vec<Slot>,
}

impl Draft {
    pub fn of(plan: &[Order]) -> Self {
        let mut draft = Self {
            blocks: vec![Block::default()],
            next_slot: 0,
            used: Vec::new(),
        };
        for (place, &order) in plan.iter().enumerate() {
            match order {
                Order::Line { singles, tail, .. } => draft.line(singles, tail),
                Order::Open(turns) => draft.open(turns, place),
                Order::Close => draft.close(),
            }
        }
        draft
    }

    /// The number of repeats that are still open.
    pub fn depth(&self) -> usize {
        self.blocks.len() - 1
    }

    pub fn innermost(&self) -> &Block {
        &self.blocks[self.depth()]
    }

    pub fn is_at_start_of_a_row(&self) -> bool {
        self.depth() > 0 && self.innermost().parts == 0
    }

    fn line(&mut self, singles: usize, tail: Tail) {
        let slots = self.next_slot..self.next_slot + singles;
        self.next_slot = slots.end;
        if let Tail::List(length) = tail {
            self.note_use(length);
        }
        let block = self.add_part();
        block.plain_lines += usize::from(tail == Tail::Nothing);
        block.slots.extend(slots);
        block.is_full |= tail == Tail::Arms;
        block.has_text |= tail == Tail::Text;
    }

    fn open(&mut self, turns: Turns, place: usize) {
        let may_be_a_case = match turns {
            Turns::Times(times) => {
                self.note_use(times);
                place == 1 && self.next_slot == 1 && times == Size::of(0)
            }
            Turns::ToEnd | Turns::UntilLastLine => place == 0,
        };
        self.add_part();
        self.blocks.push(Block {
            turns: Some(turns),
            may_be_a_case,
            ..Block::default()
        });
    }

    fn close(&mut self) {
        let closed = self.blocks.pop().unwrap_or_default();
        if let Some(outer) = self.blocks.last_mut() {
            outer.has_long_rows |= closed.parts > 1;
        }
    }

    fn add_part(&mut self) -> &mut Block {
        let depth = self.depth();
        let block = &mut self.blocks[depth];
        block.parts += 1;
        // Only rows that are plainly counted have several parts, and then they have few.
        block.is_full = match block.turns {
            _ if block.may_be_a_case => false,
            Some(Turns::Times(times)) if !times.is_plain() => true,
            Some(_) => block.parts >= 3,
            None => false,
        };
        block
    }

    fn note_use(&mut self, size: Size) {
        if let Base::Value(slot) = size.base {
            self.used.push(slot);
        }
    }
}
