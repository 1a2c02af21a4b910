//! Goes between a function's arguments and an input, by way of each field's items in turn.

use std::collections::{HashMap, VecDeque};

use super::layout::{Form, Layout, column_of, item_of, length_of, shape_of};
use super::trees;
use crate::input::{Count, Input, Part, Scope, Step};
use crate::problem::{Type, Value};

/// For each field's name, its items at each place where it is read.
#[derive(Default)]
pub struct Queues(HashMap<String, VecDeque<Vec<String>>>);

impl Queues {
    fn push(&mut self, name: String, items: Vec<String>) {
        self.0.entry(name).or_default().push_back(items);
    }

    fn pop(&mut self, name: &str) -> Vec<String> {
        let queue = self.0.get_mut(name);
        queue.and_then(VecDeque::pop_front).unwrap_or_default()
    }

    /// Nothing where the value does not have the layout's form.
    pub fn add_value(&mut self, layout: &Layout, value: &Value) -> Option<()> {
        let (name, items) = (&layout.name, value.items());
        let mut length = items.len();
        match &layout.form {
            Form::Single(_) => {
                self.push(name.clone(), vec![spell(value)]);
                return Some(());
            }
            Form::List(_) => self.push(item_of(name), items.iter().map(spell).collect()),
            Form::Tree => {
                let (values, shape) = trees::take_apart(items);
                length = values.len();
                self.push(item_of(name), values.into_iter().map(spell).collect());
                self.push(shape_of(name), shape.iter().map(usize::to_string).collect());
            }
            Form::Tuples(width) => {
                for row in items {
                    (row.items().len() == *width).then_some(())?;
                    for (column, item) in row.items().iter().enumerate() {
                        self.push(column_of(name, column), vec![spell(item)]);
                    }
                }
            }
            Form::Table(_) => {
                let width = items.first().map_or(1, |row| row.items().len());
                self.push(length_of(&item_of(name)), vec![width.to_string()]);
                for row in items {
                    (row.items().len() == width).then_some(())?;
                    self.push(
                        item_of(&item_of(name)),
                        row.items().iter().map(spell).collect(),
                    );
                }
            }
            Form::Nested(inner) => {
                for item in items {
                    self.add_value(inner, item)?;
                }
            }
        }
        self.push(length_of(name), vec![length.to_string()]);
        Some(())
    }

    pub fn take_value(&mut self, layout: &Layout) -> Value {
        let name = &layout.name;
        if let Form::Single(ty) = &layout.form {
            return self.take_items(name, ty).swap_remove(0);
        }
        let length: usize = self.pop(&length_of(name))[0].parse().unwrap_or(0);
        let mut items = Vec::new();
        match &layout.form {
            Form::Single(ty) | Form::List(ty) => items = self.take_items(&item_of(name), ty),
            Form::Tree => {
                let shape = self.pop(&shape_of(name));
                let shape: Vec<usize> = shape.iter().filter_map(|it| it.parse().ok()).collect();
                items = trees::put_together(self.take_items(&item_of(name), &Type::Int), &shape);
            }
            Form::Tuples(width) => {
                for _ in 0..length {
                    let row = (0..*width)
                        .flat_map(|it| self.take_items(&column_of(name, it), &Type::Int));
                    items.push(Value::List(row.collect()));
                }
            }
            Form::Table(ty) => {
                for _ in 0..length {
                    items.push(Value::List(self.take_items(&item_of(&item_of(name)), ty)));
                }
            }
            Form::Nested(inner) => items.extend((0..length).map(|_| self.take_value(inner))),
        }
        Value::List(items)
    }

    fn take_items(&mut self, name: &str, ty: &Type) -> Vec<Value> {
        let value = |item: String| match ty {
            Type::Double => Value::Double(item.parse().unwrap_or_default()),
            Type::Bool => Value::Bool(item == "1"),
            Type::String | Type::Char => Value::String(item),
            _ => Value::Int(item.parse().unwrap_or_default()),
        };
        self.pop(name).into_iter().map(value).collect()
    }

    pub fn add_input(&mut self, steps: &[Step], input: &Input) {
        for (step, part) in steps.iter().zip(&input.parts) {
            match (step, part) {
                (Step::Line(fields), Part::Line(values)) => {
                    for (field, items) in fields.iter().zip(values) {
                        self.push(field.name.clone(), items.clone());
                    }
                }
                (Step::Repeat(repeat), Part::Rows(rows)) => {
                    for row in rows {
                        self.add_input(&repeat.body, row);
                    }
                }
                _ => {}
            }
        }
    }

    pub fn take_input(&mut self, outer: &Scope, steps: &[Step]) -> Option<Input> {
        let mut parts = Vec::new();
        for step in steps {
            let part = match step {
                Step::Line(fields) => {
                    Part::Line(fields.iter().map(|it| self.pop(&it.name)).collect())
                }
                Step::Repeat(repeat) => {
                    let scope = outer.inner(steps, &parts, None);
                    let Count::Times(times) = &repeat.count else {
                        return None;
                    };
                    let rows =
                        (0..times.value(&scope)?).map(|_| self.take_input(&scope, &repeat.body));
                    Part::Rows(rows.collect::<Option<_>>()?)
                }
                _ => Part::Nothing,
            };
            parts.push(part);
        }
        Some(Input { parts })
    }
}

fn spell(value: &Value) -> String {
    match value {
        Value::Bool(flag) => u8::from(*flag).to_string(),
        _ => value.bare(&str::to_owned),
    }
}
