//! The keys of Greed's model, with the text that Greed gives them.

use super::renderers::escape_html;
use super::spelling::{self, Spelling};
use crate::base::builtin;
use crate::languages;
use crate::problem::{Signature, Type, Value};
use crate::render::examples::{ExampleView, example_count};
use crate::render::values;
use crate::render::{Data, Fact, TEXT, Variable, View, record};

/// What only Greed has.
pub const ROOTS: [&str; 5] = [
    "NumOfExamples",
    "HasArray",
    "ReturnsArray",
    "HasString",
    "ReturnsString",
];

/// Nothing for a key that is as in our own model.
pub fn root<'a>(view: View<'a>, key: &str) -> Option<Data<'a>> {
    let signature = || values::signature(view);
    Some(match key {
        "Contest" => contest(view),
        "Problem" => problem(view),
        "NumOfExamples" => view.get("Examples"),
        "Method" => method(view, signature()?),
        "Examples" => examples(view, signature()?),
        "HasArray" => Data::scalar(signature()?.types().any(is_array)),
        "HasString" => Data::scalar(signature()?.types().any(is_of_strings)),
        "ReturnsArray" => Data::scalar(is_array(&signature()?.returns)),
        "ReturnsString" => Data::scalar(is_of_strings(&signature()?.returns)),
        _ => return None,
    })
}

fn is_array(ty: &Type) -> bool {
    ty.depth() > 0
}

fn is_of_strings(ty: &Type) -> bool {
    *ty.innermost() == Type::String
}

/// An empty list tests false in Greed, and nil does here.
fn list(items: Vec<Data<'_>>) -> Data<'_> {
    if items.is_empty() {
        Data::NIL
    } else {
        Data::List(items)
    }
}

fn contest(view: View<'_>) -> Data<'_> {
    Data::record(&[TEXT, "Name", "Div"], move |field| {
        let name = view.get("Contest.Name");
        match field {
            TEXT if let Fact::Number(div) = view.read("Contest.Div") => {
                Data::scalar(format!("{name} Div {div}"))
            }
            "Div" => view.get("Contest.Div"),
            _ => name,
        }
    })
}

fn problem(view: View<'_>) -> Data<'_> {
    view.get("Problem").extended(record! {
        "Score" => score(view),
        "TimeLimitSeconds" => time_limit_seconds(view),
        "Description" => description(view),
        "ClassName" => view.get("ClassName"),
        "Method" => root(view, "Method").unwrap_or(Data::NIL),
        "Testcases" => root(view, "Examples").unwrap_or(Data::NIL),
    })
}

/// Greed always has one, and testers do sums with it.
fn score(view: View<'_>) -> Data<'_> {
    match view.read("Problem.Score") {
        Fact::Number(score) => Data::scalar(score),
        _ => Data::count(0),
    }
}

fn time_limit_seconds(view: View<'_>) -> Data<'_> {
    match view.read("Problem.TimeLimitMillis") {
        Fact::Number(millis) => Data::scalar(java_double(millis as f64 / 1000.0)),
        _ => Data::NIL,
    }
}

fn description(view: View<'_>) -> Data<'_> {
    let paragraphs = move |key| match view.get(key) {
        Data::List(items) => items,
        _ => Vec::new(),
    };
    record! {
        "Intro" => view.get("Problem.Description.Intro"),
        "Notes" => list(paragraphs("Problem.Description.Notes")),
        "HasNotes" => Data::scalar(!paragraphs("Problem.Description.Notes").is_empty()),
        "Constraints" => list(paragraphs("Problem.Description.Constraints")),
        "Modulo" => view.get("Problem.Description.Modulo"),
    }
}

/// A record with this text in each language, which `html(LANGUAGE)` reads.
fn in_each_language<'a>(view: View<'a>, text: impl Fn(View<'_>) -> String + 'a) -> Data<'a> {
    let names: Vec<_> = builtin::languages().map(|(name, _)| name).collect();
    Data::record(&names, move |name| {
        Data::scalar(escape_html(&text(view.in_language(name))))
    })
}

fn spelling_of(view: View<'_>) -> &'static dyn Spelling {
    spelling::of(view.language_name)
}

fn method<'a>(view: View<'a>, signature: &'a Signature) -> Data<'a> {
    record! {
        TEXT => view.given(heading(view, signature)),
        "Name" => Data::scalar(values::method_name(view, signature)),
        "ReturnType" => type_data(view, &signature.returns),
        "Params" => parameter_list(view, signature),
        "Html" => in_each_language(view, move |view| heading(view, signature)),
    }
}

fn heading<'a>(view: View<'a>, signature: &'a Signature) -> String {
    let params: Vec<String> = values::parameters(view, signature)
        .iter()
        .map(|variable| spell_parameter(view, variable))
        .collect();
    let name = values::method_name(view, signature);
    let returns = type_name(view, &signature.returns);
    spelling_of(view).heading(&name, &params.join(", "), &returns)
}

fn type_name(view: View<'_>, ty: &Type) -> String {
    let greeds = spelling_of(view).type_name(ty);
    greeds.unwrap_or_else(|| view.language.type_name(ty, view.style()))
}

fn zero(view: View<'_>, ty: &Type) -> String {
    let greeds = spelling_of(view).zero(ty, &type_name(view, ty.innermost()));
    greeds.unwrap_or_else(|| view.language.zero(ty, view.style()))
}

fn type_data<'a>(view: View<'a>, ty: &'a Type) -> Data<'a> {
    let leaf = ty.innermost();
    record! {
        TEXT => view.given(type_name(view, ty)),
        "Primitive" => record! {
            TEXT => view.given(type_name(view, leaf)),
            "Spelling" => view.given(leaf.to_string().to_uppercase()),
        },
        "Dim" => Data::count(ty.depth()),
        "Array" => Data::scalar(is_array(ty)),
        "String" => Data::scalar(is_of_strings(ty)),
        "RealNumber" => Data::scalar(*leaf == Type::Double),
        "LongInteger" => Data::scalar(*leaf == Type::Long),
        "Zero" => view.given(zero(view, ty)),
        "Parser" => spelling_of(view).parser(leaf).map_or(Data::NIL, Data::scalar),
        "Html" => in_each_language(view, move |view| type_name(view, ty)),
    }
}

fn parameter_list<'a>(view: View<'a>, signature: &'a Signature) -> Data<'a> {
    let variables = values::parameters(view, signature).into_iter();
    list(
        variables
            .map(|variable| parameter(view, signature, variable))
            .collect(),
    )
}

fn parameter<'a>(view: View<'a>, signature: &'a Signature, variable: Variable<'a>) -> Data<'a> {
    record! {
        TEXT => view.given(spell_parameter(view, &variable)),
        "Name" => Data::scalar(variable.name.to_string()),
        "Type" => type_data(view, variable.ty),
        "Index" => Data::count(variable.index.unwrap_or(signature.params.len())),
    }
}

fn spell_parameter(view: View<'_>, variable: &Variable<'_>) -> String {
    spelling_of(view).parameter(&variable.name, &type_name(view, variable.ty))
}

fn examples<'a>(view: View<'a>, signature: &'a Signature) -> Data<'a> {
    let indexes = 0..example_count(view);
    list(
        indexes
            .map(|index| example(view, signature, index))
            .collect(),
    )
}

fn example<'a>(view: View<'a>, signature: &'a Signature, index: usize) -> Data<'a> {
    let example = ExampleView::listed(view, index);
    record! {
        "Num" => {
            // It finds nothing, but ledgers list this key among a render's reads.
            example.read("Num");
            Data::count(index)
        },
        "Input" => arguments(view, signature, example.input()),
        "Output" => match example.output() {
            Some(value) => argument(view, signature, value, values::result(view, signature)),
            None => Data::NIL,
        },
        "Annotation" => example.annotation(),
    }
}

fn arguments<'a>(view: View<'a>, signature: &'a Signature, input: &'a [Value]) -> Data<'a> {
    let mut arguments = Vec::new();
    for (value, variable) in input.iter().zip(values::parameters(view, signature)) {
        arguments.push(argument(view, signature, value, variable));
    }
    list(arguments)
}

fn argument<'a>(
    view: View<'a>,
    signature: &'a Signature,
    value: &'a Value,
    variable: Variable<'a>,
) -> Data<'a> {
    let literal = Literal {
        view,
        value,
        ty: variable.ty,
    };
    record! {
        TEXT => view.given(literal.whole(Suffix::Written)),
        "Param" => parameter(view, signature, variable.clone()),
        "Value" => view.given(literal.whole(Suffix::Omitted)),
        "ValueList" => list(literal.items().into_iter().map(|item| view.given(item)).collect()),
        "ValueListLength" => Data::count(literal.items().len()),
        "MultiLine" => Data::scalar(literal.items().len() > 1),
        "Html" => record! {
            TEXT => Data::scalar(literal.html()),
            "grid" => Data::scalar(literal.html_grid()),
        },
    }
}

