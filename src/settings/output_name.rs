//! The two forms of an output's name: `outputFile` whole, or a name and an extension in parts.

use super::keys::language::TEMPLATE_DEF;
use super::keys::root::{LANGUAGE, SHARED};
use super::keys::template::{OUTPUT_FILE, OUTPUT_FILE_EXTENSION, OUTPUT_FILE_NAME};
use super::origin::{Located, Origin};
use super::tree::Setting;
use crate::base::diagnostic::Diagnostic;

/// The pattern of the name that a definition gives its output, in whichever form.
pub fn pattern(definition: &Setting) -> Option<Located> {
    if let Some(whole) = definition.located(OUTPUT_FILE) {
        return Some(whole);
    }
    let stem = definition.located(OUTPUT_FILE_NAME)?;
    let Some(extension) = definition.located(OUTPUT_FILE_EXTENSION) else {
        return Some(stem);
    };
    let after_dot = extension.text.trim_start_matches('.');
    if after_dot.is_empty() {
        return Some(stem);
    }
    let text = format!("{}.{after_dot}", stem.text);
    // A fault in the pattern is in the part that the user wrote.
    let origin = match stem.origin {
        Origin::BuiltIn => extension.origin,
        own => own,
    };
    Some(Located { text, origin })
}

/// Within one layer, a definition may use only one of the forms.
pub fn check_one_form(layer: &Setting) -> Result<(), Diagnostic> {
    let languages = layer.all_named(LANGUAGE).map(|(_, section)| section);
    for section in layer.get(SHARED).into_iter().chain(languages) {
        for (name, definition) in section.all_named(TEMPLATE_DEF) {
            if let Some(whole) = definition.get(OUTPUT_FILE)
                && let Some(part) = first_part_set(definition)
            {
                return Err(whole.origin.error(format!(
                    "template `{name}` sets both outputFile and {part}; keep one of them"
                )));
            }
        }
    }
    Ok(())
}

/// Before `later` goes over `merged`: where it names an output in one form, the other form goes.
pub fn drop_other_form(merged: &mut Setting, later: &Setting) {
    for (name, definition) in later.all_named(TEMPLATE_DEF) {
        if let Some(earlier) = merged.named_mut(TEMPLATE_DEF, name) {
            drop_other_form_in(earlier, definition);
        }
    }
}

/// The same for one template's definition.
pub fn drop_other_form_in(earlier: &mut Setting, later: &Setting) {
    if first_part_set(later).is_some() {
        earlier.remove(OUTPUT_FILE);
    } else if later.mentions(OUTPUT_FILE) {
        earlier.remove(OUTPUT_FILE_NAME);
        earlier.remove(OUTPUT_FILE_EXTENSION);
    }
}

/// The key of the first part of a name that `definition` sets.
fn first_part_set(definition: &Setting) -> Option<&'static str> {
    let part = [OUTPUT_FILE_NAME, OUTPUT_FILE_EXTENSION]
        .into_iter()
        .find(|part| definition.get(*part).is_some())?;
    Some(part.name())
}
