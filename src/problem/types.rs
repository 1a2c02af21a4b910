//! The types of a function problem, and how one is read from the spellings that people use.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::shape::Shape;
use crate::base::text::excerpt;

const MAX_DEPTH: usize = 32;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Type {
    Int,
    Long,
    Double,
    Bool,
    Char,
    String,
    Array(Box<Type>),
    List(Box<Type>),
    TreeNode,
    ListNode,
    /// 32 bits with no sign.
    Unsigned,
    /// An `int`, or a list of such values.
    NestedInteger,
    /// A node other than the two above.
    Node(Shape),
    /// Only as a result.
    Void,
}

impl Type {
    /// Reads our own spelling of a type, and the familiar ones of C++, Java and C#.
    pub fn parse(text: &str) -> Result<Self, String> {
        if text.matches(['<', '[']).count() > MAX_DEPTH {
            return Err(format!(
                "a type is nested deeper than the limit of {MAX_DEPTH} levels"
            ));
        }
        parse_compact(&compact(text)).ok_or_else(|| {
            format!(
                "unknown type `{}`; the types are int, long, double, bool, char, string, T[], \
                 List<T>, TreeNode, ListNode, and those under Types in docs/descriptors.md",
                excerpt(text.trim())
            )
        })
    }

    /// The type of the items of an array or a list.
    pub fn element(&self) -> Option<&Type> {
        match self {
            Self::Array(element) | Self::List(element) => Some(element),
            _ => None,
        }
    }

    /// The type of the items of any value that is held as a list: a node's are `int`.
    pub fn item(&self) -> Option<&Type> {
        if self.is_node() {
            return Some(&Self::Int);
        }
        self.element()
    }

    /// What is left under all arrays and lists.
    pub fn innermost(&self) -> &Type {
        self.element().map_or(self, Self::innermost)
    }

    /// How many arrays and lists are round the innermost type.
    pub fn depth(&self) -> usize {
        self.element().map_or(0, |element| 1 + element.depth())
    }

    /// Whether it is one of the two nodes that testers know.
    pub fn is_node(&self) -> bool {
        matches!(self, Self::TreeNode | Self::ListNode)
    }

    /// Whether it is a node of any shape.
    pub fn is_record(&self) -> bool {
        self.is_node() || matches!(self, Self::Node(_))
    }

    /// Whether the testers inside solutions, and the lines of a sample file, can hold it.
    pub fn is_plain(&self) -> bool {
        !matches!(
            self.innermost(),
            Self::Unsigned | Self::NestedInteger | Self::Node(_)
        )
    }

    /// What code calls a type that is no list, in the languages that keep to LeetCode's names.
    pub fn class_name(&self) -> String {
        match self {
            Self::Node(shape) => shape.class_name().to_owned(),
            _ => self.to_string(),
        }
    }
}

/// Most shapes have one name in code, so a problem can have only one of them.
pub fn check_one_node_type<'t>(types: impl Iterator<Item = &'t Type>) -> Result<(), String> {
    let mut first: Option<&Type> = None;
    for ty in types.map(Type::innermost) {
        if ty.class_name() == "Node" && *first.get_or_insert(ty) != ty {
            let first = first.unwrap_or(ty);
            return Err(format!("{first} and {ty} are both `Node` in code; use one"));
        }
    }
    Ok(())
}

/// The spelling of a descriptor.
impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int => f.write_str("int"),
            Self::Long => f.write_str("long"),
            Self::Double => f.write_str("double"),
            Self::Bool => f.write_str("bool"),
            Self::Char => f.write_str("char"),
            Self::String => f.write_str("string"),
            Self::Array(element) => write!(f, "{element}[]"),
            Self::List(element) => write!(f, "List<{element}>"),
            Self::TreeNode => f.write_str("TreeNode"),
            Self::ListNode => f.write_str("ListNode"),
            Self::Unsigned => f.write_str("uint"),
            Self::NestedInteger => f.write_str("NestedInteger"),
            Self::Node(shape) => f.write_str(shape.name()),
            Self::Void => f.write_str("void"),
        }
    }
}

/// A spelling in lower case, without spaces or what does not change the type:
/// `const std::vector<long long>&` gives `vector<longlong>`.
fn compact(text: &str) -> String {
    let spaced = text
        .replace("std::", "")
        .replace(['&', '*'], " ")
        .replace('<', "< ");
    let mut compact = String::new();
    for word in spaced.split_whitespace() {
        if !matches!(word, "const" | "final" | "public" | "static") {
            compact += word;
        }
    }
    compact.to_ascii_lowercase()
}

fn parse_compact(text: &str) -> Option<Type> {
    if let Some(element) = text.strip_suffix("[]") {
        return parse_element(element).map(Type::Array);
    }
    if let Some(generic) = text.strip_suffix('>') {
        let (container, element) = generic.split_once('<')?;
        return match container {
            "vector" | "vec" => parse_element(element).map(Type::Array),
            "list" | "ilist" | "arraylist" => parse_element(element).map(Type::List),
            _ => None,
        };
    }
    Some(match text {
        "int" | "integer" | "int32" | "int32_t" | "i32" => Type::Int,
        "long" | "longlong" | "longlongint" | "longint" | "ll" | "int64" | "int64_t" | "i64" => {
            Type::Long
        }
        "double" | "float" | "f64" => Type::Double,
        "bool" | "boolean" => Type::Bool,
        "char" | "character" => Type::Char,
        "string" | "str" => Type::String,
        "treenode" => Type::TreeNode,
        "listnode" => Type::ListNode,
        "uint" | "uint32" | "uint32_t" | "u32" => Type::Unsigned,
        "nestedinteger" => Type::NestedInteger,
        "void" => Type::Void,
        _ => Type::Node(Shape::parse(text)?),
    })
}

fn parse_element(text: &str) -> Option<Box<Type>> {
    match parse_compact(text)? {
        Type::Void => None,
        element => Some(Box::new(element)),
    }
}
