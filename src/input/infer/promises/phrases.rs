//! Reads bounds that are put in words: `between 1 and 100`, `at most n`, `a positive integer`.

use super::claim::{Claim, Says};
use super::sentence::{Sentence, signed_expr};
use super::spots::Spots;
use crate::input::expr::Expr;
use crate::input::format::Promise;
use crate::input::infer::statement::{Class, Token, plus};

/// A phrase that stands by a number, and what it makes of it.
#[derive(Clone, Copy)]
enum End {
    Least(i128),
    Most(i128),
    Length,
}

/// Each ends just before its number. One stands before the shorter ones that it ends with.
#[rustfmt::skip]
const BEFORE: [(&str, End); 8] = [
    ("at most|exceed|exceeds|exceeding|up to|no more than|not more than|no greater than|\
      not greater than|no larger than|not larger than|no longer than|not longer than|\
      less than or equal to|최대", End::Most(0)),
    ("at least|no less than|not less than|no fewer than|greater than or equal to", End::Least(0)),
    ("less than|smaller than|fewer than", End::Most(-1)),
    ("greater than|larger than", End::Least(1)),
    ("between|from|range", End::Least(0)),
    ("length|length is|length of exactly|長さ|길이가", End::Length),
    ("and|to|through", End::Most(0)),
    ("до|превосходит|превышает", End::Most(0)),
];
/// Each starts just after its number.
#[rustfmt::skip]
const AFTER: [(&str, End); 4] = [
    ("以下|이하|보다 작거나|을 넘지|를 넘지|을 초과하지|를 초과하지|자 이하|자를 넘지|글자를 넘지|文字以下", End::Most(0)),
    ("以上|이상|보다 크거나|부터|자 이상|文字以上", End::Least(0)),
    ("未満|미만|보다 작", End::Most(-1)),
    ("보다 크|보다 큰", End::Least(1)),
];
const OF_A_LENGTH: &str = "length|characters|letters|digits|long|長さ|文字|길이|글자|длин";

/// `in_hand` are the fields that a sentence is about if it names none.
pub fn claims(sentence: &Sentence, spots: &Spots, in_hand: &[usize]) -> Vec<Claim> {
    let mut claims = Vec::new();
    if sentence.says("sum of|total|합|総和|合計") {
        return claims;
    }
    let tokens = &sentence.tokens;
    let mut subjects = Subjects::new(sentence, spots, in_hand);
    for (least, most) in tokens
        .windows(3)
        .filter_map(two_neighbours)
        .chain(interval(tokens))
        .chain(set(tokens))
    {
        let has_many = subjects.otherwise.iter().any(|&it| spots.all[it].is_many());
        for &field in subjects
            .otherwise
            .iter()
            .filter(|&&it| spots.all[it].is_many() || !has_many)
        {
            claims.extend(claim(sentence, spots, field, &least, End::Least(0)));
            claims.extend(claim(sentence, spots, field, &most, End::Most(0)));
        }
    }
    let mut is_in_range = false;
    let mut place = 0;
    while place < tokens.len() {
        let found = signed_expr(&tokens[place..]).and_then(|(bound, length)| {
            let end = end_at(&tokens[..place], &tokens[place + length..], is_in_range)?;
            Some((bound, length, end))
        });
        let Some((bound, length, end)) = found else {
            subjects.see(&tokens[place]);
            place += 1;
            continue;
        };
        is_in_range = matches!(end, End::Least(_));
        for field in subjects.current() {
            claims.extend(claim(sentence, spots, field, &bound, end));
        }
        place += length;
    }
    signs(sentence, spots, &mut claims);
    claims
}

/// `0 or 1`
fn two_neighbours(tokens: &[Token]) -> Option<(Expr, Expr)> {
    let (least, most): (i128, i128) = (tokens[0].text.parse().ok()?, tokens[2].text.parse().ok()?);
    let is_a_choice =
        matches!(tokens[1].text, "or" | "または" | "か" | "또는") && least + 1 == most;
    is_a_choice.then_some((Expr::Number(least), Expr::Number(most)))
}

/// `in {0, 1, 2}`, whose braces are no tokens.
fn set(tokens: &[Token]) -> Option<(Expr, Expr)> {
    let start = tokens
        .iter()
        .position(|it| it.class == Class::Relation && it.text == "in")?;
    let mut rest = &tokens[start + 1..];
    let mut members = Vec::new();
    while let Some((member, length)) = signed_expr(rest) {
        members.push(member.constant()?);
        rest = rest[length..]
            .split_first()
            .filter(|(comma, _)| comma.text == ",")
            .map_or(&[], |(_, rest)| rest);
    }
    let (least, most) = (*members.iter().min()?, *members.iter().max()?);
    (most - least + 1 == members.len() as i128).then_some((Expr::Number(least), Expr::Number(most)))
}

/// `in the range [1, 100]`
fn interval(tokens: &[Token]) -> Option<(Expr, Expr)> {
    let opens =
        |pair: &[Token]| matches!(pair[0].text, "range" | "interval" | "in") && pair[1].text == "[";
    let rest = &tokens[tokens.windows(2).position(opens)? + 2..];
    let (least, length) = signed_expr(rest)?;
    let (most, _) = signed_expr(rest.get(length + 1..)?)?;
    Some((least, most))
}

