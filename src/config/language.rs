//! One language's settings, from its four layers.

use std::collections::BTreeMap;

use super::layer::Setting;
use super::order;
use super::template_def::{self, TemplateDef};
use crate::base::diagnostic::Diagnostic;

#[derive(Debug)]
pub struct LanguageSettings {
    pub name: String,
    pub cut_begin: Option<String>,
    pub cut_end: Option<String>,
    pub long_int_type_name: Option<String>,
    pub function: Recipe,
    pub stdio: Recipe,
}

/// What one kind of problem gets.
#[derive(Debug)]
pub struct Recipe {
    /// In the order in which they are rendered, dependencies included.
    pub templates: Vec<TemplateDef>,
    /// The name of the template that makes the solution.
    pub submit: Option<String>,
}

impl LanguageSettings {
    pub(super) fn new(name: &str, layers: &Setting, hold_edited: bool) -> Result<Self, Diagnostic> {
        let definitions = layers.entries_of("templateDef");
        let defined: BTreeMap<_, _> =
            definitions.map(|(name, definition)| (name, TemplateDef::new(name, definition, hold_edited))).collect();
        let text = |key| layers.get(key).map(|setting| setting.text().to_owned());
        let recipe = |list, submit| {
            let templates = order::arrange(&layers.items_of(list), &defined).map_err(|error| error.about(name))?;
            Ok::<_, Diagnostic>(Recipe { templates, submit: text(submit) })
        };
        Ok(Self {
            name: name.to_owned(),
            cut_begin: text("cutBegin"),
            cut_end: text("cutEnd"),
            long_int_type_name: text("longIntTypeName"),
            function: recipe("templates", "submitTemplate")?,
            stdio: recipe("stdioTemplates", "stdioSubmitTemplate")?,
        })
    }

    pub fn recipe(&self, function: bool) -> &Recipe {
        if function { &self.function } else { &self.stdio }
    }

    pub fn templates(&self) -> impl Iterator<Item = &TemplateDef> {
        self.function.templates.iter().chain(&self.stdio.templates)
    }
}

/// The name under which a language's settings are kept.
pub fn language_name(given: &str) -> String {
    match given.trim().to_lowercase().as_str() {
        "c++" => "cpp",
        "py" | "python3" => "python",
        "c#" | "cs" => "csharp",
        "rs" => "rust",
        other => other,
    }
    .to_owned()
}

pub(super) fn names(list: &Setting) -> Vec<String> {
    list.list().iter().map(|name| language_name(name)).collect()
}

/// A map from each language to its merged layers.
pub(super) fn merge_layers(defaults: &Setting, user: &Setting) -> Setting {
    let mut languages = Setting::empty();
    for (name, _) in defaults.entries_of("language").chain(user.entries_of("language")) {
        let layers = [defaults, user].into_iter().flat_map(|root| [root.get("shared"), root.find(&["language", name])]);
        let mut merged = Setting::empty();
        for layer in layers.flatten() {
            template_def::drop_other_output_form(&mut merged, layer);
            merged.overlay(layer);
        }
        languages.replace(name, Some(merged));
    }
    languages
}
