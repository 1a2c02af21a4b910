//! One language's settings, from each layer's `shared` and its own section.

use super::keys::{language, template};
use super::order::Definitions;
use super::recipe::Recipe;
use super::template_def::TemplateDef;
use super::tree::Setting;
use crate::base::diagnostic::Diagnostic;
use crate::languages::toolchain::Toolchain;
use crate::languages::{self, Language};
use crate::problem::Kind;

#[derive(Clone, Debug)]
pub struct LanguageSettings {
    pub name: String,
    /// The user has defined it from nothing, even if a built-in language has its name.
    is_users_own: bool,
    pub cut_begin: Option<String>,
    pub cut_end: Option<String>,
    pub long_int_type_name: Option<String>,
    pub site_language_id: Option<u32>,
    pub tools: Tools,
    /// The template of the judge's driver.
    pub driver: Option<TemplateDef>,
    /// One for each kind of problem.
    recipes: Vec<Recipe>,
}

impl LanguageSettings {
    /// `section` has the language's merged layers, and `top` is the top of the settings.
    pub(super) fn new(name: &str, section: &Setting, top: &Setting) -> Result<Self, Diagnostic> {
        let mut definitions = Definitions::new();
        for (template, definition) in section.all_named(language::TEMPLATE_DEF) {
            definitions.insert(template, TemplateDef::new(template, definition, top));
        }
        let tools = Tools::new(section);
        let mut recipes = Vec::new();
        for kind in Kind::ALL {
            let recipe = Recipe::new(kind, section, &definitions, &tools.extensions);
            recipes.push(recipe.map_err(|error| error.about(name))?);
        }
        Ok(Self {
            name: name.to_owned(),
            is_users_own: false,
            cut_begin: section.value(language::CUT_BEGIN),
            cut_end: section.value(language::CUT_END),
            long_int_type_name: section.value(language::LONG_INT_TYPE_NAME),
            site_language_id: section.value(language::SITE_LANGUAGE_ID),
            tools,
            driver: definitions.remove("driver").and_then(Result::ok),
            recipes,
        })
    }

    pub(super) fn into_users_own(self) -> Self {
        Self {
            is_users_own: true,
            ..self
        }
    }

    /// How its types, values and names are spelt.
    pub fn spelling(&self) -> &'static dyn Language {
        languages::find(self.built_in_name())
    }

    pub fn toolchain(&self) -> &'static dyn Toolchain {
        languages::find_toolchain(self.built_in_name(), &self.tools.extensions)
    }

    fn built_in_name(&self) -> &str {
        if self.is_users_own { "" } else { &self.name }
    }

    /// The same language, with `debugCompile` as its compile command. Nothing where it has none.
    pub fn for_debugging(&self) -> Option<Self> {
        if self.tools.debug_compile.is_empty() {
            return None;
        }
        let mut language = self.clone();
        language.tools.compile = self.tools.debug_compile.clone();
        language.tools.is_checked = true;
        Some(language)
    }

    pub fn recipe(&self, kind: Kind) -> &Recipe {
        let found = self.recipes.iter().find(|recipe| recipe.kind == kind);
        found.expect("there is a recipe for each kind")
    }

    pub fn has_solutions(&self) -> bool {
        self.recipes.iter().any(|recipe| recipe.submit.is_some())
    }

    /// The templates of every kind of problem. One that several kinds use comes once for each.
    pub fn templates(&self) -> impl Iterator<Item = &TemplateDef> {
        self.recipes.iter().flat_map(|recipe| &recipe.templates)
    }
}

/// How the judge compiles and runs the language.
#[derive(Clone, Debug)]
pub struct Tools {
    pub compile: Vec<String>,
    pub debug_compile: Vec<String>,
    /// `compile` is the command with checks.
    pub is_checked: bool,
    pub run: Vec<String>,
    pub extensions: Vec<String>,
    pub extra_memory_mb: u32,
}

impl Tools {
    fn new(section: &Setting) -> Self {
        let mut extensions = words(section.list(language::EXTENSIONS));
        if let Some(stub) = section.named(language::TEMPLATE_DEF, "stdio-source")
            && let Some(extension) = stub.value(template::OUTPUT_FILE_EXTENSION)
        {
            extensions.push(extension.trim_start_matches('.').to_owned());
        }
        let compile = words(section.list(language::COMPILE));
        let mut debug_compile = Vec::new();
        for word in words(section.list(language::DEBUG_COMPILE)) {
            if word == "${Compile}" {
                debug_compile.extend_from_slice(&compile);
            } else {
                debug_compile.push(word);
            }
        }
        Self {
            compile,
            debug_compile,
            is_checked: false,
            run: words(section.list(language::RUN)),
            extensions,
            extra_memory_mb: section.value(language::EXTRA_MEMORY_MB).unwrap_or(0).into(),
        }
    }
}

/// One text alone is a whole command line.
pub fn words(list: Vec<String>) -> Vec<String> {
    match list.as_slice() {
        [line] => line.split_whitespace().map(str::to_owned).collect(),
        _ => list,
    }
}
