//! Java, as far back as version 8, with `javac` and `java`.

use std::path::{Path, PathBuf};

use super::language::{Language, Member};
use super::literals::{node_text, plain, quote_of, quoted, utf16_escape, zero_value};
use super::messages::{
    ERROR_AFTER_PLACE, ERROR_AT_START, EXCEPTION_NAME, FRAME_WITH_AT, LINE_AND_COLUMN, Messages,
    WARNING,
};
use super::style::Style;
use super::syntax::{Syntax, declared_types, text_block_length};
use super::toolchain::{ForDriver, Resident, Sources, Toolchain, Upload, names_in};
use crate::base::text::pattern;
use crate::languages::reader::{CurlyReading, Phrases, Reading};
use crate::problem::{Type, Value};

pub struct Java;

impl Language for Java {
    fn name(&self) -> &'static str {
        "java"
    }

    fn is_eclipse_context(&self, context: &str) -> bool {
        context.starts_with("java") && context != "javaScript"
    }

    fn toolchain(&self) -> &'static dyn Toolchain {
        &Jdk
    }

    fn reading(&self) -> Option<&'static dyn Reading> {
        Some(&READING)
    }

    fn messages(&self) -> &'static Messages {
        &MESSAGES
    }

    fn type_name(&self, ty: &Type, _: &dyn Style) -> String {
        type_name(ty)
    }

    fn literal(&self, value: &Value, ty: &Type, style: &dyn Style) -> String {
        match (value, ty) {
            (Value::Int(number), Type::Long) => format!("{number}L"),
            (Value::String(text), _) => quoted(text, quote_of(ty), utf16_escape),
            (Value::List(_), Type::Array(_)) => {
                format!("new {}{}", erased(ty), initializer(value, ty, style))
            }
            (Value::List(list), Type::List(element)) if list.is_empty() => {
                format!("new ArrayList<{}>()", boxed(element))
            }
            (Value::List(_), Type::List(element)) => {
                // Without the type, a lone array would be taken for the items.
                let witness = if element.depth() > 0 {
                    format!("<{}>", type_name(element))
                } else {
                    String::new()
                };
                let items = self.items(value, ty, style);
                format!("new ArrayList<>(Arrays.{witness}asList({items}))")
            }
            (Value::List(_), _) => format!("{ty}.parse({})", node_text(value)),
            _ => plain(value),
        }
    }

    fn zero(&self, ty: &Type, style: &dyn Style) -> String {
        match ty {
            Type::Void => String::new(),
            Type::Long => "0".to_owned(),
            Type::List(_) => "new ArrayList<>()".to_owned(),
            // An array of lists cannot be made without a warning.
            Type::NestedInteger => "new NestedInteger()".to_owned(),
            _ if ty.is_record() || erased(ty) != type_name(ty) => "null".to_owned(),
            _ => self.literal(&zero_value(ty), ty, style),
        }
    }

    fn heading(&self, name: &str, params: &[String], returns: &Type, _: &dyn Style) -> String {
        let returns = type_name(returns);
        format!("public {returns} {name}({})", params.join(", "))
    }

    fn constructor_heading(&self, member: &Member<'_>, _: &dyn Style) -> String {
        format!("public {}({})", member.class, member.params.join(", "))
    }

    /// Before version 18, `javac` refuses what the locale cannot spell, even in a comment.
    fn comment(&self, text: String) -> String {
        let mut ascii = String::with_capacity(text.len());
        for c in text.chars() {
            if c.is_ascii() {
                ascii.push(c);
            } else {
                ascii.push_str(&utf16_escape(c));
            }
        }
        ascii
    }

    fn reserved(&self) -> &'static str {
        "abstract assert boolean break byte case catch char class const continue default do double
        else enum extends false final finally float for goto if implements import instanceof int
        interface long native new null package private protected public return short static strictfp
        super switch synchronized this throw throws transient true try void volatile while yield
        clone equals finalize getClass hashCode main notify notifyAll toString wait
        java Arrays TreeNode ListNode"
    }

    fn reserved_classes(&self) -> &'static str {
        "permits record sealed var
        ArrayList AssertionError Boolean BufferedReader Character Class Double Exception FileReader
        FileWriter IllegalArgumentException InputStreamReader Integer IOException List Long Math
        Number Object PrintWriter RuntimeException String StringBuilder StringTokenizer
        SuppressWarnings System Thread Throwable Tester org"
    }
}

