//! From a saved page's bytes to its problems.

use url::Url;

use super::html::{Html, Span};
use super::outline::{Headings, Outline};
use super::pictures::embed_pictures;
use super::sites::{self, Task};
use super::{mhtml, prose};
use crate::base::diagnostic::Diagnostic;
use crate::base::text::{self, pattern};
use crate::formats::format::Format;
use crate::formats::topcoder::TopCoder;
use crate::formats::wording;
use crate::problem::{Example, Problem, Prose, Value};

/// A statement says so within this many bytes, if it is interactive.
const OPENING: usize = 4000;
/// Far more than any page needs, even one that closes few of its tags.
const DEEPEST: usize = 10_000;

pub fn is_saved_page(bytes: &[u8]) -> bool {
    let mut start = bytes
        .iter()
        .skip_while(|byte| byte.is_ascii_whitespace() || b"\0\xef\xbb\xbf\xfe\xff".contains(byte));
    start.next() == Some(&b'<') || mhtml::is_archive(bytes)
}

pub fn read(bytes: &[u8], warnings: &mut Vec<Diagnostic>) -> Result<Vec<Problem>, Diagnostic> {
    if !mhtml::is_archive(bytes) {
        return read_html(&text::decode(bytes, warnings)?, None, warnings);
    }
    let archive = mhtml::read(bytes)?;
    let source = text::decode(&archive.html, warnings)?;
    let mut problems = read_html(&source, archive.address.as_deref(), warnings)?;
    for problem in &mut problems {
        embed_pictures(problem, &|address| archive.pictures.get(address).cloned());
    }
    Ok(problems)
}

fn read_html(
    source: &str,
    address: Option<&str>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Problem>, Diagnostic> {
    let html = Html::parse(source);
    if html.depth > DEEPEST {
        let cause = format!("nested deeper than the limit of {DEEPEST} levels for a page");
        return Err(Diagnostic::at(1, cause));
    }
    let address = address.and_then(web_address).or_else(|| address_in(&html));
    let address = address.as_ref();
    let mut problems = Vec::new();
    for task in sites::tasks_in(html.whole(), address) {
        problems.push(problem_of(task, Headings::Marked, address));
    }
    problems.retain(|problem| !problem.name.is_empty());
    if !problems.is_empty() {
        return Ok(problems);
    }

    let of_topcoder = match TopCoder.read(source, warnings) {
        Ok(problem) => return Ok(vec![problem]),
        Err(fault) => fault,
    };
    let guess = problem_of(
        sites::any_site(html.whole(), address),
        Headings::AnyLine,
        address,
    );
    if guess
        .examples
        .iter()
        .any(|example| example.output.is_some())
    {
        let warning = "this site is not known, so the title, limits and samples are guessed; \
                       see `pitcrew inspect`";
        warnings.push(Diagnostic::at(1, warning));
        return Ok(vec![guess]);
    }
    let words = html.whole().text();
    if ["Method signature", "Problem Statement", "Definition"]
        .iter()
        .any(|own| words.contains(own))
    {
        return Err(of_topcoder);
    }
    let message = "there is no problem in this page; save the page that shows its statement";
    Err(Diagnostic::at(1, message))
}

fn web_address(text: &str) -> Option<Url> {
    let url = Url::parse(text.trim()).ok()?;
    (matches!(url.scheme(), "http" | "https") && url.path() != "/").then_some(url)
}

/// Where the browser says that it was saved from, or else where the page says that it is.
fn address_in(html: &Html) -> Option<Url> {
    let noted = pattern!(r"(?:saved from url=\(\d+\)|\burl: )(\S+)");
    for comment in html.comments.iter().take(3) {
        if let Some(found) = noted.captures(comment) {
            return web_address(&found[1]);
        }
    }
    html.whole().elements().find_map(|element| {
        match (element.attribute("property"), element.attribute("rel")) {
            (Some("og:url"), _) => web_address(element.attribute("content")?),
            (_, Some("canonical")) => web_address(element.attribute("href")?),
            _ => None,
        }
    })
}

fn problem_of(task: Task<'_>, headings: Headings, address: Option<&Url>) -> Problem {
    let outline = Outline::of(task.body, headings);
    let mut problem = task.problem;
    let own_address = problem.url.as_deref().and_then(web_address);
    let prose = |spans: &[Span<'_>]| prose::of(spans, address.or(own_address.as_ref()));

    problem.is_page = true;
    problem.statement = prose(&outline.statement);
    problem.input_section = prose(&outline.input);
    problem.output_section = prose(&outline.output);
    for note in &outline.notes {
        problem.notes.extend(prose(&[*note]));
    }
    for constraint in outline.constraints.iter().flat_map(|span| items_of(*span)) {
        problem.constraints.extend(prose(&[constraint]));
    }
    for sample in outline.samples {
        problem.examples.push(Example {
            input: vec![Value::String(sample.input)],
            output: sample.output.map(Value::String),
            note: prose(&sample.note),
        });
    }
    problem.interactive = outline.has_interaction
        || problem
            .statement
            .as_ref()
            .is_some_and(says_it_is_interactive);
    problem.judging = problem.judging.over(&wording::for_problem(&problem));
    problem
}

/// The items of its lists, and what stands between them.
fn items_of(section: Span<'_>) -> Vec<Span<'_>> {
    let mut items = Vec::new();
    let mut rest = section;
    for item in section.find_all("li") {
        items.push(rest.up_to(item.index));
        items.push(item.inside().up_to(item.inside().end.min(section.end)));
        rest.skip(item);
    }
    items.push(rest);
    items
}

fn says_it_is_interactive(statement: &Prose) -> bool {
    const PHRASES: [&str; 8] = [
        "is an interactive problem",
        "is an interactive task",
        "problem is interactive",
        "task is interactive",
        "インタラクティブ",
        "интерактивная задача",
        "인터랙티브",
        "交互题",
    ];
    let text = statement.text();
    let opening = text[..text.floor_char_boundary(OPENING)].to_lowercase();
    PHRASES.iter().any(|phrase| opening.contains(phrase))
}
