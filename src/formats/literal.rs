//! Reads a value out of running text, as its declared type says, and gives the text that follows.

use super::values;
use crate::base::text::excerpt;
use crate::document::{MAX_DEPTH, Node, NodeKind, too_deep};
use crate::problem::{Type, Value};

#[derive(Clone, Copy, PartialEq)]
pub enum Notation {
    /// `{1, 2}`. A line may be wrapped anywhere, even inside a string or a number.
    TopCoder,
    /// The same, where nobody has escaped the quotes and backslashes inside strings.
    TopCoderRaw,
    /// `[1, 2]`, with JSON's escapes.
    Json,
}

/// What was read from the start of a text.
pub struct Scanned<'t, T> {
    pub value: T,
    /// The text after it.
    pub rest: &'t str,
}

/// Where a value stands, which says what may come after it.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Alone,
    InList,
}

pub fn read<'t>(
    text: &'t str,
    ty: &Type,
    notation: Notation,
) -> Result<Scanned<'t, Value>, String> {
    let Scanned { value: node, rest } = notation.node(text, ty, Place::Alone)?;
    let value = values::read(&node, ty).map_err(|error| error.message)?;
    Ok(Scanned { value, rest })
}

/// The value that all of `text` is, if it is one of this type.
pub fn read_json(text: &str, ty: &Type) -> Option<Value> {
    let Scanned { value, rest } = read(text, ty, Notation::Json).ok()?;
    rest.trim().is_empty().then_some(value)
}

/// Reads one value of JSON with no type to go by. A word needs no quotes.
pub fn scan(text: &str) -> Result<Scanned<'_, Node>, String> {
    scan_within(text, 0)
}

fn scan_within(text: &str, depth: usize) -> Result<Scanned<'_, Node>, String> {
    let text = text.trim_start();
    match text.chars().next() {
        Some('[') if depth == MAX_DEPTH => Err(too_deep()),
        Some('[') => Notation::Json.list(text, &|rest| scan_within(rest, depth + 1)),
        Some('"' | '\'') => Notation::Json.string(text, &Type::String, Place::InList),
        Some('#') => Ok(scanned(NodeKind::Null(""), &text[1..])),
        Some(c) if c.is_ascii_alphanumeric() || matches!(c, '-' | '+' | '.') => {
            Notation::Json.word(text, &Type::Int, Place::InList)
        }
        _ => Err(expected("a value", text)),
    }
}

/// Reads one item of a list from the start of a text.
type ItemReader<'r> = &'r dyn for<'t> Fn(&'t str) -> Result<Scanned<'t, Node>, String>;

impl Notation {
    fn node<'t>(self, text: &'t str, ty: &Type, place: Place) -> Result<Scanned<'t, Node>, String> {
        let text = text.trim_start();
        if ty.is_node() && text.starts_with("null") {
            return self.word(text, ty, place);
        }
        if matches!(ty, Type::NestedInteger | Type::Node(_)) {
            return scan(text);
        }
        if let Some(item) = ty.item() {
            return self.list(text, &|rest| self.node(rest, item, Place::InList));
        }
        match ty {
            Type::String | Type::Char => self.string(text, ty, place),
            _ => self.word(text, ty, place),
        }
    }

    fn list<'t>(
        self,
        text: &'t str,
        read_item: ItemReader<'_>,
    ) -> Result<Scanned<'t, Node>, String> {
        let [open, close] = match self {
            Self::Json => ['[', ']'],
            Self::TopCoder | Self::TopCoderRaw => ['{', '}'],
        };
        let Some(mut rest) = text.strip_prefix(open) else {
            return Err(expected(&format!("a list in {open}{close}"), text));
        };
        let mut items = Vec::new();
        loop {
            if let Some(after) = rest.trim_start().strip_prefix(close) {
                return Ok(scanned(NodeKind::List(items.into()), after));
            }
            let item = read_item(rest)?;
            items.push(item.value);
            rest = item.rest.trim_start();
            if let Some(after) = rest.strip_prefix(',') {
                rest = after;
            } else if !rest.starts_with(close) {
                return Err(expected(&format!("`,` or `{close}`"), rest));
            }
        }
    }

    /// A number, a bool or a null.
    fn word<'t>(self, text: &'t str, ty: &Type, place: Place) -> Result<Scanned<'t, Node>, String> {
        let may_be_wrapped = place == Place::InList && self != Self::Json;
        let is_part = |c: char| match c {
            '+' | '-' | '.' => true,
            '\n' => may_be_wrapped,
            _ => c.is_ascii_alphanumeric(),
        };
        let end = text.find(|c| !is_part(c)).unwrap_or(text.len());
        // A full stop may end the sentence.
        let word = text[..end].trim_end().trim_end_matches('.');
        let kind = match word.replace('\n', "").as_str() {
            "" => return Err(expected(&format!("a value ({ty})"), text)),
            "null" => NodeKind::Null(""),
            // Greed's pages spell a long as the contestant's language does.
            long if *ty == Type::Long => NodeKind::Text(long.trim_end_matches('L').into()),
            other => NodeKind::Text(other.into()),
        };
        Ok(scanned(kind, &text[word.len()..]))
    }

    fn string<'t>(
        self,
        text: &'t str,
        ty: &Type,
        place: Place,
    ) -> Result<Scanned<'t, Node>, String> {
        let Some(quote @ ('"' | '\'')) = text.chars().next() else {
            return Err(expected(&format!("a {ty} in quotes"), text));
        };
        let is_raw = self == Self::TopCoderRaw;
        let mut string = String::new();
        let mut chars = text.char_indices().skip(1).filter(|(_, c)| *c != '\n');
        while let Some((offset, c)) = chars.next() {
            let (so_far, rest) = text.split_at(offset + c.len_utf8());
            if c == quote && (!is_raw || can_follow_raw_string(rest, place)) {
                return Ok(scanned(NodeKind::Text(string.into()), rest));
            }
            if c != '\\' || is_raw {
                string.push(c);
                continue;
            }
            match chars.next() {
                Some((_, escaped @ ('\\' | '"' | '\''))) => string.push(escaped),
                Some((_, 'b' | 'f' | 'n' | 'r' | 't' | 'u' | '/')) if self == Self::Json => {
                    return json_string(text);
                }
                _ => return Err(format!("`{}` has an unknown escape", excerpt(so_far))),
            }
        }
        Err(expected("a closing quote", text))
    }
}

/// With no escapes, only what comes after a quote says whether it closes the string.
fn can_follow_raw_string(rest: &str, place: Place) -> bool {
    match place {
        Place::InList => rest.trim_start().starts_with([',', '}']),
        Place::Alone => first_line(rest).trim().is_empty(),
    }
}

fn json_string(text: &str) -> Result<Scanned<'_, Node>, String> {
    let mut strings = serde_json::Deserializer::from_str(text).into_iter::<String>();
    let Some(Ok(string)) = strings.next() else {
        return Err(expected("a JSON string", text));
    };
    let rest = &text[strings.byte_offset()..];
    Ok(scanned(NodeKind::Text(string.into()), rest))
}

/// The node has no line: only the caller knows where the text stands in its file.
fn scanned(kind: NodeKind, rest: &str) -> Scanned<'_, Node> {
    let value = Node { line: 0, kind };
    Scanned { value, rest }
}

fn expected(wanted: &str, text: &str) -> String {
    if text.is_empty() {
        return format!("expected {wanted}, found the end of the text");
    }
    let found = excerpt(first_line(text).trim());
    format!("expected {wanted}, found `{found}`")
}

pub fn first_line(text: &str) -> &str {
    text.lines().next().unwrap_or_default()
}
