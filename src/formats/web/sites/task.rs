//! What a site's reader gives, and the words that they all spell alike.

use crate::base::text::pattern;
use crate::formats::web::html::Span;
use crate::problem::Problem;

pub struct Task<'h> {
    /// All that is known of it apart from its statement.
    pub problem: Problem,
    pub body: Span<'h>,
}

/// `JUDGE - CONTEST`. Empty where the contest is not known.
pub fn contest_of(judge: &str, contest: Option<String>) -> String {
    match contest {
        Some(contest) if !contest.is_empty() => format!("{judge} - {contest}"),
        _ => String::new(),
    }
}

/// A plain name with an extension, unlike `standard input`.
pub fn as_file_name(words: &str) -> Option<String> {
    let is_plain = pattern!(r"^\w[\w-]*\.\w+$").is_match(words);
    is_plain.then(|| words.to_owned())
}
