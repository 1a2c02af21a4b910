//! Makes the nodes that an example's value stands for.

use std::collections::VecDeque;
use std::ops::Range;

use super::heap::{FIRST_LINK, Heap, RANDOM, multilevel, quad};
use crate::problem::shape::Shape;
use crate::problem::types::Type;
use crate::problem::value::Value;

const NO_PARENT: &str = "a node has no parent";

impl Heap {
    /// `value` with a node in the place of each tree, list or graph that it spells.
    pub fn build(&mut self, value: &Value, ty: &Type) -> Result<Value, String> {
        if !ty.innermost().is_record() {
            return Ok(value.clone());
        }
        let Value::List(items) = value else {
            return Err(format!("a {ty} is a list, not {}", value.json()));
        };
        match ty {
            Type::Array(element) | Type::List(element) => {
                let built = items.iter().map(|item| self.build(item, element));
                Ok(Value::List(built.collect::<Result<_, _>>()?))
            }
            Type::ListNode => Ok(first_of(&self.build_list(items, ty)?)),
            Type::Node(Shape::Nary) => self.build_nary(items, ty),
            Type::Node(Shape::Graph) => self.build_graph(items, ty),
            Type::Node(Shape::Random) => self.build_random(items, ty),
            Type::Node(Shape::Multilevel) => self.build_multilevel(items, ty),
            Type::Node(Shape::Quad) => self.build_levels(items, ty, quad::CHILDREN, quad_values),
            Type::Node(Shape::Employee) => self.build_employee(items, ty),
            _ => self.build_levels(items, ty, FIRST_LINK..FIRST_LINK + 2, |item| {
                Ok(vec![number(item)?])
            }),
        }
    }

    /// Gives each node.
    pub(super) fn build_list(&mut self, items: &[Value], ty: &Type) -> Result<Vec<Value>, String> {
        let mut nodes: Vec<Value> = Vec::new();
        for item in items {
            let node = self.add(ty, &[number(item)?]);
            if let Some(last) = nodes.last() {
                self.set(last, FIRST_LINK, node.clone());
            }
            nodes.push(node);
        }
        Ok(nodes)
    }

    /// A tree level by level, with null for a missing child.
    fn build_levels(
        &mut self,
        items: &[Value],
        ty: &Type,
        children: Range<usize>,
        values_of: fn(&Value) -> Result<Vec<Value>, String>,
    ) -> Result<Value, String> {
        let mut root = Value::Null;
        let mut places = VecDeque::from([(Value::Null, 0)]);
        for item in items {
            let place = places.pop_front();
            if *item == Value::Null {
                continue;
            }
            let (parent, field) = place.ok_or(NO_PARENT)?;
            let node = self.add(ty, &values_of(item)?);
            self.set(&parent, field, node.clone());
            places.extend(children.clone().map(|field| (node.clone(), field)));
            if parent == Value::Null {
                root = node;
            }
        }
        Ok(root)
    }

    /// The root, and then each node's children, with a null between the groups.
    fn build_nary(&mut self, items: &[Value], ty: &Type) -> Result<Value, String> {
        let mut nodes = Vec::new();
        for (place, group) in items.split(|item| *item == Value::Null).enumerate() {
            let count_before = nodes.len();
            let has_parent =
                (place == 0 && group.len() == 1) || (1..=count_before).contains(&place);
            if !has_parent && !group.is_empty() {
                return Err(NO_PARENT.to_owned());
            }
            for item in group {
                nodes.push(self.add(ty, &[number(item)?]));
            }
            if has_parent && place > 0 {
                let children = Value::List(nodes[count_before..].to_vec());
                self.set(&nodes[place - 1], FIRST_LINK, children);
            }
        }
        Ok(first_of(&nodes))
    }