/// The fields that a phrase would be about: the last run of names before it.
struct Subjects<'a> {
    spots: &'a Spots<'a>,
    named: Vec<usize>,
    is_in_run: bool,
    /// For a phrase that follows no name.
    otherwise: Vec<usize>,
    is_about_length: bool,
}

impl<'a> Subjects<'a> {
    fn new(sentence: &Sentence, spots: &'a Spots<'a>, in_hand: &[usize]) -> Self {
        let is_about_length = sentence.says(OF_A_LENGTH);
        let mut otherwise = sentence.fields(spots);
        if is_about_length && !otherwise.iter().any(|&it| spots.all[it].is_word()) {
            otherwise = (0..spots.all.len())
                .filter(|&it| spots.all[it].is_word())
                .collect();
        } else if otherwise.is_empty() {
            otherwise = in_hand.to_vec();
        }
        Self {
            spots,
            named: Vec::new(),
            is_in_run: false,
            otherwise,
            is_about_length,
        }
    }

    fn see(&mut self, token: &Token) {
        let fields = match token.class {
            Class::Name => self.spots.called(&token.full_name()),
            _ => Vec::new(),
        };
        if fields.is_empty() {
            let joins = matches!(token.text, "," | "and" | "와" | "과" | "と" | "и");
            self.is_in_run &= joins || token.class == Class::Dots;
            return;
        }
        if !self.is_in_run {
            self.named.clear();
        }
        self.named.extend(fields);
        self.is_in_run = true;
    }

    fn current(&self) -> Vec<usize> {
        let has_a_word = |fields: &[usize]| fields.iter().any(|&it| self.spots.all[it].is_word());
        let wants_a_word =
            self.is_about_length && !has_a_word(&self.named) && has_a_word(&self.otherwise);
        if wants_a_word {
            let mut words = self.otherwise.clone();
            words.retain(|&it| self.spots.all[it].is_word());
            return words;
        }
        if self.named.is_empty() {
            return self.otherwise.clone();
        }
        self.named.clone()
    }
}

fn end_at(before: &[Token], after: &[Token], is_in_range: bool) -> Option<End> {
    let joined = |tokens: &[Token]| {
        let words: Vec<&str> = tokens.iter().map(|token| token.text).collect();
        words.join(" ").to_lowercase()
    };
    let is_a_word = |token: &Token| matches!(token.class, Class::Word(_));
    if after
        .first()
        .is_some_and(|it| is_a_word(it) && !it.text.is_ascii())
    {
        let after = joined(&after[..after.len().min(2)]);
        let found = AFTER
            .iter()
            .find(|(all, _)| all.split('|').any(|it| after.starts_with(it)));
        if let Some((_, end)) = found {
            return Some(*end);
        }
    }
    if !is_a_word(before.last()?) {
        return None;
    }
    let before = format!(" {}", joined(&before[before.len().saturating_sub(5)..]));
    let fits = |phrase: &str| {
        let rest = before.strip_suffix(phrase);
        rest.is_some_and(|rest| rest.ends_with(' ') || !phrase.is_ascii())
    };
    let (all, end) = BEFORE.iter().find(|(all, _)| all.split('|').any(fits))?;
    (is_in_range || !all.starts_with("and")).then_some(*end)
}

fn claim(
    sentence: &Sentence,
    spots: &Spots,
    field: usize,
    bound: &Expr,
    end: End,
) -> Option<Claim> {
    let is_word = spots.all[field].is_word();
    if is_word && !sentence.says(OF_A_LENGTH) {
        return None;
    }
    let bound = spots
        .as_bound_of(bound, field)
        .filter(|it| !it.has_index())?;
    let says = match end {
        End::Least(offset) => Says::Least(plus(bound, offset)),
        End::Most(offset) => Says::Most(plus(bound, offset)),
        End::Length if is_word => Says::Length(bound),
        End::Length => return None,
    };
    Some(Claim::new(field, says))
}

/// `positive`, `even` and their like, for the integers that the sentence names.
fn signs(sentence: &Sentence, spots: &Spots, claims: &mut Vec<Claim>) {
    let has_word = |word: &str| sentence.tokens.iter().any(|token| token.text == word);
    let mut all_says = Vec::new();
    if sentence.says("non-negative|nonnegative|非負|음이 아닌") {
        all_says.push(Says::Least(Expr::Number(0)));
    } else if sentence.says("positive|natural number|正整数|正の整数|자연수|양의 정수")
    {
        all_says.push(Says::Least(Expr::Number(1)));
    }
    for (word, foreign, promise) in [
        ("even", "偶数|짝수", Promise::Even),
        ("odd", "奇数|홀수", Promise::Odd),
    ] {
        if has_word(word) || sentence.says(foreign) {
            all_says.push(Says::Promise(promise));
        }
    }
    for field in sentence
        .fields(spots)
        .into_iter()
        .filter(|&it| spots.all[it].is_integer())
    {
        claims.extend(all_says.iter().map(|says| Claim::new(field, says.clone())));
    }
}
