//! The values of examples, and their form in data files.

use std::fmt;

use serde::de::{self, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

/// A value that has been checked against its type.
///
/// A `char` is a string of one. A `ListNode` is the list of its values, and a `TreeNode` the list
/// of its values level by level, with `Null` for a missing child and none at the end.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Value {
    Null,
    Bool(bool),
    Int(i64),
    /// Always finite.
    Double(f64),
    String(String),
    List(Vec<Value>),
}

impl Value {
    /// The items of a list; a scalar has none.
    pub fn items(&self) -> &[Value] {
        match self {
            Self::List(items) => items,
            _ => &[],
        }
    }

    /// The number, if it is a whole one.
    pub fn int(&self) -> Option<i64> {
        match self {
            Self::Int(number) => Some(*number),
            _ => None,
        }
    }

    /// The text, if it is a string.
    pub fn text(&self) -> &str {
        match self {
            Self::String(text) => text,
            _ => "",
        }
    }

    /// On one line, with no spaces.
    pub fn json(&self) -> String {
        serde_json::json!(self).to_string()
    }

    /// Whether a string in it does not fit on one line of a data file.
    pub fn needs_escapes(&self) -> bool {
        match self {
            Self::String(text) => text.contains(['\n', '\r', '\0']),
            _ => self.items().iter().any(Self::needs_escapes),
        }
    }

    /// The form for data files, as the `[escaped]` cases of a sample file hold it.
    pub fn bare_escaped(&self) -> String {
        self.bare(&|text| {
            text.replace('\\', "\\\\")
                .replace('\n', "\\n")
                .replace('\r', "\\r")
                .replace('\0', "\\0")
        })
    }

    /// The form for data files: a line a scalar, unquoted, and a list as its length and then its
    /// items. Each string goes through `string`.
    pub fn bare(&self, string: &impl Fn(&str) -> String) -> String {
        match self {
            Self::Null => "null".to_owned(),
            Self::Bool(value) => value.to_string(),
            Self::Int(value) => value.to_string(),
            Self::Double(value) => format!("{value:?}"),
            Self::String(text) => string(text),
            Self::List(items) => {
                let mut lines = items.len().to_string();
                for item in items {
                    lines.push('\n');
                    lines += &item.bare(string);
                }
                lines
            }
        }
    }
}

/// A derived reader would try each variant in turn, and word an error for each miss.
impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(AnyValue)
    }
}

struct AnyValue;

impl<'de> Visitor<'de> for AnyValue {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a scalar or a list")
    }

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_bool<E>(self, flag: bool) -> Result<Value, E> {
        Ok(Value::Bool(flag))
    }

    fn visit_i64<E>(self, number: i64) -> Result<Value, E> {
        Ok(Value::Int(number))
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<Value, E> {
        number.try_into().map(Value::Int).map_err(E::custom)
    }

    fn visit_f64<E>(self, number: f64) -> Result<Value, E> {
        Ok(Value::Double(number))
    }

    fn visit_str<E>(self, text: &str) -> Result<Value, E> {
        Ok(Value::String(text.to_owned()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Value, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = seq.next_element()? {
            items.push(item);
        }
        Ok(Value::List(items))
    }
}
