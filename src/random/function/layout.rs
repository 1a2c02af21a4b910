//! The fields that hold one parameter.
//!
//! For a parameter `a`, they are `a_length` and `a_item`; a list of lists has `a_item_length` and
//! `a_item_item`, or else `a_item_0`, `a_item_1` and so on.

use crate::input::{Amount, Bounds, Count, Expr, Field, Item, Repeat, Spelling, Step, Unit};
use crate::problem::{Type, Value};

/// Rows that are never longer than this are taken for tuples.
const WIDEST_TUPLE: usize = 4;

#[derive(Clone, Debug)]
pub struct Layout {
    pub name: String,
    pub form: Form,
}

#[derive(Clone, Debug)]
pub enum Form {
    Single(Type),
    /// Of single items. A linked list is one too.
    List(Type),
    /// Its values from left to right, and where each node hangs: see `trees`.
    Tree,
    /// Rows of this many integers.
    Tuples(usize),
    /// Lists that all have the same length.
    Table(Type),
    /// Each item has a layout of its own.
    Nested(Box<Layout>),
}

pub fn length_of(name: &str) -> String {
    format!("{name}_length")
}

pub fn item_of(name: &str) -> String {
    format!("{name}_item")
}

pub fn column_of(name: &str, column: usize) -> String {
    format!("{name}_item_{column}")
}

pub fn shape_of(name: &str) -> String {
    format!("{name}_shape")
}

impl Layout {
    /// `seen` are its values in the examples. `has_fixed_width` is whether the constraints give its
    /// rows one length, in figures.
    pub fn new(name: &str, ty: &Type, seen: &[&Value], has_fixed_width: bool) -> Self {
        let rows: Vec<&Value> = seen.iter().flat_map(|value| value.items()).collect();
        let width = |row: &Value| row.items().len();
        let is_even = |value: &&Value| {
            value
                .items()
                .windows(2)
                .all(|it| width(&it[0]) == width(&it[1]))
        };
        let first_width = rows.first().map_or(0, |row| width(row));
        let is_always_as_wide = rows.iter().all(|row| width(row) == first_width);

        let form = match (ty, ty.item().and_then(Type::item)) {
            (Type::TreeNode, _) => Form::Tree,
            (_, None) => match ty.item() {
                Some(item) => Form::List(item.clone()),
                None => Form::Single(ty.clone()),
            },
            (_, Some(Type::Int | Type::Long))
                if ty.depth() == 2
                    && is_always_as_wide
                    && (1..=WIDEST_TUPLE).contains(&first_width)
                    && (has_fixed_width || rows.len() >= 2 * WIDEST_TUPLE) =>
            {
                Form::Tuples(first_width)
            }
            (_, Some(cell)) if ty.depth() == 2 && !cell.is_node() && seen.iter().all(is_even) => {
                Form::Table(cell.clone())
            }
            _ => {
                let item = ty.item().unwrap_or(ty);
                Form::Nested(Box::new(Self::new(&item_of(name), item, &rows, false)))
            }
        };
        Self {
            name: name.to_owned(),
            form,
        }
    }

    /// The single items, which come before any list.
    pub fn heads(&self) -> Vec<Field> {
        let size = |name: &str| field(&length_of(name), Amount::One, &Type::Int);
        match &self.form {
            Form::Single(ty) => vec![field(&self.name, Amount::One, ty)],
            Form::Table(_) => vec![size(&self.name), size(&item_of(&self.name))],
            _ => vec![size(&self.name)],
        }
    }

    pub fn body(&self) -> Vec<Step> {
        let name = &self.name;
        let list =
            |name: &str, of: &str, ty| field(name, Amount::List(Expr::Name(length_of(of))), ty);
        let row = match &self.form {
            Form::Single(_) => return Vec::new(),
            Form::List(ty) => return vec![Step::Line(vec![list(&item_of(name), name, ty)])],
            Form::Tree => {
                let mut shape = list(&shape_of(name), name, &Type::Int);
                shape.item = Item::Integer(Bounds {
                    least: Some(Expr::Number(1)),
                    most: Some(Expr::Index),
                });
                return vec![Step::Line(vec![
                    list(&item_of(name), name, &Type::Int),
                    shape,
                ])];
            }
            Form::Tuples(width) => {
                let column = |it| field(&column_of(name, it), Amount::One, &Type::Int);
                vec![Step::Line((0..*width).map(column).collect())]
            }
            Form::Table(ty) => {
                let row = item_of(name);
                vec![Step::Line(vec![list(&item_of(&row), &row, ty)])]
            }
            Form::Nested(item) => [vec![Step::Line(item.heads())], item.body()].concat(),
        };
        vec![Step::Repeat(Repeat {
            count: Count::Times(Expr::Name(length_of(name))),
            unit: Unit::Row,
            promises: Vec::new(),
            body: row,
        })]
    }
}

fn field(name: &str, amount: Amount, ty: &Type) -> Field {
    let between = |least, most| Bounds {
        least: Some(Expr::Number(least)),
        most: Some(Expr::Number(most)),
    };
    let item = match ty {
        Type::Double => Item::Real(Bounds::default()),
        Type::Bool => Item::Integer(between(0, 1)),
        Type::String => Item::Word(Spelling::default()),
        Type::Char => Item::Word(Spelling {
            length: between(1, 1),
            ..Spelling::default()
        }),
        _ => Item::Integer(Bounds::default()),
    };
    Field::new(name, amount, item)
}
