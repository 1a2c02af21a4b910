//! A problem back to a native descriptor, for `inspect`.

use serde_json::{Value as Json, json};

use crate::problem::{Convention, Example, Interface, Kind, Problem, Prose, Signature};

pub fn to_native(problem: &Problem) -> Json {
    let signature = problem.signature.as_ref();
    let design = problem.design.as_ref();
    let methods = design.map(|it| it.methods.iter().map(ToString::to_string).collect());
    let mut statement = None;
    let mut statement_html = None;
    match &problem.statement {
        Some(Prose::Text(text)) => statement = Some(text),
        Some(Prose::Html(html)) => statement_html = Some(html),
        None => {}
    }
    let mut examples = Vec::new();
    for example in &problem.examples {
        examples.push(native_example(example, problem.kind()));
    }
    without_nulls(json!({
        "name": problem.name,
        "contest": problem.contest,
        "className": problem.class_name,
        "signature": signature.map(ToString::to_string),
        "resultIn": signature.and_then(result_parameter),
        "links": signature.and_then(|it| it.links),
        "constructor": design.map(|it| it.constructor.as_constructor()),
        "methods": methods.and_then(unless_empty),
        "roundTrip": design.and_then(|it| it.round_trip),
        "convention": problem.interface().and_then(special_convention),
        "siteNames": (!problem.site_names.is_empty()).then_some(&problem.site_names),
        "div": problem.div,
        "score": problem.score,
        "url": problem.url,
        "timeLimitMillis": problem.judging.time_limit_millis,
        "memoryLimitMB": problem.judging.memory_limit_mb,
        "compare": problem.judging.compare,
        "compareFor": design.and_then(|it| unless_empty(it.compare_for.clone())),
        "tolerance": problem.judging.tolerance,
        "relativeError": problem.judging.relative_error,
        "interactive": problem.interactive.then_some(true),
        "language": unless_empty(problem.languages.clone()),
        "inputFile": problem.stdio.input_file,
        "inputPattern": problem.stdio.input_pattern,
        "outputFile": problem.stdio.output_file,
        "mainClass": problem.stdio.main_class,
        "inputFormat": problem.stdio.format(),
        "statement": statement,
        "statementHtml": statement_html,
        "inputSection": problem.input_section.as_ref().map(Prose::text),
        "outputSection": problem.output_section.as_ref().map(Prose::text),
        "notes": unless_empty(texts(&problem.notes)),
        "constraints": unless_empty(texts(&problem.constraints)),
        "examples": examples,
    }))
}

fn native_example(example: &Example, kind: Kind) -> Json {
    let input = match kind {
        Kind::Function | Kind::LinkedFunction | Kind::Design => json!(example.input),
        Kind::Stdio => json!(example.input.first()),
    };
    let mut native = json!({ "input": input });
    if let Some(output) = &example.output {
        native["output"] = json!(output);
    }
    if let Some(note) = &example.note {
        native["note"] = json!(note.text());
    }
    native
}

fn result_parameter(signature: &Signature) -> Option<&str> {
    let index = signature.result_in?;
    Some(&signature.params[index].name)
}

fn special_convention(interface: Interface<'_>) -> Option<Convention> {
    match interface.convention() {
        Convention::Plain => None,
        special => Some(special),
    }
}

fn texts(paragraphs: &[Prose]) -> Vec<String> {
    paragraphs.iter().map(Prose::text).collect()
}

fn unless_empty(list: Vec<String>) -> Option<Vec<String>> {
    if list.is_empty() { None } else { Some(list) }
}

fn without_nulls(mut object: Json) -> Json {
    if let Json::Object(fields) = &mut object {
        fields.retain(|_, value| !value.is_null());
    }
    object
}
