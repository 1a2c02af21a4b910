//! Kotlin, with `kotlinc` and `java`.

use std::path::Path;

use super::language::{Language, Member, Passing, is_to_string};
use super::literals::{plain, quote_of, quoted, utf16_escape, zero_value};
use super::messages::Messages;
use super::reader::{Phrases, Read, Reading, Scalar, Take};
use super::style::Style;
use super::syntax::{Syntax, outermost, text_block_length};
use super::toolchain::{Crash, ForDriver, Resident, Toolchain};
use crate::base::text::pattern;
use crate::problem::{Type, Value};

pub struct Kotlin;

impl Language for Kotlin {
    fn name(&self) -> &'static str {
        "kotlin"
    }

    fn toolchain(&self) -> &'static dyn Toolchain {
        &Kotlinc
    }

    fn reading(&self) -> Option<&'static dyn Reading> {
        Some(&ByNext)
    }

    fn messages(&self) -> &'static Messages {
        &MESSAGES
    }

    fn type_name(&self, ty: &Type, _: &dyn Style) -> String {
        type_name(ty)
    }

    fn literal(&self, value: &Value, ty: &Type, style: &dyn Style) -> String {
        match (value, ty) {
            // The least value is a minus sign before a number that does not fit.
            (Value::Int(i64::MIN), _) => "Long.MIN_VALUE".to_owned(),
            (Value::Int(number), Type::Long) => format!("{number}L"),
            (Value::String(text), _) => {
                quoted(text, quote_of(ty), utf16_escape).replace('$', "\\$")
            }
            (Value::List(_), Type::Array(element)) => {
                let items = self.items(value, ty, style);
                match primitive(element) {
                    Some(name) => format!("{}ArrayOf({items})", name.to_lowercase()),
                    None => format!("arrayOf({items})"),
                }
            }
            (Value::List(_), Type::List(_)) => format!("listOf({})", self.items(value, ty, style)),
            (Value::List(_), Type::NestedInteger) => "NestedInteger()".to_owned(),
            (Value::List(_), _) => "null".to_owned(),
            _ => plain(value),
        }
    }

    fn zero(&self, ty: &Type, style: &dyn Style) -> String {
        match ty {
            Type::Void => String::new(),
            _ => self.literal(&zero_value(ty), ty, style),
        }
    }

    fn parameter(&self, name: &str, ty: &Type, _: Passing, _: &dyn Style) -> String {
        format!("{name}: {}", type_name(ty))
    }

    fn heading(&self, name: &str, params: &[String], returns: &Type, _: &dyn Style) -> String {
        let heading = format!("fun {name}({})", params.join(", "));
        match returns {
            Type::Void => heading,
            _ => format!("{heading}: {}", type_name(returns)),
        }
    }

    fn constructor_heading(&self, member: &Member<'_>, _: &dyn Style) -> String {
        format!("class {}({})", member.class, member.params.join(", "))
    }

    fn member_heading(&self, member: &Member<'_>, style: &dyn Style) -> String {
        if member.name == "toString" && is_to_string(member.name, member.signature) {
            return "override fun toString(): String".to_owned();
        }
        self.heading(
            member.name,
            &member.params,
            &member.signature.returns,
            style,
        )
    }

    fn declaration(&self, name: &str, value: &Value, ty: &Type, style: &dyn Style) -> String {
        let literal = self.literal(value, ty, style);
        format!("val {name}: {} = {literal}", type_name(ty))
    }

    fn field_name(&self, name: &str) -> String {
        if name == "val" { "`val`" } else { name }.to_owned()
    }

    fn reserved(&self) -> &'static str {
        "as break class continue do else false for fun if in interface is null object package return
        super this throw true try typealias typeof val var when while
        equals getClass hashCode notify notifyAll toString wait java kotlin TreeNode ListNode"
    }

    fn reserved_classes(&self) -> &'static str {
        "Any Array ArrayList Boolean BooleanArray Char CharArray Double DoubleArray Int IntArray
        Iterable List Long LongArray MainKt MutableList String Suppress Unit"
    }
}

/// The name of a type that has an array of its own.
fn primitive(ty: &Type) -> Option<&'static str> {
    match ty {
        Type::Int | Type::Unsigned => Some("Int"),
        Type::Long => Some("Long"),
        Type::Double => Some("Double"),
        Type::Bool => Some("Boolean"),
        Type::Char => Some("Char"),
        _ => None,
    }
}

fn type_name(ty: &Type) -> String {
    match ty {
        Type::String => "String".to_owned(),
        Type::Array(element) => match primitive(element) {
            Some(name) => format!("{name}Array"),
            None => format!("Array<{}>", type_name(element)),
        },
        Type::List(element) => format!("List<{}>", type_name(element)),
        Type::Void => "Unit".to_owned(),
        _ if ty.is_record() => format!("{}?", ty.class_name()),
        _ => primitive(ty).map_or_else(|| ty.class_name(), str::to_owned),
    }
}

/// Its other messages are those of Java's tools.
const MESSAGES: Messages = Messages {
    driver_names: &["PitcrewDriver"],
    ..Messages::NONE
};

