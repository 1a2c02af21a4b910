//! A set of nodes that point at each other.

use std::collections::BTreeMap;

use crate::problem::record::Record;
use crate::problem::types::Type;
use crate::problem::value::Value;

/// In a field or an argument, a node is the `Int` of its id, or else `Null`.
#[derive(Clone, Default)]
pub struct Heap {
    pub nodes: BTreeMap<i64, Node>,
}

#[derive(Clone, PartialEq)]
pub struct Node {
    pub ty: Type,
    /// In the order of its [`Record`].
    pub fields: Vec<Value>,
}

impl Node {
    /// Its fields that hold a node or a list of nodes.
    pub(super) fn links(self) -> Vec<Value> {
        let Some(record) = Record::of(&self.ty) else {
            return Vec::new();
        };
        let fields = record.fields().zip(self.fields);
        let links = fields.filter(|(field, _)| field.ty.innermost().is_record());
        links.map(|(_, value)| value).collect()
    }
}

impl Heap {
    /// Adds a node with these values, and with no links yet.
    pub(super) fn add(&mut self, ty: &Type, values: &[Value]) -> Value {
        let mut fields = values.to_vec();
        for link in Record::of(ty).into_iter().flat_map(|record| record.links) {
            fields.push(match link.ty.element() {
                Some(_) => Value::List(Vec::new()),
                None => Value::Null,
            });
        }
        let id = self.nodes.len() as i64;
        self.insert(id, ty, fields);
        Value::Int(id)
    }

    pub fn insert(&mut self, id: i64, ty: &Type, fields: Vec<Value>) {
        let ty = ty.clone();
        self.nodes.insert(id, Node { ty, fields });
    }

    /// Nothing for null.
    pub(super) fn fields(&self, node: &Value) -> Option<&[Value]> {
        Some(&self.nodes.get(&node.int()?)?.fields)
    }

    /// Null has only null in its fields.
    pub(super) fn field(&self, node: &Value, index: usize) -> &Value {
        let fields = self.fields(node).unwrap_or_default();
        fields.get(index).unwrap_or(&Value::Null)
    }

    /// It does nothing to null.
    pub(super) fn set(&mut self, node: &Value, index: usize, value: Value) {
        if let Some(node) = node.int().and_then(|id| self.nodes.get_mut(&id)) {
            node.fields[index] = value;
        }
    }

    /// The nodes from `first` on, along one field.
    pub(super) fn chain(&self, first: &Value, field: usize) -> Result<Vec<Value>, String> {
        let mut chain = Vec::new();
        let mut node = first;
        while self.fields(node).is_some() {
            if chain.len() == self.nodes.len() {
                return Err("nodes that go round in a cycle".to_owned());
            }
            chain.push(node.clone());
            node = self.field(node, field);
        }
        Ok(chain)
    }
}

// The places of the fields that are used by name.
pub(super) const VAL: usize = 0;
/// A list's `next`, a tree's `children` or `left`, and a graph's `neighbors`.
pub(super) const FIRST_LINK: usize = 1;
pub(super) const RANDOM: usize = 2;
/// The `next` of a node that also has `left` and `right`.
pub(super) const ALONG_LEVEL: usize = 3;
pub(super) mod multilevel {
    pub const PREV: usize = 1;
    pub const NEXT: usize = 2;
    pub const CHILD: usize = 3;
}
pub(super) mod quad {
    pub const IS_LEAF: usize = 1;
    pub const CHILDREN: std::ops::Range<usize> = 2..6;
}
