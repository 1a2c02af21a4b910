//! How C# spells types, values and names, in the part of it that Mono's compiler reads too.

use std::ffi::OsString;
use std::io;
use std::path::Path;

use super::dotnet;
use crate::base::text::pattern;
use crate::languages::language::{Language, Member, is_to_string};
use crate::languages::literals::{node_text, plain, quote_of, quoted, utf16_escape, zero_value};
use crate::languages::messages::{
    ERROR_AFTER_PLACE, ERROR_AT_START, EXCEPTION_NAME, FRAME_WITH_AT, Messages, WARNING,
};
use crate::languages::reader::{CurlyReading, Phrases, Reading};
use crate::languages::style::Style;
use crate::languages::syntax::{Syntax, declared_types, text_block_length};
use crate::languages::toolchain::{Commands, ForDriver, Toolchain};
use crate::problem::name::capitalized;
use crate::problem::{Type, Value};

pub struct CSharp;

impl Language for CSharp {
    fn name(&self) -> &'static str {
        "csharp"
    }

    fn aliases(&self) -> &'static [&'static str] {
        &["c#", "cs"]
    }

    fn toolchain(&self) -> &'static dyn Toolchain {
        &Compiler
    }

    fn reading(&self) -> Option<&'static dyn Reading> {
        Some(&READING)
    }

    fn messages(&self) -> &'static Messages {
        &MESSAGES
    }

    fn type_name(&self, ty: &Type, style: &dyn Style) -> String {
        match ty {
            Type::Array(element) => format!("{}[]", self.type_name(element, style)),
            Type::List(element) => {
                let list = if style.is_leetcode() { "IList" } else { "List" };
                format!("{list}<{}>", self.type_name(element, style))
            }
            _ => ty.class_name(),
        }
    }

    fn literal(&self, value: &Value, ty: &Type, style: &dyn Style) -> String {
        match (value, ty) {
            (Value::Int(number), Type::Long) => format!("{number}L"),
            // Mono's compiler takes a constant -0.0 in an array for 0, and leaves it out.
            (Value::Double(number), _) if *number == 0.0 && number.is_sign_negative() => {
                "System.BitConverter.Int64BitsToDouble(long.MinValue)".to_owned()
            }
            (Value::String(text), _) => quoted(text, quote_of(ty), utf16_escape),
            (Value::List(_), Type::Array(_)) => {
                let array = self.type_name(ty, style);
                format!("new {array} {{{}}}", self.items(value, ty, style))
            }
            (Value::List(_), Type::List(element)) => {
                let element = self.type_name(element, style);
                format!("new List<{element}> {{{}}}", self.items(value, ty, style))
            }
            (Value::List(_), _) => format!("{ty}.Parse({})", node_text(value)),
            _ => plain(value),
        }
    }

    fn zero(&self, ty: &Type, style: &dyn Style) -> String {
        match ty {
            Type::Void => String::new(),
            Type::Long => "0".to_owned(),
            Type::NestedInteger => "new NestedInteger()".to_owned(),
            _ if ty.is_record() => "null".to_owned(),
            _ => self.literal(&zero_value(ty), ty, style),
        }
    }

    fn heading(&self, name: &str, params: &[String], returns: &Type, style: &dyn Style) -> String {
        let returns = self.type_name(returns, style);
        format!("public {returns} {name}({})", params.join(", "))
    }

    fn constructor_heading(&self, member: &Member<'_>, _: &dyn Style) -> String {
        format!("public {}({})", member.class, member.params.join(", "))
    }

    fn member_heading(&self, member: &Member<'_>, style: &dyn Style) -> String {
        if member.name == "ToString" && is_to_string(member.name, member.signature) {
            return "public override string ToString()".to_owned();
        }
        self.heading(
            member.name,
            &member.params,
            &member.signature.returns,
            style,
        )
    }

    fn method_name(&self, name: &str, style: &dyn Style) -> String {
        if style.is_leetcode() {
            capitalized(name)
        } else {
            name.to_owned()
        }
    }

    fn reserved(&self) -> &'static str {
        "abstract as base bool break byte case catch char checked class const continue decimal
        default delegate do double else enum event explicit extern false finally fixed float for
        foreach goto if implicit in int interface internal is lock long namespace new null object
        operator out override params private protected public readonly ref return sbyte sealed short
        sizeof stackalloc static string struct switch this throw true try typeof uint ulong
        unchecked unsafe ushort using virtual void volatile while
        Equals Finalize GetHashCode GetType Main MemberwiseClone ToString
        System Tester TreeNode ListNode"
    }

    fn reserved_classes(&self) -> &'static str {
        "dynamic record var MOD NUnit"
    }
}

