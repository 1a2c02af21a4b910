//! A name with a type: a parameter, or a field of a node.

use serde::{Deserialize, Serialize};

use super::types::Type;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Param {
    pub name: String,
    pub ty: Type,
}

impl Param {
    pub fn new(name: &str, ty: Type) -> Self {
        let name = name.to_owned();
        Self { name, ty }
    }
}
