//! Reads the two sides of a function's or a class's example, from a tree or out of running text.

use super::literal::{self, Scanned};
use super::values;
use crate::base::diagnostic::{Diagnostic, suggestion};
use crate::base::text::{count, excerpt, pattern};
use crate::document::Node;
use crate::problem::nodes::Arguments;
use crate::problem::{Design, Interface, Signature, Type, Value};

/// `nodes` has one for each of the interface's inputs.
pub fn read_input(nodes: &[&Node], interface: Interface<'_>) -> Result<Vec<Value>, Diagnostic> {
    if let (Some(design), [names, arguments]) = (interface.series(), nodes) {
        return calls(names, arguments, design);
    }
    let mut input = Vec::new();
    for (node, param) in nodes.iter().zip(interface.inputs()) {
        let about = |error: Diagnostic| error.about(format!("parameter `{}`", param.name));
        input.push(values::read(node, &param.ty).map_err(about)?);
    }
    if let Interface::Function(signature) = interface
        && signature.links.is_some()
    {
        Arguments::new(signature, &input).map_err(|cause| nodes[0].error(cause))?;
    }
    Ok(input)
}

/// `input` is the example's own, as [`read_input`] gave it.
pub fn read_output(
    node: &Node,
    interface: Interface<'_>,
    input: &[Value],
) -> Result<Value, Diagnostic> {
    if let Some(design) = interface.series() {
        return results(node, design, input[0].items());
    }
    if let Interface::Function(signature) = interface
        && signature.links.is_some_and(|it| it.names_a_node(signature))
    {
        return values::int_or_null(node);
    }
    values::read_result(node, interface.result_type())
}

/// Reads the input at the start of `text`. Each value may have a label, as in `k = 3`.
pub fn scan_input<'t>(
    mut text: &'t str,
    interface: Interface<'_>,
) -> Result<Scanned<'t, Vec<Value>>, String> {
    let mut nodes = Vec::new();
    for param in interface.inputs() {
        let label = pattern!(r"^[\s,，;]*(?:Input:?\s*)?(?:[A-Za-z_]\w*\s*[=:])?").find(text);
        let scanned = literal::scan(&text[label.map_or(0, |label| label.end())..])
            .map_err(|cause| format!("`{}`: {cause}", param.name))?;
        nodes.push(scanned.value);
        text = scanned.rest;
    }
    let nodes: Vec<&Node> = nodes.iter().collect();
    let value = read_input(&nodes, interface).map_err(|fault| fault.message)?;
    Ok(Scanned { value, rest: text })
}

pub fn scan_output<'t>(
    text: &'t str,
    interface: Interface<'_>,
    input: &[Value],
) -> Result<Scanned<'t, Value>, String> {
    let Scanned { value: node, rest } = literal::scan(text)?;
    let value = read_output(&node, interface, input).map_err(|fault| fault.message)?;
    Ok(Scanned { value, rest })
}

fn calls(names: &Node, arguments: &Node, design: &Design) -> Result<Vec<Value>, Diagnostic> {
    let (names, lists) = (names.list()?, arguments.list()?);
    if names.len() != lists.len() {
        let (calls, lists) = (count(names.len(), "call"), count(lists.len(), "list"));
        return Err(arguments.error(format!("it has {calls}, but {lists} of arguments")));
    }
    if names.is_empty() {
        return Err(arguments.error("it has no calls"));
    }
    let (mut called, mut passed) = (Vec::new(), Vec::new());
    for (number, (name, list)) in names.iter().zip(lists).enumerate() {
        let about = |error: Diagnostic| error.about(format!("call {number}"));
        let member = member_called(name, design, number).map_err(about)?;
        called.push(Value::String(member.name.clone()));
        passed.push(arguments_of(list, member).map_err(about)?);
    }
    Ok(vec![Value::List(called), Value::List(passed)])
}

fn member_called<'d>(
    node: &Node,
    design: &'d Design,
    number: usize,
) -> Result<&'d Signature, Diagnostic> {
    let name = node.text()?;
    let class = &design.constructor.name;
    match design.find(name) {
        Some((0, member)) => Ok(member),
        _ if number == 0 => Err(node.expected(&format!("the constructor, `{class}`"))),
        Some((_, member)) => Ok(member),
        None => {
            let hint = suggestion(name, design.members().map(|member| member.name.as_str()));
            Err(node.error(format!("{class} has no method `{}`{hint}", excerpt(name))))
        }
    }
}

fn arguments_of(list: &Node, member: &Signature) -> Result<Value, Diagnostic> {
    let mut nodes = if list.is_null() { &[] } else { list.list()? };
    // LeetCode has `[null]` for no arguments, here and there.
    if member.params.is_empty() && matches!(nodes, [only] if only.is_null()) {
        nodes = &[];
    }
    if nodes.len() != member.params.len() {
        let wanted = count(member.params.len(), "argument");
        let (name, given) = (&member.name, nodes.len());
        return Err(list.error(format!("`{name}` takes {wanted}, and gets {given}")));
    }
    let mut arguments = Vec::new();
    for (node, param) in nodes.iter().zip(&member.params) {
        let about = |error: Diagnostic| error.about(format!("parameter `{}`", param.name));
        arguments.push(values::read(node, &param.ty).map_err(about)?);
    }
    Ok(Value::List(arguments))
}

fn results(node: &Node, design: &Design, names: &[Value]) -> Result<Value, Diagnostic> {
    let nodes = node.list()?;
    if nodes.len() != names.len() {
        let (results, calls) = (count(nodes.len(), "result"), count(names.len(), "call"));
        return Err(node.error(format!("it has {results} for {calls}")));
    }
    let mut results = Vec::new();
    for (number, (node, name)) in nodes.iter().zip(names).enumerate() {
        let member = design.find(name.text());
        let result = match member.map_or(&Type::Void, |(_, member)| &member.returns) {
            Type::Void if node.is_null() => Ok(Value::Null),
            Type::Void => Err(node.expected(&format!("null, as `{}` is void", name.text()))),
            ty => values::read_result(node, ty),
        };
        results.push(result.map_err(|error| error.about(format!("call {number}")))?);
    }
    Ok(Value::List(results))
}
