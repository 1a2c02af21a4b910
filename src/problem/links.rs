//! The rules that tie a function's nodes together, where its examples do not give each argument.

use serde::{Deserialize, Serialize};

use super::signature::{Param, Signature};
use super::types::Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Links {
    /// Each node after the first argument is given by its value, and so is the result. Where there
    /// is only one argument, it is such a node, and the result is what is left of the whole.
    ByValue,
    /// The second argument is a copy of the first, and the result is a node of the copy.
    ByValueInCopy,
    /// The list's tail leads back to the node at `pos`, unless that is -1. So is a result given.
    Cycle,
    /// Two lists end in the same nodes. The result is given by its value.
    Meeting,
    /// The result shares no node with the argument.
    Copy,
}

impl Links {
    pub const ALL: [Self; 5] = [
        Self::ByValue,
        Self::ByValueInCopy,
        Self::Cycle,
        Self::Meeting,
        Self::Copy,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::ByValue => "by-value",
            Self::ByValueInCopy => "by-value-in-copy",
            Self::Cycle => "cycle",
            Self::Meeting => "meeting",
            Self::Copy => "copy",
        }
    }

    /// What an example gives. Nothing where the rule does not suit the signature.
    pub fn inputs(self, signature: &Signature) -> Option<Vec<Param>> {
        let (first, rest) = signature.params.split_first()?;
        if !first.ty.is_record() {
            return None;
        }
        let number = |name: &str| Param::new(name, Type::Int);
        let is_alike = |param: &Param| param.ty == first.ty;
        let is_void = signature.returns == Type::Void;
        let is_list = first.ty == Type::ListNode;
        let mut inputs = vec![first.clone()];
        match (self, rest) {
            (Self::ByValue, []) if is_void && is_list => {
                inputs = vec![Param::new("head", Type::ListNode), number("node")];
            }
            (Self::ByValue, _) if first.ty.is_node() && !is_void && rest.iter().any(is_alike) => {
                for param in rest {
                    let by_value = is_alike(param).then(|| number(&param.name));
                    inputs.push(by_value.unwrap_or_else(|| param.clone()));
                }
            }
            (Self::ByValueInCopy, [copy, node])
                if first.ty.is_node() && !is_void && is_alike(copy) && is_alike(node) =>
            {
                inputs.push(number(&node.name));
            }
            (Self::Cycle, []) if is_list && !is_void => inputs.push(number("pos")),
            (Self::Meeting, [second]) if is_list && !is_void && is_alike(second) => {
                inputs.insert(0, number("intersectVal"));
                inputs.extend([second.clone(), number("skipA"), number("skipB")]);
            }
            (Self::Copy, []) if signature.returns == first.ty => {}
            _ => return None,
        }
        Some(inputs)
    }

    /// Whether a result of this signature stands for one node, and not for all that it leads to.
    pub fn names_a_node(self, signature: &Signature) -> bool {
        self != Self::Copy && signature.returns == signature.params[0].ty
    }
}
