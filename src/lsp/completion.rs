//! Puts the snippets that are on offer at the cursor into the protocol's completion items.

use std::collections::HashMap;
use std::sync::Arc;

use serde_json::{Value as Json, json};

use super::open_file::OpenFile;
use super::position::{Position, before_column, columns, range};
use crate::catalog::Catalog;
use crate::languages::language_name;
use crate::project::{Mode, Project};
use crate::render::is_model_key;
use crate::settings::Settings;
use crate::snippet::{self, Library, Offer, Options, Snippet};

/// The protocol's number for an item that is a snippet.
const SNIPPET_ITEM: u8 = 15;

/// What the client can insert.
#[derive(Clone, Copy, PartialEq)]
pub enum InsertFormat {
    /// It inserts the text as it is.
    PlainText,
    /// It visits the fields, and indents the text itself.
    TabStops,
    /// The same, in the dialect of Emacs.
    Yasnippet,
}

impl InsertFormat {
    /// The protocol's number, both for the format and for the way of indenting that goes with it.
    fn number(self) -> u8 {
        match self {
            Self::PlainText => 1,
            Self::TabStops | Self::Yasnippet => 2,
        }
    }
}

pub fn items(file: &OpenFile, cursor: Position, format: InsertFormat) -> Vec<Json> {
    let line = file.line(cursor.line);
    let before = before_column(line, cursor.column);
    let settings = file.settings();
    let language = language_of(file, &settings);
    let library = Library::load(file.workspace.as_ref());
    let offers = snippet::offers(&library.snippets, &language, before);

    let filled = problem_values(file, settings, &language, &offers).unwrap_or_default();
    let mut options = Options::default().with_filled(filled);
    if format == InsertFormat::PlainText {
        options = options.indented_to_fit(line, &file.text);
    }

    let mut items = Vec::new();
    for (rank, Offer { snippet, start }) in offers.into_iter().enumerate() {
        let text = match format {
            InsertFormat::PlainText => snippet::expand(&snippet.template, &options).text,
            InsertFormat::TabStops => snippet::to_tab_stops(&snippet.template, &options),
            InsertFormat::Yasnippet => snippet::to_yasnippet(&snippet.template, &options),
        };
        let typed = range(cursor.line, columns(&before[..start]), columns(before));
        let mut item = json!({
            "label": snippet.input_text,
            "kind": SNIPPET_ITEM,
            "detail": detail(snippet),
            "sortText": format!("{rank:06}"),
            "insertTextFormat": format.number(),
            "insertTextMode": format.number(),
            "textEdit": {"range": typed, "newText": text},
        });
        if let Some(summary) = &snippet.summary {
            item["documentation"] = json!(summary);
        }
        items.push(item);
    }
    items
}

fn detail(snippet: &Snippet) -> String {
    let parts = [&snippet.definition_string, &snippet.short_description];
    let given: Vec<&str> = parts.into_iter().flatten().map(String::as_str).collect();
    given.join(" - ")
}

/// The language whose settings list the file's extension, or else the one that the editor names.
fn language_of(file: &OpenFile, settings: &Settings) -> String {
    let extension = file.path.extension().unwrap_or_default();
    for language in settings.languages() {
        let extensions = &language.tools.extensions;
        if extensions.iter().any(|own| extension == own.as_str()) {
            return language.name.clone();
        }
    }
    language_name(&file.language_id)
}

/// The values of those fields of the offers that are keys of the problem whose file this is.
fn problem_values(
    file: &OpenFile,
    settings: Settings,
    language: &str,
    offers: &[Offer<'_>],
) -> Option<HashMap<String, String>> {
    let workspace = file.workspace.as_ref()?;
    let names: Vec<&str> = offers
        .iter()
        .flat_map(|offer| snippet::field_names(&offer.snippet.template))
        .collect();
    if !names.iter().any(|name| is_model_key(name)) {
        return None;
    }
    let project = Project::open(workspace, Arc::new(settings), Mode::DryRun).ok()?;
    let catalog = Catalog::of(&project);
    let problems = catalog.find(file.path.to_str()?, workspace.root()).ok()?;
    catalog.values_of(problems.first()?, language, &names).ok()
}
