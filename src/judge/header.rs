//! The precompiled header of a language that has one: one for each compiler and set of flags.

use std::fs;

use super::build::toolchain;
use super::cache::{self, Entry};
use super::program::Places;
use super::{Judge, Result};
use crate::config::LanguageSettings;
use crate::language;

/// There once the header has been tried, whether or not the compiler made it.
const TRIED: &str = "tried";

fn entry_name(language: &LanguageSettings) -> String {
    format!("header-{}", toolchain(language).short(16))
}

impl Judge<'_> {
    /// The folder for the compiler to search first, if the header is ready. It does not wait for one being built.
    pub(super) fn header(self, language: &LanguageSettings) -> Option<Entry> {
        language::find(&language.name).heavy_header()?;
        Entry::try_open(self.workspace, &entry_name(language)).ok()?.filter(|entry| entry.folder.join(TRIED).exists())
    }

    /// Builds the header, unless it is there or someone else is at it.
    pub fn precompile(self, language: &LanguageSettings) -> Result<()> {
        let Some(header) = language::find(&language.name).heavy_header() else { return Ok(()) };
        let entry = Entry::try_open(self.workspace, &entry_name(language))?;
        let Some(entry) = entry.filter(|entry| !entry.folder.join(TRIED).exists()) else { return Ok(()) };
        let (source, text, built) =
            (entry.folder.join("all.hpp"), entry.folder.join(header), entry.folder.join("all.part"));
        entry.change(self.cancel, || {
            if entry.folder.join(TRIED).exists() {
                return Ok(());
            }
            fs::write(&source, format!("#include <{header}>\n"))?;
            let places = Places {
                source: source.clone(),
                solution: source.clone(),
                program: built.clone(),
                ..Places::within(&entry.folder)
            };
            if self.compile(language, &places, &["-c".to_owned()])?.is_ok() && built.exists() {
                fs::create_dir_all(text.parent().unwrap_or(&text))?;
                // The compiler reads this text where it cannot use the built one, as on a second `#include`.
                fs::write(&text, format!("#include_next <{header}>\n"))?;
                fs::rename(&built, text.with_added_extension("gch"))?;
            }
            Ok::<_, super::Error>(fs::write(entry.folder.join(TRIED), "")?)
        })??;
        cache::trim(self.workspace);
        Ok(())
    }
}
