//! Our own descriptor, in YAML or JSON.

mod examples;
mod export;
mod interface;
mod keys;

use super::format::Format;
use super::{fields, input_format, wording};
use crate::base::diagnostic::Diagnostic;
use crate::document::Node;
use crate::problem::{Compare, Interface, Judging, Problem, Prose, Stdio, limits};

pub use export::to_native;

pub struct Native;

impl Format<Node> for Native {
    fn recognises(&self, node: &Node) -> bool {
        node.is_map()
    }

    fn read(&self, node: &Node, warnings: &mut Vec<Diagnostic>) -> Result<Problem, Diagnostic> {
        keys::check(node, keys::OF_PROBLEM, warnings)?;
        let signature = interface::signature(node)?;
        let design = interface::design(node)?;
        let interface = Interface::of(signature.as_ref(), design.as_ref());
        let examples = examples::read(node, interface, warnings)?;
        let own_class = design.as_ref().map(|it| it.constructor.name.clone());
        let mut problem = Problem {
            name: name(node, warnings)?,
            contest: node.field("contest", fields::line)?.unwrap_or_default(),
            class_name: node
                .field("className", fields::identifier)?
                .or(own_class)
                .unwrap_or_default(),
            div: node.field("div", whole_number)?,
            score: node.field("score", whole_number)?,
            url: fields::url(node)?,
            judging: judging(node)?,
            interactive: node.field("interactive", Node::boolean)?.unwrap_or(false),
            languages: node.field("language", lines)?.unwrap_or_default(),
            statement: statement(node)?,
            input_section: node.field("inputSection", fields::prose)?,
            output_section: node.field("outputSection", fields::prose)?,
            notes: node.field("notes", paragraphs)?.unwrap_or_default(),
            constraints: node.field("constraints", paragraphs)?.unwrap_or_default(),
            signature,
            design,
            site_names: node
                .field("siteNames", interface::site_names)?
                .unwrap_or_default(),
            stdio: Stdio {
                input_file: node.field("inputFile", fields::file_name)?,
                input_pattern: node.field("inputPattern", fields::line)?,
                output_file: node.field("outputFile", fields::file_name)?,
                main_class: node.field("mainClass", fields::identifier)?,
                input_format: node
                    .field("inputFormat", |node| input_format::given(node, &examples))?,
                inferred_format: None,
            },
            examples,
            is_page: false,
        };
        let guessed = guessed_judging(&mut problem);
        problem.judging = problem.judging.over(&guessed);
        Ok(problem)
    }
}

/// Where the name is missing because its key is misspelt, that warning is the better error.
fn name(node: &Node, warnings: &[Diagnostic]) -> Result<String, Diagnostic> {
    fields::name(node).map_err(|error| {
        let misspelt = warnings
            .iter()
            .find(|warning| warning.message.contains("`name`"));
        misspelt.cloned().unwrap_or(error)
    })
}

fn whole_number(node: &Node) -> Result<u32, Diagnostic> {
    node.scalar("a whole number", |text| {
        text.strip_suffix(".0").unwrap_or(text).parse().ok()
    })
}

fn lines(node: &Node) -> Result<Vec<String>, Diagnostic> {
    node.one_or_many().iter().map(fields::line).collect()
}

fn paragraphs(node: &Node) -> Result<Vec<Prose>, Diagnostic> {
    node.one_or_many().iter().map(fields::prose).collect()
}

fn statement(node: &Node) -> Result<Option<Prose>, Diagnostic> {
    let text = node.field("statement", fields::prose)?;
    let html = node.field("statementHtml", |html| {
        if text.is_some() {
            return Err(html.error("give `statement` or `statementHtml`, not both"));
        }
        Ok(Prose::Html(html.text()?.to_owned()))
    })?;
    Ok(text.or(html))
}

/// The limits and the way of comparing, as far as the keys give them.
fn judging(node: &Node) -> Result<Judging, Diagnostic> {
    Ok(Judging {
        time_limit_millis: node.field("timeLimitMillis", fields::time_limit)?,
        memory_limit_mb: node.field("memoryLimitMB", fields::memory_limit)?,
        compare: node.field("compare", compare)?,
        tolerance: node.field("tolerance", tolerance)?,
        relative_error: node.field("relativeError", Node::boolean)?,
    })
}

fn compare(node: &Node) -> Result<Compare, Diagnostic> {
    let wanted = format!("one of {}", Compare::NAMES.join(", "));
    node.scalar(&wanted, Compare::parse)
}

fn tolerance(node: &Node) -> Result<f64, Diagnostic> {
    node.scalar(limits::TOLERANCE, limits::tolerance)
}

/// What the statement says of the keys that the descriptor leaves out.
fn guessed_judging(problem: &mut Problem) -> Judging {
    let mut guessed = wording::for_problem(problem);
    let words = wording::words_of(problem);
    if let Some(design) = &mut problem.design {
        let guess = wording::for_design(&words, design);
        if problem.judging.compare.is_none() && design.compare_for.is_empty() {
            design.compare_for = guess.compare_for;
        }
    }
    // A tolerance that is given is absolute or relative, whatever the statement says of its own.
    if problem.judging.tolerance.is_some() {
        guessed.relative_error = None;
    }
    guessed
}
