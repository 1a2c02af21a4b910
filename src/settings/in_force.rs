//! The settings in force: the user's layer over the defaults, as typed fields.

use std::collections::BTreeMap;
use std::path::Path;
use std::time::Duration;

use serde_json::Value as Json;
use tracing::level_filters::LevelFilter;

use super::keys::{self, backup, judge, listen, logging, root, submit, template, watch};
use super::language::{self, LanguageSettings};
use super::layer::{self, DEFAULTS, Layer};
use super::merge::{FIRST_LANGUAGES, Layers};
use super::origin::{Located, Origin};
use super::output_name;
use super::problems::{self, Overrides};
use super::shape::{Key, List, Section};
use super::tree::{Setting, ShownValue};
use super::values::{Preset, SubmitVia, WatchMode};
use crate::base::diagnostic::{Diagnostic, suggestion};
use crate::base::{builtin, panic, text};
use crate::languages::language_name;
use crate::problem::limits;

#[derive(Debug)]
pub struct Settings {
    pub preset: Option<Preset>,
    pub active_languages: Vec<String>,
    pub code_root: Located,
    pub inbox: Located,
    pub logging: Logging,
    pub watch_mode: WatchMode,
    pub listen_port: Option<u16>,
    pub judge_on_save: bool,
    pub stress_on_save: bool,
    pub keep_warm: Duration,
    pub submit: Submit,
    pub backup: Backup,
    pub warnings: Vec<Diagnostic>,
    /// The text of each file that they were read from, by its name.
    pub texts: BTreeMap<String, String>,
    /// A fault in a language that is not active stops only the problems that ask for it.
    languages: BTreeMap<String, Result<LanguageSettings, Diagnostic>>,
    problems: BTreeMap<String, Overrides>,
    /// Every value with its origin. Each language has taken in `shared`, which is gone.
    merged: Setting,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Logging {
    pub level: LevelFilter,
    pub folder: String,
    pub to_stderr: bool,
}

#[derive(Debug, Default)]
pub struct Submit {
    pub via: Option<SubmitVia>,
    pub command: Vec<String>,
}

#[derive(Debug)]
pub struct Backup {
    pub limit: usize,
    pub file_name: Located,
}

/// Reading.
impl Settings {
    /// The settings of a workspace with no settings file.
    pub fn defaults() -> Self {
        Self::from_layer(&Layer::empty(), Vec::new()).expect("the defaults are valid")
    }

    /// Reads a settings file, named `file` in origins and errors, on top of the defaults.
    pub fn parse(bytes: &[u8], file: &str) -> Result<Self, Diagnostic> {
        Self::parse_with(bytes, file, |text, warnings| {
            Layer::from_file(text, file, warnings)
        })
    }

    /// The same for a file in any syntax: `read_layer` gets its text, and adds to the warnings.
    pub fn parse_with(
        bytes: &[u8],
        file: &str,
        read_layer: impl FnOnce(&str, &mut Vec<Diagnostic>) -> Result<Layer, Diagnostic>,
    ) -> Result<Self, Diagnostic> {
        let parse = || {
            let mut warnings = Vec::new();
            let text = text::decode(bytes, &mut warnings)?;
            let layer = read_layer(&text, &mut warnings)?;
            let warnings = warnings.into_iter().map(|warning| warning.in_file(file));
            let mut settings = Self::from_layer(&layer, warnings.collect())?;
            settings.texts.insert(file.to_owned(), text);
            Ok(settings)
        };
        let parsed = panic::catch(parse).unwrap_or_else(|bug| Err(Diagnostic::new(bug)));
        parsed.map_err(|error| error.in_file(file))
    }

    fn from_layer(layer: &Layer, warnings: Vec<Diagnostic>) -> Result<Self, Diagnostic> {
        let user = &layer.root;
        output_name::check_one_form(user)?;
        let preset = layer::of_preset(user.value(root::PRESET));
        let mut merged = DEFAULTS.clone();
        merged.overlay(&preset);
        merged.overlay(user);
        merged.remove(root::SHARED);
        let layers = Layers {
            preset: &preset,
            user,
        };
        merged.set(root::LANGUAGE, layers.merge_each());

        let mut settings = Self::from_merged(merged, layers, warnings);
        settings.check_languages_in_use()?;
        settings.check_own_solutions()?;
        settings.warn_of_unsound_languages(user);
        settings.warn_of_unlikely_limits();
        Ok(settings)
    }

