//! Finds the alphabet and the length of each word, from the statement and the samples together.

use std::collections::BTreeSet;

use super::claim::{Claim, Says};
use super::spots::Spots;
use crate::input::expr::{Expr, Operator};

const CLASSES: [(&str, char, char); 3] = [
    (
        "lowercase|lower case|lower-case|small latin|small english|small letters|a–z|a-z|小文字|소문자|строчн",
        'a',
        'z',
    ),
    (
        "uppercase|upper case|upper-case|capital|大文字|대문자|заглавн",
        'A',
        'Z',
    ),
    ("digit|数字|숫자|цифр", '0', '9'),
];
/// More characters than this are not listed one by one.
const MOST_LISTED: usize = 8;

/// `words` are those that the samples have for the field. `section` describes the input.
pub fn claims(field: usize, words: &BTreeSet<&str>, section: &str, spots: &Spots) -> Vec<Claim> {
    let mut all_says = Vec::new();
    let is_listed = |word: &&str| word.len() > 1 && stands_alone(section, word);
    if (2..=MOST_LISTED).contains(&words.len()) && words.iter().all(is_listed) {
        all_says.push(Says::Choices(
            words.iter().map(|word| word.to_string()).collect(),
        ));
    } else {
        all_says.extend(alphabet(words, section).map(Says::Alphabet));
        all_says.extend(
            lengths(field, words, section, spots)
                .into_iter()
                .map(Says::Length),
        );
    }
    all_says
        .into_iter()
        .map(|says| Claim::new(field, says))
        .collect()
}

fn stands_alone(text: &str, word: &str) -> bool {
    text.match_indices(word).any(|(start, _)| {
        let is_a_letter = |c: char| c.is_ascii_alphanumeric();
        !text[..start].ends_with(is_a_letter)
            && !text[start + word.len()..].starts_with(is_a_letter)
    })
}

/// The classes that the statement names, and each other character that it shows by itself.
fn alphabet(words: &BTreeSet<&str>, section: &str) -> Option<Vec<char>> {
    let seen: BTreeSet<char> = words.iter().flat_map(|word| word.chars()).collect();
    let lower = section.to_lowercase();
    let is_shown = |c: &char| stands_alone(section, c.encode_utf8(&mut [0; 4]));
    let is_binary = seen.iter().all(|c| matches!(c, '0' | '1')) && lower.contains("binary");
    if is_binary {
        return Some(vec!['0', '1']);
    }
    let mut alphabet = BTreeSet::new();
    // `the lowercase letters a, b and c` are not all of them.
    let are_all_shown = seen.len() <= MOST_LISTED && seen.iter().all(is_shown);
    for (phrases, first, last) in CLASSES {
        let is_named = phrases.split('|').any(|phrase| lower.contains(phrase));
        if is_named && !are_all_shown && seen.range(first..=last).next().is_some() {
            alphabet.extend(first..=last);
        }
    }
    let others: Vec<char> = seen.difference(&alphabet).copied().collect();
    if seen.is_empty() || others.len() > MOST_LISTED || !others.iter().all(is_shown) {
        return None;
    }
    alphabet.extend(others);
    Some(alphabet.into_iter().collect())
}

/// Each length that it might have, the likeliest first. The samples will tell.
fn lengths(field: usize, words: &BTreeSet<&str>, section: &str, spots: &Spots) -> Vec<Expr> {
    let seen: BTreeSet<usize> = words.iter().map(|word| word.chars().count()).collect();
    let mut lengths = Vec::new();
    if seen.last().is_some_and(|longest| *longest > 1) {
        let first = usize::from(spots.has_cases);
        for earlier in (first..field)
            .rev()
            .filter(|&it| spots.is_in_reach(it, field))
        {
            let spot = &spots.all[earlier];
            let name = || Expr::name(&spot.field.name);
            if spot.is_integer() && !spot.is_list() {
                lengths.push(name());
                if seen.len() > 1 {
                    lengths.push(Expr::binary(name(), Operator::Subtract, Expr::Number(1)));
                    lengths.push(Expr::binary(Expr::Number(2), Operator::Multiply, name()));
                }
            }
        }
    }
    if let Some(&only) = seen.first()
        && seen.len() == 1
        && (words.len() > 2 || only == 1 || stands_alone(section, &only.to_string()))
    {
        lengths.push(Expr::Number(only as i128));
    }
    lengths
}
