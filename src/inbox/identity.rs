//! Decides which descriptors are one problem, and keeps each problem the same over time.

use std::collections::HashSet;
use std::path::PathBuf;

use super::pages;
use crate::base::digest::Digest;
use crate::formats::take_from_page;
use crate::problem::{Kind, Problem};
use crate::project::now;
use crate::store::{Identity, Ledger, ProblemEntry, ProblemRow, Rank, Result, Title};

/// What one scan has brought.
pub struct Arrivals {
    /// Those that are new, or were saved again.
    pub descriptors: HashSet<PathBuf>,
    /// The place in the queue for their problems.
    pub rank: Rank,
}

/// The entries that are one problem, oldest first. It is never empty.
type Group = Vec<ProblemEntry>;

/// Namesakes are one problem unless both their URLs and their examples differ. A missing URL does
/// not differ from any, so that a typed descriptor can stand in for a downloaded one.
fn may_be_same(a: &Identity, b: &Identity) -> bool {
    a.url.is_none() || b.url.is_none() || a.url == b.url || a.examples == b.examples
}

fn is_surely_same(a: &Identity, b: &Identity) -> bool {
    a.examples == b.examples || (a.url.is_some() && a.url == b.url)
}

/// `entries` come oldest first.
fn group(entries: Vec<ProblemEntry>, name: &str) -> Vec<Group> {
    let mut groups: Vec<Group> = Vec::new();
    for entry in entries {
        let has_a_twin = |group: &Group| {
            group.iter().any(|other| {
                is_surely_same(&other.identity, &entry.identity)
                    || pages::are_one(other, &entry, name)
            })
        };
        // An entry with no URL must not join up two problems that are known to differ.
        let fits_all = |group: &Group| {
            group
                .iter()
                .all(|other| may_be_same(&other.identity, &entry.identity))
        };
        let found = groups
            .iter()
            .position(has_a_twin)
            .or_else(|| groups.iter().position(fits_all));
        match found {
            Some(index) => groups[index].push(entry),
            None => groups.push(vec![entry]),
        }
    }
    groups
}

/// The entries that a problem is read from.
struct InForce<'g> {
    /// It is a page only where they all are.
    newest: &'g ProblemEntry,
    /// The newest page, where that only adds its statement.
    page: Option<&'g ProblemEntry>,
}

fn in_force(group: &Group) -> Option<InForce<'_>> {
    let page = group.iter().rfind(|entry| entry.is_page);
    match group.iter().rfind(|entry| !entry.is_page) {
        Some(newest) => Some(InForce { newest, page }),
        None => page.map(|newest| InForce { newest, page: None }),
    }
}

/// What the descriptors say of the problem. Nothing where it has none.
pub fn problem_of(ledger: &Ledger, row: &ProblemRow) -> Result<Option<Problem>> {
    let descriptors = ledger.descriptors();
    let Some(source) = &row.source else {
        return Ok(None);
    };
    let Some(mut problem) = descriptors.problem(source, row.position)? else {
        return Ok(None);
    };
    problem.contest.clone_from(&row.contest);
    if problem.kind() != Kind::Stdio {
        return Ok(Some(problem));
    }
    let title = Title {
        contest: row.contest.clone(),
        name: row.name.clone(),
    };
    for group in group(descriptors.entries(&title)?, &row.name) {
        if let Some(InForce {
            newest,
            page: Some(page),
        }) = in_force(&group)
            && (&newest.path, newest.position) == (source, row.position)
            && let Some(page) = descriptors.problem(&page.path, page.position)?
        {
            take_from_page(&mut problem, page);
        }
    }
    Ok(Some(problem))
}

