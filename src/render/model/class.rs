//! `Class`: the constructor, the methods and the nodes of a design problem, or of a function.

use super::values::{
    in_each_language, parameter_list, spelt_parameters, type_data, uses, wanted_name,
};
use super::view::View;
use crate::languages::{Member, is_to_string, legal_name};
use crate::problem::{Convention, Entry, Interface, Param, Record, Signature, Type};
use crate::render::liquid::{Data, record};

pub fn data(view: View<'_>) -> Data<'_> {
    let Some(interface) = view.interface() else {
        return Data::NIL;
    };
    let design = match interface {
        Interface::Design(design) => Some(design),
        Interface::Function(_) => None,
    };
    record! {
        "IsDesign" => Data::scalar(design.is_some()),
        "IsRoundTrip" => Data::scalar(design.is_some_and(|it| it.round_trip.is_some())),
        "IsPlain" => Data::scalar(interface.plain().is_some()),
        "SharesNodes" => Data::scalar(interface.links().is_some()),
        "Convention" => Data::scalar(interface.convention().name()),
        "Uses" => uses(interface),
        "Constructor" => calls(view, interface).remove(0),
        "Methods" => Data::List(calls(view, interface).split_off(1)),
        "Calls" => Data::List(calls(view, interface)),
        "Headings" => in_each_language(view, headings),
        "Records" => records(view, interface.records()),
        "SpareRecords" => records(view, spare_records(interface)),
    }
}

/// The legal name of each entry. The constructor's is the class's.
fn names(view: View<'_>, entries: &[Entry<'_>]) -> Vec<String> {
    let mut names = vec![view.class_name()];
    for signature in entries[1..].iter().filter_map(|entry| entry.signature) {
        let wanted = wanted_name(view, signature);
        let name = if view.style().is_design() && is_to_string(&wanted, signature) {
            wanted
        } else {
            let is_taken = |name: &str| {
                let is_constructors =
                    view.style().is_design() && view.language.constructor_name() == name;
                is_constructors || names.iter().any(|own| own == name)
            };
            legal_name(view.language, &wanted, is_taken)
        };
        names.push(name);
    }
    names
}

/// The first line of a member of a design problem's class.
fn heading<'a>(view: View<'a>, signature: &'a Signature, class: &str, name: &str) -> String {
    let member = Member {
        class,
        name,
        params: spelt_parameters(view, signature),
        signature,
    };
    if name == class {
        view.language.constructor_heading(&member, view.style())
    } else {
        view.language.member_heading(&member, view.style())
    }
}

/// A line for each member.
fn headings(view: View<'_>) -> String {
    let entries = view.interface().map(Interface::entries).unwrap_or_default();
    let names = names(view, &entries);
    let mut lines = Vec::new();
    for (entry, name) in entries.iter().zip(&names) {
        lines.extend(entry.signature.map(|it| heading(view, it, &names[0], name)));
    }
    lines.join("\n")
}

fn calls<'a>(view: View<'a>, interface: Interface<'a>) -> Vec<Data<'a>> {
    let entries = interface.entries();
    let names = names(view, &entries);
    let mut calls = Vec::new();
    for (index, entry) in entries.into_iter().enumerate() {
        let (class, name) = (names[0].clone(), names[index].clone());
        let signature = entry.signature;
        calls.push(record! {
            "Index" => Data::count(index),
            "Name" => Data::scalar(name.clone()),
            "Heading" => signature.map_or(Data::NIL, |it| view.given(heading(view, it, &class, &name))),
            "Params" => signature.map_or(Data::List(Vec::new()), |it| parameter_list(view, it)),
            "ReturnType" => type_data(view, entry.returns()),
            "IsVoid" => Data::scalar(*entry.returns() == Type::Void),
            "Loaded" => Data::List(entry.loaded().map(|ty| type_data(view, ty)).collect()),
            "ShownIndex" => entry.shown_index().map_or(Data::NIL, Data::count),
        });
    }
    calls
}

/// LeetCode lets any solution use these.
fn spare_records(interface: Interface<'_>) -> Vec<Record> {
    let mut spare = vec![Type::TreeNode, Type::ListNode];
    spare.retain(|ty| {
        interface.convention() == Convention::LeetCode
            && interface.types().all(|used| used.innermost() != ty)
    });
    spare.iter().filter_map(Record::of).collect()
}

fn records(view: View<'_>, records: Vec<Record>) -> Data<'_> {
    let mut all = Vec::new();
    for (index, record) in records.into_iter().enumerate() {
        all.push(record! {
            "Index" => Data::count(index),
            "Name" => Data::scalar(record.ty.class_name()),
            "Type" => type_data(view, &record.ty),
            "Values" => fields(view, &record.values),
            "Links" => fields(view, &record.links),
            "Fields" => fields(view, record.fields()),
        });
    }
    Data::List(all)
}

fn fields<'a, 'f>(view: View<'a>, fields: impl IntoIterator<Item = &'f Param>) -> Data<'a> {
    let field = |field: Param| {
        record! {
            "Name" => Data::scalar(view.language.field_name(&field.name)),
            "Type" => type_data(view, &field.ty),
        }
    };
    Data::List(fields.into_iter().cloned().map(field).collect())
}
