//! AtCoder. A contest's page for printing has each of its problems.

use url::Url;

use super::task::{Task, contest_of};
use crate::formats::web::html::{Element, Span};
use crate::formats::web::limits;
use crate::problem::Problem;

pub fn tasks<'h>(page: Span<'h>, address: Option<&Url>) -> Option<Vec<Task<'h>>> {
    let statements = page.find_all("#task-statement");
    statements.first()?;
    let contest = contest_of("AtCoder", contest_in(page, statements.len()));
    let mut tasks = Vec::new();
    let mut rest = page;
    for statement in statements {
        let before = rest.up_to(statement.index);
        rest.skip(statement);
        let title = before
            .find_all(".h2")
            .pop()
            .or_else(|| before.find_all("h2").pop())?;
        let problem = Problem {
            name: title.words(),
            contest: contest.clone(),
            url: address.map(Url::to_string),
            judging: limits::in_text(&before.from(title.index).text()),
            ..Problem::default()
        };
        let body = in_one_language(statement).inside();
        tasks.push(Task { problem, body });
    }
    Some(tasks)
}

/// The page for printing has the name only as its title.
fn contest_in(page: Span<'_>, problems: usize) -> Option<String> {
    if let Some(link) = page.find(".contest-title") {
        return Some(link.words());
    }
    let title = page.find("title").filter(|_| problems > 1)?.words();
    let name = title
        .strip_prefix("Tasks - ")
        .or(title.strip_prefix("問題 - "));
    Some(name.unwrap_or(&title).to_owned())
}

/// English, unless it is hidden or has not been written.
fn in_one_language(statement: Element<'_>) -> Element<'_> {
    let english = statement
        .find(".lang-en")
        .filter(|it| it.find("h3").is_some());
    match (english, statement.find(".lang-ja")) {
        (Some(english), Some(japanese)) if english.is_unseen() => japanese,
        (english, japanese) => english.or(japanese).unwrap_or(statement),
    }
}
