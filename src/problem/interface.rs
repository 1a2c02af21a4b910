//! What the judge calls in a solution that is no program by itself. A function is a class with one
//! method, which is called once.

use super::design::Design;
use super::links::Links;
use super::param::Param;
use super::record::Record;
use super::signature::{Convention, Signature};
use super::types::Type;

#[derive(Clone, Copy)]
pub enum Interface<'a> {
    Function(&'a Signature),
    Design(&'a Design),
}

/// The constructor or a method, as a driver calls it.
pub struct Entry<'a> {
    /// Nothing for the constructor of a function's class.
    pub signature: Option<&'a Signature>,
    /// The type of one more value that the driver reads, and does not pass.
    pub watched: Option<Type>,
}

impl Entry<'_> {
    /// The types of all that the driver reads for a call.
    pub fn loaded(&self) -> impl Iterator<Item = &Type> {
        let params = self.signature.into_iter().flat_map(|own| &own.params);
        params.map(|param| &param.ty).chain(&self.watched)
    }

    pub fn returns(&self) -> &Type {
        self.signature.map_or(&Type::Void, |own| &own.returns)
    }

    /// Which of the loaded values the driver writes out after the call.
    pub fn shown_index(&self) -> Option<usize> {
        let signature = self.signature?;
        let watched = self.watched.as_ref().map(|_| signature.params.len());
        watched.or(signature.result_in)
    }
}

impl<'a> Interface<'a> {
    pub fn of(signature: Option<&'a Signature>, design: Option<&'a Design>) -> Option<Self> {
        signature.map(Self::Function).or(design.map(Self::Design))
    }

    /// The function, if its examples are lines in a sample file. Any other's are JSON there.
    pub fn plain(self) -> Option<&'a Signature> {
        match self {
            Self::Function(signature) if signature.is_plain() => Some(signature),
            _ => None,
        }
    }

    /// The class, if its examples are a series of calls.
    pub fn series(self) -> Option<&'a Design> {
        match self {
            Self::Design(design) if design.round_trip.is_none() => Some(design),
            _ => None,
        }
    }

    pub fn convention(self) -> Convention {
        match self {
            Self::Function(signature) => signature.convention,
            Self::Design(design) => design.constructor.convention,
        }
    }

    pub fn links(self) -> Option<Links> {
        match self {
            Self::Function(signature) => signature.links,
            Self::Design(_) => None,
        }
    }

    /// What an example gives. The items of a series' arguments have the types of their calls.
    pub fn inputs(self) -> Vec<Param> {
        let list_of = |item| Type::Array(Box::new(item));
        match self {
            Self::Function(signature) => {
                let by_rule = signature.links.and_then(|links| links.inputs(signature));
                by_rule.unwrap_or_else(|| signature.params.clone())
            }
            Self::Design(design) if design.round_trip.is_some() => design.methods[0].params.clone(),
            Self::Design(_) => vec![
                Param::new("calls", list_of(Type::String)),
                Param::new("arguments", list_of(Type::NestedInteger)),
            ],
        }
    }

    /// The type of an example's output. The items of a series' have the types of their calls.
    pub fn result_type(self) -> &'a Type {
        match self {
            Self::Function(signature) => signature.result_type(),
            Self::Design(design) if design.round_trip.is_some() => &design.methods[1].returns,
            Self::Design(_) => &Type::NestedInteger,
        }
    }

    /// The constructor, and then each method.
    pub fn entries(self) -> Vec<Entry<'a>> {
        let entry = |signature, watched| Entry { signature, watched };
        match self {
            Self::Function(signature) => {
                vec![
                    entry(None, None),
                    entry(Some(signature), watched(signature)),
                ]
            }
            Self::Design(design) => design.members().map(|own| entry(Some(own), None)).collect(),
        }
    }

    /// Of all parameters and results.
    pub fn types(self) -> impl Iterator<Item = &'a Type> {
        let entries = self.entries().into_iter();
        entries.flat_map(|entry| entry.signature.into_iter().flat_map(Signature::types))
    }

    /// Each type of node that it has, in the order in which a driver reads them.
    pub fn records(self) -> Vec<Record> {
        let mut records: Vec<Record> = Vec::new();
        for ty in self.types().map(Type::innermost) {
            if records.iter().all(|record| record.ty != *ty) {
                records.extend(Record::of(ty));
            }
        }
        records
    }
}

fn watched(signature: &Signature) -> Option<Type> {
    let node = signature.params.first()?.ty.clone();
    if signature.must_keep_its_input() {
        return Some(Type::Array(Box::new(node)));
    }
    // The function gets one node, and the result is the whole list.
    (signature.links == Some(Links::ByValue) && signature.returns == Type::Void).then_some(node)
}

impl Links {
    /// What an example gives. Nothing where the rule does not suit the signature.
    pub fn inputs(self, signature: &Signature) -> Option<Vec<Param>> {
        let (first, rest) = signature.params.split_first()?;
        if !first.ty.is_record() {
            return None;
        }
        let number = |name: &str| Param::new(name, Type::Int);
        let is_alike = |param: &Param| param.ty == first.ty;
        let is_void = signature.returns == Type::Void;
        let is_list = first.ty == Type::ListNode;
        let mut inputs = vec![first.clone()];
        match (self, rest) {
            (Self::ByValue, []) if is_void && is_list => {
                inputs = vec![Param::new("head", Type::ListNode), number("node")];
            }
            (Self::ByValue, _) if first.ty.is_node() && !is_void && rest.iter().any(is_alike) => {
                for param in rest {
                    let by_value = is_alike(param).then(|| number(&param.name));
                    inputs.push(by_value.unwrap_or_else(|| param.clone()));
                }
            }
            (Self::ByValueInCopy, [copy, node])
                if first.ty.is_node() && !is_void && is_alike(copy) && is_alike(node) =>
            {
                inputs.push(number(&node.name));
            }
            (Self::Cycle, []) if is_list && !is_void => inputs.push(number("pos")),
            (Self::Meeting, [second]) if is_list && !is_void && is_alike(second) => {
                inputs.insert(0, number("intersectVal"));
                inputs.extend([second.clone(), number("skipA"), number("skipB")]);
            }
            (Self::Copy, []) if signature.returns == first.ty => {}
            _ => return None,
        }
        Some(inputs)
    }

    /// Whether a result of this signature stands for one node, and not for all that it leads to.
    pub fn names_a_node(self, signature: &Signature) -> bool {
        self != Self::Copy && signature.returns == signature.params[0].ty
    }
}
