//! Reads snippets from Eclipse's XML export of templates.

use regex_lite::Captures;
use roxmltree::{Document, Node};

use super::definition::Snippet;
use crate::base::diagnostic::Diagnostic;
use crate::base::text::pattern;
use crate::document::{MAX_DEPTH, too_deep};
use crate::languages;

/// Finding a fault's line takes a reading of all the text before it.
const MOST_FAULTS: usize = 20;

/// A fault in one snippet goes to `faults`, and the others are still read.
pub fn read(text: &str, faults: &mut Vec<Diagnostic>) -> Result<Vec<Snippet>, Diagnostic> {
    let document = Document::parse(text).map_err(|error| {
        Diagnostic::at(error.pos().row as usize, format!("broken XML: {error}"))
    })?;
    let root = document.root_element();
    if !root.has_tag_name("templates") {
        let message = "expected Eclipse's export, with <templates> at the top";
        return Err(Diagnostic::at(1, message));
    }
    let is_too_deep = |node: &Node<'_, '_>| node.ancestors().nth(MAX_DEPTH + 1).is_some();
    if let Some(node) = root.descendants().find(is_too_deep) {
        return Err(Diagnostic::at(line_of(node), too_deep()));
    }
    let mut snippets = Vec::new();
    for node in root.children().filter(is_template_in_use) {
        match non_empty_attribute(node, "name") {
            Some(name) => snippets.push(snippet(node, name)),
            None if faults.len() < MOST_FAULTS => {
                faults.push(Diagnostic::at(line_of(node), "a template needs a `name`"));
            }
            None => {}
        }
    }
    Ok(snippets)
}

fn is_template_in_use(node: &Node<'_, '_>) -> bool {
    node.has_tag_name("template")
        && node.attribute("deleted") != Some("true")
        && node.attribute("enabled") != Some("false")
}

fn line_of(node: Node<'_, '_>) -> usize {
    node.document().text_pos_at(node.range().start).row as usize
}

fn snippet(node: Node<'_, '_>, name: String) -> Snippet {
    let template = node.text().unwrap_or_default().replace("\r\n", "\n");
    Snippet {
        input_text: name,
        template: with_plain_fields(&template),
        short_description: non_empty_attribute(node, "description"),
        languages: languages_of(node.attribute("context").unwrap_or_default()),
        ..Snippet::default()
    }
}

fn non_empty_attribute(node: Node<'_, '_>, name: &str) -> Option<String> {
    node.attribute(name)
        .filter(|text| !text.is_empty())
        .map(str::to_owned)
}

fn languages_of(context: &str) -> Vec<String> {
    languages::ALL
        .iter()
        .filter(|language| language.is_eclipse_context(context))
        .map(|language| language.name().to_owned())
        .collect()
}

/// `${name:resolver(arguments)}` becomes `${name}`. What inserts no text in Eclipse goes.
fn with_plain_fields(template: &str) -> String {
    let variable = pattern!(
        r"\$\$|\$\{\s*(?<name>[^\s:(){}$]*)\s*",
        r"(?::\s*(?<resolver>[\w.]+)\s*(?:\((?:'[^']*'|[^')])*\))?\s*)?\}",
    );
    variable.replace_all(template, plain_field).into_owned()
}

fn plain_field(variable: &Captures<'_>) -> String {
    let name = variable.name("name").map_or("", |part| part.as_str());
    let resolver = variable.name("resolver").map(|part| part.as_str());
    // Either stands in for the other.
    let label = if name.is_empty() {
        resolver.unwrap_or_default()
    } else {
        name
    };
    match resolver.unwrap_or(name) {
        "import" | "importStatic" if resolver.is_some() => String::new(),
        "word_selection" | "line_selection" => String::new(),
        "cursor" => "${cursor}".to_owned(),
        "dollar" => "$$".to_owned(),
        "" => variable[0].to_owned(),
        _ => format!("${{{label}}}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::mutate;

    const SAMPLE: &str = concat!(
        r#"<?xml version="1.0"?><templates>"#,
        r#"<template name="each" context="java-statements" description="walk">"#,
        "${:import(a.B)}for (${i:index} &lt; ${n:link('})', 2)}; ${i}) ",
        "${:var}${dollar}$${x:y}${line_selection}${cursor}</template>\n",
        "<template name=\"off\" enabled=\"false\">x</template>\n",
        "<template>x</template></templates>",
    );

    #[test]
    fn variables_become_plain_fields() {
        let mut faults = Vec::new();
        let [each] = read(SAMPLE, &mut faults).unwrap().try_into().unwrap();
        assert_eq!(
            each.template,
            "for (${i} < ${n}; ${i}) ${var}$$$${x:y}${cursor}"
        );
        assert_eq!(each.languages, ["java"]);
        let [nameless] = faults.try_into().unwrap();
        assert_eq!(nameless.line, Some(3));
    }

    #[test]
    fn no_damaged_file_makes_it_panic() {
        mutate::each(&[SAMPLE], |text| {
            if let Err(fault) = read(text, &mut Vec::new()) {
                assert!(fault.line.is_some());
            }
        });
    }
}
