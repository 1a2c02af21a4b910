//! USACO.

use url::Url;

use super::task::{Task, as_file_name, contest_of};
use crate::base::text::pattern;
use crate::formats::web::html::Span;
use crate::formats::web::limits;
use crate::problem::Problem;

/// What the slower languages get, where the page gives no limit.
const USUAL_TIME_MILLIS: u32 = 4000;

pub fn tasks<'h>(page: Span<'h>, address: Option<&Url>) -> Option<Vec<Task<'h>>> {
    let statement = page.find(".problem-text")?;
    statement.find("#probtext-text")?;
    let mut headings = page.up_to(statement.index).find_all("h2");
    let body = statement.inside();
    let by_a_form = || {
        let id = page
            .elements()
            .find_map(|it| it.attribute("action")?.split_once("cpid="))?
            .1;
        Some(format!(
            "https://usaco.org/index.php?page=viewproblem2&cpid={}",
            id.parse::<u32>().ok()?
        ))
    };
    let mut problem = Problem {
        name: headings.pop()?.words(),
        contest: contest_of("USACO", headings.pop().map(|heading| heading.words())),
        url: address.map(Url::to_string).or_else(by_a_form),
        judging: limits::in_text(&body.text()),
        ..Problem::default()
    };
    problem
        .judging
        .time_limit_millis
        .get_or_insert(USUAL_TIME_MILLIS);
    for heading in body.find_all("h4") {
        let words = heading.words();
        match pattern!(r"^(IN|OUT)PUT FORMAT \(file (\S+)\)").captures(&words) {
            Some(found) if &found[1] == "IN" => problem.stdio.input_file = as_file_name(&found[2]),
            Some(found) => problem.stdio.output_file = as_file_name(&found[2]),
            None => {}
        }
    }
    Some(vec![Task { problem, body }])
}
