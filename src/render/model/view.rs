//! Turns a fact into a value, as the render's purpose and the template's dialect want it.

use std::path::Path;

use crate::languages::reader::CURSOR;
use crate::languages::{self, Language, Style};
use crate::problem::{Interface, Prose, name};
use crate::render::cursor::Cursor;
use crate::render::cursor::MARK;
use crate::render::fact::{Fact, FactSource, interface_in, is_false};
use crate::render::keys::{self, ANY_OPTION, DEPENDENCY_FIELDS, OPTION};
use crate::render::liquid::{Data, MissingKey, TEXT};

/// Names in the workspace that a contest must not be filed under.
const TAKEN_FOLDERS: [&str; 6] = [
    "inbox",
    "logs",
    "templates",
    "snippets",
    "pitcrew.yaml",
    "greed.conf",
];

/// An argument that starts with one of these is an option to some program.
const OPTION_MARKS: [char; 3] = ['-', '+', '@'];

/// What a template sees, and the habits that it is rendered with. The defaults are pitcrew's own.
pub trait Dialect: Sync {
    fn missing_key(&self) -> MissingKey {
        MissingKey::Fails
    }

    /// The roots that it has beside those in the table of keys.
    fn extra_roots(&self) -> &'static [&'static str] {
        &[]
    }

    /// Its own value for the root `key`; nothing where the usual one serves.
    fn root<'a>(&self, _view: View<'a>, _key: &str) -> Option<Data<'a>> {
        None
    }

    /// Whether it takes for nil a fact that has a value.
    fn is_nil(&self, _fact: &Fact<'_>) -> bool {
        false
    }

    /// What a rendered text becomes on its way to the transformers, where there are any.
    fn before_transformers(&self, text: String) -> String {
        text
    }
}

/// pitcrew's own dialect.
pub struct Native;

impl Dialect for Native {}

/// What the render is for, which decides how a descriptor's text is shown.
#[derive(Clone, Copy)]
pub enum Purpose<'a> {
    Text,
    /// Each value is made safe as a file name, and names carry the problem's suffix.
    Path {
        suffix: &'a str,
        cleaning: Cleaning,
    },
    /// Names are as in paths, so that a hook can find the problem's other files.
    Argument {
        suffix: &'a str,
        file: &'a Path,
        cursor: Cursor,
    },
}

/// When the values in a path are made safe.
#[derive(Clone, Copy)]
pub enum Cleaning {
    BeforeFilters,
    /// The pattern does it itself, once its filters have seen the values whole.
    AfterFilters,
}

/// What each lazily built value keeps hold of.
#[derive(Clone, Copy)]
pub struct View<'a> {
    facts: &'a dyn FactSource,
    /// What values are spelt in: the render's language, unless [`View::in_language`] chose another.
    pub language: &'static dyn Language,
    pub language_name: &'a str,
    purpose: Purpose<'a>,
    dialect: &'static dyn Dialect,
}

impl<'a> View<'a> {
    pub(in crate::render) fn new(
        facts: &'a dyn FactSource,
        purpose: Purpose<'a>,
        dialect: &'static dyn Dialect,
    ) -> Self {
        Self {
            facts,
            language: facts.spelling(),
            language_name: facts.language(),
            purpose,
            dialect,
        }
    }

    pub fn in_language(self, name: &'a str) -> Self {
        if name == self.language_name {
            return self;
        }
        Self {
            language: languages::find(name),
            language_name: name,
            ..self
        }
    }

