//! A problem and its examples. The ledger stores these as JSON, under the names of their fields.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::design::Design;
use super::interface::Interface;
use super::judging::Judging;
use super::kind::Kind;
use super::prose::Prose;
use super::signature::Signature;
use super::value::Value;

/// The contest of a problem that names none, and is in no folder.
pub const DEFAULT_CONTEST: &str = "Practice";

/// For a language: what the site calls a class or a method there, where that breaks its own habit.
pub type SiteNames = BTreeMap<String, BTreeMap<String, String>>;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Problem {
    pub name: String,
    pub contest: String,
    /// A legal identifier, though maybe a keyword of some language.
    pub class_name: String,
    pub div: Option<u32>,
    pub score: Option<u32>,
    pub url: Option<String>,
    pub judging: Judging,
    pub interactive: bool,
    /// In place of `activeLanguages`, unless empty.
    pub languages: Vec<String>,
    pub statement: Option<Prose>,
    /// The sections that describe the input and the output, where they stand apart.
    pub input_section: Option<Prose>,
    pub output_section: Option<Prose>,
    pub notes: Vec<Prose>,
    pub constraints: Vec<Prose>,
    /// A function problem has the first, a design problem the second, and a stdio problem neither.
    pub signature: Option<Signature>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub design: Option<Design>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub site_names: SiteNames,
    pub stdio: Stdio,
    pub examples: Vec<Example>,
    /// It was read from a site's own page.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub is_page: bool,
}

impl Problem {
    /// All of its text for people.
    pub fn prose_mut(&mut self) -> impl Iterator<Item = &mut Prose> {
        let sections = [
            &mut self.statement,
            &mut self.input_section,
            &mut self.output_section,
        ];
        let notes = self.examples.iter_mut().map(|example| &mut example.note);
        let parts = sections.into_iter().chain(notes).flatten();
        parts.chain(&mut self.notes).chain(&mut self.constraints)
    }

    pub fn kind(&self) -> Kind {
        match self.interface() {
            None => Kind::Stdio,
            Some(Interface::Design(_)) => Kind::Design,
            Some(Interface::Function(signature)) if signature.is_plain() => Kind::Function,
            Some(Interface::Function(_)) => Kind::LinkedFunction,
        }
    }

    /// Nothing for a stdio problem.
    pub fn interface(&self) -> Option<Interface<'_>> {
        Interface::of(self.signature.as_ref(), self.design.as_ref())
    }

    /// The URL, if a browser can safely be sent to it.
    pub fn link(&self) -> Option<&str> {
        let url = self.url.as_deref()?;
        let (scheme, _) = url.split_once("://")?;
        let is_web = scheme.eq_ignore_ascii_case("http") || scheme.eq_ignore_ascii_case("https");
        is_web.then_some(url)
    }
}

/// What a stdio solution reads, and where it reads and writes if not on the standard streams.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Stdio {
    pub input_file: Option<String>,
    /// A regular expression for the name of a downloaded input file.
    pub input_pattern: Option<String>,
    pub output_file: Option<String>,
    /// The class that the judge runs, in languages that need one.
    pub main_class: Option<String>,
    /// The descriptor's own, in the notation of `input`. It fits each sample, as does the next.
    pub input_format: Option<String>,
    pub inferred_format: Option<String>,
}

impl Stdio {
    pub fn format(&self) -> Option<&str> {
        self.input_format
            .as_deref()
            .or(self.inferred_format.as_deref())
    }
}

/// In a stdio problem, the input is one string and so is the output.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Example {
    pub input: Vec<Value>,
    pub output: Option<Value>,
    pub note: Option<Prose>,
}
