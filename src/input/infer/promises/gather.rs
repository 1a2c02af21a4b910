//! Gathers the claims of a whole statement, and keeps those that the samples bear out.

use std::collections::BTreeSet;

use super::claim::{Claim, Says};
use super::sentence::{Sentence, sentences};
use super::spots::Spots;
use super::{chains, graphs, lists, phrases, relations, spellings, sums};
use crate::base::text::one_line;
use crate::input::check::first_violation;
use crate::input::format::{InputFormat, Promise};
use crate::input::infer::statement::{Class, Sections, tokens};
use crate::input::read::read;
use crate::input::values::Input;

/// These bound the work, whatever the statement and the samples.
const MOST_CLAIMS: usize = 200;
const SHORT_SAMPLES: usize = 8 << 10;
const MOST_UNREAD: usize = 3;
const LONGEST_UNREAD: usize = 160;

const A_PROMISE: &str = "guarantee|you may assume|you can assume|it is ensured|additional constraint|保証|보장|гарантир";
/// Only `relations` can read these, whatever else is read of their sentence.
const HARD_TO_SAY: &str =
    r"\bmod|divisible|multiple of|is a prime|is prime|a power of|powers of|倍数|素数|배수";
/// A constraint that only says what the shape says.
const SAYS_NOTHING: &str = "integer|are strings|is a string|整数|정수";

/// `samples` come the shortest first. Nothing if the shape does not fit one.
pub fn with_promises(
    shape: InputFormat,
    sections: &Sections,
    samples: &[&str],
) -> Option<InputFormat> {
    let mut room = SHORT_SAMPLES;
    let fits_the_room = |text: &&&str| {
        room.checked_sub(text.len())
            .inspect(|rest| room = *rest)
            .is_some()
    };
    let (short, long) = samples.split_at(samples.iter().take_while(fits_the_room).count());
    let inputs: Vec<Input> = short
        .iter()
        .map(|text| read(&shape, text).ok())
        .collect::<Option<_>>()?;

    let mut spots = Spots::of(&shape.steps);
    spots.name_lengths(&tokens(&sections.input));
    let mut sieve = Sieve {
        format: shape.clone(),
        samples: short,
        inputs: inputs.clone(),
        tried: Vec::new(),
    };
    let mut unread = read_sentences(sections, &spots, &mut sieve);
    let described = format!("{}\n{}", sections.input, sections.constraints);
    let all_words = format!("{described}\n{}", sections.story).to_lowercase();
    sieve.sift(lists::permutations(&all_words, &spots));
    sieve.sift(graphs::claims(&all_words, &spots));
    for field in (0..spots.all.len()).filter(|&it| spots.all[it].is_word()) {
        let mut words = BTreeSet::new();
        for input in &inputs {
            words.extend(input.items_of(&shape.steps, spots.all[field].field));
        }
        sieve.sift(spellings::claims(field, &words, &described, &spots));
    }

    let mut format = sieve.format;
    unread.retain(|sentence| !is_about_what_was_read(sentence, &sieve.tried));
    format.unread = unread.iter().take(MOST_UNREAD).map(shortened).collect();
    let is_sound = InputFormat::parse(&format.to_string()).is_ok()
        && (format == shape || long.iter().all(|text| is_valid(&format, text)));
    Some(if is_sound { format } else { shape })
}

fn is_valid(format: &InputFormat, text: &str) -> bool {
    read(format, text).is_ok_and(|input| first_violation(format, &input).is_none())
}

