//! Turns a problem's names into ones that a language takes.

use super::language::Language;

/// A legal name for the solution's class.
pub fn class_name(language: &dyn Language, name: &str) -> String {
    let is_reserved = is_among(language.reserved_classes(), name);
    legal_name(language, name, |candidate| is_reserved && candidate == name)
}

/// `name`, with as many `_` after it as it takes to be neither reserved nor `taken`.
pub fn legal_name(language: &dyn Language, name: &str, taken: impl Fn(&str) -> bool) -> String {
    // Names that start with `__`, or with `_` and a capital, belong to compilers and runtimes.
    let is_internal = matches!(name.as_bytes(), [b'_'] | [b'_', b'_' | b'A'..=b'Z', ..]);
    let mut name = if is_internal {
        format!("x{name}")
    } else {
        name.to_owned()
    };
    while taken(&name) || is_among(language.reserved(), &name) {
        name.push('_');
    }
    name
}

fn is_among(words: &str, name: &str) -> bool {
    // A search for the substring is many times quicker than splitting, and rules out most names.
    if !words.contains(name) {
        return false;
    }
    let is_edge = |byte: Option<&u8>| byte.is_none_or(u8::is_ascii_whitespace);
    let bytes = words.as_bytes();
    words
        .match_indices(name)
        .any(|(at, _)| is_edge(bytes[..at].last()) && is_edge(bytes.get(at + name.len())))
}
