//! The only way from a template to its inputs. It notes each key that it is asked for.

use std::cell::RefCell;
use std::sync::Arc;

use super::fact::{Fact, FactSource, Reads, interface_in, is_false};
use super::inputs::RenderInputs;
use super::keys::{ANY_OPTION, LONG_NAME, OPTION, TEMPLATE_FILE, TRANSFORMERS, VERSION};
use super::library::Edition;
use super::liquid::Compiled;
use super::source::{Source, Syntax};
use super::template::Template;
use crate::base::diagnostic::Diagnostic;
use crate::languages::{Language, Style};
use crate::problem::{Convention, Interface};
use crate::settings::Transformer;

pub struct ReadRecorder<'a> {
    inputs: &'a RenderInputs<'a>,
    edition: Edition,
    recording: RefCell<Recording>,
    /// Loops include the same partials over and over.
    included: RefCell<Vec<Included>>,
}

/// What one render has asked for.
#[derive(Default)]
pub struct Recording {
    pub reads: Reads,
    /// The files that it opened or looked for.
    pub sources: Vec<Arc<Source>>,
    /// An earlier template whose text was needed but not at hand.
    pub lacks: Option<String>,
    pub warnings: Vec<Diagnostic>,
}

struct Included {
    name: String,
    from: String,
    partial: Arc<Compiled>,
}

impl<'a> ReadRecorder<'a> {
    pub fn new(inputs: &'a RenderInputs<'a>, edition: Edition) -> Self {
        Self {
            inputs,
            edition,
            recording: RefCell::default(),
            included: RefCell::default(),
        }
    }

    pub fn text(&self, key: &str) -> Option<String> {
        match self.read(key) {
            Fact::Text(text) => Some(text),
            _ => None,
        }
    }

    pub fn transformers(&self) -> &'a [Transformer] {
        self.read(TRANSFORMERS);
        &self.inputs.template.def.transformers
    }

    /// For a hint in an error; no render's text depends on it.
    pub fn output_keys(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let earlier = self.inputs.earlier.iter();
        earlier.filter_map(|earlier| earlier.output_key.as_deref())
    }

    fn source(&self, key: &str) -> Arc<Source> {
        let source = self.inputs.template.library.source(key, self.edition);
        let mut recording = self.recording.borrow_mut();
        let is_new = recording
            .reads
            .insert(key.to_owned(), source.digest)
            .is_none();
        if is_new {
            recording.sources.push(source.clone());
        }
        source
    }

    fn warn(&self, doubt: Option<Diagnostic>) {
        self.recording.borrow_mut().warnings.extend(doubt);
    }

    pub fn main_template(&self) -> Result<Template, Diagnostic> {
        self.read(VERSION);
        self.read(TEMPLATE_FILE);
        let main = self
            .inputs
            .template
            .main_template(&|key| self.source(key))?;
        self.warn(main.doubt);
        Ok(main.template)
    }

    /// The partial `name` that the file `from` includes; nothing where there is none.
    pub fn partial(&self, name: &str, from: &str) -> Result<Option<Arc<Compiled>>, Diagnostic> {
        for known in self.included.borrow().iter() {
            if known.name == name && known.from == from {
                return Ok(Some(known.partial.clone()));
            }
        }
        for key in self.inputs.template.library.partial_keys(name, from) {
            let source = self.source(&key);
            // A partial is Liquid whatever its name.
            self.warn(source.doubt(Syntax::Liquid));
            let Some(template) = source.compiled(Syntax::Liquid)? else {
                continue;
            };
            self.included.borrow_mut().push(Included {
                name: name.to_owned(),
                from: from.to_owned(),
                partial: template.body().clone(),
            });
            return Ok(Some(template.body().clone()));
        }
        Ok(None)
    }

    pub fn finish(self) -> Recording {
        self.recording.into_inner()
    }
}

impl FactSource for ReadRecorder<'_> {
    fn read(&self, key: &str) -> Fact<'_> {
        let fact = self.inputs.fact(key, self.edition);
        let mut recording = self.recording.borrow_mut();
        if !recording.reads.contains_key(key) {
            recording.reads.insert(key.to_owned(), fact.digest());
        }
        if let Fact::Bound(_, earlier) = &fact
            && earlier.text.is_none()
        {
            recording.lacks = Some(earlier.template.clone());
        }
        fact
    }

    fn language(&self) -> &str {
        &self.inputs.template.language.name
    }

    fn spelling(&self) -> &'static dyn Language {
        self.inputs.template.language.spelling()
    }
}

impl Style for ReadRecorder<'_> {
    fn long_int_type_name(&self) -> Option<String> {
        self.text(LONG_NAME)
    }

    fn option(&self, name: &str) -> Option<bool> {
        let own = self.text(&format!("{OPTION}{name}"));
        let value = own.or_else(|| self.text(&format!("{ANY_OPTION}{name}")))?;
        Some(!is_false(&value))
    }

    fn is_leetcode(&self) -> bool {
        interface_in(self).is_some_and(|it| it.convention() == Convention::LeetCode)
    }

    fn is_design(&self) -> bool {
        matches!(interface_in(self), Some(Interface::Design(_)))
    }

    fn shares_nodes(&self) -> bool {
        interface_in(self).is_some_and(|it| it.links().is_some())
    }
}
