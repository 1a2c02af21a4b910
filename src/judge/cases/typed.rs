//! Reads the arguments of a function, or the calls of a class, as a person types or pastes them.

use serde_json::value::RawValue;

use super::sample;
use crate::base::diagnostic::Diagnostic;
use crate::base::text::{count, excerpt, pattern};
use crate::formats::{Scanned, read_json_value, scan_input, scan_output};
use crate::problem::{Interface, Signature, Type, Value};

/// A JSON value for each parameter, as in `[1, 2] 3` or `a = [1, 2], k = 3`; or else the lines of
/// the sample file.
pub fn arguments(text: &str, interface: Interface<'_>) -> Result<Vec<Value>, Diagnostic> {
    let Some(signature) = interface.plain() else {
        return whole(scan_input(text, interface));
    };
    json_arguments(text, signature)
        .or_else(|fault| sample::parse_arguments(text, signature).map_err(|_| fault))
}

/// The result for this input: JSON; or, for a function's string, the bare text.
pub fn result(text: &str, interface: Interface<'_>, input: &[Value]) -> Result<Value, Diagnostic> {
    match interface.plain() {
        Some(signature) => value(text, signature.result_type()),
        None => whole(scan_output(text, interface, input)),
    }
}

fn whole<T>(scanned: Result<Scanned<'_, T>, String>) -> Result<T, Diagnostic> {
    let Scanned { value, rest } = scanned.map_err(Diagnostic::new)?;
    if !rest.trim().is_empty() {
        let message = format!("`{}` comes after the last value", excerpt(rest.trim()));
        return Err(Diagnostic::new(message));
    }
    Ok(value)
}

fn value(text: &str, ty: &Type) -> Result<Value, Diagnostic> {
    if let Some(value) = read_json_value(text.trim(), ty) {
        return Ok(value);
    }
    if *ty == Type::String {
        return Ok(Value::String(
            text.trim_end_matches(['\r', '\n']).to_owned(),
        ));
    }
    let text = excerpt(text.trim());
    Err(Diagnostic::new(format!(
        "expected {ty}, in JSON, but found `{text}`"
    )))
}

/// A line for each value, which [`arguments`] and [`result`] read back.
pub fn lines(values: &[Value]) -> String {
    let mut text = String::new();
    for value in values {
        text += &value.json();
        text.push('\n');
    }
    text
}

fn json_arguments(text: &str, signature: &Signature) -> Result<Vec<Value>, Diagnostic> {
    let line_of = |rest: &str| 1 + text[..text.len() - rest.len()].matches('\n').count();
    let mut arguments = Vec::new();
    let mut rest = text;
    for param in &signature.params {
        let before_value = pattern!(r"^[\s,]*(?:Input:\s*)?(?:[A-Za-z_]\w*\s*=\s*)?").find(rest);
        rest = &rest[before_value.map_or(0, |found| found.end())..];
        let mut stream = serde_json::Deserializer::from_str(rest).into_iter::<&RawValue>();
        let found = match stream.next() {
            Some(Ok(json)) => read_json_value(json.get(), &param.ty),
            _ => None,
        };
        let Some(argument) = found else {
            let found = match rest.lines().next() {
                Some(line) => format!("`{}`", excerpt(line)),
                None => "the end".to_owned(),
            };
            let (name, ty) = (&param.name, &param.ty);
            let message = format!("expected `{name}` ({ty}, in JSON), but found {found}");
            return Err(Diagnostic::at(line_of(rest), message));
        };
        arguments.push(argument);
        rest = &rest[stream.byte_offset()..];
    }
    rest = rest.trim_start();
    if !rest.is_empty() {
        let wanted = count(signature.params.len(), "argument");
        let message = format!("`{}` comes after the {wanted}", excerpt(rest));
        return Err(Diagnostic::at(line_of(rest), message));
    }
    Ok(arguments)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arguments_are_read_in_each_usual_spelling() {
        let signature = Signature::parse("int f(int[] a, int k, string s)").unwrap();
        let read = |text| match arguments(text, Interface::Function(&signature)) {
            Ok(values) => lines(&values),
            Err(fault) => fault.to_string(),
        };
        for text in [
            "[1,2]\n3\n\"x = 1\"\n",
            "Input: a = [1, 2], k = 3, s = \"x = 1\"",
            "2\n1\n2\n3\nx = 1\n",
        ] {
            assert_eq!(read(text), "[1,2]\n3\n\"x = 1\"\n");
        }
        assert_eq!(
            read("[1]\n2.5\n\"\""),
            "line 2: expected `k` (int, in JSON), but found `2.5`"
        );
    }
}
