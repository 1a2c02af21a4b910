//! One thing that a statement seems to say of a field, and adding it to a format.

use crate::input::expr::{Expr, Operator};
use crate::input::format::{Bounds, Condition, Field, Item, Promise, Step, Unit, fields_in};

#[derive(Clone, PartialEq)]
pub struct Claim {
    /// By its number in the order of reading.
    pub field: usize,
    pub says: Says,
}

#[derive(Clone, PartialEq)]
pub enum Says {
    /// Of a number, or of a word's length.
    Least(Expr),
    Most(Expr),
    Length(Expr),
    Alphabet(Vec<char>),
    Choices(Vec<String>),
    Promise(Promise),
    /// Of the rows that the field is in.
    OfRows(Promise),
    /// It holds once the field has been read.
    Require(Condition),
    /// It holds once the field's rows have been read.
    RequireAfterRows(Condition),
    RequireAtEnd(Condition),
    /// Such as `a_i != b_i`, of two lists.
    MoreThanCanBeSaid,
}

impl Claim {
    pub fn new(field: usize, says: Says) -> Self {
        Self { field, says }
    }

    pub fn add_to(&self, steps: &mut Vec<Step>) {
        match &self.says {
            Says::RequireAtEnd(condition) => require(steps, steps.len(), condition),
            _ => self.add_within(steps, self.field),
        }
    }

    /// `number` counts from the first field of `steps`.
    fn add_within(&self, steps: &mut Vec<Step>, mut number: usize) {
        for place in 0..steps.len() {
            let count = fields_in(&steps[place..=place]).len();
            if number >= count {
                number -= count;
                continue;
            }
            match (&mut steps[place], &self.says) {
                (Step::Line(_), Says::Require(condition) | Says::RequireAfterRows(condition)) => {
                    // A choice goes on from its line.
                    let is_chosen = matches!(steps.get(place + 1), Some(Step::Choice(_)));
                    require(steps, place + 1 + usize::from(is_chosen), condition);
                }
                (Step::Line(fields), _) => self.add_to_field(&mut fields[number]),
                (Step::Repeat(repeat), Says::RequireAfterRows(condition))
                    if repeat.unit == Unit::Row =>
                {
                    require(steps, place + 1, condition);
                }
                (Step::Repeat(repeat), Says::OfRows(promise))
                    if is_directly_in(&repeat.body, number) =>
                {
                    add_promise(&mut repeat.promises, *promise);
                }
                (Step::Repeat(repeat), _) => self.add_within(&mut repeat.body, number),
                (Step::Choice(choice), _) => {
                    for arm in &mut choice.arms {
                        match number.checked_sub(fields_in(&arm.body).len()) {
                            Some(rest) => number = rest,
                            None => return self.add_within(&mut arm.body, number),
                        }
                    }
                }
                (Step::Require(_), _) => {}
            }
            return;
        }
    }

    fn add_to_field(&self, field: &mut Field) {
        match (&self.says, &mut field.item) {
            (Says::Promise(promise), _) => add_promise(&mut field.promises, *promise),
            (Says::Alphabet(letters), Item::Word(own) | Item::Text(own))
                if own.alphabet.is_empty() =>
            {
                own.alphabet.clone_from(letters);
            }
            (Says::Choices(words), Item::Word(own)) => own.choices.clone_from(words),
            (_, Item::Integer(bounds) | Item::Real(bounds)) => self.narrow(bounds),
            (_, Item::Word(own) | Item::Text(own)) => self.narrow(&mut own.length),
        }
    }

    fn narrow(&self, bounds: &mut Bounds) {
        if bounds.least.is_some() && bounds.least == bounds.most {
            return;
        }
        match &self.says {
            Says::Least(least) => {
                bounds.least = Some(tighter(bounds.least.take(), least, Operator::Max))
            }
            Says::Most(most) => {
                bounds.most = Some(tighter(bounds.most.take(), most, Operator::Min))
            }
            Says::Length(length) => {
                (bounds.least, bounds.most) = (Some(length.clone()), Some(length.clone()))
            }
            _ => {}
        }
    }
}

fn is_directly_in(steps: &[Step], number: usize) -> bool {
    let lines = steps
        .iter()
        .take_while(|step| matches!(step, Step::Line(_)))
        .count();
    number < fields_in(&steps[..lines]).len()
}

fn require(steps: &mut Vec<Step>, place: usize, condition: &Condition) {
    let step = Step::Require(condition.clone());
    if !steps.contains(&step) {
        steps.insert(place, step);
    }
}

fn add_promise(promises: &mut Vec<Promise>, promise: Promise) {
    if !promises.iter().any(|&other| implies(other, promise)) {
        promises.retain(|&other| !implies(promise, other));
        promises.push(promise);
    }
}

fn implies(stronger: Promise, weaker: Promise) -> bool {
    use Promise::{Decreasing, Distinct, Increasing, NonIncreasing, Permutation, Sorted};
    stronger == weaker
        || matches!(
            (stronger, weaker),
            (Increasing, Sorted | Distinct)
                | (Decreasing, NonIncreasing | Distinct)
                | (Permutation, Distinct)
        )
}

/// `pick` is `min` or `max`.
fn tighter(old: Option<Expr>, new: &Expr, pick: Operator) -> Expr {
    let Some(old) = old else {
        return new.clone();
    };
    match (old.constant(), new.constant(), &old) {
        (Some(a), Some(b), _) if pick.apply(a, b) == Some(a) => old,
        (Some(_), Some(_), _) => new.clone(),
        (.., Expr::Binary(a, own, b)) if *own == pick && (**a == *new || **b == *new) => old,
        _ if old == *new => old,
        _ => Expr::binary(old, pick, new.clone()),
    }
}
