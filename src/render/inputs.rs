//! Everything that a render can depend on, and the lookup of a key in it.

use std::path::Path;
use std::sync::Arc;

use super::fact::{Earlier, Fact, Reads};
use super::keys::{
    self, ANY_OPTION, LONG_NAME, Lookup, OPTION, TEMPLATE_FILE, TRANSFORMERS, VERSION,
};
use super::library::{Edition, Library};
use super::problem_inputs::ProblemInputs;
use super::source::{self, Source, Syntax, is_liquid_file, shown_name};
use super::surroundings::Surroundings;
use super::template::Template;
use crate::base::diagnostic::Diagnostic;
use crate::base::digest::Digest;
use crate::base::workspace::SETTINGS_FILES;
use crate::settings::{LanguageSettings, Origin, TemplateDef, TemplateFile};

/// A key in the words of the person who changes it.
pub fn describe_key(key: &str) -> String {
    if key == VERSION {
        return "pitcrew's version".to_owned();
    }
    if source::is_key(key) {
        return shown_name(key);
    }
    key.trim_start_matches("setting:")
        .trim_start_matches(OPTION)
        .trim_start_matches(ANY_OPTION)
        .to_owned()
}

/// One template of one language: all that is the same for every problem.
#[derive(Clone, Copy)]
pub struct TemplateInputs<'a> {
    pub library: &'a Library,
    pub language: &'a LanguageSettings,
    pub def: &'a TemplateDef,
}

/// The template that a definition names.
pub(super) struct MainTemplate {
    pub template: Template,
    /// Where its text is unlikely to do what its author meant.
    pub doubt: Option<Diagnostic>,
}

impl<'a> TemplateInputs<'a> {
    /// Whether the key comes from the settings or the templates.
    pub fn has(&self, key: &str) -> bool {
        source::is_key(key) || self.fact(key).is_some()
    }

    /// The digest of a key that comes from the settings or the templates; nothing for any other.
    pub fn digest(&self, key: &str) -> Option<Digest> {
        self.fact(key).map(|fact| fact.digest())
    }

    fn fact(&self, key: &str) -> Option<Fact<'a>> {
        match keys::find(key) {
            Some(Lookup::Settings(fact)) => Some(fact(self.language, self.def)),
            Some(_) => None,
            None => self.unlisted_fact(key, Edition::Current),
        }
    }

    /// The fact under a key that has no row in the table.
    fn unlisted_fact(&self, key: &str, edition: Edition) -> Option<Fact<'a>> {
        if let Some(name) = key.strip_prefix(OPTION) {
            return Some(Fact::text_or_nil(self.def.options.get(name)));
        }
        if let Some(name) = key.strip_prefix(ANY_OPTION) {
            let value = self
                .language
                .templates()
                .find_map(|def| def.options.get(name));
            return Some(Fact::text_or_nil(value));
        }
        if source::is_key(key) {
            return Some(Fact::Opaque(self.library.source(key, edition).digest));
        }
        match key {
            LONG_NAME => Some(Fact::text_or_nil(self.language.long_int_type_name.as_ref())),
            TEMPLATE_FILE => Some(Fact::Opaque(self.template_file_digest())),
            TRANSFORMERS => Some(Fact::Opaque(Digest::of(&self.def.transformers))),
            VERSION => Some(Fact::Text(env!("CARGO_PKG_VERSION").to_owned())),
            _ => None,
        }
    }

    /// Of all that decides which file is the template, and how it is read.
    fn template_file_digest(&self) -> Digest {
        if self.may_be_plain() {
            Digest::of(&(self.source_keys(), self.output_keys()))
        } else {
            Digest::of(&self.source_keys())
        }
    }

    /// Where the template may be, in the order of looking.
    fn source_keys(&self) -> Vec<String> {
        match &self.def.file {
            TemplateFile::BuiltIn(name) => Library::builtin_keys(name),
            TemplateFile::Path(path) => vec![self.library.file_key(path)],
        }
    }

    /// Whether the template is a file that is not Liquid, and was named by settings of our own.
    fn may_be_plain(&self) -> bool {
        let TemplateFile::Path(path) = &self.def.file else {
            return false;
        };
        let Origin::File(settings_file, _) = &self.def.origin else {
            return false;
        };
        let settings_file: &str = settings_file;
        !is_liquid_file(path)
            && SETTINGS_FILES.contains(&settings_file)
            && settings_file != self.library.foreign().settings_file()
    }

    /// The keys that the language's templates bind, and the tester's even where it is turned off.
    fn output_keys(&self) -> Vec<&'a str> {
        let mut keys = Vec::new();
        for def in self.language.templates() {
            if let Some(key) = &def.output_key {
                keys.push(key.text.as_str());
            }
        }
        keys.push("TestCode");
        keys
    }

    fn syntax_of(&self, source: &Source) -> Syntax {
        if is_liquid_file(&source.key) {
            return Syntax::Liquid;
        }
        let text = source.text().unwrap_or_default();
        if self.may_be_plain() && !self.library.foreign().has_tags(text, &self.output_keys()) {
            return Syntax::Plain;
        }
        Syntax::Foreign
    }

    /// Finds and compiles the template, with `open` to fetch each place where it may be.
    pub(super) fn main_template(
        &self,
        open: &dyn Fn(&str) -> Arc<Source>,
    ) -> Result<MainTemplate, Diagnostic> {
        let keys = self.source_keys();
        for key in &keys {
            let source = open(key);
            let syntax = self.syntax_of(&source);
            let Some(template) = source.compiled(syntax)? else {
                continue;
            };
            // In a foreign workspace, a template does what it always did.
            let is_settled = syntax == Syntax::Foreign && !self.may_be_plain();
            let doubt = if is_settled {
                None
            } else {
                source.doubt(syntax)
            };
            return Ok(MainTemplate { template, doubt });
        }
        let name = keys.last().map(|key| shown_name(key)).unwrap_or_default();
        Err(self.def.origin.error(format!(
            "the templateFile of `{}` does not exist: {name}",
            self.def.name
        )))
    }
}

