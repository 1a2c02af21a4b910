//! `snippet list`, `snippet expand` and `snippet export`. They work outside a workspace too.

use std::collections::HashMap;
use std::io::{self, Write};
use std::ops::Range;
use std::process::ExitCode;

use serde_json::{Value as Json, json};

use crate::base::diagnostic::suggestion;
use crate::base::text::printable;
use crate::catalog::{Catalog, LanguageFrom};
use crate::cli::args::{ExpandArgs, ProblemArg, SnippetAction, SnippetArgs, SnippetListArgs};
use crate::cli::choice::ChosenProblem;
use crate::cli::context::Context;
use crate::cli::error::{CommandError, CommandResult, status_of};
use crate::cli::output::{print, say};
use crate::languages::language_name;
use crate::log::Role;
use crate::snippet::{self, Expansion, Library, Options, Snippet, field_names, for_vs_code};

pub fn run(context: &Context, args: &SnippetArgs) -> CommandResult {
    let library = Library::load(context.workspace_if_any()?.as_ref());
    for fault in &library.faults {
        writeln!(io::stderr(), "error: {}", printable(&fault.to_string()))?;
    }
    let mut snippets = library.snippets;
    let language = args.language.as_deref().map(language_name);
    if let Some(language) = &language {
        snippets.retain(|snippet| snippet.is_for(language));
    }
    match &args.action {
        SnippetAction::List(args) => list(&snippets, args)?,
        SnippetAction::Export => print(&format!("{:#}\n", for_vs_code(&snippets)))?,
        SnippetAction::Expand(args) => return expand(context, &snippets, language, args),
    }
    Ok(status_of(library.faults.is_empty()))
}

fn list(snippets: &[Snippet], args: &SnippetListArgs) -> io::Result<()> {
    if args.json {
        return print(&format!("{:#}\n", json!(snippets)));
    }
    for snippet in snippets {
        let languages = if snippet.languages.is_empty() {
            "any".to_owned()
        } else {
            snippet.languages.join(",")
        };
        let description = snippet.short_description.as_deref().unwrap_or_default();
        let line = format!("{:<16} {languages:<8} {description}", snippet.input_text);
        say!("{}", line.trim_end())?;
    }
    Ok(())
}

fn expand(
    context: &Context,
    snippets: &[Snippet],
    language: Option<String>,
    args: &ExpandArgs,
) -> CommandResult {
    let mut languages = preferred_languages(context, language)?;
    let mut options = Options::default().with_indent(&args.indent);
    if let Some(query) = &args.problem {
        let wanted = ProblemArg {
            problem: query.clone(),
            language: languages.first().cloned(),
        };
        let filled = ProblemValues::read(context, &wanted, &unset_fields(snippets, args))?;
        options = options.with_filled(filled.values);
        languages.insert(0, filled.language);
    }
    let snippet = find_snippet(snippets, &args.name, &languages)?;
    for assignment in &args.set {
        check_has_field(snippet, &assignment.field)?;
        options = options.with_value(&assignment.field, &assignment.value);
    }
    if let Some(width) = args.tab_width {
        options = options.with_tab_width(width);
    }

    let expansion = snippet::expand(&snippet.template, &options);
    let mut text = if args.json {
        expansion_json(&expansion).to_string()
    } else {
        expansion.text
    };
    if !text.ends_with('\n') {
        text.push('\n');
    }
    print(&text)?;
    Ok(ExitCode::SUCCESS)
}

/// The language that was asked for, and then the workspace's active ones.
fn preferred_languages(context: &Context, asked: Option<String>) -> CommandResult<Vec<String>> {
    let mut languages = Vec::from_iter(asked);
    if let Some(workspace) = context.workspace_if_any()?
        && let Ok(settings) = context.settings(&workspace)
    {
        languages.extend(settings.active_languages.iter().cloned());
    }
    Ok(languages)
}

/// The snippets' fields that `--set` gives no value.
fn unset_fields<'s>(snippets: &'s [Snippet], args: &ExpandArgs) -> Vec<&'s str> {
    let mut fields = Vec::new();
    for snippet in snippets {
        for field in field_names(&snippet.template) {
            let is_set = args.set.iter().any(|assignment| assignment.field == field);
            if !is_set {
                fields.push(field);
            }
        }
    }
    fields
}

/// The values of the fields that are named for a problem's keys.
struct ProblemValues {
    values: HashMap<String, String>,
    /// The one that they are spelt in.
    language: String,
}

impl ProblemValues {
    fn read(context: &Context, wanted: &ProblemArg, fields: &[&str]) -> CommandResult<Self> {
        context.with_project(Role::DryRun, |_, project| {
            let ChosenProblem { row, language } =
                ChosenProblem::find(context, project, wanted, LanguageFrom::SolutionsOnly)?;
            let language = language.unwrap_or_default();
            let values = Catalog::of(project).values_of(&row, &language, fields)?;
            Ok(Self { values, language })
        })
    }
}

/// Of the snippets with this name, the one for the earliest of `languages`.
fn find_snippet<'s>(
    snippets: &'s [Snippet],
    name: &str,
    languages: &[String],
) -> CommandResult<&'s Snippet> {
    let rank = |snippet: &&Snippet| {
        let place = languages
            .iter()
            .position(|language| snippet.is_for(language));
        place.unwrap_or(usize::MAX)
    };
    let named = snippets.iter().filter(|snippet| snippet.input_text == name);
    if let Some(snippet) = named.min_by_key(rank) {
        return Ok(snippet);
    }
    let names = snippets.iter().map(|snippet| snippet.input_text.as_str());
    let hint = suggestion(name, names);
    Err(CommandError::usage(format!(
        "no snippet is called `{name}`{hint}"
    )))
}

fn check_has_field(snippet: &Snippet, field: &str) -> CommandResult<()> {
    if field_names(&snippet.template).any(|own| own == field) {
        return Ok(());
    }
    let hint = suggestion(field, field_names(&snippet.template));
    let message = format!("`{}` has no field `{field}`{hint}", snippet.input_text);
    Err(CommandError::usage(message))
}

/// Its places are counted in characters, where an [`Expansion`] counts bytes.
fn expansion_json(expansion: &Expansion) -> Json {
    let starts: Vec<usize> = expansion.text.char_indices().map(|(at, _)| at).collect();
    let place = |offset: usize| starts.partition_point(|start| *start < offset);
    let span = |range: &Range<usize>| json!({"start": place(range.start), "end": place(range.end)});
    let mut fields = Vec::new();
    for field in &expansion.fields {
        let mirrors: Vec<_> = field.mirrors.iter().map(span).collect();
        fields.push(json!({
            "name": field.name,
            "start": place(field.range.start),
            "end": place(field.range.end),
            "mirrors": mirrors,
        }));
    }
    json!({"text": expansion.text, "fields": fields, "end": place(expansion.end)})
}