/// Whether a whole number ends with the mark of its type, as `5LL` does.
#[derive(Clone, Copy, PartialEq)]
enum Suffix {
    Written,
    Omitted,
}

/// A value, as Greed writes it.
#[derive(Clone, Copy)]
struct Literal<'a> {
    view: View<'a>,
    value: &'a Value,
    ty: &'a Type,
}

impl Literal<'_> {
    /// The items of an array always have their suffix.
    fn whole(self, suffix: Suffix) -> String {
        if is_array(self.ty) {
            return format!("{{ {} }}", self.items().join(", "));
        }
        self.item(suffix)
    }

    /// What is not an array is its own only item.
    fn items(self) -> Vec<String> {
        let Some(ty) = self.ty.element() else {
            return vec![self.item(Suffix::Omitted)];
        };
        let mut items = Vec::new();
        for value in self.value.items() {
            items.push(Literal { value, ty, ..self }.item(Suffix::Written));
        }
        items
    }

    fn item(self, suffix: Suffix) -> String {
        let view = self.view;
        match self.value {
            Value::Int(number) if suffix == Suffix::Written => {
                let zero = view.language.literal(&Value::Int(0), self.ty, view.style());
                format!("{number}{}", &zero[1..])
            }
            Value::Int(_) => languages::display(self.value),
            Value::Double(number) => java_double(*number),
            value => view.language.literal(value, self.ty, view.style()),
        }
    }

    fn html(self) -> String {
        escape_html(&self.whole(Suffix::Omitted))
    }

    /// Strings of one length stand one under another.
    fn html_grid(self) -> String {
        let rows = self.items();
        let is_grid = is_of_strings(self.ty)
            && rows.len() > 1
            && rows.iter().all(|row| row.len() == rows[0].len());
        if !is_grid {
            return self.html();
        }
        let rows: Vec<String> = rows.iter().map(|row| escape_html(row)).collect();
        format!("{{{}}}", rows.join(",<br />&nbsp;"))
    }
}

/// As Java's `Double.toString`, which is how TopCoder writes a `double`.
fn java_double(number: f64) -> String {
    if number == 0.0 || (1e-3..1e7).contains(&number.abs()) {
        return format!("{number:?}");
    }
    let text = format!("{number:E}");
    if text.contains('.') {
        text
    } else {
        text.replace('E', ".0E")
    }
}