    fn from_merged(merged: Setting, layers: Layers<'_>, warnings: Vec<Diagnostic>) -> Self {
        let mut languages = BTreeMap::new();
        for (name, section) in merged.all_named(root::LANGUAGE) {
            let mut language = LanguageSettings::new(name, section, &merged);
            if layers.is_users_own(name) {
                language = language.map(LanguageSettings::into_users_own);
            }
            languages.insert(name.to_owned(), language);
        }
        let mut problems = BTreeMap::new();
        for (key, section) in merged.all_named(root::PROBLEMS) {
            problems.insert(key.to_owned(), Overrides::new(section));
        }
        let needed = Needed {
            merged: Some(&merged),
            defaults: &DEFAULTS,
        };
        let submit = merged.get(root::SUBMIT).map(|section| Submit {
            via: section.value(submit::VIA),
            command: language::words(section.list(submit::COMMAND)),
        });
        Self {
            preset: merged.value(root::PRESET),
            active_languages: needed.list(root::ACTIVE_LANGUAGES),
            code_root: merged.located(root::CODE_ROOT).unwrap_or_default(),
            inbox: needed.located(root::INBOX),
            logging: Logging {
                level: needed.under(root::LOGGING).value(logging::LEVEL),
                folder: needed.under(root::LOGGING).value(logging::FOLDER),
                to_stderr: needed.under(root::LOGGING).value(logging::TO_STDERR),
            },
            watch_mode: needed.under(root::WATCH).value(watch::MODE),
            listen_port: merged
                .get(root::LISTEN)
                .and_then(|section| section.value(listen::PORT)),
            judge_on_save: needed.under(root::JUDGE).value(judge::ON_SAVE),
            stress_on_save: needed.under(root::JUDGE).value(judge::STRESS_ON_SAVE),
            keep_warm: needed.under(root::JUDGE).value(judge::KEEP_WARM),
            submit: submit.unwrap_or_default(),
            backup: Backup {
                limit: needed.under(root::BACKUP).value(backup::LIMIT),
                file_name: needed.under(root::BACKUP).located(backup::FILE_NAME),
            },
            warnings,
            texts: BTreeMap::new(),
            languages,
            problems,
            merged,
        }
    }

    /// Each language that is active, or that a problem asks for, has to be known and sound.
    fn check_languages_in_use(&self) -> Result<(), Diagnostic> {
        let mut in_use = self.merged.located_list(root::ACTIVE_LANGUAGES);
        for (_, section) in self.merged.all_named(root::PROBLEMS) {
            in_use.extend(section.located_list(keys::problem::LANGUAGES));
        }
        for name in in_use {
            if let Err(error) = self.language(&name.text) {
                return Err(name.origin.place(error));
            }
        }
        Ok(())
    }

    fn check_own_solutions(&self) -> Result<(), Diagnostic> {
        for (_, section) in self.merged.all_named(root::PROBLEMS) {
            let Some(file) = section.located(keys::problem::SOLUTION) else {
                continue;
            };
            if self.language_of_file(Path::new(&file.text)).is_none() {
                let name = text::excerpt(&file.text);
                let message = format!("solution: no language has the extension of `{name}`");
                return Err(file.origin.error(message));
            }
        }
        Ok(())
    }

    fn warn_of_unsound_languages(&mut self, user: &Setting) {
        for (name, section) in user.all_named(root::LANGUAGE) {
            let Some(Err(error)) = self.languages.get(name) else {
                continue;
            };
            let is_built_in = DEFAULTS.named(root::LANGUAGE, name).is_some();
            let hint = suggestion(name, builtin::languages().map(|(known, _)| known));
            let warning = if is_built_in || hint.is_empty() {
                error.clone()
            } else {
                Diagnostic::new(format!("unknown language `{name}`{hint}"))
            };
            self.warnings.push(section.origin.place(warning));
        }
    }

    fn warn_of_unlikely_limits(&mut self) {
        for (key, section) in self.merged.all_named(root::PROBLEMS) {
            for remark in limits::unlikely(&self.problems[key].judging) {
                let message = format!("`{}` {remark}", text::excerpt(key));
                self.warnings.push(section.origin.error(message));
            }
        }
    }
}

/// Asking.
impl Settings {
    pub fn language(&self, name: &str) -> Result<&LanguageSettings, Diagnostic> {
        if let Some(found) = self.languages.get(&language_name(name)) {
            return found.as_ref().map_err(Clone::clone);
        }
        let known: Vec<&str> = self.languages.keys().map(String::as_str).collect();
        let hint = suggestion(name, known.iter().copied());
        Err(Diagnostic::new(format!(
            "unknown language `{}` (there are {}){hint}",
            text::excerpt(name),
            known.join(", ")
        )))
    }

