//! How Rust spells types, values and names, in any edition. A method is an associated function,
//! and the node types are LeetCode's.

use super::toolchain::Rustc;
use crate::languages::language::{Language, Member, Passing};
use crate::languages::literals::{node_text, plain, quote_of, quoted, zero_value};
use crate::languages::messages::{ERROR_AT_START, FRAME_WITH_AT, LINE_AND_COLUMN, Messages};
use crate::languages::reader::Reading;
use crate::languages::style::Style;
use crate::languages::toolchain::Toolchain;
use crate::problem::name::snake_case;
use crate::problem::{Type, Value};

pub struct Rust;

impl Language for Rust {
    fn name(&self) -> &'static str {
        "rust"
    }

    fn aliases(&self) -> &'static [&'static str] {
        &["rs"]
    }

    fn toolchain(&self) -> &'static dyn Toolchain {
        &Rustc
    }

    fn reading(&self) -> Option<&'static dyn Reading> {
        Some(&super::reader::ByInput)
    }

    fn messages(&self) -> &'static Messages {
        &MESSAGES
    }

    fn type_name(&self, ty: &Type, style: &dyn Style) -> String {
        type_name(ty, style)
    }

    fn literal(&self, value: &Value, ty: &Type, style: &dyn Style) -> String {
        match value {
            Value::Int(number) if *ty == Type::Long => format!("{number}_i64"),
            Value::String(text) if *ty == Type::String => self.text_literal(text) + ".to_string()",
            Value::String(text) => quoted(text, quote_of(ty), unicode_escape),
            Value::List(list) if ty.is_node() && list.is_empty() => "None".to_owned(),
            Value::List(_) if ty.is_node() => format!("{ty}::parse({})", node_text(value)),
            Value::List(_) => format!("vec![{}]", self.items(value, ty, style)),
            Value::Null => "()".to_owned(),
            _ => plain(value),
        }
    }

    fn zero(&self, ty: &Type, style: &dyn Style) -> String {
        match ty {
            Type::Long => "0".to_owned(),
            Type::String => "String::new()".to_owned(),
            Type::Node(_) => "None".to_owned(),
            Type::NestedInteger => "NestedInteger::List(vec![])".to_owned(),
            _ => self.literal(&zero_value(ty), ty, style),
        }
    }

    fn text_literal(&self, text: &str) -> String {
        quoted(text, '"', unicode_escape)
    }

    fn parameter(&self, name: &str, ty: &Type, passing: Passing, style: &dyn Style) -> String {
        match passing {
            Passing::ByValue => format!("{name}: {}", type_name(ty, style)),
            Passing::InPlace => format!("{name}: &mut {}", type_name(ty, style)),
        }
    }

    fn heading(&self, name: &str, params: &[String], returns: &Type, style: &dyn Style) -> String {
        let params = params.join(", ");
        if *returns == Type::Void {
            format!("pub fn {name}({params})")
        } else {
            format!("pub fn {name}({params}) -> {}", type_name(returns, style))
        }
    }

    fn constructor_heading(&self, member: &Member<'_>, _: &dyn Style) -> String {
        format!("pub fn new({}) -> Self", member.params.join(", "))
    }

    fn constructor_name(&self) -> &'static str {
        "new"
    }

    fn member_heading(&self, member: &Member<'_>, style: &dyn Style) -> String {
        let params = [&["&mut self".to_owned()], member.params.as_slice()].concat();
        self.heading(member.name, &params, &member.signature.returns, style)
    }

    fn declaration(&self, name: &str, value: &Value, ty: &Type, style: &dyn Style) -> String {
        let literal = self.literal(value, ty, style);
        format!("let {name}: {} = {literal};", type_name(ty, style))
    }

    fn method_name(&self, name: &str, _: &dyn Style) -> String {
        snake_case(name)
    }

    fn variable_name(&self, name: &str) -> String {
        snake_case(name)
    }

    fn reserved(&self) -> &'static str {
        "abstract as async await become box break const continue crate do dyn else enum extern false
        final fn for gen if impl in let loop macro match mod move mut override priv pub ref return
        self Self static struct super trait true try type typeof unsafe unsized use virtual where
        while yield"
    }

    fn reserved_classes(&self) -> &'static str {
        "Box Err None Ok Option Rc RefCell Result Some String Vec TreeNode ListNode
        bool char f64 i32 i64 solution std str tester usize"
    }
}

const MESSAGES: Messages = Messages {
    places: &[LINE_AND_COLUMN],
    place_lines: &["--> "],
    frames: &[FRAME_WITH_AT],
    errors: &[ERROR_AT_START],
    crashes: &["panicked at", "has overflowed its stack"],
    thrown: &[r"(panic)ked at"],
    out_of_memory: &["memory allocation of"],
    ..Messages::NONE
};

fn type_name(ty: &Type, style: &dyn Style) -> String {
    match ty {
        Type::Int => "i32".to_owned(),
        Type::Long => "i64".to_owned(),
        Type::Double => "f64".to_owned(),
        Type::String => "String".to_owned(),
        Type::Array(element) | Type::List(element) => format!("Vec<{}>", type_name(element, style)),
        Type::Unsigned => "u32".to_owned(),
        // A node in a box has one owner.
        Type::ListNode if !style.shares_nodes() => "Option<Box<ListNode>>".to_owned(),
        Type::TreeNode | Type::ListNode | Type::Node(_) => {
            format!("Option<Rc<RefCell<{}>>>", ty.class_name())
        }
        Type::Void => "()".to_owned(),
        Type::Bool | Type::Char | Type::NestedInteger => ty.to_string(),
    }
}

fn unicode_escape(c: char) -> String {
    c.escape_unicode().to_string()
}
