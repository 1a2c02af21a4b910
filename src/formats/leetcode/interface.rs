//! What a question's judge calls, from its `metaData` and its code snippets.

use super::examples;
use super::metadata::Metadata;
use super::snippets::{self, Class};
use crate::base::diagnostic::Diagnostic;
use crate::base::text::pattern;
use crate::document::Node;
use crate::problem::{Convention, Design, Interface, Links, RoundTrip, Signature, Type};

pub enum Called {
    Function(Signature),
    Design(Design),
    /// A class whose examples have only the constructor's arguments, and all that `next` gives.
    Iterator(Design),
}

pub fn read(question: &Node, metadata: &Metadata) -> Result<Called, Diagnostic> {
    let class = match snippets::class(question) {
        Some(Err(lacking)) if metadata.is_manual() => return Err(hidden_api(metadata, &lacking)),
        Some(Ok(class)) => Some(class),
        _ => None,
    };
    let at_metadata = |error: Diagnostic| metadata.error(error.message);
    if metadata.is_design() {
        let members = metadata.members().map_err(at_metadata)?;
        return design(members, class)
            .map(Called::Design)
            .map_err(|it| metadata.error(it));
    }
    match class {
        Some(class) if class.methods.len() > 1 => class_with_no_metadata(class, metadata),
        Some(Class { mut methods, .. }) if methods.len() == 1 => {
            function(question, metadata, methods.remove(0))
        }
        _ => function(
            question,
            metadata,
            metadata.function().map_err(at_metadata)?,
        ),
    }
}

fn hidden_api(metadata: &Metadata, lacking: &str) -> Diagnostic {
    metadata.error(format!(
        "it needs {lacking}, a hidden API of the site's, which pitcrew cannot do yet"
    ))
}

/// The examples use the metadata's names, and the snippet's parameters. The metadata may have more,
/// such as the length that C needs beside an array.
fn design(mut members: Vec<Signature>, class: Option<Class>) -> Result<Design, String> {
    if let Some(class) = class {
        for own in class.constructor.into_iter().chain(class.methods) {
            let is_same = |it: &&mut Signature| it.name == own.name;
            if let Some(member) = members.iter_mut().find(is_same) {
                *member = own;
            }
        }
    }
    let mut design = Design::new(members.remove(0), members)?;
    design.follow(Convention::LeetCode);
    Ok(design)
}

/// The metadata of such a class describes only its examples.
fn class_with_no_metadata(class: Class, metadata: &Metadata) -> Result<Called, Diagnostic> {
    let constructor = match class.constructor {
        Some(constructor) => Ok(constructor),
        None => Signature::parse_constructor(&format!("{}()", class.name)),
    };
    let design = constructor.and_then(|constructor| Design::new(constructor, class.methods));
    let mut design = design.map_err(|cause| metadata.error(cause))?;
    design.follow(Convention::LeetCode);
    if design.can_make_round_trip() {
        design.round_trip = Some(match class.objects_made {
            0 | 1 => RoundTrip::OneObject,
            _ => RoundTrip::TwoObjects,
        });
        return Ok(Called::Design(design));
    }
    let has = |name| {
        design
            .find(name)
            .is_some_and(|(_, it)| it.params.is_empty())
    };
    if design.methods.len() == 2 && has("next") && has("hasNext") {
        return Ok(Called::Iterator(design));
    }
    Ok(Called::Design(design))
}

/// The first rule under which the examples can be read is the question's.
fn function(
    question: &Node,
    metadata: &Metadata,
    mut signature: Signature,
) -> Result<Called, Diagnostic> {
    signature.convention = Convention::LeetCode;
    let result_in = metadata.result_parameter(&signature);
    signature.result_in = result_in
        .map_err(|it| metadata.error(it.message))?
        .or(signature.result_in);
    if *signature.result_type() == Type::Void {
        return Err(metadata.error("its function has no result to check"));
    }
    let is_a_copy = pattern!(r"(?i)copy|clone").is_match(&signature.name)
        && matches!(signature.returns, Type::Node(_));
    let first_rule = is_a_copy.then_some(Links::Copy);

    let mut first_fault = None;
    for links in [first_rule].into_iter().chain(Links::ALL.map(Some)) {
        if links.is_some_and(|links| links.inputs(&signature).is_none()) {
            continue;
        }
        signature.links = links;
        let interface = Interface::Function(&signature);
        if interface.inputs().len() != metadata.count_of_inputs() {
            continue;
        }
        match examples::inputs(question, interface) {
            Ok(_) => return Ok(Called::Function(signature)),
            Err(fault) => first_fault = first_fault.or(Some(fault)),
        }
    }
    let unused = "values that its function does not get";
    Err(first_fault.unwrap_or_else(|| hidden_api(metadata, unused)))
}
