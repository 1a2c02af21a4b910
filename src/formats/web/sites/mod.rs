//! Where each site puts a problem's title, limits and statement.
//!
//! A problem and its contest are called as Competitive Companion calls them.

mod any;
mod atcoder;
mod boj;
mod codeforces;
mod cses;
mod kattis;
mod task;
mod usaco;

use url::Url;

use super::html::Span;

pub use any::task as any_site;
pub use task::Task;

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
