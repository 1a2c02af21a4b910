//! CSES.

use url::Url;

use super::task::{Task, contest_of};
use crate::formats::web::html::{Element, Span};
use crate::formats::web::limits;
use crate::problem::Problem;

pub fn tasks<'h>(page: Span<'h>, address: Option<&Url>) -> Option<Vec<Task<'h>>> {
    let limits = page.find(".task-constraints")?;
    let heading = page.find(".title-block")?;
    let by_its_tab = || {
        let site = Url::parse("https://cses.fi").ok()?;
        site.join(heading.find(".current")?.attribute("href")?).ok()
    };
    let problem = Problem {
        name: heading.find("h1")?.words(),
        contest: contest_of("CSES", heading.find("h3").map(Element::words)),
        url: address.cloned().or_else(by_its_tab).map(String::from),
        judging: limits::in_text(&limits.words()),
        ..Problem::default()
    };
    let body = page.find(".content")?.inside().from(limits.after().start);
    Some(vec![Task { problem, body }])
}
