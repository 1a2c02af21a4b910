//! The rules that tie a function's nodes together, where its examples do not give each argument.

use serde::{Deserialize, Serialize};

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
}
