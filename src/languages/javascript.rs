//! JavaScript, with Node.js. A function stands alone, and types are only in its comment.

use std::io;
use std::path::{Path, PathBuf};

use super::language::{Language, Member, Passing};
use super::literals::{plain, quoted, utf16_escape, zero_value};
use super::messages::Messages;
use super::reader::{Phrases, Read, Reading, Scalar, Take};
use super::style::Style;
use super::syntax::{Syntax, outermost};
use super::toolchain::{Crash, ForDriver, Sources, Toolchain};
use crate::base::text::pattern;
use crate::problem::{Type, Value};

/// The greatest integer that a `number` holds exactly. Beyond it, a `long` is a `bigint`.
const GREATEST_SAFE: u64 = (1 << 53) - 1;

pub struct JavaScript;

impl Language for JavaScript {
    fn name(&self) -> &'static str {
        "javascript"
    }

    fn is_eclipse_context(&self, context: &str) -> bool {
        context == "javaScript"
    }

    fn toolchain(&self) -> &'static dyn Toolchain {
        &Node
    }

    fn reading(&self) -> Option<&'static dyn Reading> {
        Some(&ByNext)
    }

    fn messages(&self) -> &'static Messages {
        &MESSAGES
    }

    /// As JSDoc has it.
    fn type_name(&self, ty: &Type, _: &dyn Style) -> String {
        type_name(ty)
    }

    fn literal(&self, value: &Value, ty: &Type, style: &dyn Style) -> String {
        match value {
            Value::Int(number) if number.unsigned_abs() > GREATEST_SAFE => format!("{number}n"),
            Value::String(text) => quoted(text, '"', utf16_escape),
            Value::List(_) if ty.depth() > 0 => format!("[{}]", self.items(value, ty, style)),
            Value::List(_) => "null".to_owned(),
            _ => plain(value),
        }
    }

    fn zero(&self, ty: &Type, style: &dyn Style) -> String {
        match ty {
            Type::Void => String::new(),
            _ => self.literal(&zero_value(ty), ty, style),
        }
    }

    fn parameter(&self, name: &str, _: &Type, _: Passing, _: &dyn Style) -> String {
        name.to_owned()
    }

    fn heading(&self, name: &str, params: &[String], _: &Type, _: &dyn Style) -> String {
        format!("var {name} = function({})", params.join(", "))
    }

    fn constructor_heading(&self, member: &Member<'_>, style: &dyn Style) -> String {
        self.heading(member.class, &member.params, &Type::Void, style)
    }

    fn constructor_name(&self) -> &'static str {
        "constructor"
    }

    fn member_heading(&self, member: &Member<'_>, _: &dyn Style) -> String {
        let (class, name, params) = (member.class, member.name, member.params.join(", "));
        format!("{class}.prototype.{name} = function({params})")
    }

    fn declaration(&self, name: &str, value: &Value, ty: &Type, style: &dyn Style) -> String {
        format!("const {name} = {};", self.literal(value, ty, style))
    }

    /// A line also ends at these two.
    fn comment(&self, text: String) -> String {
        text.replace(['\u{2028}', '\u{2029}'], " ")
    }

    fn reserved(&self) -> &'static str {
        "arguments await break case catch class const continue debugger default delete do else enum
        eval export extends false finally for function if implements import in instanceof interface
        let new null package private protected public return static super switch this throw true try
        typeof undefined var void while with yield
        globalThis module require Infinity NaN TreeNode ListNode"
    }

    fn reserved_classes(&self) -> &'static str {
        "Array BigInt Error JSON Map Math MOD Number Object Set String"
    }
}

fn type_name(ty: &Type) -> String {
    match ty {
        Type::Int | Type::Long | Type::Unsigned | Type::Double => "number".to_owned(),
        Type::Bool => "boolean".to_owned(),
        Type::Char => "string".to_owned(),
        Type::Array(element) | Type::List(element) => format!("{}[]", type_name(element)),
        _ => ty.class_name(),
    }
}

const MESSAGES: Messages = Messages {
    driver_names: &["(node:", "at node:"],
    // The place comes three lines before the error.
    errors: &[r"\.js:\d+$"],
    uncaught: &["\nNode.js v"],
    out_of_memory: &["heap out of memory"],
    ..Messages::NONE
};

struct ByNext;

impl ByNext {
    fn value(read: &Read) -> String {
        let (next, parse) = match read.ty {
            Scalar::Word => ("next", ""),
            _ => ("nextNumber", ".map(toNumber)"),
        };
        match &read.take {
            Take::One => format!("{next}()"),
            Take::List(length) => format!("Array.from({{ length: {length} }}, {next})"),
            Take::Line => "nextLine()".to_owned(),
            Take::RestOfLine => "restOfLine()".to_owned(),
            Take::WordsOfLine => format!("split(nextLine()){parse}"),
            Take::WordsOfRestOfLine => format!("split(restOfLine()){parse}"),
        }
    }
}

