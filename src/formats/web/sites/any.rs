//! A site that is not known. Its problem's title is a guess.

use url::Url;

use super::task::Task;
use crate::formats::web::html::{Element, Span, is_among};
use crate::formats::web::{labels, limits};
use crate::problem::Problem;

pub fn task<'h>(page: Span<'h>, address: Option<&Url>) -> Task<'h> {
    let main = ["main", "article"]
        .iter()
        .filter_map(|name| page.find(name));
    let main = main
        .map(Element::inside)
        .find(|main| main.find("pre").is_some());
    let mut body = main.unwrap_or(page);
    if let Some(footer) = body.find_all("footer").pop() {
        body = body.up_to(footer.index);
    }
    let title = page.find("title").map(Element::words).unwrap_or_default();
    let mut name = title.clone();
    if let Some(heading) = own_heading(body, &title) {
        name = heading.words();
        body.skip(heading);
    }
    if name.is_empty() {
        name = "Problem".to_owned();
    }
    let problem = Problem {
        name,
        url: address.map(Url::to_string),
        judging: limits::in_text(&page.text()),
        ..Problem::default()
    };
    Task { problem, body }
}

/// Of the headings above the first section, the last that the page's title has too; or else the
/// last of the highest rank.
fn own_heading<'h>(body: Span<'h>, title: &str) -> Option<Element<'h>> {
    const MOST: usize = 50;
    let headings = body.elements().filter(|it| is_among("h1 h2 h3", it.name()));
    let mut headings: Vec<Element<'_>> = headings
        .take(MOST)
        .take_while(|heading| labels::of(&heading.words()).is_none())
        .filter(|heading| (1..=labels::LONGEST).contains(&heading.words().len()))
        .collect();
    headings.reverse();
    let in_title = headings
        .iter()
        .find(|heading| title.contains(&heading.words()));
    in_title
        .or_else(|| headings.iter().min_by_key(|heading| heading.name()))
        .copied()
}
