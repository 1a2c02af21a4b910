//! A saved page and another descriptor of its problem, such as a click in the browser, are one.

use crate::problem::Place;
use crate::store::{Ledger, ProblemEntry, Result, Title};

/// Whether one of two namesakes is a page, and the other is of the same problem.
pub fn are_one(a: &ProblemEntry, b: &ProblemEntry, name: &str) -> bool {
    if !a.is_page && !b.is_page {
        return false;
    }
    match (&a.identity.url, &b.identity.url) {
        (Some(a), Some(b)) => Place::at(a, name) == Place::at(b, name),
        _ => a.identity.examples == b.identity.examples,
    }
}

/// Puts such entries under the contest of the oldest, so that the later one moves no file. Gives
/// the titles that have gained or lost an entry.
pub fn join_contests(ledger: &Ledger, name: &str) -> Result<Vec<Title>> {
    let descriptors = ledger.descriptors();
    let namesakes = descriptors.namesakes(name)?;
    let has_a_page = namesakes.iter().any(|each| each.entry.is_page);
    let mut contests: Vec<&str> = Vec::new();
    let mut changed = Vec::new();
    for each in &namesakes {
        let mut contest = each.own_contest.as_str();
        if has_a_page {
            let mut older = namesakes.iter().zip(&contests);
            let twin = older.find(|(other, _)| are_one(&other.entry, &each.entry, name));
            contest = twin.map_or(contest, |(_, contest)| contest);
        }
        contests.push(contest);
        if contest != each.contest {
            descriptors.set_contest(&each.entry, contest)?;
            changed.extend([contest, &each.contest].map(|contest| Title {
                contest: contest.to_owned(),
                name: name.to_owned(),
            }));
        }
    }
    Ok(changed)
}
