//! Spells the nodes that a solution has returned, as an example's output does.
//!
//! An error says what the nodes are instead, in words that can follow "received".

use std::collections::{BTreeMap, HashMap};

use super::heap::{ALONG_LEVEL, FIRST_LINK, Heap, RANDOM, VAL, multilevel, quad};
use crate::problem::shape::Shape;
use crate::problem::types::Type;
use crate::problem::value::Value;

/// Subtrees may be shared, so only its size shows that a tree has a cycle.
const MOST_ITEMS: usize = 4_000_000;
const ENDLESS: &str = "nodes that go round in a cycle";

impl Heap {
    pub fn show(&self, value: &Value, ty: &Type) -> Result<Value, String> {
        if !ty.innermost().is_record() {
            return Ok(value.clone());
        }
        let val = |node: &Value| self.field(node, VAL).clone();
        Ok(Value::List(match ty {
            Type::Array(element) | Type::List(element) => {
                let shown = value.items().iter().map(|item| self.show(item, element));
                shown.collect::<Result<_, _>>()?
            }
            Type::ListNode => self.chain(value, FIRST_LINK)?.iter().map(val).collect(),
            Type::Node(Shape::Nary) => self.show_nary(value)?,
            Type::Node(Shape::Graph) => self.show_graph(value)?,
            Type::Node(Shape::Random) => self.show_random(value)?,
            Type::Node(Shape::Next) => self.show_along_levels(value)?,
            Type::Node(Shape::Multilevel) => self.show_multilevel(value)?,
            Type::Node(Shape::Quad) => {
                let nodes = self.level_order(value, quad::CHILDREN.start)?;
                nodes.iter().map(|node| self.show_quad(node)).collect()
            }
            Type::Node(Shape::Employee) => self.fields(value).unwrap_or_default().to_vec(),
            _ => self
                .level_order(value, FIRST_LINK)?
                .iter()
                .map(val)
                .collect(),
        }))
    }

    /// With null for a missing child. A node's fields from `first_child` on are its children.
    fn level_order(&self, root: &Value, first_child: usize) -> Result<Vec<Value>, String> {
        let mut nodes = vec![root.clone()];
        let mut next = 0;
        while let Some(node) = nodes.get(next) {
            if nodes.len() > MOST_ITEMS {
                return Err(ENDLESS.to_owned());
            }
            if let Some(fields) = self.fields(node) {
                nodes.extend_from_slice(&fields[first_child..]);
            }
            next += 1;
        }
        Ok(without_last_nulls(nodes))
    }

    /// The `val` of a node that is no leaf means nothing, so it is shown as 1.
    fn show_quad(&self, node: &Value) -> Value {
        if *node == Value::Null {
            return Value::Null;
        }
        let is_set = |field| *self.field(node, field) == Value::Bool(true);
        let is_leaf = is_set(quad::IS_LEAF);
        let bits = [is_leaf, !is_leaf || is_set(VAL)];
        Value::List(bits.map(|bit| Value::Int(bit.into())).to_vec())
    }

    fn show_nary(&self, root: &Value) -> Result<Vec<Value>, String> {
        let mut nodes = vec![root];
        let mut items = vec![self.field(root, VAL).clone()];
        let mut next = 0;
        while let Some(node) = nodes.get(next) {
            if items.len() > MOST_ITEMS {
                return Err(ENDLESS.to_owned());
            }
            items.push(Value::Null);
            for child in self.field(node, FIRST_LINK).items() {
                items.push(self.field(child, VAL).clone());
                nodes.push(child);
            }
            next += 1;
        }
        Ok(without_last_nulls(items))
    }

    /// The order of a node's neighbours is free, so they are sorted.
    fn show_graph(&self, start: &Value) -> Result<Vec<Value>, String> {
        let mut by_val = BTreeMap::new();
        let mut waiting = vec![start];
        while let Some(node) = waiting.pop() {
            let Some(val) = self.field(node, VAL).int() else {
                continue;
            };
            match by_val.insert(val, node) {
                None => waiting.extend(self.field(node, FIRST_LINK).items()),
                Some(known) if known == node => {}
                Some(_) => return Err(format!("a graph with two nodes of the value {val}")),
            }
        }
        if !by_val.keys().copied().eq(1..=by_val.len() as i64) {
            return Err("a graph whose values are not 1, 2 and so on".to_owned());
        }
        if self.field(start, VAL).int().is_some_and(|val| val != 1) {
            return Err("a node of the graph other than the first".to_owned());
        }
        let neighbors_of = |node: &&Value| {
            let neighbors = self.field(node, FIRST_LINK).items().iter();
            let mut values: Vec<Value> = neighbors.map(|it| self.field(it, VAL).clone()).collect();
            values.sort_by_key(Value::int);
            Value::List(values)
        };
        Ok(by_val.values().map(neighbors_of).collect())
    }

    fn show_random(&self, head: &Value) -> Result<Vec<Value>, String> {
        let nodes = self.chain(head, FIRST_LINK)?;
        let places: HashMap<Option<i64>, i64> = nodes.iter().map(Value::int).zip(0..).collect();
        let mut items = Vec::new();
        for node in &nodes {
            let index = match self.field(node, RANDOM) {
                Value::Null => Value::Null,
                random => match places.get(&random.int()) {
                    Some(index) => Value::Int(*index),
                    None => return Err("a list with a `random` that leads out of it".to_owned()),
                },
            };
            items.push(Value::List(vec![self.field(node, VAL).clone(), index]));
        }
        Ok(items)
    }

    /// Each level as `next` leads along it, with a null at its end.
    fn show_along_levels(&self, root: &Value) -> Result<Vec<Value>, String> {
        let mut items = Vec::new();
        let mut level = vec![root];
        loop {
            level.retain(|node| **node != Value::Null);
            let Some(first) = level.first() else {
                return Ok(items);
            };
            for node in self.chain(first, ALONG_LEVEL)? {
                items.push(self.field(&node, VAL).clone());
            }
            items.push(Value::Null);
            if items.len() + level.len() > MOST_ITEMS {
                return Err(ENDLESS.to_owned());
            }
            let children = |node| [FIRST_LINK, FIRST_LINK + 1].map(|it| self.field(node, it));
            level = level.into_iter().flat_map(children).collect();
        }
    }

    fn show_multilevel(&self, head: &Value) -> Result<Vec<Value>, String> {
        let mut items = Vec::new();
        let mut first = head.clone();
        while first != Value::Null {
            let level = self.chain(&first, multilevel::NEXT)?;
            let mut before = &Value::Null;
            for node in &level {
                let val = self.field(node, VAL);
                if self.field(node, multilevel::PREV) != before {
                    return Err(format!("a list with a wrong `prev` at {}", val.json()));
                }
                items.push(val.clone());
                before = node;
            }
            let mut children = level.iter().map(|node| self.field(node, multilevel::CHILD));
            let Some(place) = children.position(|child| *child != Value::Null) else {
                break;
            };
            items.resize(items.len() + 1 + place, Value::Null);
            first = self.field(&level[place], multilevel::CHILD).clone();
            if items.len() > MOST_ITEMS {
                return Err(ENDLESS.to_owned());
            }
        }
        Ok(items)
    }
}

fn without_last_nulls(mut items: Vec<Value>) -> Vec<Value> {
    while items.last() == Some(&Value::Null) {
        items.pop();
    }
    items
}
