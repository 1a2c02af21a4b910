//! The `examples` of a native descriptor.
//!
//! An error numbers them as the files that are made do: from 0 in a .sample file, from 1 for stdio.

use super::keys;
use crate::base::diagnostic::{Diagnostic, suggestion};
use crate::base::text::{count, excerpt};
use crate::document::{MapEntry, Node};
use crate::formats::{examples, fields};
use crate::problem::{Example, Interface, Param, Value};

pub fn read(
    problem: &Node,
    interface: Option<Interface<'_>>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Example>, Diagnostic> {
    let Some(list) = problem.get("examples") else {
        return Ok(Vec::new());
    };
    let mut examples = Vec::new();
    for (index, node) in list.one_or_many().iter().enumerate() {
        let example = match interface {
            Some(interface) => typed_example(node, interface, warnings)
                .map_err(|error| error.about(format!("example {index}")))?,
            None => stdio_example(node, warnings)
                .map_err(|error| error.about(format!("sample {}", index + 1)))?,
        };
        examples.push(example);
    }
    Ok(examples)
}

fn stdio_example(node: &Node, warnings: &mut Vec<Diagnostic>) -> Result<Example, Diagnostic> {
    keys::check(node, keys::OF_EXAMPLE, warnings)?;
    let note = node.field("note", fields::prose)?;
    let sample = fields::sample(node)?;
    Ok(Example { note, ..sample })
}

fn typed_example(
    node: &Node,
    interface: Interface<'_>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Example, Diagnostic> {
    keys::check(node, keys::OF_EXAMPLE, warnings)?;
    let note = node.field("note", fields::prose)?;
    let params = interface.inputs();
    let arguments = match node.get("input") {
        Some(input) if input.is_map() => named_arguments(input, &params)?,
        _ => listed_arguments(node, &params)?,
    };
    let input = examples::read_input(&arguments, interface)?;
    let mut output = node.field("output", |node| {
        examples::read_output(node, interface, &input)
    })?;
    // Where the result is one node, null is an answer, and does not mean that it is unknown.
    let is_null =
        |entry: &MapEntry| entry.key.eq_ignore_ascii_case("output") && entry.value.is_null();
    if let Interface::Function(signature) = interface
        && signature.links.is_some_and(|it| it.names_a_node(signature))
        && node.entries()?.iter().any(is_null)
    {
        output = Some(Value::Null);
    }
    Ok(Example {
        input,
        output,
        note,
    })
}

/// The node for each parameter, in their order, from an input such as `{a: 1, b: 2}`.
fn named_arguments<'n>(input: &'n Node, params: &[Param]) -> Result<Vec<&'n Node>, Diagnostic> {
    let entries = input.entries()?;
    for entry in entries {
        if !params.iter().any(|param| param.name == entry.key) {
            let hint = suggestion(&entry.key, params.iter().map(|param| param.name.as_str()));
            let message = format!("there is no parameter `{}`{hint}", excerpt(&entry.key));
            return Err(Diagnostic::at(entry.line, message));
        }
    }
    let mut arguments = Vec::new();
    for param in params {
        let Some(entry) = entries.iter().find(|entry| entry.key == param.name) else {
            return Err(input.error(format!("no value for parameter `{}`", param.name)));
        };
        arguments.push(&entry.value);
    }
    Ok(arguments)
}

/// The node for each parameter, from an example whose input is such as `[1, 2]`, or is missing.
fn listed_arguments<'n>(example: &'n Node, params: &[Param]) -> Result<Vec<&'n Node>, Diagnostic> {
    let input = example.get("input");
    let given = input.map(Node::one_or_many).unwrap_or_default();
    if given.len() == params.len() {
        return Ok(given.iter().collect());
    }
    let mut message = format!(
        "input has {} for {}",
        count(given.len(), "value"),
        count(params.len(), "parameter")
    );
    let takes_one_list = matches!(params, [only] if only.ty.item().is_some());
    if matches!(params, [calls, _] if calls.name == "calls") {
        message += "; it is the names and then the arguments, as in [[Tally, add], [[], [2]]]";
    } else if takes_one_list {
        message += "; a list goes inside the list of values, as in [[1, 2]]";
    }
    Err(input.unwrap_or(example).error(message))
}
