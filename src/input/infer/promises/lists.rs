//! Reads what is promised of a list as a whole: that it is distinct, sorted, or a permutation.

use super::claim::{Claim, Says};
use super::sentence::Sentence;
use super::spots::Spots;
use crate::input::expr::Expr;
use crate::input::format::Promise;

const DISTINCT: &str = "distinct|different|unique|no two|exactly once|at most once|相異なる|異なる|서로 다른|중복되지|различн";
const PERMUTATION: &str = "permutation|順列|並べ替え|並び替え|순열|перестанов";
/// The first that fits counts.
const ORDERS: [(&str, Promise); 4] = [
    (
        "non-decreasing|nondecreasing|non-descending|비내림차순",
        Promise::Sorted,
    ),
    (
        "non-increasing|nonincreasing|non-ascending",
        Promise::NonIncreasing,
    ),
    (
        "increasing|ascending|is sorted|are sorted|昇順|오름차순",
        Promise::Increasing,
    ),
    ("decreasing|descending|降順|내림차순", Promise::Decreasing),
];
const IN_DOUBT: &str = "necessarily|not be distinct|not guaranteed|may not|can be equal|may be equal|限りません|限らない";

/// `in_hand` are the fields that a sentence is about if it names none.
pub fn claims(sentence: &Sentence, spots: &Spots, in_hand: &[usize]) -> Vec<Claim> {
    let mut claims = Vec::new();
    let is_many = |field: &usize| spots.all[*field].is_many();
    let mut fields: Vec<usize> = sentence.fields(spots).into_iter().filter(is_many).collect();
    if fields.is_empty() {
        fields.extend(in_hand.iter().copied().filter(is_many));
    }
    if sentence.says(IN_DOUBT) || fields.is_empty() {
        return claims;
    }
    let is_a_pair = sentence.text.contains(")")
        && sentence.says(r") \neq (|) \ne (|)\neq(|)\neq (|)\ne(|)≠(|) ≠ (");
    let is_of_rows = fields.len() > 1 && fields.iter().all(|&it| !spots.all[it].is_list());
    if is_of_rows && (is_a_pair || sentence.says(DISTINCT)) {
        claims.push(Claim::new(fields[0], Says::OfRows(Promise::Distinct)));
    }
    for field in fields {
        let mut promise = |promise| claims.push(Claim::new(field, Says::Promise(promise)));
        if sentence.says(DISTINCT) && !is_of_rows {
            promise(Promise::Distinct);
        }
        if let Some((_, order)) = ORDERS.iter().find(|(phrases, _)| sentence.says(phrases)) {
            // Where the samples have equal items, only the weaker one stands.
            promise(*order);
            match order {
                Promise::Increasing => promise(Promise::Sorted),
                Promise::Decreasing => promise(Promise::NonIncreasing),
                _ => {}
            }
        }
    }
    claims
}

/// A statement may say only in its story that a list is one. The samples tell which list.
pub fn permutations(all_words: &str, spots: &Spots) -> Vec<Claim> {
    let mut claims = Vec::new();
    if !PERMUTATION.split('|').any(|word| all_words.contains(word)) {
        return claims;
    }
    for (field, spot) in spots.all.iter().enumerate() {
        if spot.is_list() && spot.is_integer() && !matches!(spot.count(), Some(Expr::Number(..3))) {
            claims.push(Claim::new(field, Says::Promise(Promise::Permutation)));
        }
    }
    claims
}
