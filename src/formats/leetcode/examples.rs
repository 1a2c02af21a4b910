//! A question's examples. The inputs are data; the outputs stand only in the statement, and are
//! found there by their inputs, since the two lists do not always agree.

use crate::base::diagnostic::Diagnostic;
use crate::base::text::{count, pattern};
use crate::document::Node;
use crate::formats::examples::{scan_input, scan_output};
use crate::formats::literal::{self, Notation, Scanned};
use crate::problem::{Design, Example, Interface, Links, Param, Signature, Type, Value};

/// The inputs are under the first of these that is not empty.
const INPUT_KEYS: [&str; 3] = ["exampleTestcases", "exampleTestcaseList", "sampleTestCase"];

/// An example as the statement shows it.
struct Shown<'t> {
    /// Nothing where it is prose.
    input: Option<Vec<Value>>,
    /// The text from its output on.
    output: &'t str,
}

/// `statements` are the words of the content and of its translation.
pub fn read(
    question: &Node,
    statements: &[String],
    interface: Interface<'_>,
) -> Result<Vec<Example>, Diagnostic> {
    let inputs = inputs(question, interface)?;
    let total = inputs.len();
    let shown: Vec<_> = statements
        .iter()
        .map(|it| shown_in(it, interface))
        .collect();
    let mut examples = Vec::new();
    for (index, input) in inputs.into_iter().enumerate() {
        let with_input = |it: &&Shown<'_>| it.input.as_ref() == Some(&input);
        // One whose input is prose is known by its place, in a statement that shows them all.
        let complete = shown.iter().filter(|statement| statement.len() == total);
        let by_place = complete
            .map(|it| &it[index])
            .filter(|it| it.input.is_none());
        let mut candidates = shown.iter().flatten().filter(with_input).chain(by_place);
        let output = output_in_input(&input, interface)
            .or_else(|| candidates.find_map(|it| output(it.output, interface, &input)));
        examples.push(Example {
            input,
            output,
            note: None,
        });
    }
    Ok(examples)
}

/// The examples of an iterator, as the calls that take all of its items.
pub fn read_drained(
    question: &Node,
    statements: &[String],
    design: &Design,
) -> Result<Vec<Example>, Diagnostic> {
    let item = design.find("next").map(|(_, next)| next.returns.clone());
    let all_items = Signature {
        returns: Type::List(Box::new(item.unwrap_or(Type::Int))),
        ..design.constructor.clone()
    };
    let mut examples = Vec::new();
    for example in read(question, statements, Interface::Function(&all_items))? {
        let Some(items) = example.output else {
            continue;
        };
        let mut calls = vec![(design.constructor.name.as_str(), Value::Null)];
        for item in items.items() {
            calls.extend([("hasNext", Value::Bool(true)), ("next", item.clone())]);
        }
        calls.push(("hasNext", Value::Bool(false)));
        let mut arguments = vec![Value::List(Vec::new()); calls.len()];
        arguments[0] = Value::List(example.input);
        let name = |(name, result): (&str, Value)| (Value::String(name.to_owned()), result);
        let (names, results) = calls.into_iter().map(name).unzip();
        examples.push(Example {
            input: vec![Value::List(names), Value::List(arguments)],
            output: Some(Value::List(results)),
            note: None,
        });
    }
    Ok(examples)
}

/// The statement puts these results into words, but the input says where the nodes are joined.
fn output_in_input(input: &[Value], interface: Interface<'_>) -> Option<Value> {
    let Interface::Function(signature) = interface else {
        return None;
    };
    let links = signature.links.filter(|it| it.names_a_node(signature))?;
    match (links, input) {
        (Links::Cycle, [_, pos]) => Some(pos.clone()),
        (Links::Meeting, [Value::Int(0), ..]) => Some(Value::Null),
        (Links::Meeting, [val, ..]) => Some(val.clone()),
        _ => None,
    }
}

pub fn inputs(question: &Node, interface: Interface<'_>) -> Result<Vec<Vec<Value>>, Diagnostic> {
    for key in INPUT_KEYS {
        if let Some(field) = question.get(key)
            && field.text() != Ok("")
        {
            return inputs_in(field, key, interface);
        }
    }
    Ok(Vec::new())
}

