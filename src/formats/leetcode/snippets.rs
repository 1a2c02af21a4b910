//! What a question's code snippets declare. They are what the site's judge compiles against.

use std::collections::BTreeSet;

use crate::base::text::pattern;
use crate::document::Node;
use crate::problem::name::{capitalized, snake_case};
use crate::problem::{Interface, Record, Shape, Signature, SiteNames, Type};

/// The class in a snippet of Java or C++.
pub struct Class {
    pub name: String,
    pub constructor: Option<Signature>,
    pub methods: Vec<Signature>,
    /// How often its comments make an object of it.
    pub objects_made: usize,
}

/// The Java snippet's, which alone tells lists from arrays, or else the C++ one's. The error
/// names what it needs of the site that we do not have.
pub fn class(question: &Node) -> Option<Result<Class, String>> {
    let cpp = code_in(question, "cpp").map(class_in);
    let Some(mut java) = code_in(question, "java").map(class_in) else {
        return cpp;
    };
    if let (Ok(java), Some(Ok(cpp))) = (&mut java, &cpp) {
        for (own, other) in java.methods.iter_mut().zip(&cpp.methods) {
            take_unsigned(own, other);
        }
    }
    Some(java)
}

/// Java has no such type, and says `int`.
fn take_unsigned(java: &mut Signature, cpp: &Signature) {
    let params = java.params.iter_mut().map(|param| &mut param.ty);
    for (own, other) in params.chain([&mut java.returns]).zip(cpp.types()) {
        if *own == Type::Int && *other == Type::Unsigned {
            *own = Type::Unsigned;
        }
    }
}

fn without_comments(code: &str) -> String {
    let comments = pattern!(r#"(?s)/\*.*?\*/|""".*?"""|//[^\n]*|@Override|(?m:^\s*#[^\n]*)"#);
    comments.replace_all(code, "").into_owned()
}

fn class_in(snippet: &str) -> Result<Class, String> {
    let mut code = without_comments(snippet);
    if let Some(shape) = shape_in(snippet) {
        code = pattern!(r"\bNode\b")
            .replace_all(&code, shape.name())
            .into_owned();
    }
    let heading = pattern!(r"\bclass\s+(\w+)\s*(?:extends\s+(\w+))?[^{]*\{");
    let Some(found) = heading.captures_iter(&code).last() else {
        return Err("code that is no class".to_owned());
    };
    if let Some(parent) = found.get(2) {
        return Err(format!("`{}`", parent.as_str()));
    }
    let name = &found[1];
    let mut class = Class {
        name: name.to_owned(),
        constructor: None,
        methods: Vec::new(),
        objects_made: snippet.matches(&format!("new {name}(")).count(),
    };
    let body = &code[found.get(0).map_or(0, |whole| whole.end())..];
    let body = body.replace("public:", "");
    for member in pattern!(r"([^{};()]*\([^()]*\))[^{};]*\{").captures_iter(&body) {
        let text = &member[1];
        match Signature::parse_constructor(text) {
            Ok(constructor) => class.constructor = Some(constructor),
            Err(_) => class
                .methods
                .push(Signature::parse(text).map_err(|_| unknown_type(text))?),
        }
    }
    Ok(class)
}

fn unknown_type(member: &str) -> String {
    let params = member.split_once('(').unwrap_or_default().1;
    let mut names = pattern!(r"\b[A-Z]\w*")
        .find_iter(params)
        .map(|it| it.as_str());
    match names.find(|name| *name != "List" && Type::parse(name).is_err()) {
        Some(name) => format!("`{name}`"),
        None => format!("a type in `{}`", member.trim()),
    }
}

/// The shape of the `Node` that a comment defines, by the names of its fields.
fn shape_in(snippet: &str) -> Option<Shape> {
    let (_, definition) = snippet.split_once("class Node")?;
    let before_methods = definition.split(['(', '}']).next()?;
    let mut declared = BTreeSet::new();
    for field in pattern!(r"(\w+)\s*;").captures_iter(before_methods) {
        declared.insert(field[1].to_owned());
    }
    Shape::ALL.into_iter().find(|shape| {
        let fields = Record::of(&Type::Node(*shape));
        fields.is_some_and(|it| declared == it.fields().map(|own| own.name.clone()).collect())
    })
}

fn code_in<'n>(question: &'n Node, language: &str) -> Option<&'n str> {
    for snippet in question.get("codeSnippets")?.list().ok()? {
        if let Some(slug) = snippet.get("langSlug")
            && slug.text() == Ok(language)
        {
            return snippet.get("code")?.text().ok();
        }
    }
    None
}

/// The site's name for each of our languages, and then ours.
const LANGUAGES: [(&str, &str); 8] = [
    ("cpp", "cpp"),
    ("csharp", "csharp"),
    ("golang", "go"),
    ("java", "java"),
    ("javascript", "javascript"),
    ("kotlin", "kotlin"),
    ("python3", "python"),
    ("rust", "rust"),
];

/// The names that a snippet has in the place of those that the site's habits would give.
pub fn site_names(question: &Node, class: &str, interface: Interface<'_>) -> SiteNames {
    let is_design = matches!(interface, Interface::Design(_));
    let methods: Vec<&Signature> = match interface {
        Interface::Function(signature) => vec![signature],
        Interface::Design(design) => design.methods.iter().collect(),
    };
    let mut all = SiteNames::new();
    for (slug, language) in LANGUAGES {
        let Some(code) = code_in(question, slug).map(without_comments) else {
            continue;
        };
        let mut note = |given: &str, own: &str| {
            let names = all.entry(language.to_owned()).or_default();
            names.insert(given.to_owned(), own.to_owned());
        };
        let declared = functions_in(&code);
        for method in &methods {
            let usual = usual_name(&method.name, language, is_design);
            let is_alike = |own: &&&str| letters(own) == letters(&usual);
            let alike = declared.iter().find(is_alike);
            let only = declared
                .first()
                .filter(|_| declared.len() == 1 && !is_design);
            if !declared.contains(&usual.as_str())
                && let Some(own) = alike.or(only)
            {
                note(&method.name, own);
            }
        }
        let classes = pattern!(r"\b(?:class|struct|type)\s+(\w+)").captures_iter(&code);
        if is_design && let Some(own) = classes.last().filter(|own| own[1] != *class) {
            note(class, &own[1]);
        }
    }
    all
}

/// The words before a `(`, or before JavaScript's `= function`.
fn functions_in(code: &str) -> Vec<&str> {
    let heading = pattern!(r"\b([A-Za-z]\w*)\s*(?:=\s*function\s*)?\(");
    let found = heading.captures_iter(code).filter_map(|it| it.get(1));
    let names = found.map(|name| name.as_str());
    names.filter(|name| *name != "func").collect()
}

fn usual_name(name: &str, language: &str, is_design: bool) -> String {
    match language {
        "rust" => snake_case(name),
        "go" if !is_design => name.to_owned(),
        "go" | "csharp" => capitalized(name),
        _ => name.to_owned(),
    }
}

fn letters(name: &str) -> String {
    name.replace('_', "").to_ascii_lowercase()
}
