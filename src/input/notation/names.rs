//! Checks, while a format is parsed, that each name is read before it is used.

use crate::base::diagnostic::suggestion;
use crate::input::expr::Expr;
use crate::input::format::{Amount, Bounds, Field, Item};

/// The fields that have been read at some place in a format.
#[derive(Clone, Default)]
pub struct Known {
    /// Those of this row and of the rows round it.
    in_reach: Vec<Field>,
    /// Those of a `repeat` that has ended, which only `sum` can use.
    in_rows: Vec<Field>,
}

impl Known {
    pub fn add(&mut self, field: &Field) -> Result<(), String> {
        let name = &field.name;
        if name == "index" || self.in_reach.iter().any(|other| other.name == *name) {
            return Err(format!("the name `{name}` is taken"));
        }
        if let Amount::List(length) = &field.amount {
            self.check(length)?;
        }
        let bounds: &Bounds = match &field.item {
            Item::Integer(bounds) | Item::Real(bounds) => bounds,
            Item::Word(spelling) | Item::Text(spelling) => &spelling.length,
        };
        // A list's bound can name another list of its length, for the item at the same place.
        let mut at_an_item = self.clone();
        for other in &mut at_an_item.in_reach {
            if matches!(
                (&field.amount, &field.item),
                (Amount::List(_), Item::Integer(_))
            ) && other.amount == field.amount
            {
                other.amount = Amount::One;
            }
        }
        for end in [&bounds.least, &bounds.most].into_iter().flatten() {
            at_an_item.check(end)?;
        }
        self.in_reach.push(field.clone());
        Ok(())
    }

    /// Takes note of what the rows of a `repeat` have read.
    pub fn end_rows(&mut self, in_a_row: Known) {
        self.in_rows = in_a_row.in_rows;
        self.in_rows
            .extend_from_slice(&in_a_row.in_reach[self.in_reach.len()..]);
    }

    pub fn find(&self, name: &str) -> Result<&Field, String> {
        let found = self.in_reach.iter().find(|field| field.name == name);
        found.ok_or_else(|| {
            let hint = suggestion(name, self.in_reach.iter().map(|field| field.name.as_str()));
            format!("`{name}` has not been read at this place{hint}")
        })
    }

    pub fn check(&self, expr: &Expr) -> Result<(), String> {
        match expr {
            Expr::Number(_) | Expr::Index => {}
            Expr::Name(name) => {
                let field = self.find(name)?;
                if field.amount != Amount::One || !matches!(field.item, Item::Integer(_)) {
                    return Err(format!("`{name}` is not a single integer"));
                }
            }
            Expr::Length(name) => {
                self.find(name)?;
            }
            Expr::Sum(term) => {
                for name in term.names() {
                    if !self.in_rows.iter().any(|field| field.name == name) {
                        self.find(name)?;
                    }
                }
            }
            Expr::Negative(inner) => self.check(inner)?,
            Expr::Binary(left, _, right) => {
                self.check(left)?;
                self.check(right)?;
            }
        }
        Ok(())
    }
}
