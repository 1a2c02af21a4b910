//! The languages: how each spells types, values and names, and what its tools need.
//!
//! A language is a file or a folder here that implements [`Language`], and an entry in [`ALL`].
//! Its settings, templates and snippets are in `templates/`, in the folder of its name.

mod language;
mod literals;
mod messages;
mod names;
pub mod reader;
mod style;
mod syntax;
pub mod toolchain;

mod c;
mod cpp;
mod csharp;
mod go;
mod java;
mod javascript;
mod kotlin;
mod python;
mod rust;

pub use language::{Language, Member, Passing, is_to_string};
pub use literals::{display, display_call};
pub use messages::Messages;
pub use names::{class_name, legal_name};
pub use style::{NoStyle, Style};

use language::Neutral;
use toolchain::Toolchain;

/// The built-in languages. Where two have tools for a language that the user added, the first wins.
pub const ALL: &[&dyn Language] = &[
    &python::Python,
    &cpp::Cpp,
    &csharp::CSharp,
    &java::Java,
    &rust::Rust,
    &c::C,
    &go::Go,
    &javascript::JavaScript,
    &kotlin::Kotlin,
];

fn built_in(name: &str) -> Option<&'static dyn Language> {
    ALL.iter().copied().find(|language| language.name() == name)
}

/// The language that the settings call `name`. One that the user added has the neutral spelling.
pub fn find(name: &str) -> &'static dyn Language {
    built_in(name).unwrap_or(&Neutral)
}

/// The toolchain of the language that the settings call `name`. One that the user added is known
/// by the extensions of its files.
pub fn find_toolchain(name: &str, extensions: &[String]) -> &'static dyn Toolchain {
    if let Some(language) = built_in(name) {
        return language.toolchain();
    }
    for language in ALL {
        for extension in extensions {
            if let Some(toolchain) = language.toolchain_for_extension(extension) {
                return toolchain;
            }
        }
    }
    Neutral.toolchain()
}

/// The name under which a language's settings are kept, from any that a user may give it.
pub fn language_name(given: &str) -> String {
    let given = given.trim().to_lowercase();
    for language in ALL {
        if language.aliases().contains(&given.as_str()) {
            return language.name().to_owned();
        }
    }
    given
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::base::builtin;

    #[test]
    fn each_language_has_built_in_settings_under_its_name() {
        for language in ALL {
            let settings = format!("{}/defaults.yaml", language.name());
            assert!(builtin::text(&settings).is_some(), "no {settings}");
        }
    }

    #[test]
    fn each_name_and_alias_leads_to_one_language() {
        let mut seen = HashSet::new();
        for language in ALL {
            for name in language.aliases().iter().chain([&language.name()]) {
                assert!(seen.insert(*name), "{name} comes twice");
                assert_eq!(language_name(&name.to_uppercase()), language.name());
            }
        }
        assert_eq!(language_name(" Mine "), "mine");
    }

    #[test]
    fn a_language_that_the_user_added_gets_its_tools_by_its_extensions() {
        let knows_python = |extensions: &[&str]| {
            let extensions: Vec<String> = extensions.iter().map(|own| own.to_string()).collect();
            let toolchain = find_toolchain("mine", &extensions);
            toolchain.asks_for_real_program("pypy3").is_some()
        };
        assert!(knows_python(&["py"]));
        assert!(knows_python(&["c", "py"]));
        assert!(!knows_python(&["c"]));
    }
}
