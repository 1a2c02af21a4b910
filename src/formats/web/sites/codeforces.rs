//! Codeforces, its gym and Polygon. The page of a whole round has each of its problems.

use url::Url;

use super::task::{Task, as_file_name, contest_of};
use crate::base::text::pattern;
use crate::formats::web::html::{Element, Span};
use crate::formats::web::limits;
use crate::problem::Problem;

pub fn tasks<'h>(page: Span<'h>, address: Option<&Url>) -> Option<Vec<Task<'h>>> {
    let statements = page.find_all(".problem-statement");
    statements.first()?.find(".header")?.find(".time-limit")?;
    let link = link_to_contest(page);
    let name = link.or_else(|| page.up_to(statements[0].index).find(".caption"));
    let contest = contest_of("Codeforces", name.map(Element::words));
    let contest_address = address.and_then(contest_in).or_else(|| {
        let site = Url::parse("https://codeforces.com").ok()?;
        contest_in(&site.join(link?.attribute("href")?).ok()?)
    });

    let mut tasks = Vec::new();
    for statement in &statements {
        let header = statement.find(".header")?;
        let name = header.find(".title")?.words();
        let own_address = address.filter(|_| statements.len() == 1);
        let url = match (own_address, &contest_address, name.split_once(". ")) {
            (Some(own), ..) if !own.path().ends_with("/problems") => Some(own.to_string()),
            (_, Some(contest), Some((index, _))) => Some(format!("{contest}/problem/{index}")),
            _ => address.map(Url::to_string),
        };
        let mut problem = Problem {
            name,
            contest: contest.clone(),
            url,
            judging: limits::in_text(&header.inside().text()),
            ..Problem::default()
        };
        problem.stdio.input_file = file_in(header, ".input-file");
        problem.stdio.output_file = file_in(header, ".output-file");
        let body = statement.inside().from(header.after().start);
        tasks.push(Task { problem, body });
    }
    Some(tasks)
}

/// In the side bar, where it has the contest's name.
fn link_to_contest(page: Span<'_>) -> Option<Element<'_>> {
    let is_to_a_contest = |address: &str| pattern!(r"/(?:contest|gym)/\d+/?$").is_match(address);
    let mut links = page
        .find_all("th")
        .into_iter()
        .filter_map(|cell| cell.find("a"));
    links.find(|link| link.attribute("href").is_some_and(is_to_a_contest))
}

/// The address up to the contest's number.
fn contest_in(address: &Url) -> Option<String> {
    let found = pattern!(r"^[^?#]*/(?:contest|gym)/\d+").find(address.as_str())?;
    Some(found.as_str().to_owned())
}

fn file_in(header: Element<'_>, row: &str) -> Option<String> {
    let row = header.find(row)?;
    let value = row
        .inside()
        .from(row.find(".property-title")?.after().start);
    as_file_name(value.text().trim())
}
