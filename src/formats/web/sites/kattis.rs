//! Kattis.

use url::Url;

use super::task::Task;
use crate::base::text::pattern;
use crate::formats::web::html::Span;
use crate::formats::web::limits;
use crate::problem::Problem;

pub fn tasks<'h>(page: Span<'h>, address: Option<&Url>) -> Option<Vec<Task<'h>>> {
    let statement = page.find(".problembody")?;
    let before = page.up_to(statement.index);
    let by_a_link = || {
        let own = pattern!(r"/problems/([\w.-]+)/(?:submit|statistics)");
        let id = page
            .elements()
            .find_map(|it| own.captures(it.attribute("href")?))?;
        Some(format!("https://open.kattis.com/problems/{}", &id[1]))
    };
    // The limits may be in a tab that is hidden.
    let round_it = before.all_text() + &statement.after().all_text();
    let problem = Problem {
        name: before.find_all("h1").pop()?.words(),
        contest: "Kattis".to_owned(),
        url: address.map(Url::to_string).or_else(by_a_link),
        judging: limits::in_text(&round_it),
        ..Problem::default()
    };
    let body = statement.inside();
    Some(vec![Task { problem, body }])
}