/// All that one render can see.
pub struct RenderInputs<'a> {
    pub template: TemplateInputs<'a>,
    pub problem: &'a ProblemInputs<'a>,
    /// Under `forEach`, the index of the example.
    pub example: Option<usize>,
    pub earlier: &'a [Earlier],
    /// The name of the render's own file, if it has one.
    pub file: Option<&'a Path>,
    pub solution: Option<&'a Path>,
}

impl<'a> RenderInputs<'a> {
    /// The keys of `reads` that hold something else than they did.
    pub fn changed<'r>(&self, reads: &'r Reads) -> impl Iterator<Item = &'r str> + use<'r, '_, 'a> {
        reads
            .iter()
            .filter(|(key, digest)| self.fact(key, Edition::Current).digest() != **digest)
            .map(|(key, _)| key.as_str())
    }

    pub(super) fn fact(&self, key: &str, edition: Edition) -> Fact<'a> {
        let mut fact = match keys::find(key) {
            Some(Lookup::Settings(fact)) => fact(self.template.language, self.template.def),
            Some(Lookup::Problem(fact)) => fact(self.problem),
            Some(Lookup::Render(fact)) => fact(&self.surroundings()),
            Some(Lookup::Input(fact)) => match self.problem.format() {
                Some(format) => fact(format, self.template.language.spelling()),
                None => Fact::Nil,
            },
            None => self.unlisted_fact(key, edition).unwrap_or(Fact::Absent),
        };
        if let Fact::Options(options) = &mut fact {
            options.extend(self.problem.options.clone());
        }
        fact
    }

    /// The fact under a key that has no row in the table.
    fn unlisted_fact(&self, key: &str, edition: Edition) -> Option<Fact<'a>> {
        if let Some(name) = key.strip_prefix(OPTION)
            && let Some(value) = self.problem.options.get(name)
        {
            return Some(Fact::Text(value.clone()));
        }
        if let Some(fact) = self.template.unlisted_fact(key, edition) {
            return Some(fact);
        }
        let surroundings = self.surroundings();
        if let Some(field) = key.strip_prefix("Examples.") {
            return Some(Fact::column(surroundings.examples, field));
        }
        if let Some(field) = key.strip_prefix("Example.")
            && let Some(fact) = surroundings.example_field(field)
        {
            return Some(fact);
        }
        let Some(rest) = key.strip_prefix("Dependencies.") else {
            return surroundings.bound_text(key);
        };
        if surroundings.dependency(rest).is_some() {
            return Some(Fact::Flag(true));
        }
        let (name, field) = rest.rsplit_once('.')?;
        surroundings.dependency_field(name, keys::find_dependency_field(field)?)
    }

    fn surroundings(&self) -> Surroundings<'a> {
        Surroundings {
            workspace: self.template.library.workspace(),
            examples: &self.problem.problem.examples,
            example: self.example,
            earlier: self.earlier,
            destination: self.file.or(self.solution),
            solution: self.solution,
        }
    }
}
