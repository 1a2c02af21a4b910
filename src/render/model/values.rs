//! The method, its parameters and its types, as records that spell themselves in a language.

use std::iter::successors;
use std::rc::Rc;

use super::view::View;
use crate::base::builtin;
use crate::languages::{Passing, legal_name};
use crate::problem::{Interface, Signature, Type};
use crate::render::fact::Fact;
use crate::render::liquid::{Data, TEXT, record};

pub fn signature(view: View<'_>) -> Option<&Signature> {
    match view.read("Method") {
        Fact::Signature(signature) => Some(signature),
        _ => None,
    }
}

/// A parameter, or the result as if it were one.
#[derive(Clone)]
pub struct Variable<'a> {
    /// Legal in the language, and distinct from the others.
    pub name: Rc<str>,
    /// The name in the descriptor.
    pub(super) given_name: &'a str,
    pub ty: &'a Type,
    /// Nothing for the result.
    pub index: Option<usize>,
    in_place: bool,
}

pub fn parameters<'a>(view: View<'a>, signature: &'a Signature) -> Vec<Variable<'a>> {
    let mut parameters = Vec::new();
    for (index, param) in signature.params.iter().enumerate() {
        parameters.push(Variable {
            name: variable_name(view, &param.name, signature, &parameters),
            given_name: &param.name,
            ty: &param.ty,
            index: Some(index),
            in_place: signature.is_in_place(index),
        });
    }
    parameters
}

/// The variable that holds an example's output.
pub fn result<'a>(view: View<'a>, signature: &'a Signature) -> Variable<'a> {
    let given_name = "expected";
    Variable {
        name: variable_name(view, given_name, signature, &parameters(view, signature)),
        given_name,
        ty: signature.result_type(),
        index: None,
        in_place: false,
    }
}

fn variable_name(
    view: View<'_>,
    given: &str,
    signature: &Signature,
    earlier: &[Variable<'_>],
) -> Rc<str> {
    let is_taken = |name: &str| {
        earlier.iter().any(|variable| &*variable.name == name)
            || (name != given && signature.params.iter().any(|param| param.name == name))
    };
    legal_name(view.language, &view.language.variable_name(given), is_taken).into()
}

pub(in crate::render) fn method(view: View<'_>) -> Data<'_> {
    let Some(signature) = signature(view) else {
        return Data::NIL;
    };
    record! {
        "Name" => Data::scalar(method_name(view, signature)),
        "ReturnType" => type_data(view, &signature.returns),
        "ResultType" => type_data(view, signature.result_type()),
        "ResultIndex" => signature.result_in.map_or(Data::NIL, Data::count),
        "Params" => parameter_list(view, signature),
        "Signature" => Data::scalar(signature.to_string()),
        "Heading" => view.given(heading(view, signature)),
        "Headings" => in_each_language(view, move |view| heading(view, signature)),
        "Convention" => Data::scalar(signature.convention.name()),
        "Uses" => uses(Interface::Function(signature)),
    }
}

pub fn method_name(view: View<'_>, signature: &Signature) -> String {
    let class = view.class_name();
    // A method with its class's name would be a constructor.
    legal_name(view.language, &wanted_name(view, signature), |name| {
        name == class
    })
}

/// A method's name as the site has it, or else as the language likes it. It may be reserved.
pub(super) fn wanted_name(view: View<'_>, signature: &Signature) -> String {
    match view.site_name(&signature.name) {
        Some(own) => own.to_owned(),
        None => view.language.method_name(&signature.name, view.style()),
    }
}

pub(super) fn spelt_parameters<'a>(view: View<'a>, signature: &'a Signature) -> Vec<String> {
    let variables = parameters(view, signature);
    variables
        .iter()
        .map(|it| spell_parameter(view, it))
        .collect()
}

fn heading<'a>(view: View<'a>, signature: &'a Signature) -> String {
    let params = spelt_parameters(view, signature);
    let name = method_name(view, signature);
    view.language
        .heading(&name, &params, &signature.returns, view.style())
}

pub(super) fn in_each_language<'a>(
    view: View<'a>,
    text: impl Fn(View<'_>) -> String + 'a,
) -> Data<'a> {
    let mut names: Vec<&str> = builtin::languages().map(|(name, _)| name).collect();
    names.push(view.language_name);
    Data::map(&names, move |name| view.given(text(view.in_language(name))))
}

/// Which kinds of type appear in the signature, so that a tester carries only what it needs.
pub(super) fn uses(interface: Interface<'_>) -> Data<'_> {
    let kinds = [
        "int",
        "long",
        "double",
        "bool",
        "char",
        "string",
        "TreeNode",
        "ListNode",
        "array",
        "List",
        "uint",
        "NestedInteger",
    ];
    Data::record(&kinds, move |wanted| {
        let mut layers = interface
            .types()
            .flat_map(|ty| successors(Some(ty), |ty| ty.element()));
        Data::scalar(layers.any(|ty| kind_name(ty) == wanted))
    })
}

fn kind_name(ty: &Type) -> String {
    match ty {
        Type::Array(_) => "array".to_owned(),
        Type::List(_) => "List".to_owned(),
        _ => ty.to_string(),
    }
}

pub(super) fn type_data<'a>(view: View<'a>, ty: &Type) -> Data<'a> {
    let ty = ty.clone();
    record! {
        TEXT => view.given(view.language.type_name(&ty, view.style())),
        "Name" => view.given(ty.to_string()),
        "Kind" => Data::scalar(kind_name(&ty)),
        "Leaf" => Data::scalar(ty.innermost().to_string()),
        "Array" => Data::scalar(ty.depth() > 0),
        "Dim" => Data::count(ty.depth()),
        "Element" => ty.element().map_or(Data::NIL, |element| type_data(view, element)),
        "Primitive" => view.given(view.language.type_name(ty.innermost(), view.style())),
        "Zero" => view.given(view.language.zero(&ty, view.style())),
        "IsNode" => Data::scalar(ty.is_record()),
    }
}

pub(super) fn parameter_list<'a>(view: View<'a>, signature: &'a Signature) -> Data<'a> {
    let variables = parameters(view, signature).into_iter();
    Data::List(
        variables
            .map(|variable| parameter(view, variable))
            .collect(),
    )
}

pub(super) fn parameter<'a>(view: View<'a>, variable: Variable<'a>) -> Data<'a> {
    record! {
        TEXT => view.given(spell_parameter(view, &variable)),
        "Name" => Data::scalar(variable.name.to_string()),
        "Type" => type_data(view, variable.ty),
        "Index" => variable.index.map_or(Data::NIL, Data::count),
        "InPlace" => Data::scalar(variable.in_place),
    }
}

fn spell_parameter(view: View<'_>, variable: &Variable<'_>) -> String {
    let passing = if variable.in_place {
        Passing::InPlace
    } else {
        Passing::ByValue
    };
    view.language
        .parameter(&variable.name, variable.ty, passing, view.style())
}
