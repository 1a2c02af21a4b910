//! An input format: what is read, in which order, and what is promised of it.
//!
//! The steps, lengths and kinds of item are its *shape*, which is enough to read an input. The
//! bounds, promises and conditions say which inputs of that shape are valid.

use super::expr::Expr;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct InputFormat {
    pub steps: Vec<Step>,
    /// What the statement promises and the notation cannot say, in the statement's words.
    pub unread: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    Line(Vec<Field>),
    Repeat(Repeat),
    Choice(Choice),
    /// Reads nothing. It is about what has been read so far.
    Require(Condition),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repeat {
    pub count: Count,
    pub unit: Unit,
    /// Those of a graph take the first two integers of each row as the ends of an edge.
    pub promises: Vec<Promise>,
    pub body: Vec<Step>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Count {
    Times(Expr),
    ToEnd,
    /// Until a row starts with these words, which are then read and dropped.
    Until(Vec<String>),
}

/// What each turn of a [`Repeat`] reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Row,
    /// A whole test case, which is solved on its own.
    Case,
}

/// What follows depends on a word that was just read, as in a list of typed queries.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Choice {
    /// The name of the field with that word.
    pub on: String,
    pub arms: Vec<Arm>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Arm {
    pub word: String,
    /// Its first line goes on from the line that was read last. It may be empty.
    pub body: Vec<Step>,
}

/// One item, or a list of them, under a name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field {
    pub name: String,
    pub amount: Amount,
    pub item: Item,
    /// Of a list's items; or, for a single item in a row, of the column that it is in.
    pub promises: Vec<Promise>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Amount {
    One,
    List(Expr),
    /// As many as are left on the line.
    RestOfLine,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Item {
    Integer(Bounds),
    Real(Bounds),
    Word(Spelling),
    /// What is left of the line, spaces and all.
    Text(Spelling),
}

/// Both ends are allowed. One that is missing is unknown.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Bounds {
    pub least: Option<Expr>,
    pub most: Option<Expr>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Spelling {
    /// Sorted. Empty where it is unknown.
    pub alphabet: Vec<char>,
    pub length: Bounds,
    /// The only words that it can be, unless this is empty.
    pub choices: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Promise {
    /// Of items, or of whole rows.
    Distinct,
    /// Each number once, from the lower bound on, or else from 1.
    Permutation,
    /// No item is less than the one before it.
    Sorted,
    Increasing,
    NonIncreasing,
    Decreasing,
    Even,
    Odd,
    NonZero,
    /// The edges join all the vertices, with no cycle.
    Tree,
    /// The edges join all the vertices that the bounds of their ends allow.
    Connected,
    /// No edge is a loop, and no two join the same vertices.
    Simple,
    /// Taken as arrows, the edges make no cycle.
    Acyclic,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Condition {
    pub left: Expr,
    pub relation: Relation,
    pub right: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    AtMost,
    AtLeast,
    Differs,
    Less,
    Greater,
    Equals,
}

impl InputFormat {
    pub fn minds_lines(&self) -> bool {
        fields_in(&self.steps).into_iter().any(Field::ends_its_line)
    }

    pub fn reads_to_the_end(&self) -> bool {
        repeats_in(&self.steps)
            .iter()
            .any(|repeat| repeat.count == Count::ToEnd)
    }

    /// The steps before the cases, and the cases, where a case needs nothing from outside itself.
    pub fn independent_cases(&self) -> Option<(&[Step], &Repeat)> {
        let last = self
            .steps
            .iter()
            .rposition(|step| !matches!(step, Step::Require(_)))?;
        let (before, Step::Repeat(cases)) = (&self.steps[..last], &self.steps[last]) else {
            return None;
        };
        let is_alone = match (&cases.count, &fields_in(before)[..]) {
            (Count::Times(Expr::Name(_)), [count]) => {
                let sizes = sizes_of(&cases.body);
                sizes
                    .iter()
                    .all(|size| !size.names().contains(&&*count.name))
            }
            (Count::Times(_) | Count::ToEnd, []) => true,
            _ => false,
        };
        (cases.unit == Unit::Case && is_alone).then_some((before, cases))
    }
}

impl Field {
    /// Whether it takes all that is left of its line.
    pub fn ends_its_line(&self) -> bool {
        self.amount == Amount::RestOfLine || matches!(self.item, Item::Text(_))
    }

    pub fn new(name: &str, amount: Amount, item: Item) -> Self {
        Self {
            name: name.to_owned(),
            amount,
            item,
            promises: Vec::new(),
        }
    }
}

impl Promise {
    pub const NAMES: [(Self, &str); 13] = [
        (Self::Distinct, "distinct"),
        (Self::Permutation, "permutation"),
        (Self::Sorted, "sorted"),
        (Self::Increasing, "increasing"),
        (Self::NonIncreasing, "nonincreasing"),
        (Self::Decreasing, "decreasing"),
        (Self::Even, "even"),
        (Self::Odd, "odd"),
        (Self::NonZero, "nonzero"),
        (Self::Tree, "tree"),
        (Self::Connected, "connected"),
        (Self::Simple, "simple"),
        (Self::Acyclic, "acyclic"),
    ];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize].1
    }

    pub fn parse(word: &str) -> Option<Self> {
        let (promise, _) = Self::NAMES.into_iter().find(|(_, name)| *name == word)?;
        Some(promise)
    }

    pub fn is_of_each_item(self) -> bool {
        matches!(self, Self::Even | Self::Odd | Self::NonZero)
    }

    pub fn is_of_a_graph(self) -> bool {
        matches!(
            self,
            Self::Tree | Self::Connected | Self::Simple | Self::Acyclic
        )
    }
}

impl Relation {
    /// A sign stands before the shorter ones that it starts with.
    pub const SIGNS: [(Self, &str); 6] = [
        (Self::AtMost, "<="),
        (Self::AtLeast, ">="),
        (Self::Differs, "!="),
        (Self::Less, "<"),
        (Self::Greater, ">"),
        (Self::Equals, "="),
    ];

    pub fn sign(self) -> &'static str {
        Self::SIGNS[self as usize].1
    }

    pub fn holds(self, left: i128, right: i128) -> bool {
        match self {
            Self::AtMost => left <= right,
            Self::AtLeast => left >= right,
            Self::Differs => left != right,
            Self::Less => left < right,
            Self::Greater => left > right,
            Self::Equals => left == right,
        }
    }
}

/// Every field of `steps`, at any depth, in the order of reading.
pub fn fields_in(steps: &[Step]) -> Vec<&Field> {
    let mut fields = Vec::new();
    for step in steps {
        match step {
            Step::Line(line) => fields.extend(line),
            Step::Repeat(repeat) => fields.extend(fields_in(&repeat.body)),
            Step::Choice(choice) => {
                for arm in &choice.arms {
                    fields.extend(fields_in(&arm.body));
                }
            }
            Step::Require(_) => {}
        }
    }
    fields
}

/// As [`fields_in`], to change them.
pub fn fields_in_mut(steps: &mut [Step]) -> Vec<&mut Field> {
    let mut fields = Vec::new();
    for step in steps {
        match step {
            Step::Line(line) => fields.extend(line),
            Step::Repeat(repeat) => fields.extend(fields_in_mut(&mut repeat.body)),
            Step::Choice(choice) => {
                for arm in &mut choice.arms {
                    fields.extend(fields_in_mut(&mut arm.body));
                }
            }
            Step::Require(_) => {}
        }
    }
    fields
}

/// Every repeat of `steps`, at any depth.
pub fn repeats_in(steps: &[Step]) -> Vec<&Repeat> {
    let mut repeats = Vec::new();
    for step in steps {
        match step {
            Step::Repeat(repeat) => {
                repeats.push(repeat);
                repeats.extend(repeats_in(&repeat.body));
            }
            Step::Choice(choice) => {
                for arm in &choice.arms {
                    repeats.extend(repeats_in(&arm.body));
                }
            }
            Step::Line(_) | Step::Require(_) => {}
        }
    }
    repeats
}

/// Every length and every count of `steps`, at any depth.
pub fn sizes_of(steps: &[Step]) -> Vec<&Expr> {
    let mut sizes = Vec::new();
    for field in fields_in(steps) {
        if let Amount::List(length) = &field.amount {
            sizes.push(length);
        }
    }
    for repeat in repeats_in(steps) {
        if let Count::Times(times) = &repeat.count {
            sizes.push(times);
        }
    }
    sizes
}
