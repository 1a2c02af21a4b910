//! Reads the constraints that are said in words: alphabets, orders, and what is distinct.

use std::collections::BTreeSet;

use super::claims::Claim;
use super::layout::{Form, Layout, length_of};
use super::names::Names;
use crate::base::text::pattern;
use crate::input::{Amount, Expr, Promise};

/// The claims in groups that stand or fall together.
pub fn claims_in(sentence: &str, names: &Names) -> Vec<Vec<Claim>> {
    let mut groups = Vec::new();
    for layout in subjects_of(sentence, names) {
        let fields = names.values_of(&layout.name);
        let is_list = |name: &String| names.field(name).is_some_and(|it| it.amount != Amount::One);
        for field in &fields {
            if names.is_word(field) {
                groups.extend(spelling_in(sentence, field).map(|claim| vec![claim]));
            } else {
                groups.extend(listed_numbers_in(sentence, field));
            }
            if is_list(field) {
                let promises = orders_in(sentence).into_iter();
                groups.extend(promises.map(|it| vec![Claim::OfItems(field.clone(), it)]));
            }
        }
        if let Form::Tuples(_) = layout.form {
            let promises = promises_of_rows_in(sentence).into_iter();
            groups.extend(promises.map(|it| vec![Claim::OfRows(layout.name.clone(), it)]));
        }
        groups.extend(parity_in(sentence, layout, names).map(|claim| vec![claim]));
    }
    groups
}

/// The parameters that it names; or else those that it can be about.
fn subjects_of<'a>(sentence: &str, names: &Names<'a>) -> Vec<&'a Layout> {
    let words: Vec<&str> = sentence
        .split(|it: char| !it.is_alphanumeric() && it != '_')
        .collect();
    let mut named: Vec<&Layout> = names.layouts.iter().collect();
    named.retain(|layout| words.contains(&&*layout.name));
    if named
        .iter()
        .all(|layout| matches!(layout.form, Form::Single(_)) && !names.is_word(&layout.name))
        && pattern!(r"(?i)\b(nodes?|tree|lists?|values|edges|graph|pairs|strings|BST)\b")
            .is_match(sentence)
    {
        return names
            .layouts
            .iter()
            .filter(|it| !matches!(it.form, Form::Single(_)))
            .collect();
    }
    named
}

const DISTINCT: &str = r"(?i)\b(unique|distinct|different|no (two|duplicate|repeated)|not (contain|have) (any )?(duplicate|repeated))";

fn orders_in(sentence: &str) -> Vec<Promise> {
    let says = |words: &str| regex_lite::Regex::new(words).is_ok_and(|it| it.is_match(sentence));
    let mut promises = Vec::new();
    if says(r"(?i)\bpermutation of\b") {
        promises.push(Promise::Permutation);
    }
    if says(DISTINCT) {
        promises.push(Promise::Distinct);
    }
    if says(r"(?i)strictly (increasing|ascending)|binary search tree|\bBST\b") {
        promises.push(Promise::Increasing);
    } else if says(r"(?i)strictly (decreasing|descending)") {
        promises.push(Promise::Decreasing);
    } else if says(r"(?i)non-?increasing order|(descending|\bin decreasing) order") {
        promises.push(Promise::NonIncreasing);
    } else if says(r"(?i)\bsorted\b|(non-?decreasing|ascending|increasing) order") {
        promises.push(Promise::Sorted);
    }
    promises
}

fn promises_of_rows_in(sentence: &str) -> Vec<Promise> {
    let kinds = [
        (r"(?i)\btree\b", Promise::Tree),
        (
            r"(?i)(graph is|is a|an?) connected|connected (undirected )?graph",
            Promise::Connected,
        ),
        (r"(?i)\bDAG\b|acyclic|no cycles", Promise::Acyclic),
        (
            r"(?i)no (repeated|duplicate|multiple|parallel) edges|at most one (edge|road)|self.?(loop|edge)",
            Promise::Simple,
        ),
        (DISTINCT, Promise::Distinct),
    ];
    let says = |words: &str| regex_lite::Regex::new(words).is_ok_and(|it| it.is_match(sentence));
    kinds
        .into_iter()
        .filter(|(words, _)| says(words))
        .map(|(_, it)| it)
        .collect()
}

