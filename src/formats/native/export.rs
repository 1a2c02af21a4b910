//! A problem back to a native descriptor, for `inspect`.

use serde_json::{Value as Json, json};

use crate::problem::{Convention, Example, Kind, Problem, Prose, Signature};

pub fn to_native(problem: &Problem) -> Json {
    let signature = problem.signature.as_ref();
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
        "convention": signature.and_then(special_convention),
        "div": problem.div,
        "score": problem.score,
        "url": problem.url,
        "timeLimitMillis": problem.judging.time_limit_millis,
        "memoryLimitMB": problem.judging.memory_limit_mb,
        "compare": problem.judging.compare,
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
        Kind::Function => json!(example.input),
        Kind::Stdio => json!(example.input.first()),
    };
    without_nulls(json!({
        "input": input,
        "output": example.output,
        "note": example.note.as_ref().map(Prose::text),
    }))
}

fn result_parameter(signature: &Signature) -> Option<&str> {
    let index = signature.result_in?;
    Some(&signature.params[index].name)
}

fn special_convention(signature: &Signature) -> Option<Convention> {
    match signature.convention {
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
