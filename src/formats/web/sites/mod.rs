//! Where each site puts a problem's title, limits and statement.
//!
//! A problem and its contest are called as Competitive Companion calls them.

mod any;
mod atcoder;
mod boj;
mod codeforces;
mod cses;
mod kattis;
mod usaco;

use url::Url;

use super::html::Span;
use crate::problem::Problem;

pub use any::task as any_site;

pub struct Task<'h> {
    /// All that is known of it apart from its statement.
    pub problem: Problem,
    pub body: Span<'h>,
}

/// Gets a whole page, with its address if that is known. It gives nothing for another site's.
type Site = for<'h> fn(Span<'h>, Option<&Url>) -> Option<Vec<Task<'h>>>;

const SITES: [Site; 6] = [
    codeforces::tasks,
    atcoder::tasks,
    cses::tasks,
    boj::tasks,
    kattis::tasks,
    usaco::tasks,
];

pub fn tasks_in<'h>(page: Span<'h>, address: Option<&Url>) -> Vec<Task<'h>> {
    let mut found = SITES.iter().filter_map(|site| site(page, address));
    found.find(|tasks| !tasks.is_empty()).unwrap_or_default()
}

/// `JUDGE - CONTEST`. Empty where the contest is not known.
fn contest_of(judge: &str, contest: Option<String>) -> String {
    match contest {
        Some(contest) if !contest.is_empty() => format!("{judge} - {contest}"),
        _ => String::new(),
    }
}

/// A plain name with an extension, unlike `standard input`.
fn as_file_name(words: &str) -> Option<String> {
    let is_plain = crate::base::text::pattern!(r"^\w[\w-]*\.\w+$").is_match(words);
    is_plain.then(|| words.to_owned())
}
