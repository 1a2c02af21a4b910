//! The trait that each language implements.

use super::literals::{display, zero_value};
use super::messages::Messages;
use super::reader::spelling::Reading;
use super::style::{NoStyle, Style};
use super::toolchain::{PlainTools, Toolchain};
use crate::problem::{Signature, Type, Value};

/// How an argument reaches a method.
#[derive(Clone, Copy, PartialEq)]
pub enum Passing {
    ByValue,
    /// The caller must see changes to it.
    InPlace,
}

/// The constructor or a method of a design problem's class, with its names as they are spelt.
pub struct Member<'a> {
    pub class: &'a str,
    pub name: &'a str,
    pub params: Vec<String>,
    pub signature: &'a Signature,
}

/// Whether the method takes the place of the one that every object has.
pub fn is_to_string(name: &str, signature: &Signature) -> bool {
    matches!(name, "toString" | "ToString")
        && signature.params.is_empty()
        && signature.returns == Type::String
}

/// Only the name has no default. Types and values are then spelt as in a descriptor, and the
/// statements round them as in C.
pub trait Language: Sync {
    /// Its name in the settings, and that of its folder in `templates/`.
    fn name(&self) -> &'static str;

    /// What else a user or an editor may call it, in lower case.
    fn aliases(&self) -> &'static [&'static str] {
        &[]
    }

    /// Whether a snippet that Eclipse exported with this `context` is for this language.
    fn is_eclipse_context(&self, _context: &str) -> bool {
        false
    }

    /// What the judge has to know of its tools, beyond the commands in the settings.
    fn toolchain(&self) -> &'static dyn Toolchain {
        &PlainTools
    }

    /// How a stub reads a stdio problem's input. With none, the stub leaves that to the user.
    fn reading(&self) -> Option<&'static dyn Reading> {
        None
    }

    /// How those tools word errors, warnings and crashes.
    fn messages(&self) -> &'static Messages {
        &Messages::NONE
    }

    /// The tools for a language that the user added, if files with this extension make it this
    /// language under another name.
    fn toolchain_for_extension(&self, _extension: &str) -> Option<&'static dyn Toolchain> {
        None
    }

    fn type_name(&self, ty: &Type, _style: &dyn Style) -> String {
        ty.to_string()
    }

    fn literal(&self, value: &Value, _ty: &Type, _style: &dyn Style) -> String {
        display(value)
    }

    /// The items of a list as literals, apart by commas.
    fn items(&self, list: &Value, ty: &Type, style: &dyn Style) -> String {
        let item_type = ty.item().unwrap_or(ty);
        let literals: Vec<String> = list
            .items()
            .iter()
            .map(|item| self.literal(item, item_type, style))
            .collect();
        literals.join(", ")
    }

    /// What an empty stub returns.
    fn zero(&self, ty: &Type, style: &dyn Style) -> String {
        self.literal(&zero_value(ty), ty, style)
    }

    /// A string constant, for text that is not one of the problem's values.
    fn text_literal(&self, text: &str) -> String {
        self.literal(&Value::String(text.to_owned()), &Type::String, &NoStyle)
    }

    /// A parameter in a method's heading.
    fn parameter(&self, name: &str, ty: &Type, _passing: Passing, style: &dyn Style) -> String {
        format!("{} {name}", self.type_name(ty, style))
    }

    /// The first line of a method, from its spelt parameters.
    fn heading(&self, name: &str, params: &[String], returns: &Type, style: &dyn Style) -> String {
        let returns = self.type_name(returns, style);
        format!("{returns} {name}({})", params.join(", "))
    }

    /// The first line of a design problem's constructor.
    fn constructor_heading(&self, member: &Member<'_>, _style: &dyn Style) -> String {
        format!("{}({})", member.class, member.params.join(", "))
    }

    /// The name that no other method can have, where a constructor has not its class's.
    fn constructor_name(&self) -> &'static str {
        ""
    }

    /// The first line of one of its methods.
    fn member_heading(&self, member: &Member<'_>, style: &dyn Style) -> String {
        self.heading(
            member.name,
            &member.params,
            &member.signature.returns,
            style,
        )
    }

    /// Statements that declare a variable with this value.
    fn declaration(&self, name: &str, value: &Value, ty: &Type, style: &dyn Style) -> String {
        let type_name = self.type_name(ty, style);
        format!("{type_name} {name} = {};", self.literal(value, ty, style))
    }

    /// A method's name in the letter case that the language expects.
    fn method_name(&self, name: &str, _style: &dyn Style) -> String {
        name.to_owned()
    }

    /// A parameter's name in the letter case that the language expects.
    fn variable_name(&self, name: &str) -> String {
        name.to_owned()
    }

    /// What LeetCode calls a field of a node.
    fn field_name(&self, name: &str) -> String {
        self.variable_name(name)
    }

    /// Text that is safe in a comment, in the characters that any compiler of the language reads.
    fn comment(&self, text: String) -> String {
        text
    }

    /// Words that cannot name a class, a method or a parameter in a stub, apart by white space.
    fn reserved(&self) -> &'static str {
        ""
    }

    /// Words that cannot name the class, as the stub or its tester needs them for something else.
    fn reserved_classes(&self) -> &'static str {
        ""
    }
}

/// All the defaults: for pages, and for languages that the user adds.
pub struct Neutral;

impl Language for Neutral {
    fn name(&self) -> &'static str {
        "neutral"
    }
}
