//! Pairs the fields of a shape with what the prose mentions, and says how badly they agree.
//!
//! The costs are in the units of the search, in which a line of one number costs 16.

use super::conventional::are_in_two_arms;
use super::places::{Place, Role, is_legal_name, renamed};
use super::statement::{Form, Kind, Mention, Mentions, Weight, are_equal};
use crate::input::expr::Expr;
use crate::input::format::{Amount, Count};

const UNMENTIONED: u32 = 22;
const UNREAD: u32 = 28;

pub struct Alignment<'a> {
    /// For each field. Empty where the statement has none.
    pub names: Vec<String>,
    pub mentions: Vec<Option<&'a Mention>>,
    pub cost: u32,
}

pub fn align<'a>(places: &[Place], mentions: &'a Mentions, forms: &[Form]) -> Alignment<'a> {
    let mut alignment = pair_up(places, &mentions.list);
    for (number, place) in places.iter().enumerate() {
        let name = match (place.arm, alignment.mentions[number]) {
            (Some(word), _) => name_in_form(place, word, forms),
            (None, Some(mention)) => Some(mention.name.as_str()),
            (None, None) => None,
        };
        let name = name.filter(|name| is_legal_name(name)).unwrap_or_default();
        let mut earlier = alignment.names.iter().zip(places);
        let is_taken = earlier.any(|(taken, other)| taken == name && is_in_reach(other, place));
        alignment
            .names
            .push(if is_taken { "" } else { name }.to_owned());
    }
    if !mentions.list.is_empty() {
        alignment.cost += cost_of_sizes(places, &alignment, &mentions.counts);
    }
    alignment
}

/// Two rows of different repeats may have the same names.
fn is_in_reach(earlier: &Place, later: &Place) -> bool {
    let is_in_other_rows = match (earlier.rows(), later.rows()) {
        (Some(one), Some(other)) => one.body.len() == 1 && !std::ptr::eq(one, other),
        _ => false,
    };
    !is_in_other_rows && !are_in_two_arms(earlier, later)
}

fn name_in_form<'a>(place: &Place, word: &str, forms: &[Form<'a>]) -> Option<&'a str> {
    let form = forms.iter().find(|form| form.word == word)?;
    (form.names.len() == place.fields_in_line).then(|| form.names[place.place_in_line])
}

/// The cheapest pairing that keeps the order of both, as in an edit distance.
fn pair_up<'a>(places: &[Place], mentions: &'a [Mention]) -> Alignment<'a> {
    let unmentioned = |place: &Place| match place.arm {
        None if !mentions.is_empty() => UNMENTIONED,
        _ => 0,
    };
    let unread = |mention: &Mention| match mention.weight {
        Weight::Declared if mention.name.is_empty() => UNREAD / 2,
        Weight::Declared => UNREAD,
        _ => 0,
    };
    // `least[p][m]` is the cost of the places from `p` on, and the mentions from `m` on.
    let mut least = vec![vec![0; mentions.len() + 1]; places.len() + 1];
    for p in (0..=places.len()).rev() {
        for m in (0..=mentions.len()).rev() {
            least[p][m] = match (places.get(p), mentions.get(m)) {
                (None, None) => 0,
                (Some(place), None) => unmentioned(place) + least[p + 1][m],
                (None, Some(mention)) => unread(mention) + least[p][m + 1],
                (Some(place), Some(mention)) => (mismatch(place, mention) + least[p + 1][m + 1])
                    .min(unmentioned(place) + least[p + 1][m])
                    .min(unread(mention) + least[p][m + 1]),
            };
        }
    }
    let mut paired = vec![None; places.len()];
    let (mut p, mut m) = (0, 0);
    while let (Some(place), Some(mention)) = (places.get(p), mentions.get(m)) {
        if least[p][m] == mismatch(place, mention) + least[p + 1][m + 1] {
            paired[p] = Some(mention);
            (p, m) = (p + 1, m + 1);
        } else if least[p][m] == unread(mention) + least[p][m + 1] {
            m += 1;
        } else {
            p += 1;
        }
    }
    Alignment {
        names: Vec::new(),
        mentions: paired,
        cost: least[0][0],
    }
}