/// Takes out of `rows` the one that each group was before, where there is one.
fn take_rows_for(groups: &[Group], rows: &mut Vec<ProblemRow>) -> Vec<Option<ProblemRow>> {
    let surest_first: [fn(&ProblemRow, &ProblemEntry) -> bool; 3] = [
        |row, entry| row.identity == entry.identity,
        |row, entry| may_be_same(&row.identity, &entry.identity),
        // The user has edited the file.
        |row, entry| row.source.as_ref() == Some(&entry.path) && row.position == entry.position,
    ];
    let mut taken = vec![None; groups.len()];
    for is_match in surest_first {
        for (group, taken) in groups.iter().zip(&mut taken) {
            let fits = |row: &ProblemRow| group.iter().any(|entry| is_match(row, entry));
            if taken.is_none()
                && let Some(index) = rows.iter().position(fits)
            {
                *taken = Some(rows.remove(index));
            }
        }
    }
    taken
}

/// Matches the entries of one title to problems, and queues those that changed or were dropped
/// again. Gives the titles of problems that have lost their last descriptor.
pub fn regroup(ledger: &Ledger, title: &Title, arrivals: &Arrivals) -> Result<Vec<String>> {
    let problems = ledger.problems();
    let groups = group(ledger.descriptors().entries(title)?, &title.name);
    let mut rows = problems.namesakes(&title.contest, &title.name)?;
    let known_rows = take_rows_for(&groups, &mut rows);

    let mut suffixes: Vec<String> = known_rows
        .iter()
        .flatten()
        .map(|row| row.suffix.clone())
        .collect();
    for (group, known) in groups.iter().zip(known_rows) {
        let Some(InForce { newest, page }) = in_force(group) else {
            continue;
        };
        let content = match page {
            Some(page) => Digest::of(&(newest.content, page.content)),
            None => newest.content,
        };
        let mut row = match &known {
            Some(row) => row.clone(),
            None => ProblemRow::new(problems.unused_id()?, &title.contest, &title.name, now()),
        };
        let is_dropped = group
            .iter()
            .any(|entry| arrivals.descriptors.contains(&entry.path));
        if is_dropped || row.source.is_none() || row.content != content {
            row.queued = Some(arrivals.rank);
            row.recreate |= is_dropped;
        }
        row.source = Some(newest.path.clone());
        row.position = newest.position;
        row.identity = newest.identity.clone();
        row.content = content;
        if known.is_none() {
            take_free_suffix(&mut row, &mut suffixes);
        }
        if known.as_ref() != Some(&row) {
            problems.put(&row)?;
        }
    }

    let mut gone = Vec::new();
    for row in rows {
        if row.source.is_some() {
            gone.push(row.title());
            problems.put(&ProblemRow {
                source: None,
                queued: None,
                shared_inputs: None,
                overrides: None,
                faults: Vec::new(),
                ..row
            })?;
        }
    }
    Ok(gone)
}

fn take_free_suffix(row: &mut ProblemRow, taken: &mut Vec<String>) {
    while taken.contains(&row.suffix) && row.suffix != row.next_suffix() {
        row.suffix = row.next_suffix();
    }
    taken.push(row.suffix.clone());
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The sizes of the groups that entries with these URLs and examples make.
    fn sizes(entries: &[(Option<&str>, u64)]) -> Vec<usize> {
        let entry = |&(url, examples): &(Option<&str>, u64)| ProblemEntry {
            path: PathBuf::new(),
            position: 0,
            identity: Identity {
                url: url.map(str::to_owned),
                examples: Digest(examples),
            },
            content: Digest(0),
            is_page: false,
        };
        group(entries.iter().map(entry).collect(), "A")
            .iter()
            .map(Vec::len)
            .collect()
    }

    #[test]
    fn namesakes_are_two_only_where_both_urls_and_examples_differ() {
        assert_eq!(
            sizes(&[(Some("a"), 1), (Some("a"), 2), (Some("b"), 1)]),
            [3]
        );
        assert_eq!(sizes(&[(Some("a"), 1), (Some("b"), 2)]), [1, 1]);
    }

    #[test]
    fn an_entry_with_no_url_does_not_join_two_problems() {
        assert_eq!(sizes(&[(Some("a"), 1), (None, 3), (Some("b"), 2)]), [2, 1]);
    }
}