struct ByNext;

impl ByNext {
    /// The type of one item, and the call that reads it.
    fn item(ty: Scalar) -> (Type, &'static str) {
        match ty {
            Scalar::Size | Scalar::Int => (Type::Int, "nextInt()"),
            Scalar::Long => (Type::Long, "nextLong()"),
            Scalar::Real => (Type::Double, "nextDouble()"),
            Scalar::Word => (Type::String, "next()"),
        }
    }

    /// Makes an array of `length` items, each by the code `item`.
    fn array(ty: &Type, length: &str, item: &str) -> String {
        format!(
            "{}Array({length}) {{ {item} }}",
            primitive(ty).unwrap_or_default()
        )
    }

    fn value(read: &Read) -> String {
        let (ty, next) = Self::item(read.ty);
        let words_of = |line: &str| match primitive(&ty) {
            Some(name) => format!("split({line}).map {{ it.to{name}() }}.to{name}Array()"),
            None => format!("split({line}).toTypedArray()"),
        };
        match &read.take {
            Take::One => next.to_owned(),
            Take::List(length) => Self::array(&ty, length, next),
            Take::Line => "nextLine()".to_owned(),
            Take::RestOfLine => "restOfLine()".to_owned(),
            Take::WordsOfLine => words_of("nextLine()"),
            Take::WordsOfRestOfLine => words_of("restOfLine()"),
        }
    }
}

impl Reading for ByNext {
    fn phrases(&self, _: bool) -> Phrases {
        Phrases {
            times: "for ($1 in 0 until $2) {",
            while_more: "while (hasNext()) {",
            break_if: "if ($1) break",
            length_of_word: "$1.length",
            length_of_list: "$1.size",
            min: "minOf($1, $2)",
            max: "maxOf($1, $2)",
            power_of_two: "(1 shl $1)",
            long: "$1L",
            solve: "solve()",
            taken: "it input out words",
            ..Phrases::CURLY
        }
    }

    fn read(&self, read: &Read) -> Vec<String> {
        let declared = if read.row.is_none() { "val " } else { "" };
        vec![format!(
            "{declared}{} = {}",
            read.target(),
            Self::value(read)
        )]
    }

    fn columns(&self, columns: &[Read], count: &str) -> Vec<String> {
        let declare = |column: &Read| {
            let (ty, _) = Self::item(column.ty);
            let blank = |length: &str| match primitive(&ty) {
                Some(name) => format!("{name}Array({length})"),
                None => Self::array(&ty, length, "\"\""),
            };
            if column.is_list() {
                return format!("val {} = Array({count}) {{ {} }}", column.name, blank("0"));
            }
            format!("val {} = {}", column.name, blank(count))
        };
        columns.iter().map(declare).collect()
    }

    fn whole_column(&self, column: &Read, count: &str) -> Option<String> {
        let (mut ty, _) = Self::item(column.ty);
        if column.is_list() {
            ty = Type::Array(Box::new(ty));
        }
        let array = Self::array(&ty, count, &Self::value(column));
        Some(format!("val {} = {array}", column.name))
    }
}

const SYNTAX: Syntax = Syntax {
    comments_nest: true,
    unusual_string_length: text_block_length,
    ..Syntax::USUAL
};

struct Kotlinc;

impl Toolchain for Kotlinc {
    fn resident(&self, program: &Path, arguments: &[String]) -> Option<Resident> {
        Resident::of_kotlinc(program, arguments)
    }

    fn is_submitted(&self, line: &str) -> bool {
        !pattern!(r"^\s*package\s+[\w.]+\s*;?\s*(?://.*)?$").is_match(line)
    }

    fn source_stem(&self, _: &str) -> String {
        "Main".to_owned()
    }

    /// The driver's, as the solution may have a `main` too.
    fn main_class(&self, text: &str) -> Option<String> {
        let has_driver = text.contains("object PitcrewDriver");
        Some(
            if has_driver {
                "PitcrewDriver"
            } else {
                "MainKt"
            }
            .to_owned(),
        )
    }

    fn crash_in(&self, stderr: &str) -> Option<Crash> {
        let found =
            pattern!(r#"Exception in thread "[^"]*" (?:[a-z]\w*\.)*(.+)"#).captures(stderr)?;
        Some(Crash {
            start: found.get(0)?.start(),
            cause: found[1].to_owned(),
        })
    }

    /// An annotation of the whole file has to come before the imports that the driver adds.
    fn for_driver(&self, text: &str) -> ForDriver {
        let outer = outermost(&SYNTAX.only_code(text));
        let definition = pattern!(r"\b(?:class|interface|object|typealias)\s+(\w+)");
        let found = definition.captures_iter(&outer);
        let of_the_file = pattern!(r"(?m)^[ \t]*@file:\w+(?:\([^)\n]*\))?");
        let annotations = of_the_file.find_iter(text);
        ForDriver {
            text: of_the_file.replace_all(text, "").into_owned(),
            declared: found.map(|name| name[1].to_owned()).collect(),
            set_up: annotations.map(|it| format!("{} ", it.as_str())).collect(),
        }
    }
}