/// Gives the promises of which nothing was understood.
fn read_sentences<'s>(
    sections: &'s Sections,
    spots: &Spots,
    sieve: &mut Sieve,
) -> Vec<Sentence<'s>> {
    let of_input = sentences(&sections.input);
    let of_constraints = sentences(&sections.constraints);
    let first_index = |field: usize| first_index(&of_input, &spots.all[field].field.name);
    let mut is_unread = Vec::new();
    let mut unnamed: Vec<usize> = (0..spots.all.len()).collect();
    for sentence in of_input.iter().chain(&of_constraints) {
        let named = sentence.fields(spots);
        unnamed.retain(|field| !named.contains(field));
    }
    let mut in_hand = unnamed.clone();
    let mut is_announced = false;
    for (place, sentence) in of_input.iter().chain(&of_constraints).enumerate() {
        let mut claims = chains::claims(sentence, spots, &first_index);
        claims.extend(phrases::claims(sentence, spots, &in_hand));
        claims.extend(sums::claims(sentence, spots));
        claims.extend(lists::claims(sentence, spots, &in_hand));
        let is_a_constraint = place >= of_input.len() && sections.has_own_constraints;
        let is_a_promise = is_announced
            || (sentence.says(A_PROMISE) && !sentence.says("not guarantee"))
            || (is_a_constraint && !sentence.says(SAYS_NOTHING));
        is_announced = is_a_promise && sentence.text.ends_with(':');
        let has_more = claims
            .iter()
            .any(|claim| claim.says == Says::MoreThanCanBeSaid);
        claims.retain(|claim| claim.says != Says::MoreThanCanBeSaid);
        let has_a_relation = sieve.sift(relations::claims(sentence, spots));
        let is_read = sieve.sift(claims) || has_a_relation;
        is_unread.push(
            (is_a_promise && !is_read && !is_announced)
                || has_more
                || (sentence.says(HARD_TO_SAY) && !has_a_relation),
        );
        let named = sentence.fields(spots);
        if !named.is_empty() && unnamed.is_empty() {
            // The `n` of `n integers a_i` is not what the sentence is about.
            let has_many = named.iter().any(|&it| spots.all[it].is_many());
            in_hand = named;
            in_hand.retain(|&it| spots.all[it].is_many() || !has_many);
        }
    }
    let all = of_input.into_iter().chain(of_constraints).zip(is_unread);
    all.filter_map(|(sentence, is_unread)| is_unread.then_some(sentence))
        .collect()
}

/// 2 where the statement writes `p_2, ..., p_n`, and never `p_1`.
fn first_index(sentences: &[Sentence], name: &str) -> i128 {
    let tokens = sentences.iter().flat_map(|sentence| &sentence.tokens);
    let own = tokens.filter(|token| token.class == Class::Name && token.text == name);
    own.filter_map(|token| token.subscript.parse::<u8>().ok())
        .min()
        .map_or(1, i128::from)
}

/// Whether a promise is of a kind that was read from the statement as a whole.
fn is_about_what_was_read(sentence: &Sentence, tried: &[(Claim, bool)]) -> bool {
    let mut kept = tried.iter().filter(|(_, is_kept)| *is_kept);
    kept.any(|(claim, _)| match claim.says {
        Says::OfRows(_) => sentence.says("tree|graph|connected|edges|木|グラフ"),
        Says::Promise(Promise::Permutation) => sentence.says("permutation|順列"),
        Says::Alphabet(_) | Says::Choices(_) => {
            sentence.says("consist|letter|character| or |\\in|からなる|または")
        }
        _ => false,
    })
}

fn shortened(sentence: &Sentence) -> String {
    let text = one_line(&sentence.text.replace('$', ""));
    match text.char_indices().nth(LONGEST_UNREAD) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}

struct Sieve<'a> {
    format: InputFormat,
    samples: &'a [&'a str],
    /// The samples, as the format reads them.
    inputs: Vec<Input>,
    /// Each claim, with whether it was kept.
    tried: Vec<(Claim, bool)>,
}

impl Sieve<'_> {
    /// Says whether any was kept.
    fn sift(&mut self, claims: Vec<Claim>) -> bool {
        let mut any_is_kept = false;
        for claim in claims {
            if let Some((_, is_kept)) = self.tried.iter().find(|(earlier, _)| *earlier == claim) {
                any_is_kept |= is_kept;
            } else if self.tried.len() < MOST_CLAIMS {
                let is_kept = self.try_to_add(&claim).is_some();
                any_is_kept |= is_kept;
                self.tried.push((claim, is_kept));
            }
        }
        any_is_kept
    }

    fn try_to_add(&mut self, claim: &Claim) -> Option<()> {
        let mut format = self.format.clone();
        claim.add_to(&mut format.steps);
        let adds_a_step = matches!(
            claim.says,
            Says::Require(_) | Says::RequireAfterRows(_) | Says::RequireAtEnd(_)
        );
        let mut new_inputs = None;
        if adds_a_step {
            InputFormat::parse(&format.to_string()).ok()?;
            let inputs = self.samples.iter().map(|text| read(&format, text).ok());
            new_inputs = Some(inputs.collect::<Option<Vec<_>>>()?);
        }
        let mut inputs = new_inputs.as_ref().unwrap_or(&self.inputs).iter();
        if inputs.any(|input| first_violation(&format, input).is_some()) {
            return None;
        }
        self.format = format;
        if let Some(inputs) = new_inputs {
            self.inputs = inputs;
        }
        Some(())
    }
}
