//! Puts each language's section together from the layers.

use std::collections::BTreeMap;

use super::keys::{language, root, template};
use super::language::LanguageSettings;
use super::layer::DEFAULTS;
use super::origin::Origin;
use super::output_name;
use super::template_def::TemplateFile;
use super::tree::Setting;
use crate::languages;
use crate::problem::Kind;

/// The languages that have always been built in. Before any other was, a workspace could define a
/// language of that name by itself, and that definition still holds.
pub const FIRST_LANGUAGES: [&str; 5] = ["cpp", "csharp", "java", "python", "rust"];

/// The layers over the defaults.
#[derive(Clone, Copy)]
pub struct Layers<'a> {
    pub preset: &'a Setting,
    pub user: &'a Setting,
}

impl Layers<'_> {
    /// A map from each language that a layer names to its merged section.
    pub fn merge_each(self) -> Setting {
        let mut languages = BTreeMap::new();
        for layer in [&DEFAULTS, self.preset, self.user] {
            for (name, _) in layer.all_named(root::LANGUAGE) {
                if !languages.contains_key(name) {
                    languages.insert(name.to_owned(), self.merge(name));
                }
            }
        }
        Setting::built_in(languages)
    }

    /// Whether the user's section is a whole language: one that has its own template for a
    /// solution, says what that file's extension is, and names none of our templates for it.
    pub fn is_users_own(self, name: &str) -> bool {
        if FIRST_LANGUAGES.contains(&name) || self.user.named(root::LANGUAGE, name).is_none() {
            return false;
        }
        let section = self.over(name, None);
        let Ok(alone) = LanguageSettings::new(name, &section, self.user) else {
            return false;
        };
        let is_ours = |file: &TemplateFile| matches!(file, TemplateFile::BuiltIn(own) if own.starts_with(&format!("{name}/")));
        let names_its_file = |kind: Kind| {
            let recipe = alone.recipe(kind);
            let mut templates = recipe.templates.iter();
            let solution = templates.find(|def| Some(&def.name) == recipe.submit.as_ref());
            let pattern = solution.and_then(|def| def.output.as_ref());
            pattern.is_some_and(|it| {
                it.text
                    .rsplit('}')
                    .next()
                    .is_some_and(|end| end.contains('.'))
            })
        };
        Kind::ALL.into_iter().any(names_its_file)
            && !alone.templates().any(|def| is_ours(&def.file))
    }

    fn merge(self, name: &str) -> Setting {
        if self.is_users_own(name) {
            return self.over(name, None);
        }
        let mut merged = self.over(name, DEFAULTS.named(root::LANGUAGE, name));
        use_installed_tools(name, &mut merged);
        follow_source(&mut merged);
        merged
    }

    /// `built_in` is the language's own part of the defaults.
    fn over(self, name: &str, built_in: Option<&Setting>) -> Setting {
        let mut weakest_first = vec![DEFAULTS.get(root::SHARED), built_in];
        for layer in [self.preset, self.user] {
            weakest_first.extend([layer.get(root::SHARED), layer.named(root::LANGUAGE, name)]);
        }
        let mut merged = Setting::empty();
        for section in weakest_first.into_iter().flatten() {
            output_name::drop_other_form(&mut merged, section);
            merged.overlay(section);
        }
        merged
    }
}

/// The two commands go together, so a user who has set either one keeps the default of the other.
fn use_installed_tools(name: &str, merged: &mut Setting) {
    let is_default = |key| {
        merged
            .get(key)
            .is_some_and(|it| it.origin == Origin::BuiltIn)
    };
    if is_default(language::COMPILE)
        && is_default(language::RUN)
        && let Some(commands) = languages::find(name).toolchain().installed_commands()
    {
        merged.set(language::COMPILE, Setting::texts(commands.compile));
        merged.set(language::RUN, Setting::texts(commands.run));
    }
}

/// A design problem's stub is named, hooked and rewritten as a function's, unless it says otherwise.
fn follow_source(merged: &mut Setting) {
    let source = merged.named(language::TEMPLATE_DEF, "source").cloned();
    let own = merged.named_mut(language::TEMPLATE_DEF, "design-source");
    let (Some(mut definition), Some(own)) = (source, own) else {
        return;
    };
    definition.remove(template::FILE);
    definition.remove(template::DEPENDENCIES);
    output_name::drop_other_form_in(&mut definition, own);
    definition.overlay(own);
    *own = definition;
}
