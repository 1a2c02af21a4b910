//! How Go spells types, values and names, from version 1.21. A function stands alone, and a class
//! is a struct with a `Constructor`.

use super::reader::ByPointers;
use super::toolchain::GoBuild;
use crate::languages::language::{Language, Member, Passing};
use crate::languages::literals::{plain, quote_of, quoted, unicode_escape, zero_value};
use crate::languages::messages::{LINE_AND_COLUMN, Messages};
use crate::languages::reader::Reading;
use crate::languages::style::Style;
use crate::languages::toolchain::Toolchain;
use crate::problem::name::capitalized;
use crate::problem::{Type, Value};

pub struct Go;

impl Language for Go {
    fn name(&self) -> &'static str {
        "go"
    }

    fn toolchain(&self) -> &'static dyn Toolchain {
        &GoBuild
    }

    fn reading(&self) -> Option<&'static dyn Reading> {
        Some(&ByPointers)
    }

    fn messages(&self) -> &'static Messages {
        &MESSAGES
    }

    fn type_name(&self, ty: &Type, _: &dyn Style) -> String {
        type_name(ty)
    }

    fn literal(&self, value: &Value, ty: &Type, style: &dyn Style) -> String {
        match value {
            Value::String(text) => quoted(text, quote_of(ty), unicode_escape),
            Value::Null => "nil".to_owned(),
            Value::List(_) if ty.depth() > 0 => {
                format!("{}{{{}}}", type_name(ty), self.items(value, ty, style))
            }
            Value::List(_) => "nil".to_owned(),
            _ => plain(value),
        }
    }

    fn zero(&self, ty: &Type, style: &dyn Style) -> String {
        match zero_value(ty) {
            Value::Null => String::new(),
            Value::List(_) => "nil".to_owned(),
            zero => self.literal(&zero, ty, style),
        }
    }

    fn parameter(&self, name: &str, ty: &Type, _: Passing, _: &dyn Style) -> String {
        format!("{name} {}", type_name(ty))
    }

    fn heading(&self, name: &str, params: &[String], returns: &Type, _: &dyn Style) -> String {
        let heading = format!("func {name}({}) {}", params.join(", "), type_name(returns));
        heading.trim_end().to_owned()
    }

    fn constructor_heading(&self, member: &Member<'_>, _: &dyn Style) -> String {
        format!(
            "func Constructor({}) {}",
            member.params.join(", "),
            member.class
        )
    }

    fn member_heading(&self, member: &Member<'_>, style: &dyn Style) -> String {
        let name = format!("(this *{}) {}", member.class, member.name);
        self.heading(&name, &member.params, &member.signature.returns, style)
    }

    fn declaration(&self, name: &str, value: &Value, ty: &Type, style: &dyn Style) -> String {
        let literal = self.literal(value, ty, style);
        format!("var {name} {} = {literal}", type_name(ty))
    }

    fn method_name(&self, name: &str, style: &dyn Style) -> String {
        if style.is_design() {
            capitalized(name)
        } else {
            name.to_owned()
        }
    }

    fn field_name(&self, name: &str) -> String {
        capitalized(name)
    }

    fn reserved(&self) -> &'static str {
        "break case chan const continue default defer else fallthrough for func go goto if import
        interface map package range return select struct switch type var
        any append bool byte false float64 init int int64 len main make new nil panic string this
        true uint32 TreeNode ListNode"
    }

    fn reserved_classes(&self) -> &'static str {
        "Constructor MOD"
    }
}

fn type_name(ty: &Type) -> String {
    match ty {
        Type::Long => "int64".to_owned(),
        Type::Unsigned => "uint32".to_owned(),
        Type::Double => "float64".to_owned(),
        Type::Char => "byte".to_owned(),
        Type::Array(element) | Type::List(element) => format!("[]{}", type_name(element)),
        Type::Void => String::new(),
        Type::Int | Type::Bool | Type::String => ty.to_string(),
        _ => format!("*{}", ty.class_name()),
    }
}

const MESSAGES: Messages = Messages {
    places: &[LINE_AND_COLUMN],
    frames: &[r"^\t\S.* \+0x[0-9a-f]+$", r"^main\.\S*\(.*\)$"],
    driver_names: &["main.pitcrew"],
    renamed: &[("main_of_the_solution", "main")],
    errors: &[
        r"\.go:\d+:\d+: ",
        r"^\(driver\): (?:undefined|cannot use|too many|not enough|syntax error|pitcrew)",
    ],
    uncaught: &["panic: ", "fatal error: "],
    thrown: &[r"(?m:^)(panic): ", r"(?m:^)fatal error: (stack overflow)"],
    out_of_memory: &["runtime: out of memory"],
    ..Messages::NONE
};