    /// The neighbours of the nodes with the values 1, 2 and so on.
    fn build_graph(&mut self, items: &[Value], ty: &Type) -> Result<Value, String> {
        let values = (1..=items.len()).map(|val| Value::Int(val as i64));
        let nodes: Vec<Value> = values.map(|val| self.add(ty, &[val])).collect();
        for (node, item) in nodes.iter().zip(items) {
            let Value::List(values) = item else {
                return Err(format!("expected neighbours, found {}", item.json()));
            };
            let neighbors = values.iter().map(|val| counted_from(1, val, &nodes));
            let neighbors = Value::List(neighbors.collect::<Result<_, _>>()?);
            self.set(node, FIRST_LINK, neighbors);
        }
        Ok(first_of(&nodes))
    }

    /// For each node its value, and the index of its random node.
    fn build_random(&mut self, items: &[Value], ty: &Type) -> Result<Value, String> {
        let mut values = Vec::new();
        for item in items {
            let [val, _] = item.items() else {
                return Err(format!("expected [val, index], found {}", item.json()));
            };
            values.push(val.clone());
        }
        let nodes = self.build_list(&values, ty)?;
        for (node, item) in nodes.iter().zip(items) {
            let index = &item.items()[1];
            if *index != Value::Null {
                self.set(node, RANDOM, counted_from(0, index, &nodes)?);
            }
        }
        Ok(first_of(&nodes))
    }

    /// Each level ends in a null. More nulls skip the nodes of that level which have no child.
    fn build_multilevel(&mut self, items: &[Value], ty: &Type) -> Result<Value, String> {
        let mut head = Value::Null;
        let mut above: Vec<Value> = Vec::new();
        let mut skipped = 0;
        for group in items.split(|item| *item == Value::Null) {
            if group.is_empty() {
                skipped += 1;
                continue;
            }
            let mut level: Vec<Value> = Vec::new();
            for item in group {
                let node = self.add(ty, &[number(item)?]);
                if let Some(last) = level.last() {
                    self.set(last, multilevel::NEXT, node.clone());
                    self.set(&node, multilevel::PREV, last.clone());
                }
                level.push(node);
            }
            if head == Value::Null {
                head = first_of(&level);
            } else {
                let parent = above.get(skipped).ok_or(NO_PARENT)?;
                self.set(parent, multilevel::CHILD, first_of(&level));
            }
            (above, skipped) = (level, 0);
        }
        Ok(head)
    }

    fn build_employee(&mut self, items: &[Value], ty: &Type) -> Result<Value, String> {
        let [id, importance, Value::List(subordinates)] = items else {
            return Err("expected [id, importance, [subordinates]]".to_owned());
        };
        let node = self.add(ty, &[number(id)?, number(importance)?]);
        let subordinates = subordinates.iter().map(number).collect::<Result<_, _>>()?;
        self.set(&node, 2, Value::List(subordinates));
        Ok(node)
    }
}

pub(super) fn first_of(nodes: &[Value]) -> Value {
    nodes.first().cloned().unwrap_or(Value::Null)
}

fn number(item: &Value) -> Result<Value, String> {
    match item {
        Value::Int(_) => Ok(item.clone()),
        _ => Err(format!("expected a node's value, found {}", item.json())),
    }
}

/// The node with this number, where the first has the number `first`.
pub(super) fn counted_from(first: i64, number: &Value, nodes: &[Value]) -> Result<Value, String> {
    let index = number.int().and_then(|it| usize::try_from(it - first).ok());
    let node = index.and_then(|index| nodes.get(index)).cloned();
    node.ok_or_else(|| format!("there is no node {}", number.json()))
}

/// An example has `[isLeaf, val]`, and the record has them the other way round.
fn quad_values(item: &Value) -> Result<Vec<Value>, String> {
    match item.items() {
        [Value::Int(is_leaf @ 0..=1), Value::Int(val @ 0..=1)] => {
            Ok(vec![Value::Bool(*val == 1), Value::Bool(*is_leaf == 1)])
        }
        _ => Err(format!("expected [isLeaf, val], found {}", item.json())),
    }
}
