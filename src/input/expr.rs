//! The arithmetic of lengths and bounds, such as `n-1` and `min(n, 2*10^5)`.

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expr {
    Number(i128),
    /// An integer that was read earlier.
    Name(String),
    /// The place of the row or the item in hand, from 1.
    Index,
    /// `len(s)`: the characters of a word, or the items of a list.
    Length(String),
    /// `sum(n*m)`: the total over a list's items, or over the rows of a `repeat` that has ended.
    Sum(Box<Expr>),
    Negative(Box<Expr>),
    Binary(Box<Expr>, Operator, Box<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    /// Rounds down.
    Divide,
    Remainder,
    Power,
    Min,
    Max,
}

/// What the names in an expression stand for.
pub trait Names {
    fn integer(&self, name: &str) -> Option<i128>;
    fn index(&self) -> Option<i128>;
    fn length(&self, name: &str) -> Option<i128>;
    fn sum(&self, term: &Expr) -> Option<i128>;
}

impl Expr {
    pub fn name(name: &str) -> Self {
        Self::Name(name.to_owned())
    }

    pub fn binary(left: Self, operator: Operator, right: Self) -> Self {
        Self::Binary(Box::new(left), operator, Box::new(right))
    }

    /// Nothing where a name has no value, or the result is not a whole number of 128 bits.
    pub fn value(&self, names: &dyn Names) -> Option<i128> {
        match self {
            Self::Number(number) => Some(*number),
            Self::Name(name) => names.integer(name),
            Self::Index => names.index(),
            Self::Length(name) => names.length(name),
            Self::Sum(term) => names.sum(term),
            Self::Negative(inner) => inner.value(names)?.checked_neg(),
            Self::Binary(left, operator, right) => {
                operator.apply(left.value(names)?, right.value(names)?)
            }
        }
    }

    /// Its value, if it uses no name.
    pub fn constant(&self) -> Option<i128> {
        match self {
            Self::Number(number) => Some(*number),
            Self::Negative(inner) => inner.constant()?.checked_neg(),
            Self::Binary(left, operator, right) => {
                operator.apply(left.constant()?, right.constant()?)
            }
            _ => None,
        }
    }

    pub fn has_index(&self) -> bool {
        match self {
            Self::Index => true,
            Self::Sum(inner) | Self::Negative(inner) => inner.has_index(),
            Self::Binary(left, _, right) => left.has_index() || right.has_index(),
            _ => false,
        }
    }

    /// Each name that it uses, from left to right.
    pub fn names(&self) -> Vec<&str> {
        match self {
            Self::Number(_) | Self::Index => Vec::new(),
            Self::Name(name) | Self::Length(name) => vec![name],
            Self::Sum(inner) | Self::Negative(inner) => inner.names(),
            Self::Binary(left, _, right) => [left.names(), right.names()].concat(),
        }
    }
}

impl Operator {
    pub fn apply(self, left: i128, right: i128) -> Option<i128> {
        match self {
            Self::Add => left.checked_add(right),
            Self::Subtract => left.checked_sub(right),
            Self::Multiply => left.checked_mul(right),
            Self::Divide => left.checked_div_euclid(right),
            Self::Remainder => left.checked_rem_euclid(right),
            Self::Power => left.checked_pow(u32::try_from(right).ok()?),
            Self::Min => Some(left.min(right)),
            Self::Max => Some(left.max(right)),
        }
    }
}