const READING: CurlyReading = CurlyReading {
    phrases: Phrases {
        while_more: "while (HasNext()) {",
        length_of_word: "$1.Length",
        length_of_list: "$1.Length",
        min: "Math.Min($1, $2)",
        max: "Math.Max($1, $2)",
        solve: "Solve();",
        taken: "at input output words Math Next NextInt NextLong NextDouble NextLine Split Solve System",
        ..Phrases::CURLY
    },
    word_type: "string",
    next: ["NextInt()", "NextLong()", "NextDouble()", "Next()"],
    next_line: "NextLine()",
    rest_of_line: "RestOfLine()",
    split: [
        "Split($1).Select(int.Parse).ToArray()",
        "Split($1).Select(long.Parse).ToArray()",
        "Split($1).Select(double.Parse).ToArray()",
        "Split($1)",
    ],
};

const MESSAGES: Messages = Messages {
    places: &[r"\((\d+),\d+\)"],
    frame_places: &[r":line (\d+)(?::\d+)?"],
    frames: &[FRAME_WITH_AT],
    driver_names: &["PitcrewDriver"],
    errors: &[ERROR_AFTER_PLACE, ERROR_AT_START],
    warnings: &[WARNING],
    uncaught: &["Unhandled Exception", "Unhandled exception"],
    crashes: &["Stack overflow."],
    thrown: &[EXCEPTION_NAME],
    out_of_memory: &["OutOfMemory"],
    ..Messages::NONE
};

const SYNTAX: Syntax = Syntax {
    unusual_string_length,
    ..Syntax::USUAL
};

fn unusual_string_length(before: &str, rest: &str) -> Option<usize> {
    if let Some(length) = text_block_length(before, rest) {
        return Some(length);
    }
    let is_verbatim = before.ends_with('@') || before.ends_with("@$");
    if !is_verbatim {
        return None;
    }
    let string = pattern!(r#"^"(?:[^"]|"")*"?"#).find(rest)?;
    Some(string.end())
}

/// Mono's or Microsoft's.
struct Compiler;

impl Toolchain for Compiler {
    fn installed_commands(&self) -> Option<Commands> {
        dotnet::Sdk::find().map(|sdk| sdk.commands())
    }

    fn relocate(&self, _: &Path, text: &str, build: &Path) -> io::Result<String> {
        if let Some(sdk) = dotnet::Sdk::find() {
            sdk.prepare(build)?;
        }
        Ok(text.to_owned())
    }

    fn environment(&self, _: &Path, _: &Path) -> Vec<(&'static str, OsString)> {
        dotnet::ENVIRONMENT
            .map(|(name, value)| (name, value.into()))
            .to_vec()
    }

    fn environment_for_compiler(&self) -> &'static [(&'static str, &'static str)] {
        &dotnet::ENVIRONMENT
    }

    /// The driver's, as the solution may have a `Main` too.
    fn main_class(&self, text: &str) -> Option<String> {
        text.contains("class PitcrewDriver")
            .then(|| "PitcrewDriver".to_owned())
    }

    fn for_driver(&self, text: &str) -> ForDriver {
        ForDriver {
            text: text.to_owned(),
            declared: declared_types(&SYNTAX.only_code(text)),
            ..ForDriver::default()
        }
    }

    fn advice_on(&self, errors: &str, compile: &[String]) -> Option<&'static str> {
        let is_mono = compile.first()?.ends_with("mcs");
        if !is_mono || !errors.contains("Unexpected symbol") {
            return None;
        }
        Some(
            "Mono's compiler lacks newer C#, such as local functions; \
             if the site takes this, install the .NET SDK, or set language.csharp.compile",
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::languages::syntax::assert_hides_comments_and_literals;

    #[test]
    fn comments_and_literals_hide_what_they_hold() {
        assert_hides_comments_and_literals(&SYNTAX, "a @\"x\\\" @\"\"\"x\"\"\" b");
    }
}