impl Reading for ByNext {
    fn phrases(&self, _: bool) -> Phrases {
        Phrases {
            times: "for (let $1 = 0; $1 < $2; $1++) {",
            while_more: "while (hasNext()) {",
            is_word: "$1 === $2",
            length_of_word: "$1.length",
            length_of_list: "$1.length",
            min: "Math.min($1, $2)",
            max: "Math.max($1, $2)",
            divide: "Math.floor($1 / $2)",
            taken: "Array Math console next nextNumber nextLine restOfLine hasNext print split toNumber",
            ..Phrases::CURLY
        }
    }

    fn read(&self, read: &Read) -> Vec<String> {
        let declared = if read.row.is_none() { "let " } else { "" };
        vec![format!(
            "{declared}{} = {};",
            read.target(),
            Self::value(read)
        )]
    }

    fn columns(&self, columns: &[Read], _: &str) -> Vec<String> {
        let empty: Vec<String> = columns
            .iter()
            .map(|it| format!("{} = []", it.name))
            .collect();
        vec![format!("let {};", empty.join(", "))]
    }

    fn whole_column(&self, column: &Read, count: &str) -> Option<String> {
        let (name, value) = (&column.name, Self::value(column));
        Some(format!(
            "let {name} = Array.from({{ length: {count} }}, () => {value});"
        ))
    }
}

const SYNTAX: Syntax = Syntax {
    has_backquotes: true,
    has_single_quotes: true,
    ..Syntax::USUAL
};

struct Node;

impl Toolchain for Node {
    /// A module beside the solution is named by its full path.
    fn relocate(&self, file: &Path, text: &str, _: &Path) -> io::Result<String> {
        let folder = file.parent().unwrap_or(file).to_string_lossy();
        let start = format!(
            "require({} + ",
            JavaScript.text_literal(&format!("{folder}/"))
        );
        let relative = pattern!(r#"\brequire\((\s*["']\.\.?/)"#);
        let moved = relative.replace_all(text, |found: &regex_lite::Captures<'_>| {
            format!("{start}{}", &found[1])
        });
        Ok(moved.into_owned())
    }

    /// Strict mode refuses a variable that is not declared, which all calls would share.
    fn arguments_for_checks(&self, program: &str) -> &'static [&'static str] {
        match program {
            "node" => &["--use-strict", "--trace-uncaught"],
            _ => &[],
        }
    }

    fn crash_in(&self, stderr: &str) -> Option<Crash> {
        let found = pattern!(r"(?m)^\w*Error\b.*").find(stderr)?;
        Some(Crash {
            start: found.start(),
            cause: found.as_str().to_owned(),
        })
    }

    fn for_driver(&self, text: &str) -> ForDriver {
        let code = SYNTAX.only_code(text);
        let outer = outermost(&code);
        let declaration =
            pattern!(r"\b(?:class|function|var|let|const)(?:\s+(\w+)|\s*(\{[^}]*\}))");
        let mut declared = Vec::new();
        for found in declaration.captures_iter(&outer) {
            // Only `code` has what stands between the braces of `const { a, b } = c`.
            let names = found
                .get(1)
                .or(found.get(2))
                .map_or("", |it| &code[it.range()]);
            declared.extend(
                pattern!(r"\w+")
                    .find_iter(names)
                    .map(|it| it.as_str().to_owned()),
            );
        }
        // With an `export`, the file would be a module, which has no `require`.
        let mut text = text.to_owned();
        for export in pattern!(r"\bexport[ \t]+(?:default\b)?").find_iter(&outer) {
            text.replace_range(export.range(), &" ".repeat(export.len()));
        }
        ForDriver {
            text,
            declared,
            ..ForDriver::default()
        }
    }

    fn local_files(&self, file: &Path, sources: &Sources<'_>) -> Vec<PathBuf> {
        let folder = file.parent().unwrap_or(file).to_owned();
        sources.follow(file, &[folder], |text| {
            let required = pattern!(r#"\brequire\(\s*["'](\.[^"']*?)(?:\.js)?["']"#);
            required
                .captures_iter(text)
                .map(|it| format!("{}.js", &it[1]))
                .collect()
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_the_solution_declares_is_known_in_each_form() {
        let text = "const { Queue, b: C } = require('x'); let s = 'class D'; `class E`\n\
                    function F() { class G {} }";
        assert_eq!(
            Node.for_driver(text).declared,
            ["Queue", "b", "C", "s", "F"]
        );
    }
}
