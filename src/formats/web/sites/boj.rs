//! Baekjoon Online Judge.

use url::Url;

use super::task::Task;
use crate::formats::web::html::Span;
use crate::formats::web::limits;
use crate::problem::Problem;

pub fn tasks<'h>(page: Span<'h>, address: Option<&Url>) -> Option<Vec<Task<'h>>> {
    let body = page.find("#problem-body")?.inside();
    let by_its_number = || {
        let title = page.find("title")?.words();
        let number: u32 = title.split_once('번')?.0.parse().ok()?;
        Some(format!("https://www.acmicpc.net/problem/{number}"))
    };
    let mut problem = Problem {
        name: page.find("#problem_title")?.words(),
        contest: "Baekjoon Online Judge".to_owned(),
        url: address.map(Url::to_string).or_else(by_its_number),
        ..Problem::default()
    };
    if let Some(table) = page.find("#problem-info")
        && let [time, memory, ..] = table.inside().find_all("td")[..]
    {
        let (time, memory) = (time.words(), memory.words());
        problem.judging = limits::in_text(&format!("time limit {time} memory limit {memory}"));
    }
    Some(vec![Task { problem, body }])
}
