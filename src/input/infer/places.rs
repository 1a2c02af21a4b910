//! The fields of a shape in a row, each with what surrounds it; and changing them in that order.

use super::survey::Column;
use crate::input::expr::Expr;
use crate::input::format::{
    Amount, Count, Field, Item, Promise, Repeat, Step, Unit, fields_in_mut,
};

/// A field, where it stands, and what it reads in the samples.
pub struct Place<'a> {
    pub field: &'a Field,
    pub column: &'a Column,
    /// From 0.
    pub place_in_line: usize,
    pub fields_in_line: usize,
    /// The innermost repeat that it is in.
    pub repeat: Option<&'a Repeat>,
    /// The word that chooses the arm that it is in.
    pub arm: Option<&'a str>,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Data,
    /// A length or a count depends on its value.
    Size,
    CountOfCases,
    /// It chooses an arm.
    Kind,
}

impl<'a> Place<'a> {
    pub fn is_list(&self) -> bool {
        self.field.amount != Amount::One
    }

    pub fn is_text(&self) -> bool {
        matches!(self.field.item, Item::Text(_))
    }

    /// The repeat that it is in, unless that is of cases.
    pub fn rows(&self) -> Option<&'a Repeat> {
        self.repeat.filter(|repeat| repeat.unit == Unit::Row)
    }
}

/// `columns` has one for each field.
pub fn places<'a>(steps: &'a [Step], columns: &'a [Column]) -> Vec<Place<'a>> {
    let mut places = Vec::new();
    collect(steps, columns, None, None, &mut places);
    places
}

fn collect<'a>(
    steps: &'a [Step],
    columns: &'a [Column],
    repeat: Option<&'a Repeat>,
    arm: Option<&'a str>,
    places: &mut Vec<Place<'a>>,
) {
    for step in steps {
        match step {
            Step::Line(fields) => {
                for (place_in_line, field) in fields.iter().enumerate() {
                    if let Amount::List(length) = &field.amount {
                        give_role(places, &integers_in(length), Role::Size);
                    }
                    places.push(Place {
                        field,
                        column: &columns[places.len()],
                        place_in_line,
                        fields_in_line: fields.len(),
                        repeat,
                        arm,
                        role: Role::Data,
                    });
                }
            }
            Step::Repeat(inner) => {
                if let Count::Times(times) = &inner.count {
                    let role = match inner.unit {
                        Unit::Case => Role::CountOfCases,
                        Unit::Row => Role::Size,
                    };
                    give_role(places, &integers_in(times), role);
                }
                collect(&inner.body, columns, Some(inner), None, places);
            }
            Step::Choice(choice) => {
                give_role(places, &[&choice.on], Role::Kind);
                for arm in &choice.arms {
                    collect(&arm.body, columns, repeat, Some(&arm.word), places);
                }
            }
            Step::Require(_) => {}
        }
    }
}

fn integers_in(size: &Expr) -> Vec<&str> {
    match size {
        Expr::Length(_) => Vec::new(),
        _ => size.names(),
    }
}

fn give_role(places: &mut [Place], names: &[&str], role: Role) {
    for name in names {
        if let Some(place) = places.iter_mut().rfind(|place| place.field.name == *name) {
            place.role = role;
        }
    }
}

/// The name of a field that has none yet, by its number in the order of reading.
pub fn placeholder(number: usize) -> String {
    format!("_{number}")
}

/// `expr` with each placeholder replaced by its name.
pub fn renamed(expr: &Expr, names: &[String]) -> Expr {
    match expr {
        Expr::Name(name) => Expr::Name(name_for(name, names)),
        Expr::Length(name) => Expr::Length(name_for(name, names)),
        Expr::Binary(left, operator, right) => {
            Expr::binary(renamed(left, names), *operator, renamed(right, names))
        }
        _ => expr.clone(),
    }
}

fn name_for(placeholder: &str, names: &[String]) -> String {
    let number = placeholder.strip_prefix('_');
    let name = number.and_then(|number| names.get(number.parse::<usize>().ok()?));
    name.map_or(placeholder, String::as_str).to_owned()
}

/// Replaces each placeholder by its name.
pub fn rename(steps: &mut [Step], names: &[String]) {
    for step in steps {
        match step {
            Step::Line(fields) => {
                for field in fields {
                    field.name = name_for(&field.name, names);
                    if let Amount::List(length) = &mut field.amount {
                        *length = renamed(length, names);
                    }
                }
            }
            Step::Repeat(repeat) => {
                if let Count::Times(times) = &mut repeat.count {
                    *times = renamed(times, names);
                }
                rename(&mut repeat.body, names);
            }
            Step::Choice(choice) => {
                choice.on = name_for(&choice.on, names);
                for arm in &mut choice.arms {
                    rename(&mut arm.body, names);
                }
            }
            Step::Require(_) => {}
        }
    }
}

/// Gives each field the next of `items`.
pub fn set_items(steps: &mut [Step], items: &mut impl Iterator<Item = Item>) {
    for (field, item) in fields_in_mut(steps).into_iter().zip(items) {
        field.item = item;
    }
}

/// Whether the notation allows a field to be called so.
pub fn is_legal_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && name.len() <= 24
        && name != "index"
        && Promise::parse(name).is_none()
}