    pub fn style(self) -> &'a dyn Style {
        self.facts
    }

    /// Nothing for a stdio problem.
    pub fn interface(self) -> Option<Interface<'a>> {
        interface_in(self.facts)
    }

    /// What the site calls the class or the method in this language, where that is unusual.
    pub fn site_name(self, given: &str) -> Option<&'a str> {
        let Fact::SiteNames(all) = self.read("Class.SiteNames") else {
            return None;
        };
        Some(all.get(self.language.name())?.get(given)?)
    }

    /// The legal name of the solution's class.
    pub fn class_name(self) -> String {
        let Fact::Given(given) = self.read("ClassName") else {
            return String::new();
        };
        languages::class_name(self.language, self.site_name(given).unwrap_or(given))
    }

    /// The render comes to depend on `key`.
    pub fn read(self, key: &str) -> Fact<'a> {
        self.facts.read(key)
    }

    /// The value of a key, or the record for a section of keys.
    pub fn get(self, key: &str) -> Data<'a> {
        if key == keys::INPUT {
            match (self.read(key), self.read("Input.Format")) {
                (Fact::Absent, Fact::Nil) => return Data::NIL,
                (Fact::Absent, _) => {}
                (bound, _) => return self.show(key, bound),
            }
        }
        match keys::fields_of(key) {
            Some(fields) => self.section(key.to_owned(), fields),
            None => self.show(key, self.read(key)),
        }
    }

    /// A section that has a `Name` or a `Reader` spells itself as that.
    fn section(self, section: String, fields: &[&'static str]) -> Data<'a> {
        let spelling = ["Name", "Reader"]
            .into_iter()
            .find(|own| fields.contains(own));
        let text = spelling.map(|_| TEXT);
        Data::record(&[text.as_slice(), fields].concat(), move |field| {
            let field = spelling.filter(|_| field == TEXT).unwrap_or(field);
            self.get(&[&section, field].join("."))
        })
    }

    /// The value for `fact`, which was read under `key`.
    pub(in crate::render) fn show(self, key: &str, fact: Fact<'a>) -> Data<'a> {
        if self.dialect.is_nil(&fact) {
            return Data::NIL;
        }
        match fact {
            Fact::Flag(flag) => Data::scalar(flag),
            Fact::Number(number) => Data::scalar(number),
            Fact::Text(text) if key.starts_with(OPTION) || key.starts_with(ANY_OPTION) => {
                option(text)
            }
            Fact::Text(text) => Data::scalar(text),
            Fact::Code(code) => Data::scalar(code.replace(CURSOR, &MARK)),
            Fact::Given(text) => self.given_under(key, text),
            Fact::Prose(prose) => self.prose(prose),
            Fact::Paragraphs(parts) => {
                Data::List(parts.iter().map(|prose| self.prose(prose)).collect())
            }
            Fact::Bound(_, earlier) => {
                self.given(earlier.text.as_deref().unwrap_or_default().to_owned())
            }
            Fact::Options(options) => {
                let names: Vec<&str> = options.keys().map(String::as_str).collect();
                let values = options.clone();
                Data::map(&names, move |name| option(values[name].clone()))
            }
            Fact::Names(names) => Data::map(&names, move |name| {
                let fields = DEPENDENCY_FIELDS.map(|(field, _)| field);
                self.section(format!("Dependencies.{name}"), &fields)
            }),
            Fact::Absent
            | Fact::Nil
            | Fact::Signature(_)
            | Fact::Design(_)
            | Fact::SiteNames(_)
            | Fact::Column(_)
            | Fact::Opaque(_) => Data::NIL,
        }
    }

    /// Text from a descriptor, which has rules of its own under the keys that name things.
    fn given_under(self, key: &str, text: &str) -> Data<'a> {
        let names_a_file = !matches!(self.purpose, Purpose::Text);
        let name = match key {
            "ClassName" => self.with_suffix(self.class_name(), '_'),
            "Problem.MainClass" => languages::class_name(self.language, text),
            "Problem.Name" | "Problem.Index" | "Problem.Slug" if names_a_file => {
                self.with_suffix(self.file_name(text), '-')
            }
            "Contest.Name" | "Contest.Id" | "Problem.Judge" if names_a_file => {
                self.contest_folder(text)
            }
            _ => return self.given(text.to_owned()),
        };
        Data::scalar(name)
    }

    fn with_suffix(self, name: String, glue: char) -> String {
        match self.purpose {
            Purpose::Path { suffix, .. } | Purpose::Argument { suffix, .. }
                if !suffix.is_empty() =>
            {
                format!("{name}{glue}{suffix}")
            }
            _ => name,
        }
    }

    fn file_name(self, text: &str) -> String {
        match self.purpose {
            Purpose::Path {
                cleaning: Cleaning::AfterFilters,
                ..
            } => text.to_owned(),
            _ => name::file_name(text),
        }
    }

    fn contest_folder(self, contest: &str) -> String {
        let folder = name::file_name(contest);
        if TAKEN_FOLDERS.contains(&name::fold(&folder).as_str()) {
            return folder + "_";
        }
        self.file_name(contest)
    }

    pub fn prose(self, prose: &Prose) -> Data<'a> {
        match self.purpose {
            Purpose::Text => self.given(prose.html()),
            _ => self.given(prose.text()),
        }
    }

    /// Text that comes from a descriptor.
    pub fn given(self, text: String) -> Data<'a> {
        Data::scalar(match self.purpose {
            Purpose::Path { .. } => self.file_name(&text),
            Purpose::Argument { .. } if text.starts_with(OPTION_MARKS) => format!(" {text}"),
            _ => text,
        })
    }
}

fn option<'a>(value: String) -> Data<'a> {
    if is_false(&value) {
        Data::scalar(false)
    } else {
        Data::scalar(value)
    }
}

/// A path that no program takes for an option.
pub fn path_argument<'a>(path: &Path) -> Data<'a> {
    let text = path.to_string_lossy();
    if text.starts_with(OPTION_MARKS) {
        return Data::scalar(format!("./{text}"));
    }
    Data::scalar(text.into_owned())
}