const READING: CurlyReading = CurlyReading {
    phrases: Phrases {
        while_more: "while (hasNext()) {",
        is_word: "$1.equals($2)",
        length_of_word: "$1.length()",
        length_of_list: "$1.length",
        min: "Math.min($1, $2)",
        max: "Math.max($1, $2)",
        taken: "at in out words args Math Arrays Long Integer Double",
        ..Phrases::CURLY
    },
    word_type: "String",
    next: ["nextInt()", "nextLong()", "nextDouble()", "next()"],
    next_line: "nextLine()",
    rest_of_line: "restOfLine()",
    split: [
        "Arrays.stream(split($1)).mapToInt(Integer::parseInt).toArray()",
        "Arrays.stream(split($1)).mapToLong(Long::parseLong).toArray()",
        "Arrays.stream(split($1)).mapToDouble(Double::parseDouble).toArray()",
        "split($1)",
    ],
};

const MESSAGES: Messages = Messages {
    places: &[LINE_AND_COLUMN],
    round_bare_names: &[("(", ":")],
    frames: &[FRAME_WITH_AT],
    driver_names: &["PitcrewDriver"],
    errors: &[ERROR_AFTER_PLACE, ERROR_AT_START],
    warnings: &[WARNING],
    uncaught: &["Exception in thread"],
    thrown: &[EXCEPTION_NAME],
    failed_assertions: &["AssertionError"],
    out_of_memory: &["OutOfMemory"],
    ..Messages::NONE
};

/// The braces of an array. Those of the arrays inside it need no `new`.
fn initializer(value: &Value, ty: &Type, style: &dyn Style) -> String {
    let Type::Array(element) = ty else {
        return Java.literal(value, ty, style);
    };
    let items: Vec<String> = value
        .items()
        .iter()
        .map(|item| initializer(item, element, style))
        .collect();
    format!("{{{}}}", items.join(", "))
}

fn type_name(ty: &Type) -> String {
    match ty {
        Type::Bool => "boolean".to_owned(),
        Type::String => "String".to_owned(),
        Type::Array(element) => format!("{}[]", type_name(element)),
        Type::List(element) => format!("List<{}>", boxed(element)),
        Type::Unsigned => "int".to_owned(),
        _ => ty.class_name(),
    }
}

fn boxed(ty: &Type) -> String {
    match ty {
        Type::Int | Type::Unsigned => "Integer".to_owned(),
        Type::Long => "Long".to_owned(),
        Type::Double => "Double".to_owned(),
        Type::Bool => "Boolean".to_owned(),
        Type::Char => "Character".to_owned(),
        _ => type_name(ty),
    }
}

/// The type without its type arguments, as `new` needs it for an array.
fn erased(ty: &Type) -> String {
    match ty {
        Type::Array(element) => format!("{}[]", erased(element)),
        Type::List(_) => "List".to_owned(),
        _ => type_name(ty),
    }
}

const SYNTAX: Syntax = Syntax {
    unusual_string_length: text_block_length,
    ..Syntax::USUAL
};

/// For a text that gives no class to go by.
const DEFAULT_CLASS: &str = "Main";

struct Jdk;

impl Toolchain for Jdk {
    fn resident(&self, program: &Path, arguments: &[String]) -> Option<Resident> {
        Resident::of_javac(program, arguments)
    }

    fn is_submitted(&self, line: &str) -> bool {
        !pattern!(r"^\s*package\s+[\w.]+\s*;\s*(?://.*)?$").is_match(line)
    }

    fn source_stem(&self, text: &str) -> String {
        let public = top_classes(text).into_iter().find(|class| class.is_public);
        public.map_or(DEFAULT_CLASS.to_owned(), |class| class.name)
    }

    /// The last with a `main`, since a driver comes after the solution.
    fn main_class(&self, text: &str) -> Option<String> {
        let last = top_classes(text).into_iter().rfind(|class| class.has_main);
        Some(last.map_or(DEFAULT_CLASS.to_owned(), |class| class.name))
    }

