//! A LeetCode question, as the API of leetcode.com or leetcode.cn returns it.

mod content;
mod examples;
mod interface;
mod metadata;
mod snippets;

use self::interface::Called;
use self::metadata::Metadata;
use super::format::Format;
use super::{fields, wording};
use crate::base::diagnostic::Diagnostic;
use crate::document::Node;
use crate::problem::{Interface, Problem, Type};

/// What LeetCode allows in a `double` unless the statement says otherwise.
const TOLERANCE: f64 = 1e-5;

pub struct LeetCode;

impl Format<Node> for LeetCode {
    fn recognises(&self, node: &Node) -> bool {
        if node.has_any(&["name"]) {
            return false;
        }
        node.has_any(&["data"]) || question(node).has_any(&["metaData", "titleSlug"])
    }

    fn read(&self, node: &Node, warnings: &mut Vec<Diagnostic>) -> Result<Problem, Diagnostic> {
        let question = question(node);
        let slug = nonblank(question, "titleSlug")?;
        let name = name(question, slug)?;
        let about = |error: Diagnostic| error.about(&name);
        let metadata = Metadata::of_algorithm(question).map_err(about)?;

        let original = nonblank(question, "content")?;
        let translated = nonblank(question, "translatedContent")?;
        let Some(statement) = translated.or(original) else {
            let message =
                "it has no content; a paid question has it only for a subscriber who is signed in";
            return Err(about(question.error(message)));
        };
        let contents = original.into_iter().chain(translated);
        let words: Vec<String> = contents.map(content::words).collect();

        let mut problem = called(question, &metadata, &words).map_err(about)?;
        for (index, example) in problem.examples.iter().enumerate() {
            if example.output.is_none() {
                warnings.push(question.error(format!(
                    "{name} has no expected output for example {index}: the statement gives it \
                     in words, or not at all"
                )));
            }
        }

        let site = match translated {
            Some(_) => "leetcode.cn",
            None => "leetcode.com",
        };
        problem.name = name;
        problem.url = slug.map(|slug| format!("https://{site}/problems/{}/", slug.trim()));
        problem.statement = Some(content::prose(statement));
        guess_judging(&mut problem, &words);
        Ok(problem)
    }
}

/// The part of the problem that says what is called, and with what.
fn called(question: &Node, metadata: &Metadata, words: &[String]) -> Result<Problem, Diagnostic> {
    let mut problem = Problem::default();
    match interface::read(question, metadata)? {
        Called::Function(signature) => {
            problem.examples = examples::read(question, words, Interface::Function(&signature))?;
            problem.signature = Some(signature);
        }
        Called::Design(design) => {
            problem.examples = examples::read(question, words, Interface::Design(&design))?;
            problem.design = Some(design);
        }
        Called::Iterator(design) => {
            problem.examples = examples::read_drained(question, words, &design)?;
            problem.design = Some(design);
        }
    }
    let own_class = problem.design.as_ref().map(|it| &it.constructor.name);
    problem.class_name = own_class.map_or("Solution", String::as_str).to_owned();
    if let Some(interface) = problem.interface() {
        problem.site_names = snippets::site_names(question, &problem.class_name, interface);
    }
    Ok(problem)
}

/// The question, with or without the `data` and `question` that the API wraps it in.
fn question(node: &Node) -> &Node {
    let data = node.get("data").unwrap_or(node);
    data.get("question").unwrap_or(data)
}

fn nonblank<'n>(question: &'n Node, key: &str) -> Result<Option<&'n str>, Diagnostic> {
    let text = question.field(key, Node::text)?;
    Ok(text.filter(|text| !text.trim().is_empty()))
}

fn name(question: &Node, slug: Option<&str>) -> Result<String, Diagnostic> {
    let name = match question.field("title", fields::line)? {
        Some(title) => title,
        None => slug.unwrap_or_default().to_owned(),
    };
    if name.is_empty() {
        let message = "this answer of LeetCode's has no `data.question` with a `title`";
        return Err(question.error(message));
    }
    Ok(name)
}

fn guess_judging(problem: &mut Problem, words: &[String]) {
    let mut results = Vec::new();
    if let Some(signature) = &problem.signature {
        // Each line of these words is a paragraph of the page.
        let paragraphs = words.join("\n").replace('\n', "\n\n");
        let result = signature.result_type();
        problem.judging = wording::for_function(&paragraphs, result, &problem.examples);
        results.push(result);
    }
    if let Some(design) = &mut problem.design {
        let guess = wording::for_design(&words[0], design);
        problem.judging = guess.judging;
        design.compare_for = guess.compare_for;
        results.extend(design.methods.iter().map(|method| &method.returns));
    }
    if results.iter().any(|ty| *ty.innermost() == Type::Double) {
        problem.judging.tolerance.get_or_insert(TOLERANCE);
    }
}