fn mismatch(place: &Place, mention: &Mention) -> u32 {
    if place.arm.is_some() {
        return 1000;
    }
    let weight = match mention.weight {
        Weight::Declared if mention.name.is_empty() => 4,
        Weight::Declared => 0,
        Weight::Passing => 8,
        Weight::Again => 18,
    };
    let line_break = match (place.place_in_line > 0, mention.goes_on) {
        (false, true) => 10,
        (true, false) => 3,
        _ => 0,
    };
    weight + line_break + mismatch_of_amount(place, mention) + mismatch_of_kind(place, mention)
}

fn mismatch_of_amount(place: &Place, mention: &Mention) -> u32 {
    let is_in_rows = place.rows().is_some();
    let is_a_word = mention.kind == Some(Kind::Word) || place.column.non_numbers() > 0;
    let rows = match (is_in_rows, &mention.rows) {
        (true, None) if mention.is_a_count && place.role == Role::Data => 25,
        (false, Some(_)) if place.repeat.is_none() => 14,
        (true, None) if !mention.is_indexed && mention.length.is_none() => 5,
        _ => 0,
    };
    let amount = match (place.is_list(), &mention.length) {
        (true, Some(_)) => 0,
        (true, None) if mention.is_indexed => 3,
        (true, None) if mention.name.is_empty() => 8,
        (true, None) => 22,
        (false, Some(_)) if is_a_word || place.column.digit_strings > 0 => 2,
        (false, Some(_)) if is_in_rows && place.fields_in_line == 1 => 8,
        (false, Some(_)) if is_in_rows => 20,
        (false, Some(_)) if !place.column.length_is.is_empty() => 16,
        (false, Some(_)) => 45,
        (false, None) if mention.is_indexed && place.repeat.is_none() => 16,
        (false, None) => 0,
    };
    rows + amount
}

fn mismatch_of_kind(place: &Place, mention: &Mention) -> u32 {
    let column = place.column;
    match mention.kind {
        Some(Kind::Word | Kind::Real) if place.role != Role::Data => 45,
        Some(Kind::Integer | Kind::Real) if column.non_numbers() > 0 => 35,
        Some(Kind::Integer) if column.reals > 0 => 20,
        Some(Kind::Word) if column.integers == column.words => {
            let is_likely = column.binary == column.words || !column.length_is.is_empty();
            if is_likely { 0 } else { 12 }
        }
        _ => 0,
    }
}

/// Checks each length and count against those that the prose gives.
fn cost_of_sizes(places: &[Place], alignment: &Alignment, counts: &[Expr]) -> u32 {
    let mut cost = 0;
    for (number, place) in places.iter().enumerate() {
        let mention = alignment.mentions[number];
        let length = mention.and_then(|mention| mention.length.as_ref());
        let judge = |size: &Expr, stated: Option<&Expr>| {
            let size = renamed(size, &alignment.names);
            let is_among_counts = counts.iter().any(|count| are_equal(count, &size));
            match stated {
                Some(stated) if are_equal(stated, &size) => 0,
                Some(_) if is_among_counts => 14,
                Some(_) => 28,
                None if is_among_counts => 0,
                None => 6,
            }
        };
        match &place.field.amount {
            Amount::List(own) => cost += judge(own, length),
            Amount::RestOfLine if length.is_some() => cost += 28,
            _ => {}
        }
        let is_first_of_row = number == 0
            || places[number - 1].repeat.map(std::ptr::from_ref)
                != place.repeat.map(std::ptr::from_ref);
        if let Some(rows) = place.rows()
            && is_first_of_row
        {
            let is_plain =
                !place.is_list() && mention.is_some_and(|it| it.kind != Some(Kind::Word));
            let stated = mention.and_then(|mention| mention.rows.as_ref());
            let stated = stated.or(length.filter(|_| is_plain));
            cost += match &rows.count {
                Count::Times(times) => judge(times, stated),
                _ if stated.is_some() => 20,
                _ => 0,
            };
        }
    }
    cost
}
