//! One render from start to end: find the template, run it, clean up its text, and keep the record.

use super::cursor::Cursor;
use super::fact::{Earlier, Reads};
use super::globals::RenderGlobals;
use super::inputs::{RenderInputs, TemplateInputs};
use super::keys::is_model_key;
use super::library::{Edition, Library};
use super::model::Purpose;
use super::problem_inputs::ProblemInputs;
use super::recorder::ReadRecorder;
use super::template::Template;
use super::transform;
use crate::base::diagnostic::Diagnostic;
use crate::base::digest::Digest;
use crate::base::text::one_line;
use crate::problem::Problem;
use crate::settings::LanguageSettings;

/// What one render came to.
pub struct Render {
    /// The text, or nothing where the template said `{% nofile %}`.
    pub text: Result<Option<String>, Diagnostic>,
    /// Where typing starts in the text.
    pub cursor: Cursor,
    /// Why the last good template was used in place of the one on disk.
    pub fell_back: Option<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    pub reads: Reads,
    /// An earlier template whose text was needed but not at hand. The render is then void.
    pub lacks: Option<String>,
}

/// Renders the template of `inputs`. If that fails, the last edition that worked is tried.
pub fn render(inputs: &RenderInputs<'_>) -> Render {
    let current = render_edition(inputs, Edition::Current);
    let Err(fault) = &current.text else {
        return current;
    };
    if current.lacks.is_some() || !inputs.template.library.has_older_edition() {
        return current;
    }
    let older = render_edition(inputs, Edition::LastGood);
    if older.text.is_err() {
        return current;
    }
    // What the failed render read is kept too: a change to any of it may be the fix.
    let mut reads = current.reads;
    reads.extend(older.reads);
    Render {
        fell_back: Some(fault.clone()),
        reads,
        ..older
    }
}

fn render_edition(inputs: &RenderInputs<'_>, edition: Edition) -> Render {
    let recorder = ReadRecorder::new(inputs, edition);
    let mut text = render_text(&recorder);
    let recording = recorder.finish();
    if text.is_ok() && recording.lacks.is_none() && edition == Edition::Current {
        inputs.template.library.prove(&recording.sources);
    }
    let cursor = match &mut text {
        Ok(Some(text)) => Cursor::take_from(text),
        _ => Cursor::START,
    };
    Render {
        text,
        cursor,
        fell_back: None,
        warnings: recording.warnings,
        reads: recording.reads,
        lacks: recording.lacks,
    }
}

fn render_text(recorder: &ReadRecorder<'_>) -> Result<Option<String>, Diagnostic> {
    let template = recorder.main_template()?;
    let text = template.run(&RenderGlobals::new(
        recorder,
        Purpose::Text,
        template.dialect(),
    ))?;
    match template {
        Template::Plain { .. } => Ok(text),
        Template::Liquid { dialect, .. } => {
            Ok(text.map(|text| transform::apply(text, recorder, dialect)))
        }
    }
}

/// What a template would print for `key`, as one line, unless that is nothing.
pub fn value_of(inputs: &RenderInputs<'_>, key: &str) -> Option<String> {
    if !is_model_key(key) {
        return None;
    }
    let foreign = inputs.template.library.foreign();
    let template = Template::compile(&format!("{{{{ {key} }}}}"), "", foreign).ok()?;
    let recorder = ReadRecorder::new(inputs, Edition::Current);
    let globals = RenderGlobals::new(&recorder, Purpose::Text, template.dialect());
    let line = one_line(&template.run(&globals).ok().flatten()?);
    if line.is_empty() { None } else { Some(line) }
}

/// The judge's driver, as it was rendered.
pub struct DriverText {
    pub text: String,
    pub reads: Reads,
}

/// The judge's driver for a function or a class. Its template reads `keys` too.
pub fn render_driver(
    library: &Library,
    language: &LanguageSettings,
    problem: &Problem,
    keys: &[(&str, &str)],
) -> Result<DriverText, Diagnostic> {
    let Some(def) = &language.driver else {
        return Err(Diagnostic::new(format!(
            "{} has no `driver` in templateDef, so only its stdio problems can be judged",
            language.name
        )));
    };
    let mut earlier = Vec::new();
    for &(key, text) in keys {
        earlier.push(Earlier {
            template: key.to_owned(),
            output_key: Some(key.to_owned()),
            path: None,
            digest: Some(Digest(0)),
            text: Some(text.into()),
        });
    }
    let inputs = RenderInputs {
        template: TemplateInputs {
            library,
            language,
            def,
        },
        problem: &ProblemInputs::new(problem, None, 0),
        example: None,
        earlier: &earlier,
        file: None,
        solution: None,
    };
    let Render { text, reads, .. } = render(&inputs);
    let text = text?.unwrap_or_default();
    Ok(DriverText { text, reads })
}
