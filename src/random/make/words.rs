//! Makes words and lines of text.

use std::collections::HashSet;

use super::lists::put_in_order;
use super::state::{LETTERS_PER_ITEM, Made, State};
use crate::input::{Amount, Field, Item, Promise, Spelling};
use crate::random::dice::{Dice, Pattern, Range};
use crate::random::recipe::Reach;

const TRIES_FOR_A_NEW_WORD: usize = 20;

pub fn make_words(
    state: &mut State,
    field: &Field,
    spelling: &Spelling,
    lengths: Range,
    count: usize,
) -> Made<Vec<String>> {
    let strict = [Promise::Distinct, Promise::Increasing, Promise::Decreasing];
    let must_differ = strict.iter().any(|it| field.promises.contains(it));
    let letters = letters_to_use(state, &spelling.alphabet, must_differ);
    let mut words = Vec::with_capacity(count);
    let mut seen = HashSet::new();
    let mut letters_made = 0;
    while words.len() < count {
        let mut word = String::new();
        for _ in 0..TRIES_FOR_A_NEW_WORD {
            word = if spelling.choices.is_empty() {
                let length = state.size(lengths);
                if length > letters_made {
                    letters_made = length;
                    state.spend(length.saturating_mul(count as i128) / LETTERS_PER_ITEM)?;
                }
                let pattern = if must_differ {
                    Pattern::Random
                } else {
                    state.pattern()
                };
                make_word(state, &letters, length as usize, pattern)
            } else {
                spelling.choices[state.dice.below(spelling.choices.len())].clone()
            };
            if matches!(field.item, Item::Text(_)) {
                word = with_single_spaces(&word, &letters);
            }
            if !must_differ || seen.insert(word.clone()) {
                break;
            }
        }
        words.push(word);
    }
    if field.amount != Amount::One {
        put_in_order(&mut words, &field.promises);
    }
    Ok(words)
}

/// Few letters make repeats, palindromes and matches likely.
fn letters_to_use(state: &State, alphabet: &[char], must_differ: bool) -> Vec<char> {
    let wanted = match state.recipe.reach {
        Reach::Within(reach) if !must_differ && state.misses == 0 => reach.max(2) as usize,
        _ => alphabet.len(),
    };
    if wanted >= alphabet.len() {
        return alphabet.to_vec();
    }
    // The same for every word of the input, so that they have letters in common.
    let mut letters = alphabet.to_vec();
    if state.recipe.seed.is_multiple_of(2) {
        Dice::new(state.recipe.seed).shuffle(&mut letters);
    }
    letters.truncate(wanted);
    letters.sort_unstable();
    letters
}

fn make_word(state: &mut State, letters: &[char], length: usize, pattern: Pattern) -> String {
    let mut places = state
        .dice
        .list(Range::places(letters.len()), length, pattern);
    if pattern == Pattern::Ends && state.dice.one_in(2) {
        for front in 0..length / 2 {
            places[length - 1 - front] = places[front];
        }
    }
    places.into_iter().map(|it| letters[it as usize]).collect()
}

/// A line of a statement's input has no space at either end, and none beside another.
fn with_single_spaces(text: &str, letters: &[char]) -> String {
    let other = letters.iter().find(|it| **it != ' ').unwrap_or(&'a');
    let last = text.chars().count().saturating_sub(1);
    let mut line = String::with_capacity(text.len());
    for (place, letter) in text.chars().enumerate() {
        let is_misplaced = letter == ' ' && (place == 0 || place == last || line.ends_with(' '));
        line.push(if is_misplaced { *other } else { letter });
    }
    line
}