    /// Every language whose settings are sound. Where two have one extension, the first gets the
    /// file, so a language that the user has added comes before those that we have.
    pub fn languages(&self) -> impl Iterator<Item = &LanguageSettings> {
        let mut all: Vec<_> = self.languages.values().flatten().collect();
        all.sort_by_key(|it| {
            it.spelling().name() == it.name && !FIRST_LANGUAGES.contains(&it.name.as_str())
        });
        all.into_iter()
    }

    /// The language of a source file, by its extension. An active one comes first.
    pub fn language_of_file(&self, file: &Path) -> Option<&LanguageSettings> {
        let extension = file.extension()?.to_str()?;
        let active = self.active_languages.iter();
        let active = active.filter_map(|name| self.language(name).ok());
        active
            .chain(self.languages())
            .find(|language| language.tools.extensions.iter().any(|own| own == extension))
    }

    /// Each key of the `problems` section that names a solution of the user's, with that file.
    pub fn own_solutions(&self) -> impl Iterator<Item = (&str, &str)> {
        let problems = self.problems.iter();
        problems.filter_map(|(key, said)| Some((key.as_str(), said.solution.as_deref()?)))
    }

    /// What the `problems` section says of the problem with this `CONTEST/NAME` and this name.
    pub fn overrides(&self, title: &str, name: &str) -> Option<Overrides> {
        problems::find(&self.problems, title, name)
    }

    /// The keys of the `problems` section, each with its origin.
    pub fn overridden(&self) -> impl Iterator<Item = (&str, &Origin)> {
        let sections = self.merged.all_named(root::PROBLEMS);
        sections.map(|(key, section)| (key, &section.origin))
    }

    /// The names of the options that the user gave a template, each with its origin.
    pub fn own_options(
        &self,
        language: &str,
        name: &str,
    ) -> impl Iterator<Item = (&str, &Origin)> + use<'_> {
        self.definition(language, name)
            .into_iter()
            .flat_map(|definition| definition.all_named(template::OPTIONS))
            .map(|(option, value)| (option, &value.origin))
            .filter(|(_, origin)| **origin != Origin::BuiltIn)
    }

    /// The `templateFile` of a template, even of one that is unsound or that no list asks for.
    pub fn template_file(&self, language: &str, name: &str) -> Option<Located> {
        self.definition(language, name)?.located(template::FILE)
    }

    fn definition(&self, language: &str, name: &str) -> Option<&Setting> {
        let section = self.merged.named(root::LANGUAGE, language)?;
        section.named(keys::language::TEMPLATE_DEF, name)
    }

    /// Each value in force, and where it came from.
    pub fn shown_values(&self) -> Vec<ShownValue<'_>> {
        self.merged.shown_values()
    }

    /// Each value in force, laid out as in a settings file with no `shared`.
    pub fn to_json(&self) -> Json {
        self.merged.to_json()
    }
}

/// Looks up values that pitcrew cannot do without: one that is unset goes back to its default.
struct Needed<'a> {
    /// Nothing where the whole section is unset.
    merged: Option<&'a Setting>,
    defaults: &'a Setting,
}

const HAS_DEFAULT: &str = "a needed key is in defaults.yaml";

impl<'a> Needed<'a> {
    fn under(&self, key: Key<Section>) -> Self {
        Self {
            merged: self.merged.and_then(|merged| merged.get(key)),
            defaults: self.defaults.get(key).expect(HAS_DEFAULT),
        }
    }

    fn value<T: Clone + 'static>(&self, key: Key<T>) -> T {
        self.section_with(key).value(key).expect(HAS_DEFAULT)
    }

    fn located(&self, key: Key<String>) -> Located {
        self.section_with(key).located(key).expect(HAS_DEFAULT)
    }

    fn list<T: Clone + 'static>(&self, key: Key<List<T>>) -> Vec<T> {
        self.section_with(key).list(key)
    }

    fn section_with<T>(&self, key: Key<T>) -> &'a Setting {
        match self.merged {
            Some(merged) if merged.get(key).is_some() => merged,
            _ => self.defaults,
        }
    }
}
