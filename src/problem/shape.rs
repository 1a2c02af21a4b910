//! The shapes of nodes.

use serde::{Deserialize, Serialize};

/// The nodes beyond a binary tree's and a list's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Shape {
    Nary,
    Graph,
    /// A list whose nodes also point at any node of it.
    Random,
    /// A binary tree whose nodes also point along their level.
    Next,
    /// A doubly linked list whose nodes may have a list under them.
    Multilevel,
    Quad,
    Employee,
}

impl Shape {
    pub const ALL: [Self; 7] = [
        Self::Nary,
        Self::Graph,
        Self::Random,
        Self::Next,
        Self::Multilevel,
        Self::Quad,
        Self::Employee,
    ];

    /// Its type's name in a descriptor.
    pub fn name(self) -> &'static str {
        match self {
            Self::Nary => "NaryNode",
            Self::Graph => "GraphNode",
            Self::Random => "RandomNode",
            Self::Next => "NextNode",
            Self::Multilevel => "MultilevelNode",
            Self::Quad => "QuadNode",
            Self::Employee => "Employee",
        }
    }

    pub fn class_name(self) -> &'static str {
        match self {
            Self::Employee => "Employee",
            _ => "Node",
        }
    }

    pub fn parse(name: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|shape| shape.name().eq_ignore_ascii_case(name))
    }
}
