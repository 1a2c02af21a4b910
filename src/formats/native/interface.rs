//! The keys that say what the judge calls: a function, or a class.

use crate::base::diagnostic::Diagnostic;
use crate::document::Node;
use crate::formats::fields;
use crate::problem::{
    Convention, Design, Links, RoundTrip, Signature, SiteNames, check_one_node_type,
};

pub fn signature(node: &Node) -> Result<Option<Signature>, Diagnostic> {
    let signature = node.field("signature", one_signature)?;
    // These are read even with no signature, so that a fault in them is not passed over.
    let result_in = node.field("resultIn", |node| {
        let wanted = "the name of an array, list or node parameter of a void or int function";
        node.scalar(wanted, |name| result_parameter(signature.as_ref()?, name))
    })?;
    let links = node.field("links", |node| links(node, signature.as_ref()))?;
    let convention = convention(node)?;
    let Some(mut signature) = signature else {
        return Ok(None);
    };
    signature.result_in = result_in.or(signature.result_in);
    signature.convention = convention;
    signature.links = links;
    Ok(Some(signature))
}

fn one_signature(node: &Node) -> Result<Signature, Diagnostic> {
    Signature::parse(node.text()?).map_err(|cause| node.error(cause))
}

fn convention(node: &Node) -> Result<Convention, Diagnostic> {
    let read = |node: &Node| node.scalar("plain or leetcode", Convention::parse);
    Ok(node.field("convention", read)?.unwrap_or_default())
}

/// The index of the parameter `name`, if it can hold the result.
fn result_parameter(signature: &Signature, name: &str) -> Option<usize> {
    let index = signature
        .params
        .iter()
        .position(|param| param.name == name)?;
    signature.can_hold_result(index).then_some(index)
}

fn links(node: &Node, signature: Option<&Signature>) -> Result<Links, Diagnostic> {
    let wanted = format!("one of {}", Links::ALL.map(Links::name).join(", "));
    let links = node.scalar(&wanted, |name| {
        let mut all = Links::ALL.into_iter();
        all.find(|links| links.name().eq_ignore_ascii_case(name))
    })?;
    if signature.is_none_or(|signature| links.inputs(signature).is_none()) {
        let name = links.name();
        return Err(node.error(format!("`{name}` does not suit the signature's nodes")));
    }
    Ok(links)
}

pub fn design(node: &Node) -> Result<Option<Design>, Diagnostic> {
    let constructor = node.field("constructor", |node| {
        Signature::parse_constructor(node.text()?).map_err(|cause| node.error(cause))
    })?;
    let methods = node.field("methods", methods)?;
    let Some(constructor) = constructor else {
        let mut own_keys = ["methods", "roundTrip", "compareFor"].into_iter();
        return match own_keys.find_map(|key| Some((key, node.get(key)?))) {
            Some((key, value)) => {
                Err(value.error(format!("`{key}` needs a `constructor`, such as `Tally()`")))
            }
            None => Ok(None),
        };
    };
    if let Some(signature) = node.get("signature") {
        return Err(signature.error("give a `signature` or a `constructor`, not both"));
    }
    let place = node.get("methods").unwrap_or(node);
    let mut design = Design::new(constructor, methods.unwrap_or_default())
        .map_err(|cause| place.error(cause))?;
    check_one_node_type(design.members().flat_map(Signature::types))
        .map_err(|cause| place.error(cause))?;
    design.follow(convention(node)?);
    design.round_trip = node.field("roundTrip", |node| round_trip(node, &design))?;
    let compare_for = node.field("compareFor", |node| method_names(node, &design))?;
    design.compare_for = compare_for.unwrap_or_default();
    Ok(Some(design))
}

/// In `[void put(int key, int value)]`, YAML parts the signature at its comma. So items are joined
/// again until their parentheses close.
fn methods(node: &Node) -> Result<Vec<Signature>, Diagnostic> {
    let items = node.one_or_many();
    let mut methods = Vec::new();
    let mut text = String::new();
    for (index, item) in items.iter().enumerate() {
        text += item.text()?;
        if text.contains('(') && !text.contains(')') && index + 1 < items.len() {
            text.push(',');
            continue;
        }
        methods.push(Signature::parse(&text).map_err(|cause| item.error(cause))?);
        text.clear();
    }
    Ok(methods)
}

fn round_trip(node: &Node, design: &Design) -> Result<RoundTrip, Diagnostic> {
    if !design.can_make_round_trip() {
        return Err(node.error(
            "it needs a constructor with no parameters and two methods: \
             one that returns a string, and one that takes only that",
        ));
    }
    node.scalar("one-object or two-objects", |text| match text {
        "one-object" => Some(RoundTrip::OneObject),
        "two-objects" => Some(RoundTrip::TwoObjects),
        _ => None,
    })
}

fn method_names(node: &Node, design: &Design) -> Result<Vec<String>, Diagnostic> {
    let known = |name: &str| Some(design.find(name)?.1.name.clone());
    let items = node.one_or_many().iter();
    items
        .map(|item| item.scalar("the name of a method", known))
        .collect()
}

pub fn site_names(node: &Node) -> Result<SiteNames, Diagnostic> {
    let mut all = SiteNames::new();
    for language in node.entries()? {
        let names = all.entry(language.key.clone()).or_default();
        for name in language.value.entries()? {
            names.insert(name.key.clone(), fields::identifier(&name.value)?);
        }
    }
    Ok(all)
}
