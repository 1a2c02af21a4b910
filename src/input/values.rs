//! One input, laid out as its format is, and the names that are known at a place in it.

use super::expr::{Expr, Names};
use super::format::{Amount, Field, Step, fields_in};

/// A part for each step of the format.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Input {
    pub parts: Vec<Part>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    /// The items of each field, as they are spelt.
    Line(Vec<Vec<String>>),
    Rows(Vec<Input>),
    /// The number of the arm that was taken, and what it read.
    Arm(usize, Input),
    /// Stands for a `require`, which reads nothing.
    Nothing,
}

impl Input {
    /// All that it has for `field`, which is one of the very fields of `steps`.
    pub fn items_of<'a>(&'a self, steps: &[Step], field: &Field) -> Vec<&'a str> {
        let mut items = Vec::new();
        for (step, part) in steps.iter().zip(&self.parts) {
            match (step, part) {
                (Step::Line(fields), Part::Line(values)) => {
                    if let Some(place) = fields.iter().position(|own| std::ptr::eq(own, field)) {
                        items.extend(values[place].iter().map(String::as_str));
                    }
                }
                (Step::Repeat(repeat), Part::Rows(rows)) => {
                    items.extend(
                        rows.iter()
                            .flat_map(|row| row.items_of(&repeat.body, field)),
                    );
                }
                (Step::Choice(choice), Part::Arm(arm, body)) => {
                    items.extend(body.items_of(&choice.arms[*arm].body, field));
                }
                _ => {}
            }
        }
        items
    }
}

/// What has been read of one run of steps, inside the runs that hold it.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub outer: Option<&'a Scope<'a>>,
    pub steps: &'a [Step],
    /// For the first of the steps. The last may be a line that is read in part.
    pub parts: &'a [Part],
    /// The place of this row or item, from 1.
    pub index: Option<usize>,
}

impl<'a> Scope<'a> {
    /// The scope of a whole input.
    pub fn top(steps: &'a [Step], parts: &'a [Part]) -> Self {
        Self {
            outer: None,
            steps,
            parts,
            index: None,
        }
    }

    pub fn inner(&'a self, steps: &'a [Step], parts: &'a [Part], index: Option<usize>) -> Self {
        Self {
            outer: Some(self),
            steps,
            parts,
            index,
        }
    }

    /// The field of this name that was read last, and its items.
    pub fn find(&self, name: &str) -> Option<(&'a Field, &'a [String])> {
        for (step, part) in self.steps.iter().zip(self.parts).rev() {
            let (Step::Line(fields), Part::Line(values)) = (step, part) else {
                continue;
            };
            for (field, items) in fields.iter().zip(values) {
                if field.name == name {
                    return Some((field, items));
                }
            }
        }
        self.outer?.find(name)
    }

    /// The total over the rows of the last `repeat` in which `term` has a value.
    fn sum_over_rows(&self, term: &Expr) -> Option<i128> {
        for (step, part) in self.steps.iter().zip(self.parts).rev() {
            let (Step::Repeat(repeat), Part::Rows(rows)) = (step, part) else {
                continue;
            };
            let fields = fields_in(&repeat.body);
            let is_read_here = |name: &&str| fields.iter().any(|field| field.name == *name);
            if !term.names().iter().any(is_read_here) {
                continue;
            }
            let mut total: i128 = 0;
            for (place, row) in rows.iter().enumerate() {
                let row = self.inner(&repeat.body, &row.parts, Some(place + 1));
                total = total.checked_add(term.value(&row).or_else(|| row.sum(term))?)?;
            }
            return Some(total);
        }
        self.outer?.sum(term)
    }
}

impl Names for Scope<'_> {
    fn integer(&self, name: &str) -> Option<i128> {
        let (field, items) = self.find(name)?;
        match field.amount {
            Amount::One => items.first()?.parse().ok(),
            // In the scope of one item, which has no steps, a list stands for its item there.
            _ if self.steps.is_empty() => items.get(self.index? - 1)?.parse().ok(),
            _ => None,
        }
    }

    fn index(&self) -> Option<i128> {
        match self.index {
            Some(index) => Some(index as i128),
            None => self.outer?.index(),
        }
    }

    fn length(&self, name: &str) -> Option<i128> {
        let (field, items) = self.find(name)?;
        match field.amount {
            Amount::One => Some(items.first()?.chars().count() as i128),
            _ => Some(items.len() as i128),
        }
    }

    fn sum(&self, term: &Expr) -> Option<i128> {
        if let Expr::Name(name) = term
            && let Some((_, items)) = self.find(name)
        {
            let mut total: i128 = 0;
            for item in items {
                total = total.checked_add(item.parse().ok()?)?;
            }
            return Some(total);
        }
        self.sum_over_rows(term)
    }
}
