//! How C++ spells types, values and names, as far back as C++98.

use super::toolchain::{GccOrClang, OtherCompiler};
use crate::languages::language::{Language, Passing};
use crate::languages::literals::{node_text, plain, quote_of, quoted, zero_value};
use crate::languages::messages::{ERROR_AFTER_PLACE, LINE_AND_COLUMN, Messages, WARNING};
use crate::languages::reader::Reading;
use crate::languages::style::Style;
use crate::languages::toolchain::Toolchain;
use crate::problem::{Type, Value};

pub struct Cpp;

impl Language for Cpp {
    fn name(&self) -> &'static str {
        "cpp"
    }

    fn aliases(&self) -> &'static [&'static str] {
        &["c++"]
    }

    fn is_eclipse_context(&self, context: &str) -> bool {
        context.starts_with("org.eclipse.cdt")
    }

    fn toolchain(&self) -> &'static dyn Toolchain {
        &GccOrClang
    }

    fn reading(&self) -> Option<&'static dyn Reading> {
        Some(&super::reader::Cin)
    }

    fn messages(&self) -> &'static Messages {
        &MESSAGES
    }

    fn toolchain_for_extension(&self, extension: &str) -> Option<&'static dyn Toolchain> {
        match extension {
            "c" | "cpp" | "cc" => Some(&OtherCompiler),
            _ => None,
        }
    }

    fn type_name(&self, ty: &Type, style: &dyn Style) -> String {
        match ty {
            Type::Long => style
                .long_int_type_name()
                .unwrap_or_else(|| "long long".to_owned()),
            Type::Array(element) | Type::List(element) => {
                // C++98 reads `>>` as a shift.
                let needs_gap = element.depth() > 0 && style.option("cpp11") == Some(false);
                let gap = if needs_gap { " " } else { "" };
                format!("vector<{}{gap}>", self.type_name(element, style))
            }
            Type::Unsigned => "uint32_t".to_owned(),
            _ if ty.is_record() => format!("{}*", ty.class_name()),
            _ => ty.to_string(),
        }
    }

    fn literal(&self, value: &Value, ty: &Type, style: &dyn Style) -> String {
        match value {
            // The least value is a minus sign before a number that does not fit.
            Value::Int(i64::MIN) => format!("({}LL - 1)", i64::MIN + 1),
            Value::Int(number) if *ty == Type::Long => format!("{number}LL"),
            Value::Int(number) if *number == i64::from(i32::MIN) => {
                format!("({} - 1)", i32::MIN + 1)
            }
            Value::String(text) => string_literal(text, ty),
            Value::List(list) if ty.is_node() && list.is_empty() => "NULL".to_owned(),
            Value::List(_) if ty.is_node() => format!("{ty}::parse({})", node_text(value)),
            // Alone in braces, a list of strings could be taken for one string's constructor.
            Value::List(list)
                if list.len() == 1 && ty.depth() > 1 && *ty.innermost() == Type::String =>
            {
                let element = self.type_name(ty.element().unwrap_or(ty), style);
                format!("{{{element}{}}}", self.items(value, ty, style))
            }
            Value::List(_) => format!("{{{}}}", self.items(value, ty, style)),
            _ => plain(value),
        }
    }

    fn zero(&self, ty: &Type, style: &dyn Style) -> String {
        match ty {
            Type::Void => String::new(),
            Type::Long => "0".to_owned(),
            Type::Node(_) => "NULL".to_owned(),
            Type::Array(_) | Type::List(_) | Type::NestedInteger => {
                format!("{}()", self.type_name(ty, style))
            }
            _ => self.literal(&zero_value(ty), ty, style),
        }
    }

    fn parameter(&self, name: &str, ty: &Type, passing: Passing, style: &dyn Style) -> String {
        let is_reference = ty.depth() > 0 && (passing == Passing::InPlace || style.is_leetcode());
        let mark = if is_reference { "&" } else { "" };
        format!("{}{mark} {name}", self.type_name(ty, style))
    }

    fn declaration(&self, name: &str, value: &Value, ty: &Type, style: &dyn Style) -> String {
        let type_name = self.type_name(ty, style);
        if ty.depth() == 0 || style.option("cpp11") == Some(true) {
            return format!("{type_name} {name} = {};", self.literal(value, ty, style));
        }
        // Twice, as the pairs in `>>>` overlap.
        let type_name = type_name.replace(">>", "> >").replace(">>", "> >");
        format!("{type_name} {name};{}", fill(name, value, ty, style))
    }

    fn reserved(&self) -> &'static str {
        "alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t
        char16_t char32_t class co_await co_return co_yield compl concept const const_cast consteval
        constexpr constinit continue decltype default delete do double dynamic_cast else enum
        explicit export extern false float for friend goto if inline int long mutable namespace new
        noexcept not not_eq nullptr operator or or_eq private protected public register
        reinterpret_cast requires return short signed sizeof static static_assert static_cast struct
        switch template this thread_local throw true try typedef typeid typename typeof union
        unsigned using virtual void volatile wchar_t while xor xor_eq
        std string vector TreeNode ListNode
        assert errno stdin stdout stderr linux unix offsetof alloca NULL EOF NAN INFINITY BUFSIZ
        RAND_MAX INT_MAX INT_MIN LONG_MAX LONG_MIN LLONG_MAX LLONG_MIN CHAR_MAX CHAR_MIN SIZE_MAX
        EDOM ERANGE M_E M_PI"
    }

    fn reserved_classes(&self) -> &'static str {
        "main tester MOD FILE size_t tm pitcrew"
    }
}

