//! What one kind of problem gets in one language: its templates, and the one that is submitted.

use super::keys::language;
use super::order::{self, Definitions};
use super::shape::{Key, List};
use super::template_def::TemplateDef;
use super::tree::Setting;
use crate::base::diagnostic::Diagnostic;
use crate::problem::Kind;

/// The built-in templates that make a source file which is not the solution.
const TESTERS: [&str; 2] = ["unittest", "dualcolor-tester"];

#[derive(Clone, Debug)]
pub struct Recipe {
    pub(super) kind: Kind,
    /// In the order in which they are rendered, dependencies included.
    pub templates: Vec<TemplateDef>,
    /// The name of the template that makes the solution.
    pub submit: Option<String>,
}

/// The keys that give a recipe.
struct RecipeKeys {
    templates: Key<List<String>>,
    submit: Key<String>,
}

fn keys_for(kind: Kind) -> RecipeKeys {
    match kind {
        Kind::Function | Kind::LinkedFunction => RecipeKeys {
            templates: language::TEMPLATES,
            submit: language::SUBMIT_TEMPLATE,
        },
        Kind::Design => RecipeKeys {
            templates: language::DESIGN_TEMPLATES,
            submit: language::DESIGN_SUBMIT_TEMPLATE,
        },
        Kind::Stdio => RecipeKeys {
            templates: language::STDIO_TEMPLATES,
            submit: language::STDIO_SUBMIT_TEMPLATE,
        },
    }
}

impl Recipe {
    /// `section` is the language's, and `extensions` are those of its source files.
    pub(super) fn new(
        kind: Kind,
        section: &Setting,
        definitions: &Definitions<'_>,
        extensions: &[String],
    ) -> Result<Self, Diagnostic> {
        let keys = keys_for(kind);
        let mut templates = order::arrange(&section.located_list(keys.templates), definitions)?;
        if kind == Kind::LinkedFunction {
            templates.retain(|def| !is_tester(def));
        }
        let submit = section
            .value(keys.submit)
            .and_then(|name| solution_template(&name, &templates, extensions));
        Ok(Self {
            kind,
            templates,
            submit,
        })
    }
}

fn is_tester(def: &TemplateDef) -> bool {
    let key = def.output_key.as_ref();
    key.is_some_and(|key| key.text == "TestCode") || TESTERS.contains(&def.name.as_str())
}

/// Where the list has no template called `name`, it is the first that makes a source file.
fn solution_template(
    name: &str,
    templates: &[TemplateDef],
    extensions: &[String],
) -> Option<String> {
    if templates.iter().any(|def| def.name == name) {
        return Some(name.to_owned());
    }
    let first = templates.iter().find(|def| makes_source(def, extensions))?;
    Some(first.name.clone())
}

fn makes_source(def: &TemplateDef, extensions: &[String]) -> bool {
    let Some(output) = &def.output else {
        return false;
    };
    let is_source = extensions
        .iter()
        .any(|extension| output.text.ends_with(&format!(".{extension}")));
    is_source && !TESTERS.contains(&def.name.as_str())
}
