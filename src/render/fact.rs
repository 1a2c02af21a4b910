//! What a render finds under a key.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use serde::{Serialize, Serializer};

use crate::base::digest::Digest;
use crate::languages::{Language, Style};
use crate::problem::{Design, Example, Interface, Prose, Signature, SiteNames};
use crate::settings::Options;

/// Each key that a render read, with the digest of what it found there.
pub type Reads = BTreeMap<String, Digest>;

/// Where the model gets its facts.
pub trait FactSource: Style {
    /// The render depends on each key that it reads.
    fn read(&self, key: &str) -> Fact<'_>;

    /// A render's record is kept under its language's name, so the name is no read.
    fn language(&self) -> &str;

    fn spelling(&self) -> &'static dyn Language;
}

/// What the judge calls in the problem's solution.
pub fn interface_in(facts: &dyn FactSource) -> Option<Interface<'_>> {
    if let Fact::Signature(signature) = facts.read("Method") {
        return Some(Interface::Function(signature));
    }
    match facts.read("Class.Design") {
        Fact::Design(design) => Some(Interface::Design(design)),
        _ => None,
    }
}

/// Ledgers hold digests of these as JSON, so a variant keeps its name and its shape.
#[derive(Serialize)]
pub enum Fact<'a> {
    /// No such key.
    Absent,
    Nil,
    Flag(bool),
    Number(i64),
    Text(String),
    /// Text that a descriptor's author chose, which must be cleaned before it goes into a path.
    Given(&'a str),
    /// Statements, with a character that stands for the cursor.
    Code(String),
    Prose(&'a Prose),
    Paragraphs(&'a [Prose]),
    Signature(&'a Signature),
    Design(&'a Design),
    SiteNames(&'a SiteNames),
    Column(Column<'a>),
    Options(Options),
    Names(Vec<&'a str>),
    /// An earlier template's text.
    Bound(Digest, #[serde(skip)] &'a Earlier),
    /// Something that a render depends on, but that no template can show.
    Opaque(Digest),
}

impl<'a> Fact<'a> {
    pub fn text_or_nil(text: Option<&String>) -> Self {
        text.cloned().map_or(Self::Nil, Self::Text)
    }

    pub fn given_or_nil(text: Option<&'a str>) -> Self {
        text.map_or(Self::Nil, Self::Given)
    }

    pub fn number_or_nil(number: Option<impl Into<i64>>) -> Self {
        number.map_or(Self::Nil, |number| Self::Number(number.into()))
    }

    /// The field of these examples that templates call `field`.
    pub fn column(examples: &'a [Example], field: &str) -> Self {
        let field = match field {
            "Input" => ExampleField::Input,
            "Output" => ExampleField::Output,
            "Annotation" => ExampleField::Note,
            _ => return Self::Absent,
        };
        Self::Column(Column { examples, field })
    }

    pub fn digest(&self) -> Digest {
        match self {
            Self::Opaque(digest) => *digest,
            _ => Digest::of(self),
        }
    }
}

/// One field of some examples. A render that reads only inputs does not depend on the notes.
pub struct Column<'a> {
    pub examples: &'a [Example],
    field: ExampleField,
}

enum ExampleField {
    Input,
    Output,
    Note,
}

impl Serialize for Column<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let examples = self.examples.iter();
        match self.field {
            ExampleField::Input => serializer.collect_seq(examples.map(|each| &each.input)),
            ExampleField::Output => serializer.collect_seq(examples.map(|each| &each.output)),
            ExampleField::Note => serializer.collect_seq(examples.map(|each| &each.note)),
        }
    }
}

/// A template that comes before this one, for the same problem and language.
#[derive(Clone, Debug)]
pub struct Earlier {
    pub template: String,
    pub output_key: Option<String>,
    /// The name of its file in the workspace.
    pub path: Option<PathBuf>,
    pub digest: Option<Digest>,
    /// Missing where it was not rendered in this pass, and its text was not stored.
    pub text: Option<Arc<str>>,
}

/// Whether the text of an option turns it off.
pub fn is_false(option: &str) -> bool {
    option.eq_ignore_ascii_case("false")
}
