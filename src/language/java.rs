//! Java, as far back as version 8.

use super::greed::Greed;
use super::{Language, Style, items, node_text, plain, quote_of, quoted, utf16_escape, zero_value};
use crate::base::text::pattern;
use crate::problem::{Type, Value};

pub struct Java;

impl Language for Java {
    fn type_name(&self, ty: &Type, _: &dyn Style) -> String {
        name(ty)
    }

    fn literal(&self, value: &Value, ty: &Type, style: &dyn Style) -> String {
        match (value, ty) {
            (Value::Int(number), Type::Long) => format!("{number}L"),
            (Value::String(text), _) => quoted(text, quote_of(ty), utf16_escape),
            (Value::List(_), Type::Array(_)) => format!("new {}{}", erased(ty), self.initializer(value, ty, style)),
            (Value::List(list), Type::List(element)) if list.is_empty() => {
                format!("new ArrayList<{}>()", boxed(element))
            }
            (Value::List(_), Type::List(element)) => {
                // Without the type, a lone array would be taken for the items.
                let witness = if element.depth() > 0 { format!("<{}>", name(element)) } else { String::new() };
                format!("new ArrayList<>(Arrays.{witness}asList({}))", items(self, value, ty, style))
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
            _ if ty.is_node() || erased(ty) != name(ty) => "null".to_owned(),
            _ => self.literal(&zero_value(ty), ty, style),
        }
    }

    fn heading(&self, method: &str, params: &[String], returns: &Type, _: &dyn Style) -> String {
        format!("public {} {method}({})", name(returns), params.join(", "))
    }

    /// Before version 18, `javac` refuses what the locale cannot spell, even in a comment.
    fn comment(&self, text: String) -> String {
        text.chars().map(|c| if c.is_ascii() { c.to_string() } else { utf16_escape(c) }).collect()
    }

    fn greed(&self) -> &dyn Greed {
        &InGreed
    }

    fn reserved(&self) -> &'static str {
        "abstract assert boolean break byte case catch char class const continue default do double else enum extends
        false final finally float for goto if implements import instanceof int interface long native new null package
        private protected public return short static strictfp super switch synchronized this throw throws transient
        true try void volatile while yield
        clone equals finalize getClass hashCode main notify notifyAll toString wait
        java Arrays TreeNode ListNode"
    }

    fn reserved_classes(&self) -> &'static str {
        "permits record sealed var
        ArrayList AssertionError Boolean BufferedReader Character Class Double Exception FileReader FileWriter
        IllegalArgumentException InputStreamReader Integer IOException List Long Math Number Object PrintWriter
        RuntimeException String StringBuilder StringTokenizer SuppressWarnings System Thread Throwable Tester org"
    }

    fn is_submitted(&self, line: &str) -> bool {
        !pattern!(r"^\s*package\s+[\w.]+\s*;\s*(?://.*)?$").is_match(line)
    }

    fn source_stem(&self, text: &str) -> String {
        top_classes(text).into_iter().find(|class| class.is_public).map_or("Main".to_owned(), |class| class.name)
    }

    /// The last with a `main`, since a driver comes after the solution.
    fn main_class(&self, text: &str) -> Option<String> {
        Some(top_classes(text).into_iter().rfind(|class| class.has_main).map_or("Main".to_owned(), |class| class.name))
    }
}

impl Java {
    /// The braces of an array. Those of the arrays inside it need no `new`.
    fn initializer(&self, value: &Value, ty: &Type, style: &dyn Style) -> String {
        let Type::Array(element) = ty else { return self.literal(value, ty, style) };
        let items: Vec<_> = value.items().iter().map(|item| self.initializer(item, element, style)).collect();
        format!("{{{}}}", items.join(", "))
    }
}

struct Class {
    name: String,
    is_public: bool,
    has_main: bool,
}

fn top_classes(text: &str) -> Vec<Class> {
    let tokens = pattern!(
        r#"(?s)//[^\n]*|/\*.*?\*/|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[{}]|\bvoid\s+main\s*\("#,
        r"|\b(public\s+)?(?:(?:final|abstract|strictfp)\s+)*(?:class|enum|interface|record)\s+(\w+)",
    );
    let (mut classes, mut depth) = (Vec::<Class>::new(), 0);
    for token in tokens.captures_iter(text) {
        match (&token[0], token.get(2), classes.last_mut()) {
            ("{", ..) => depth += 1,
            ("}", ..) => depth -= 1,
            (_, Some(name), _) if depth == 0 => classes.push(Class {
                name: name.as_str().to_owned(),
                is_public: token.get(1).is_some(),
                has_main: false,
            }),
            (text, _, Some(class)) if depth == 1 && text.starts_with("void") => class.has_main = true,
            _ => {}
        }
    }
    classes
}

fn name(ty: &Type) -> String {
    match ty {
        Type::Bool => "boolean".to_owned(),
        Type::String => "String".to_owned(),
        Type::Array(element) => format!("{}[]", name(element)),
        Type::List(element) => format!("List<{}>", boxed(element)),
        _ => ty.to_string(),
    }
}

fn boxed(ty: &Type) -> String {
    match ty {
        Type::Int => "Integer".to_owned(),
        Type::Long => "Long".to_owned(),
        Type::Double => "Double".to_owned(),
        Type::Bool => "Boolean".to_owned(),
        Type::Char => "Character".to_owned(),
        _ => name(ty),
    }
}

/// The type without its type arguments, as `new` needs it for an array.
fn erased(ty: &Type) -> String {
    match ty {
        Type::Array(element) => format!("{}[]", erased(element)),
        Type::List(_) => "List".to_owned(),
        _ => name(ty),
    }
}

struct InGreed;

impl Greed for InGreed {
    fn zero(&self, ty: &Type, leaf: &str) -> Option<String> {
        matches!(ty, Type::Array(element) if element.depth() == 0).then(|| format!("new {leaf}[0]"))
    }

    fn parser(&self, ty: &Type) -> Option<&'static str> {
        Some(match ty {
            Type::Int => "Integer.parseInt({})",
            Type::Long => "Long.parseLong({})",
            Type::Double => "Double.parseDouble({})",
            Type::Bool => "Boolean.parseBoolean({})",
            _ => "{}",
        })
    }
}
