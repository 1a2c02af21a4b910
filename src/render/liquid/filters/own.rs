//! The filters that pitcrew adds to Liquid.

use std::collections::BTreeSet;

use liquid_core::Error;
use liquid_core::model::{State, Value};

use super::simple::{FilterCall, SimpleFilter, field_of};
use crate::base::text::{one_line, pattern};
use crate::problem::{html_to_text, name};
use crate::render::liquid::state::MissingKey;

pub const OURS: &[SimpleFilter] = &[
    SimpleFilter::new("bare", bare),
    SimpleFilter::new("zeroval", zero_value),
    SimpleFilter::new("display", display),
    SimpleFilter::new("literal", literal),
    SimpleFilter::new("comment", comment),
    SimpleFilter::new("identifier", identifier),
    SimpleFilter::new("identifiers", identifiers),
    SimpleFilter::new("file_name", file_name),
    SimpleFilter::new("underscore", underscore),
    SimpleFilter::new("plain", plain),
    SimpleFilter::new("indent", indent),
];

fn bare(call: &FilterCall<'_>) -> Result<Value, Error> {
    let is_escaped = call
        .argument
        .is_some_and(|flag| flag.query_state(State::Truthy));
    let field = if is_escaped { "BareEscaped" } else { "Bare" };
    Ok(call.field_or_input(field).to_value())
}

fn zero_value(call: &FilterCall<'_>) -> Result<Value, Error> {
    if let Some(zero) = field_of(call.field_or_input("Type"), "Zero") {
        return Ok(zero.to_value());
    }
    match call.missing_key() {
        MissingKey::IsNil => Ok(Value::Nil),
        MissingKey::Fails => Err(Error::with_msg("expected a type, a parameter or a value")),
    }
}

fn display(call: &FilterCall<'_>) -> Result<Value, Error> {
    Ok(call.field_or_input("Display").to_value())
}

fn literal(call: &FilterCall<'_>) -> Result<Value, Error> {
    let text = call.input.to_kstr();
    Ok(Value::scalar(call.language().text_literal(&text)))
}

/// Text that cannot end, continue or steer the comment that it is in, in any of our languages: a
/// backslash joins C++ lines and starts Java's `\u`, `??/` is a backslash, and Python obeys
/// `coding:`.
fn comment(call: &FilterCall<'_>) -> Result<Value, Error> {
    let replacements = [
        ("\\", "/"),
        ("*/", "* /"),
        ("/*", "/ *"),
        ("??", "? ?"),
        ("??", "? ?"),
        ("coding:", "coding :"),
        ("coding=", "coding ="),
        ("\"\"\"", "\""),
        ("\"\"", "\""),
    ];
    let mut text = one_line(&call.input.to_kstr());
    for (from, to) in replacements {
        text = text.replace(from, to);
    }
    Ok(Value::scalar(call.language().comment(text)))
}

fn identifier(call: &FilterCall<'_>) -> Result<Value, Error> {
    Ok(Value::scalar(name::identifier(&call.input.to_kstr())))
}

/// Each distinct word of some code, as a list.
fn identifiers(call: &FilterCall<'_>) -> Result<Value, Error> {
    let code = call.input.to_kstr();
    let found = pattern!(r"\b[A-Za-z_]\w*").find_iter(&code);
    let words: BTreeSet<&str> = found.map(|word| word.as_str()).collect();
    let words = words.into_iter().map(|word| Value::scalar(word.to_owned()));
    Ok(Value::array(words))
}

fn file_name(call: &FilterCall<'_>) -> Result<Value, Error> {
    let text = call.input.to_kstr();
    if text.is_empty() {
        return Ok(Value::scalar(""));
    }
    Ok(Value::scalar(name::file_name(&text)))
}

fn underscore(call: &FilterCall<'_>) -> Result<Value, Error> {
    Ok(Value::scalar(name::underscored(&call.input.to_kstr())))
}

fn plain(call: &FilterCall<'_>) -> Result<Value, Error> {
    Ok(Value::scalar(html_to_text(&call.input.to_kstr())))
}

/// Each line but the first, which stands where the template has put it.
fn indent(call: &FilterCall<'_>) -> Result<Value, Error> {
    const MOST: i64 = 32;
    let spaces = call.argument.and_then(|it| it.as_scalar()?.to_integer());
    let margin = " ".repeat(spaces.unwrap_or(4).clamp(0, MOST) as usize);
    Ok(Value::scalar(
        call.input.to_kstr().replace('\n', &format!("\n{margin}")),
    ))
}