const MESSAGES: Messages = Messages {
    places: &[LINE_AND_COLUMN],
    frames: &[
        r"^\s+(?:#\d+ |from |inlined from )",
        r"^In file included from",
    ],
    renamed: &[("main_of_the_solution", "main")],
    errors: &[ERROR_AFTER_PLACE, r"fatal error\b"],
    warnings: &[WARNING],
    function_headings: &[": In "],
    main_headings: &[" main("],
    warnings_of_renamed_main: &["[-Wreturn-type]"],
    crashes: &[
        "terminate called",
        "terminating",
        "Assertion",
        "Error: attempt to",
    ],
    thrown: &[r"instance of '([^']+)'"],
    out_of_memory: &["std::bad_alloc"],
    sanitizer_reports: &[": runtime error: ", "Sanitizer: "],
    sanitizer_faults: &[r"ERROR: (\w+Sanitizer: [\w-]+(?: memory leaks)?)"],
    ..Messages::NONE
};

/// C++98 statements that give the empty vector `target` its items.
fn fill(target: &str, value: &Value, ty: &Type, style: &dyn Style) -> String {
    let Some(element) = ty.element() else {
        return String::new();
    };
    let count = value.items().len();
    if count == 0 {
        return String::new();
    }
    if element.depth() > 0 {
        let mut statements = format!(" {target}.resize({count});");
        for (index, row) in value.items().iter().enumerate() {
            statements += &fill(&format!("{target}[{index}]"), row, element, style);
        }
        return statements;
    }
    // The array must not hide the vector.
    let array = if target.split('[').next() == Some("items") {
        "items_"
    } else {
        "items"
    };
    let element = Cpp.type_name(element, style);
    let items = Cpp.items(value, ty, style);
    format!(
        " {{ {element} {array}[] = {{{items}}}; {target}.assign({array}, {array} + {count}); }}"
    )
}

fn string_literal(text: &str, ty: &Type) -> String {
    // `??/` would be a trigraph.
    let literal = quoted(text, quote_of(ty), octal_escape)
        .replace("??", "?\\?")
        .replace("??", "?\\?");
    if text.contains('\0') && *ty == Type::String {
        format!("string({literal}, {})", text.len())
    } else {
        literal
    }
}

/// Octal, because a hexadecimal escape would swallow a digit that follows it.
fn octal_escape(c: char) -> String {
    c.to_string()
        .bytes()
        .map(|byte| format!("\\{byte:03o}"))
        .collect()
}
