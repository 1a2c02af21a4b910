//! YAML and JSON as one tree that keeps each scalar as it was typed, and each node's line.
//!
//! The reader of the tree decides what a scalar means, so `007` can stay a string.

mod json;
mod lines;
mod node;
mod parse;
mod pasted;
mod yaml;

pub use node::{MAX_DEPTH, MapEntry, Node, NodeKind, too_deep};
pub use parse::parse;
pub use yaml::to_string as to_yaml;