/// The values stand one after another, with nothing to mark where an example ends.
fn inputs_in(
    field: &Node,
    key: &str,
    interface: Interface<'_>,
) -> Result<Vec<Vec<Value>>, Diagnostic> {
    let params = &interface.inputs();
    let mut parts = Vec::new();
    for part in field.one_or_many() {
        parts.push(part.text()?);
    }
    let text = parts.join("\n");
    let mut rest = text.as_str();
    let mut inputs = Vec::new();
    while !rest.trim().is_empty() {
        if params.is_empty() {
            let none = count(0, "parameter");
            return Err(field.error(format!("{key} has values, but the function has {none}")));
        }
        let index = inputs.len();
        if interface.plain().is_none() {
            let scanned = scan_input(rest, interface)
                .map_err(|cause| field.error(format!("{key}: example {index}, {cause}")))?;
            inputs.push(scanned.value);
            rest = scanned.rest;
            continue;
        }
        let mut input = Vec::new();
        for Param { name, ty } in params {
            let argument = literal::read(rest, ty, Notation::Json).map_err(|cause| {
                field.error(format!(
                    "{key}: example {index}, parameter `{name}`: {cause}"
                ))
            })?;
            input.push(argument.value);
            rest = argument.rest;
        }
        inputs.push(input);
    }
    Ok(inputs)
}

fn shown_in<'t>(statement: &'t str, interface: Interface<'_>) -> Vec<Shown<'t>> {
    let input_label = pattern!(r"(?m)(?:Input|输入)[ \t]*(?:[:：]|$)|^[ \t]*Input ");
    let output_label = pattern!(r"(?m)(?:Output|输出)[ \t]*(?:[:：]|$)|^[ \t]*Output ");
    let mut shown = Vec::new();
    for example in input_label.split(statement).skip(1) {
        if let Some(label) = output_label.find(example) {
            let given = &example[..label.start()];
            let input = match interface.plain() {
                Some(signature) => arguments(given, &signature.params),
                None => scan_input(given, interface).ok().map(|it| it.value),
            };
            let output = &example[label.end()..];
            shown.push(Shown { input, output });
        }
    }
    shown
}

/// Reads `a = [1, 2], b = 3`. Names that are the signature's own may come in any order.
fn arguments(mut rest: &str, params: &[Param]) -> Option<Vec<Value>> {
    let mut values = vec![None; params.len()];
    while let Some(first_missing) = values.iter().position(Option::is_none) {
        let label = pattern!(r"^[\s,，;]*(?:(\w+)\s*[=:])?").captures(rest)?;
        let name = label.get(1).map_or("", |name| name.as_str());
        let index = match params.iter().position(|param| param.name == name) {
            Some(named) if values[named].is_none() => named,
            _ => first_missing,
        };
        let after_label = &rest[label[0].len()..];
        let argument = literal::read(after_label, &params[index].ty, Notation::Json).ok()?;
        values[index] = Some(argument.value);
        rest = argument.rest;
    }
    values.into_iter().collect()
}

fn output(text: &str, interface: Interface<'_>, input: &[Value]) -> Option<Value> {
    match interface.plain() {
        Some(signature) => result(text, signature),
        None => Some(scan_output(text, interface, input).ok()?.value),
    }
}

fn result(text: &str, signature: &Signature) -> Option<Value> {
    let ty = signature.result_type();
    if signature.result_in.is_some() && signature.returns == Type::Int {
        return counted_list(text, ty);
    }
    let Scanned { value, rest } = literal::read(text, ty, Notation::Json).ok()?;
    // More on the line means that the value was only the first word of a sentence.
    let ends_there = pattern!(r"^[ \t.。;]*(?:\n|$|Expla|解释|//)").is_match(rest);
    ends_there.then_some(value)
}

/// The items that count, in a result such as `2, nums = [1,2,_]` or `Return 2, and the array is [1,2]`.
fn counted_list(text: &str, ty: &Type) -> Option<Value> {
    let found =
        pattern!(r#"^\s*[^\d\n\[]*(\d+)[^\n\[]*(\[(?:"[^"]*"|[^\]"])*\])"#).captures(text)?;
    let length: usize = found[1].parse().ok()?;
    let without_blanks = pattern!(r",?\s*_").replace_all(&found[2], "");
    let list = literal::read(&without_blanks, ty, Notation::Json).ok()?;
    let counted = list.value.items().get(..length)?;
    Some(Value::List(counted.to_vec()))
}
