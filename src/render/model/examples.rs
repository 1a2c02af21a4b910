//! The examples and their values, as records that spell themselves in a language.

use super::values::{Variable, parameter, parameters, result, type_data};
use super::view::View;
use crate::languages;
use crate::problem::{Example, Interface, Type, Value};
use crate::render::fact::Fact;
use crate::render::liquid::{Data, TEXT, record};

pub fn example_count(view: View<'_>) -> usize {
    match view.read("Examples") {
        Fact::Number(count) => count as usize,
        _ => 0,
    }
}

pub(in crate::render) fn all(view: View<'_>) -> Data<'_> {
    let numbers = 0..example_count(view);
    Data::List(
        numbers
            .map(|number| example(ExampleView::listed(view, number), number))
            .collect(),
    )
}

/// The example of a `forEach` render.
pub(in crate::render) fn current(view: View<'_>) -> Data<'_> {
    let Fact::Number(number) = view.read("Example") else {
        return Data::NIL;
    };
    let only_one = ExampleView {
        view,
        root: "Example",
        index: 0,
    };
    example(only_one, number as usize)
}

/// One example, which is read a field at a time.
#[derive(Clone, Copy)]
pub struct ExampleView<'a> {
    view: View<'a>,
    /// The key of the examples that `index` counts in.
    root: &'static str,
    index: usize,
}

impl<'a> ExampleView<'a> {
    /// One of `Examples`.
    pub fn listed(view: View<'a>, index: usize) -> Self {
        Self {
            view,
            root: "Examples",
            index,
        }
    }

    /// The example, of which only this field may be looked at.
    pub fn read(self, field: &str) -> Option<&'a Example> {
        match self.view.read(&format!("{}.{field}", self.root)) {
            Fact::Column(column) => column.examples.get(self.index),
            _ => None,
        }
    }

    pub fn input(self) -> &'a [Value] {
        self.read("Input").map_or(&[], |example| &example.input)
    }

    pub fn output(self) -> Option<&'a Value> {
        self.read("Output")?.output.as_ref()
    }

    pub fn annotation(self) -> Data<'a> {
        let note = self
            .read("Annotation")
            .and_then(|example| example.note.as_ref());
        note.map_or(Data::NIL, |note| self.view.prose(note))
    }
}

fn example(example: ExampleView<'_>, number: usize) -> Data<'_> {
    record! {
        "Num" => Data::count(number),
        "Ordinal" => Data::count(number + 1),
        "Input" => input(example),
        "Output" => output(example),
        "Annotation" => example.annotation(),
        "Calls" => calls(example),
        "Escaped" => Data::scalar(needs_escapes(example)),
    }
}

/// The arguments of a function, or the text for standard input.
fn input(example: ExampleView<'_>) -> Data<'_> {
    let view = example.view;
    let Some(interface) = view.interface() else {
        let text = example.input().first();
        return text.map_or(Data::NIL, |text| bare(view, text));
    };
    let Some(signature) = interface.plain() else {
        let values = example.input().iter().zip(interface.inputs());
        return Data::List(
            values
                .map(|(it, param)| json(view, it, param.name))
                .collect(),
        );
    };
    let mut arguments = Vec::new();
    for (value, variable) in example.input().iter().zip(parameters(view, signature)) {
        arguments.push(argument(view, value, variable));
    }
    Data::List(arguments)
}

fn output(example: ExampleView<'_>) -> Data<'_> {
    let view = example.view;
    let Some(value) = example.output() else {
        return Data::NIL;
    };
    match view.interface().map(Interface::plain) {
        None => bare(view, value),
        Some(None) => json(view, value, "expected".to_owned()),
        Some(Some(signature)) => argument(view, value, result(view, signature)),
    }
}

/// Each call of a design problem's example, with its result where that is known and not void.
fn calls(example: ExampleView<'_>) -> Data<'_> {
    let view = example.view;
    let (Some(design), [names, arguments]) = (
        view.interface().and_then(Interface::series),
        example.input(),
    ) else {
        return Data::NIL;
    };
    let results = example.output().map_or(&[][..], Value::items);
    let mut calls = Vec::new();
    for (number, (name, arguments)) in names.items().iter().zip(arguments.items()).enumerate() {
        let is_void = design
            .find(name.text())
            .is_some_and(|(_, it)| it.returns == Type::Void);
        let result = results.get(number).filter(|_| !is_void);
        calls.push(record! {
            TEXT => view.given(languages::display_call(name.text(), arguments)),
            "Result" => result.map_or(Data::NIL, |it| view.given(languages::display(it))),
        });
    }
    Data::List(calls)
}

fn needs_escapes(example: ExampleView<'_>) -> bool {
    let is_json = example
        .view
        .interface()
        .is_some_and(|it| it.plain().is_none());
    let mut values = example.input().iter().chain(example.output());
    !is_json && values.any(Value::needs_escapes)
}

/// A value that no language has a literal for. In a sample file it is one line of JSON.
fn json<'a>(view: View<'a>, value: &'a Value, name: String) -> Data<'a> {
    record! {
        TEXT => view.given(languages::display(value)),
        "Name" => Data::scalar(name.clone()),
        "GivenName" => Data::scalar(name.clone()),
        "size" => Data::count(size(value)),
        "IsGrid" => Data::scalar(false),
        "Bare" => view.given(value.json()),
        "BareEscaped" => view.given(value.json()),
        "Display" => view.given(languages::display(value)),
    }
}

/// A value, with the variable that it is for.
fn argument<'a>(view: View<'a>, value: &'a Value, variable: Variable<'a>) -> Data<'a> {
    let ty = variable.ty;
    value_data(view, value, ty).extended(record! {
        "Name" => Data::scalar(variable.name.to_string()),
        "GivenName" => Data::scalar(variable.given_name.to_owned()),
        "Param" => parameter(view, variable.clone()),
        "Declaration" => {
            view.given(view.language.declaration(&variable.name, value, ty, view.style()))
        },
    })
}

fn value_data<'a>(view: View<'a>, value: &'a Value, ty: &'a Type) -> Data<'a> {
    record! {
        TEXT => view.given(view.language.literal(value, ty, view.style())),
        "Type" => type_data(view, ty),
        "Items" => items(view, value, ty),
        "size" => Data::count(size(value)),
        "IsGrid" => Data::scalar(is_grid(value)),
        "Bare" => bare(view, value),
        "BareEscaped" => view.given(value.bare_escaped()),
        "Display" => view.given(languages::display(value)),
    }
}

fn items<'a>(view: View<'a>, value: &'a Value, ty: &'a Type) -> Data<'a> {
    let Some(item_type) = ty.item() else {
        return Data::NIL;
    };
    let items = value.items().iter();
    Data::List(
        items
            .map(|item| value_data(view, item, item_type))
            .collect(),
    )
}

fn bare<'a>(view: View<'a>, value: &Value) -> Data<'a> {
    view.given(value.bare(&str::to_owned))
}

fn is_grid(value: &Value) -> bool {
    let rows = value.items();
    if rows.len() < 2 {
        return false;
    }
    let width = size(&rows[0]);
    width > 1 && rows.iter().all(|row| size(row) == width)
}

fn size(value: &Value) -> usize {
    match value {
        Value::String(text) => text.chars().count(),
        _ => value.items().len(),
    }
}
