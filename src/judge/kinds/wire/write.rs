//! Turns a case's input into the lines that a driver reads.

use crate::problem::nodes::{Arguments, Heap};
use crate::problem::{Design, Interface, Record, RoundTrip, Type, Value};

/// In the place of a string: the one that the last call returned.
const LAST_RESULT: &str = r"\l";
const CHECKED: &str = "an input is checked when it is read";

pub fn text_for_driver(interface: Interface<'_>, input: &[Value]) -> String {
    let mut calls = Calls {
        interface,
        heap: Heap::default(),
        count: 0,
        lines: String::new(),
    };
    match interface {
        Interface::Function(signature) => {
            let arguments = Arguments::new(signature, input).expect(CHECKED);
            calls.heap = arguments.heap;
            calls.add(0, &[]);
            calls.add(1, &arguments.values);
        }
        Interface::Design(design) => match design.round_trip {
            Some(round_trip) => calls.add_round_trip(design, round_trip, input),
            None => calls.add_series(design, input),
        },
    }
    let nodes = nodes(&calls.heap, &interface.records());
    format!("{nodes}{}\n{}", calls.count, calls.lines)
}

struct Calls<'a> {
    interface: Interface<'a>,
    heap: Heap,
    count: usize,
    lines: String,
}

impl Calls<'_> {
    /// `values` have nodes where the example has their spelling.
    fn add(&mut self, entry: usize, values: &[Value]) {
        self.count += 1;
        self.lines += &format!("{entry}\n");
        for (value, ty) in values.iter().zip(self.interface.entries()[entry].loaded()) {
            push_value(&mut self.lines, value, ty);
        }
    }

    fn add_by_name(&mut self, design: &Design, name: &str, arguments: &[Value]) {
        let (entry, member) = design.find(name).expect(CHECKED);
        let mut values = Vec::new();
        for (value, param) in arguments.iter().zip(&member.params) {
            values.push(self.heap.build(value, &param.ty).expect(CHECKED));
        }
        self.add(entry, &values);
    }

    fn add_series(&mut self, design: &Design, input: &[Value]) {
        for (name, arguments) in input[0].items().iter().zip(input[1].items()) {
            self.add_by_name(design, name.text(), arguments.items());
        }
    }

    fn add_round_trip(&mut self, design: &Design, round_trip: RoundTrip, input: &[Value]) {
        self.add(0, &[]);
        self.add_by_name(design, &design.methods[0].name, input);
        if round_trip == RoundTrip::TwoObjects {
            self.add(0, &[]);
        }
        self.add(2, &[]);
        self.lines += &format!("{LAST_RESULT}\n");
    }
}

/// Their number, then each one's values, and then each one's links.
fn nodes(heap: &Heap, records: &[Record]) -> String {
    let (mut values, mut links) = (format!("{}\n", heap.nodes.len()), String::new());
    for node in heap.nodes.values() {
        let index = records.iter().position(|record| record.ty == node.ty);
        let index = index.expect("each node is of one of the interface's types");
        values += &format!("{index}\n");
        links += &format!("{index}\n");
        let record = &records[index];
        for (place, (value, field)) in node.fields.iter().zip(record.fields()).enumerate() {
            let is_value = place < record.values.len();
            let lines = if is_value { &mut values } else { &mut links };
            push_value(lines, value, &field.ty);
        }
    }
    values + &links
}

fn push_value(lines: &mut String, value: &Value, ty: &Type) {
    match value {
        Value::Null => *lines += "-1\n",
        Value::List(items) => {
            *lines += &format!("{}\n", items.len());
            for item in items {
                push_value(lines, item, ty.element().unwrap_or(ty));
            }
        }
        Value::Int(number) if *ty == Type::NestedInteger => *lines += &format!("-1\n{number}\n"),
        _ => {
            *lines += &value.bare_escaped();
            lines.push('\n');
        }
    }
}