    /// Sites start the public class. A stub's is public only in a file of its own name.
    fn for_upload(&self, mut text: String) -> Upload {
        let classes = top_classes(&text);
        if !classes.iter().any(|class| class.is_public)
            && let Some(main) = classes.iter().rfind(|class| class.has_main)
        {
            text.insert_str(main.start, "public ");
        }
        let stem = Some(self.source_stem(&text));
        Upload { text, stem }
    }

    /// JavaFX is not in the JDK. The driver supplies its `Pair`, which is all that sites have of
    /// it.
    fn for_driver(&self, text: &str) -> ForDriver {
        let javafx = pattern!(r"(?m)^[ \t]*import[ \t]+(javafx\.util\.(?:Pair|\*))[ \t]*;");
        let text = javafx.replace_all(text, "/* import $1; */").into_owned();
        let code = SYNTAX.only_code(&text);
        let mut declared = declared_types(&code);
        let import = pattern!(r"\bimport\s+(?:static\s+)?[\w.]+\.(\w+)\s*;");
        for found in import.captures_iter(&code) {
            declared.push(found[1].to_owned());
        }
        ForDriver {
            text,
            declared,
            ..ForDriver::default()
        }
    }

    fn local_files(&self, file: &Path, sources: &Sources<'_>) -> Vec<PathBuf> {
        sources.follow(file, &sources.named_folders(), possible_classes)
    }
}

/// A class on the source path needs no `import`, so any name may be one.
fn possible_classes(text: &str) -> Vec<String> {
    let code = SYNTAX.only_code(text);
    let names = names_in(&code);
    let mut classes = names.clone();
    for import in pattern!(r"\bimport\s+([\w.]+)\.\*").captures_iter(&code) {
        let package = &import[1];
        if !package.starts_with("java.") {
            classes.extend(names.iter().map(|name| format!("{package}.{name}")));
        }
    }
    classes
}

struct Class {
    name: String,
    /// Where its declaration starts in the text.
    start: usize,
    is_public: bool,
    has_main: bool,
}

/// The classes that stand in no other.
fn top_classes(text: &str) -> Vec<Class> {
    let tokens = pattern!(
        r"[{}]|\bvoid\s+main\s*\(",
        r"|\b(?<public>public\s+)?(?:(?:final|abstract|strictfp)\s+)*",
        r"(?:class|enum|interface|record)\s+(?<class>\w+)",
    );
    let mut classes: Vec<Class> = Vec::new();
    let mut depth = 0;
    for token in tokens.captures_iter(&SYNTAX.only_code(text)) {
        if &token[0] == "{" {
            depth += 1;
        } else if &token[0] == "}" {
            depth -= 1;
        } else if let Some(name) = token.name("class") {
            if depth == 0 {
                classes.push(Class {
                    name: name.as_str().to_owned(),
                    start: token.get(0).map_or(0, |whole| whole.start()),
                    is_public: token.name("public").is_some(),
                    has_main: false,
                });
            }
        } else if depth == 1
            && let Some(class) = classes.last_mut()
        {
            class.has_main = true;
        }
    }
    classes
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::languages::syntax::assert_hides_comments_and_literals;

    #[test]
    fn comments_and_literals_hide_what_they_hold() {
        assert_hides_comments_and_literals(&SYNTAX, "a \"\"\"\nx \" x\"\"\" '\\'' b");
    }

    #[test]
    fn the_public_class_names_the_file_and_the_last_main_starts_the_program() {
        let text = "public final class A { void main() {} } class B { void main() {} }
                    class C { public class D { void main() {} } }";
        assert_eq!(Jdk.source_stem(text), "A");
        assert_eq!(Jdk.main_class(text).unwrap(), "B");
    }

    #[test]
    fn the_class_that_starts_the_program_is_public_in_an_upload() {
        let upload = Jdk.for_upload("/* é */ class A {} final class B { void main() {} }".into());
        assert_eq!(
            upload.text,
            "/* é */ class A {} public final class B { void main() {} }"
        );
        assert_eq!(upload.stem.unwrap(), "B");
    }
}
