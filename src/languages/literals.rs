//! The parts of literals that languages have in common.

use crate::problem::{Type, Value};

/// A value as a descriptor or a statement page shows it.
pub fn display(value: &Value) -> String {
    match value {
        Value::String(text) => serde_json::Value::from(text.as_str()).to_string(),
        Value::List(items) => {
            let items: Vec<String> = items.iter().map(display).collect();
            format!("[{}]", items.join(", "))
        }
        _ => plain(value),
    }
}

/// A call, from the list of its arguments.
pub fn display_call(name: &str, arguments: &Value) -> String {
    let arguments: Vec<String> = arguments.items().iter().map(display).collect();
    format!("{name}({})", arguments.join(", "))
}

/// A number, a bool or a null as most languages write it.
pub fn plain(value: &Value) -> String {
    value.bare(&str::to_owned)
}

pub fn zero_value(ty: &Type) -> Value {
    match ty {
        Type::Int | Type::Long | Type::Unsigned => Value::Int(0),
        Type::Double => Value::Double(0.0),
        Type::Bool => Value::Bool(false),
        Type::Char => Value::String(" ".to_owned()),
        Type::String => Value::String(String::new()),
        Type::Void => Value::Null,
        _ => Value::List(Vec::new()),
    }
}

/// A quoted literal of printable ASCII. `escape` spells each character that has no common escape.
pub fn quoted(text: &str, quote: char, escape: fn(char) -> String) -> String {
    let mut literal = String::from(quote);
    for c in text.chars() {
        match c {
            '\n' => literal.push_str("\\n"),
            '\r' => literal.push_str("\\r"),
            '\t' => literal.push_str("\\t"),
            _ if c == quote || c == '\\' => {
                literal.push('\\');
                literal.push(c);
            }
            ' '..='~' => literal.push(c),
            _ => literal.push_str(&escape(c)),
        }
    }
    literal.push(quote);
    literal
}

/// The quote round a value of this type, in the languages that tell a `char` from a string.
pub fn quote_of(ty: &Type) -> char {
    if *ty == Type::Char { '\'' } else { '"' }
}

/// A `\u` escape, or a `\U` one for a character that needs it.
pub fn unicode_escape(c: char) -> String {
    let code = u32::from(c);
    if code <= 0xffff {
        format!("\\u{code:04x}")
    } else {
        format!("\\U{code:08x}")
    }
}

/// A `\u` escape for each unit of UTF-16.
pub fn utf16_escape(c: char) -> String {
    c.encode_utf16(&mut [0; 2])
        .iter()
        .map(|unit| format!("\\u{unit:04x}"))
        .collect()
}

/// A tree or a linked list as the text that the `parse` of the built-in node types reads.
pub fn node_text(value: &Value) -> String {
    let items: Vec<String> = value.items().iter().map(plain).collect();
    format!("\"{}\"", items.join(" "))
}
