//! A shape as the search builds it: a flat list of orders, which may still be unfinished.

use super::size::Size;
use crate::input::format::{
    Amount, Arm, Bounds, Choice, Count, Field, Item, Repeat, Spelling, Step, Unit,
};
use crate::input::infer::places::placeholder;

/// A plan reads no more single items than this.
pub const MOST_SLOTS: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    /// Reads a line: `singles` items into the slots from `slot` on, and then the tail.
    Line {
        slot: usize,
        singles: usize,
        tail: Tail,
    },
    Open(Turns),
    Close,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tail {
    Nothing,
    List(Size),
    RestOfLine,
    Text,
    /// The first word decides how many follow.
    Arms,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Turns {
    Times(Size),
    ToEnd,
    UntilLastLine,
}

/// How many words a typed line has, when it starts with `word`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct ArmWidth<'a> {
    pub slot: usize,
    pub word: &'a str,
    pub width: usize,
    /// How many such lines the samples have.
    pub lines: usize,
}

/// Turns a finished plan into steps. Each field is an integer or a text, under a placeholder.
pub struct Builder<'a> {
    arms: &'a [ArmWidth<'a>],
    last_line: &'a str,
    slot_names: Vec<String>,
    fields: usize,
}

impl<'a> Builder<'a> {
    pub fn new(arms: &'a [ArmWidth<'a>], last_line: &'a str) -> Self {
        Self {
            arms,
            last_line,
            slot_names: Vec::new(),
            fields: 0,
        }
    }

    pub fn steps(&mut self, orders: &mut std::slice::Iter<Order>) -> Vec<Step> {
        let mut steps = Vec::new();
        while let Some(&order) = orders.next() {
            match order {
                Order::Close => break,
                Order::Open(turns) => steps.push(Step::Repeat(Repeat {
                    count: self.count(turns),
                    unit: Unit::Row,
                    promises: Vec::new(),
                    body: self.steps(orders),
                })),
                Order::Line {
                    slot,
                    singles,
                    tail,
                } => {
                    steps.push(self.line(singles, tail));
                    if tail == Tail::Arms {
                        steps.push(self.choice(slot));
                    }
                }
            }
        }
        steps
    }

    fn count(&self, turns: Turns) -> Count {
        match turns {
            Turns::Times(size) => Count::Times(size.expr(&self.slot_names)),
            Turns::ToEnd => Count::ToEnd,
            Turns::UntilLastLine => {
                Count::Until(self.last_line.split_whitespace().map(Into::into).collect())
            }
        }
    }

    fn line(&mut self, singles: usize, tail: Tail) -> Step {
        let mut fields = Vec::new();
        for _ in 0..singles {
            let field = self.field(Amount::One);
            self.slot_names.push(field.name.clone());
            fields.push(field);
        }
        match tail {
            Tail::Nothing | Tail::Arms => {}
            Tail::List(size) => fields.push(self.field(Amount::List(size.expr(&self.slot_names)))),
            Tail::RestOfLine => fields.push(self.field(Amount::RestOfLine)),
            Tail::Text => fields.push(Field {
                item: Item::Text(Spelling::default()),
                ..self.field(Amount::One)
            }),
        }
        Step::Line(fields)
    }

    fn choice(&mut self, slot: usize) -> Step {
        let mut arms = Vec::new();
        for arm in self.arms.iter().filter(|arm| arm.slot == slot) {
            let fields: Vec<Field> = (1..arm.width).map(|_| self.field(Amount::One)).collect();
            let mut body = Vec::new();
            if !fields.is_empty() {
                body.push(Step::Line(fields));
            }
            let word = arm.word.to_owned();
            arms.push(Arm { word, body });
        }
        let on = self.slot_names[slot].clone();
        Step::Choice(Choice { on, arms })
    }

    fn field(&mut self, amount: Amount) -> Field {
        let name = placeholder(self.fields);
        self.fields += 1;
        Field::new(&name, amount, Item::Integer(Bounds::default()))
    }
}
