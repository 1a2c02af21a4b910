//! The lengths and counts that the search tries, and how unlikely each is.

use crate::input::expr::{Expr, Operator};
use crate::input::infer::sample::Cell;

/// The place of a single item among all those of a plan.
pub type Slot = usize;

/// `times * base + plus`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Size {
    pub base: Base,
    times: i64,
    plus: i64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Base {
    Zero,
    Value(Slot),
    Length(Slot),
    Sum(Slot, Slot),
    Product(Slot, Slot),
    PowerOfTwo(Slot),
    /// `n*(n-1)/2`
    Pairs(Slot),
    Index,
    /// `n-index`
    RowsLeft(Slot),
}

impl Size {
    pub fn new(base: Base, times: i64, plus: i64) -> Self {
        Self { base, times, plus }
    }

    pub fn of(slot: Slot) -> Self {
        Self::new(Base::Value(slot), 1, 0)
    }

    /// Whether it is `n` or `n-1`.
    pub fn is_plain(self) -> bool {
        matches!(self.base, Base::Value(_)) && self.times == 1 && matches!(self.plus, -1 | 0)
    }

    pub fn constant(number: usize) -> Self {
        Self::new(Base::Zero, 1, number as i64)
    }

    /// `index` is the number of the row in hand.
    pub fn value(self, cells: &[Cell], index: usize) -> Option<usize> {
        let of = |slot: Slot| cells[slot].value.map(i64::from);
        let base = match self.base {
            Base::Zero => 0,
            Base::Value(slot) => of(slot)?,
            Base::Length(slot) => i64::from(cells[slot].length),
            Base::Sum(left, right) => of(left)? + of(right)?,
            Base::Product(left, right) => of(left)?.checked_mul(of(right)?)?,
            Base::PowerOfTwo(slot) => 2_i64.checked_pow(cells[slot].value?)?,
            Base::Pairs(slot) => of(slot)?.checked_mul(of(slot)? - 1)? / 2,
            Base::Index => index as i64,
            Base::RowsLeft(slot) => of(slot)? - index as i64,
        };
        usize::try_from(base.checked_mul(self.times)?.checked_add(self.plus)?).ok()
    }

    /// `names` has one for each slot.
    pub fn expr(self, names: &[String]) -> Expr {
        let of = |slot: Slot| Expr::name(&names[slot]);
        let number = |number: i64| Expr::Number(number.into());
        let mut expr = match self.base {
            Base::Zero => return number(self.plus),
            Base::Value(slot) => of(slot),
            Base::Length(slot) => Expr::Length(names[slot].clone()),
            Base::Sum(left, right) => Expr::binary(of(left), Operator::Add, of(right)),
            Base::Product(left, right) => Expr::binary(of(left), Operator::Multiply, of(right)),
            Base::PowerOfTwo(slot) => Expr::binary(number(2), Operator::Power, of(slot)),
            Base::Pairs(slot) => {
                let one_less = Expr::binary(of(slot), Operator::Subtract, number(1));
                let twice = Expr::binary(of(slot), Operator::Multiply, one_less);
                Expr::binary(twice, Operator::Divide, number(2))
            }
            Base::Index => Expr::Index,
            Base::RowsLeft(slot) => Expr::binary(of(slot), Operator::Subtract, Expr::Index),
        };
        if self.times != 1 {
            expr = Expr::binary(number(self.times), Operator::Multiply, expr);
        }
        match self.plus {
            0 => expr,
            1.. => Expr::binary(expr, Operator::Add, number(self.plus)),
            _ => Expr::binary(expr, Operator::Subtract, number(-self.plus)),
        }
    }
}

/// Each size that depends on `slot` alone, with its cost.
pub fn sizes_of(slot: Slot) -> [(Size, u32); 15] {
    let linear = |times, plus| Size::new(Base::Value(slot), times, plus);
    [
        (linear(1, 0), 0),
        (linear(1, -1), 9),
        (linear(2, 0), 13),
        (linear(1, 1), 18),
        (linear(1, -2), 30),
        (linear(2, -1), 28),
        (linear(2, -2), 32),
        (linear(2, 1), 32),
        (linear(3, 0), 28),
        (linear(4, 0), 32),
        (Size::new(Base::PowerOfTwo(slot), 1, 0), 24),
        (Size::new(Base::PowerOfTwo(slot), 1, -1), 30),
        (Size::new(Base::Pairs(slot), 1, 0), 30),
        (Size::new(Base::Product(slot, slot), 1, 0), 30),
        (Size::new(Base::Length(slot), 1, 0), 30),
    ]
}
