//! Reads what a driver has written as a case's result. An error can follow the word "received".

use std::collections::HashMap;

use serde::Deserialize;
use serde_json::value::RawValue;

use crate::formats::read_json_value;
use crate::judge::kinds::series::Series;
use crate::problem::nodes::{Arguments, Heap};
use crate::problem::{Entry, Interface, Record, RoundTrip, Signature, Type, Value};

const ENDED: &str = "nothing: it ended before it returned";

pub fn read_result(
    interface: Interface<'_>,
    input: &[Value],
    written: &str,
) -> Result<Value, String> {
    let entries = interface.entries();
    let line = |number: usize| Line::parse(written.lines().nth(number).ok_or(ENDED)?);
    match interface {
        Interface::Function(signature) => function_result(signature, &entries[1], input, line(1)?),
        Interface::Design(design) => match design.round_trip {
            Some(RoundTrip::OneObject) => line(2)?.shown_result(entries[2].returns()),
            Some(RoundTrip::TwoObjects) => line(3)?.shown_result(entries[2].returns()),
            None => match read_series(interface, input, written) {
                (results, None) => Ok(Value::List(results)),
                (results, Some(fault)) => {
                    let call = Series::new(design, input).name_of(results.len());
                    Err(format!("in {call}: {fault}"))
                }
            },
        },
    }
}

/// The results of the first calls, and what the next one gave in the place of a result.
pub fn read_series(
    interface: Interface<'_>,
    input: &[Value],
    written: &str,
) -> (Vec<Value>, Option<String>) {
    let mut lines = written.lines();
    let mut results = Vec::new();
    for name in input[0].items() {
        let member = interface
            .series()
            .and_then(|design| design.find(name.text()));
        let returns = member.map_or(&Type::Void, |(_, member)| &member.returns);
        let line = lines.next().ok_or(ENDED.to_owned()).and_then(Line::parse);
        match line.and_then(|line| line.shown_result(returns)) {
            Ok(result) => results.push(result),
            Err(fault) => return (results, Some(fault)),
        }
    }
    (results, None)
}

fn function_result(
    signature: &Signature,
    entry: &Entry<'_>,
    input: &[Value],
    mut line: Line<'_>,
) -> Result<Value, String> {
    let returned = line.read(line.returned, &signature.returns)?;
    let shown_type = entry
        .shown_index()
        .and_then(|index| entry.loaded().nth(index));
    let shown = match shown_type {
        Some(ty) => line.read(line.shown, ty)?,
        None => Value::Null,
    };
    match (signature.result_in.and(shown_type), &returned) {
        (None, _) if signature.links.is_none() => line.heap.show(&returned, &signature.returns),
        (None, _) => Arguments::new(signature, input)?.result(&returned, &line.heap),
        (Some(ty), Value::Int(length)) => {
            let all = line.heap.show(&shown, ty)?;
            let counted = usize::try_from(*length)
                .ok()
                .and_then(|it| all.items().get(..it));
            let counted = counted.ok_or(format!("the length {length}"))?;
            Ok(Value::List(counted.to_vec()))
        }
        (Some(ty), _) => line.heap.show(&shown, ty),
    }
}

/// What one call has left.
struct Line<'t> {
    returned: &'t RawValue,
    /// The argument that the driver shows after the call.
    shown: &'t RawValue,
    /// The fields of each node that those two lead to, and that has not been read yet.
    unread: HashMap<i64, Vec<&'t RawValue>>,
    heap: Heap,
}

#[derive(Deserialize)]
struct Reference {
    node: i64,
}

impl<'t> Line<'t> {
    fn parse(text: &'t str) -> Result<Self, String> {
        // Such as NaN, which JSON lacks.
        let not_json = || {
            text.strip_prefix('[')
                .unwrap_or(text)
                .trim_end_matches(",null]")
                .to_owned()
        };
        let parts: Vec<&RawValue> = serde_json::from_str(text).map_err(|_| not_json())?;
        let [returned, shown, nodes @ ..] = parts.as_slice() else {
            return Err(not_json());
        };
        let mut unread = HashMap::new();
        for node in nodes {
            let mut fields = items_of(node)?.into_iter();
            let id = id_of(fields.next().ok_or_else(not_json)?)?;
            unread.insert(id, fields.collect());
        }
        Ok(Self {
            returned,
            shown,
            unread,
            heap: Heap::default(),
        })
    }

    fn shown_result(mut self, ty: &Type) -> Result<Value, String> {
        let returned = self.read(self.returned, ty)?;
        self.heap.show(&returned, ty)
    }

    /// It puts the nodes that the value leads to into the heap.
    fn read(&mut self, json: &RawValue, ty: &Type) -> Result<Value, String> {
        let mut waiting = Vec::new();
        let value = value_of(json, ty, &mut waiting)?;
        let Some(record) = Record::of(ty.innermost()) else {
            return Ok(value);
        };
        while let Some(id) = waiting.pop() {
            let Some(raw_fields) = self.unread.remove(&id) else {
                continue;
            };
            let mut fields = Vec::new();
            for (json, field) in raw_fields.iter().zip(record.fields()) {
                let value = field_of(json, &field.ty, &mut waiting);
                fields.push(value.map_err(|it| format!("a node whose {} is {it}", field.name))?);
            }
            if raw_fields.len() != record.fields().count() {
                return Err(format!("a node that is no {}", record.ty.class_name()));
            }
            self.heap.insert(id, &record.ty, fields);
        }
        Ok(value)
    }
}

/// The site takes anything for a flag, and null for a list with no items.
fn field_of(json: &RawValue, ty: &Type, found: &mut Vec<i64>) -> Result<Value, String> {
    match (ty, json.get()) {
        (Type::Bool, flag) => Ok(Value::Bool(!matches!(flag, "false" | "0" | "null"))),
        (Type::List(_), "null") => Ok(Value::List(Vec::new())),
        _ => value_of(json, ty, found),
    }
}

/// It adds the id of each node in the value to `found`.
fn value_of(json: &RawValue, ty: &Type, found: &mut Vec<i64>) -> Result<Value, String> {
    if *ty == Type::Void {
        return Ok(Value::Null);
    }
    if !ty.innermost().is_record() {
        return read_json_value(json.get(), ty).ok_or_else(|| in_words(json));
    }
    if let Some(element) = ty.element() {
        let items = items_of(json)?
            .into_iter()
            .map(|item| value_of(item, element, found));
        return Ok(Value::List(items.collect::<Result<_, _>>()?));
    }
    if matches!(json.get(), "null" | "[]") {
        return Ok(Value::Null);
    }
    let id = id_of(json)?;
    found.push(id);
    Ok(Value::Int(id))
}

fn items_of(json: &RawValue) -> Result<Vec<&RawValue>, String> {
    serde_json::from_str(json.get()).map_err(|_| in_words(json))
}

fn id_of(json: &RawValue) -> Result<i64, String> {
    match serde_json::from_str::<Reference>(json.get()) {
        Ok(reference) if json.get().starts_with('{') => Ok(reference.node),
        _ => Err(in_words(json)),
    }
}

fn in_words(json: &RawValue) -> String {
    if json.get().starts_with("{\"node\"") {
        return "a node".to_owned();
    }
    json.get().to_owned()
}