fn parity_in(sentence: &str, layout: &Layout, names: &Names) -> Option<Claim> {
    let found = pattern!(r"(?i)(?:is|be|an) (even|odd)\b").captures(sentence)?;
    let promise = Promise::parse(&found[1].to_lowercase())?;
    let is_of_length = pattern!(r"length|number of").is_match(sentence);
    let field = match is_of_length {
        true => length_of(&layout.name),
        false => names.values_of(&layout.name).pop()?,
    };
    (!names.is_word(&field)).then_some(Claim::OfItems(field, promise))
}

/// `is either 0 or 1`, where the numbers leave no gap.
fn listed_numbers_in(sentence: &str, field: &str) -> Option<Vec<Claim>> {
    let list =
        pattern!(r"(?:is|be|are|only) (?:either )?(-?\d+(?:, -?\d+)*,? (?:or|and) -?\d+)\.?$");
    let sentence = sentence.replace("'s", "");
    let list = list.captures(&sentence)?;
    let numbers = pattern!(r"-?\d+").find_iter(&list[1]);
    let numbers: BTreeSet<i128> = numbers.filter_map(|it| it.as_str().parse().ok()).collect();
    let (&least, &most) = (numbers.first()?, numbers.last()?);
    let mut claims = vec![
        Claim::Least(field.to_owned(), Expr::Number(least)),
        Claim::Most(field.to_owned(), Expr::Number(most)),
    ];
    if (least, most, numbers.len()) == (-1, 1, 2) {
        claims.push(Claim::OfItems(field.to_owned(), Promise::NonZero));
    } else if most.checked_sub(least)? >= numbers.len() as i128 {
        return None;
    }
    Some(claims)
}

fn spelling_in(sentence: &str, field: &str) -> Option<Claim> {
    if !pattern!(r"(?i)\b(consists?|contains?|only|either|is|be|are|made|composed)\b")
        .is_match(sentence)
        || pattern!(r"(?i)\b(not|no|at least|at most)\b").is_match(sentence)
    {
        return None;
    }
    let quoted = pattern!(r#""([^"]{2,})""#).captures_iter(sentence);
    let words: Vec<String> = quoted.map(|found| found[1].to_owned()).collect();
    if words.len() > 1 && sentence.contains(" or ") {
        return Some(Claim::Words(field.to_owned(), words));
    }

    let mut letters = BTreeSet::new();
    let lower = sentence.to_lowercase().replace(['-', ' '], "");
    let ranges = pattern!(r"'(.)' ?(?:-|to|through|and) ?'(.)'").captures_iter(sentence);
    for found in ranges.filter(|it| !it[0].contains("and") || sentence.contains("between")) {
        letters.extend(found[1].chars().next()?..=found[2].chars().next()?);
    }
    if letters.is_empty() {
        let (is_lower, is_upper) = (
            lower.contains("lower"),
            lower.contains("upper") || lower.contains("capital"),
        );
        let is_any_case =
            !is_lower && !is_upper && lower.contains("letters") && !sentence.contains('\'');
        letters.extend(('a'..='z').filter(|_| is_lower || is_any_case));
        letters.extend(
            ('A'..='Z').filter(|_| is_upper || lower.contains("englishletters") && is_any_case),
        );
    }
    if lower.contains("digit")
        && !letters.iter().any(char::is_ascii_digit)
        && !sentence.contains("'0'")
    {
        letters.extend('0'..='9');
    }
    for found in
        pattern!(r#"(?:from|in|of) (?:the (?:string|set) )?"([^"]{2,})""#).captures_iter(sentence)
    {
        letters.extend(found[1].chars());
    }
    letters.extend((' '..='~').filter(|_| lower.contains("printableascii")));
    letters.extend(lower.contains("space").then_some(' '));
    letters.extend("01".chars().filter(|_| lower.contains("binary")));
    for found in pattern!(r#"'(.)'|"(.)""#).captures_iter(sentence) {
        letters.extend(found[0].chars().nth(1));
    }
    (!letters.is_empty()).then(|| Claim::Letters(field.to_owned(), letters.into_iter().collect()))
}
