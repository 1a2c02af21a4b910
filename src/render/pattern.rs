//! Paths and hook arguments from the settings, which take `${Key}`, the foreign syntax, or Liquid.

use std::collections::HashMap;
use std::fmt::Display;
use std::path::{Path, is_separator};
use std::sync::{LazyLock, Mutex, PoisonError};

use regex_lite::Captures;

use super::cursor::Cursor;
use super::fact::Reads;
use super::foreign::ForeignSyntax;
use super::globals::RenderGlobals;
use super::inputs::RenderInputs;
use super::library::Edition;
use super::liquid::Globals;
use super::model::{Cleaning, Purpose};
use super::recorder::ReadRecorder;
use super::template::Template;
use crate::base::diagnostic::Diagnostic;
use crate::base::text::pattern;
use crate::platform::paths;
use crate::settings::Located;

/// Bounds the cache of a daemon whose settings change for months.
const MAX_CACHED: usize = 256;

/// By the pattern's text alone, since a program has one foreign syntax.
static CACHE: LazyLock<Mutex<HashMap<String, Template>>> = LazyLock::new(Mutex::default);

/// Fills in patterns for one render, and gathers what they read.
pub struct Pattern<'a> {
    pub inputs: &'a RenderInputs<'a>,
    /// Tells the problem from others of its name; usually empty.
    pub suffix: &'a str,
    pub reads: &'a mut Reads,
}

impl Pattern<'_> {
    /// A path in which each value from the descriptor is one safe file name.
    pub fn path(&mut self, pattern: &Located) -> Result<String, Diagnostic> {
        let path = if looks_for_what_cleaning_changes(&pattern.text) {
            let self_cleaning = Located {
                text: cleaning_each_output(&pattern.text),
                origin: pattern.origin.clone(),
            };
            self.fill_path(&self_cleaning, Cleaning::AfterFilters)?
        } else {
            self.fill_path(pattern, Cleaning::BeforeFilters)?
        };

        // Filters could put cleaned values back together into something that climbs or is absolute.
        let text = &pattern.text;
        let user_may_climb = text.contains("..") || text.contains("Options");
        if !user_may_climb && path.split(is_separator).any(|part| part == "..") {
            return Err(fault(pattern, format!("`{path}` would leave its folder")));
        }
        let starts_with_an_option = text
            .trim_start_matches(['$', '{', ' '])
            .starts_with("Options");
        if text.starts_with('~') || paths::starts_at_the_top(text) || starts_with_an_option {
            return Ok(path);
        }
        Ok(format!("./{path}"))
    }

    /// An argument of the hook of `file`. No value from the descriptor can make it an option.
    pub fn argument(
        &mut self,
        pattern: &Located,
        file: &Path,
        cursor: Cursor,
    ) -> Result<String, Diagnostic> {
        let purpose = Purpose::Argument {
            suffix: self.suffix,
            file,
            cursor,
        };
        self.fill(pattern, purpose)
    }

    fn fill_path(&mut self, pattern: &Located, cleaning: Cleaning) -> Result<String, Diagnostic> {
        let suffix = self.suffix;
        self.fill(pattern, Purpose::Path { suffix, cleaning })
    }

    fn fill(&mut self, pattern: &Located, purpose: Purpose<'_>) -> Result<String, Diagnostic> {
        let template = compiled(pattern, self.inputs.template.library.foreign())?;
        let recorder = ReadRecorder::new(self.inputs, Edition::Current);
        let text = run(
            pattern,
            &template,
            &RenderGlobals::new(&recorder, purpose, template.dialect()),
        );
        self.reads.extend(recorder.finish().reads);
        text
    }
}

/// As in `{{ Problem.Url | split: '/' | last }}`, which would find no slash in a value that is
/// already a file name.
fn looks_for_what_cleaning_changes(pattern: &str) -> bool {
    if !pattern.contains("{{") {
        return false;
    }
    let looks = pattern!(
        r"(?:(?:split|replace|replace_first|remove|remove_first)\s*:|contains)\s*",
        r#"(?:'[^']*[/\\:|*?"<>][^']*'|"[^"]*[/\\:|*?<>][^"]*")"#,
    );
    pattern!(r"(?s)\{\{.*?\}\}|\{%.*?%\}")
        .find_iter(pattern)
        .map(|tag| tag.as_str())
        .any(|tag| !tag.contains("Options") && looks.is_match(tag))
}

/// The pattern, with each output made one file name after its filters. An option is the user's own
/// text, and is left alone.
fn cleaning_each_output(pattern: &str) -> String {
    let cleaned = |output: &Captures<'_>| {
        let (whole, [open, expression, close]) = output.extract();
        if pattern!(r"^\s*Options\.[\w-]+\s*$").is_match(expression) {
            return whole.to_owned();
        }
        format!("{open}{expression} | file_name {close}")
    };
    pattern!(r"(?s)(\{\{-?)(.*?)(-?\}\})")
        .replace_all(&keys_to_liquid(pattern), cleaned)
        .into_owned()
}

/// Renders `template`, which is the compiled `pattern`.
pub fn run(
    pattern: &Located,
    template: &Template,
    globals: &dyn Globals,
) -> Result<String, Diagnostic> {
    match template.run(globals) {
        Ok(text) => Ok(text.unwrap_or_default()),
        Err(error) => Err(fault(pattern, error.message)),
    }
}

pub fn fault(pattern: &Located, cause: impl Display) -> Diagnostic {
    pattern
        .origin
        .error(format!("in `{}`: {cause}", pattern.text))
}

pub fn compiled(
    pattern: &Located,
    foreign: &'static dyn ForeignSyntax,
) -> Result<Template, Diagnostic> {
    let mut cache = CACHE.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(found) = cache.get(&pattern.text) {
        return Ok(found.clone());
    }
    let template =
        compile(&pattern.text, foreign).map_err(|error| fault(pattern, error.message))?;
    if cache.len() == MAX_CACHED {
        cache.clear();
    }
    cache.insert(pattern.text.clone(), template.clone());
    Ok(template)
}

fn compile(pattern: &str, foreign: &'static dyn ForeignSyntax) -> Result<Template, Diagnostic> {
    let translated = foreign.translate_pattern(pattern)?;
    let liquid = translated.unwrap_or_else(|| keys_to_liquid(pattern));
    Template::compile(&liquid, "", foreign)
}

/// `${Key}` becomes `{{ Key }}`, and `$${` a plain `${`.
fn keys_to_liquid(pattern: &str) -> String {
    let mut out = String::new();
    let mut rest = pattern;
    while let Some((before, after)) = rest.split_once("${") {
        rest = after;
        if let Some(before) = before.strip_suffix('$') {
            out += before;
            out += "{{ '${' }}";
        } else if let Some((key, after_key)) = after.split_once('}')
            && !key.starts_with(['{', '%'])
        {
            out += &format!("{before}{{{{ {key} }}}}");
            rest = after_key;
        } else {
            out += before;
            out += "${";
        }
    }
    out + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_dollar_key_becomes_an_output_unless_it_is_escaped_or_liquid() {
        assert_eq!(keys_to_liquid("a/${B.C}.d"), "a/{{ B.C }}.d");
        assert_eq!(keys_to_liquid("$${HOME}"), "{{ '${' }}HOME}");
        assert_eq!(keys_to_liquid("${{ B }}"), "${{ B }}");
    }
}
