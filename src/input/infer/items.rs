//! Decides whether a field holds integers, reals or words.

use super::places::{Place, Role};
use super::statement::Kind;
use crate::input::expr::Expr;
use crate::input::format::{Bounds, Count, Item, Spelling};

/// `stated` is what the statement says of it. The samples have the last word.
pub fn item_of(place: &Place, stated: Option<Kind>, all: &[Place]) -> Item {
    let column = place.column;
    if place.is_text() {
        return Item::Text(Spelling::default());
    }
    let kind = if matches!(place.role, Role::Size | Role::CountOfCases) {
        Kind::Integer
    } else if column.non_numbers() > 0 {
        Kind::Word
    } else if column.reals > 0 {
        stated
            .filter(|&kind| kind == Kind::Word)
            .unwrap_or(Kind::Real)
    } else if column.digit_strings > 0 {
        stated
            .filter(|&kind| kind == Kind::Real)
            .unwrap_or(Kind::Word)
    } else if let Some(kind) = stated {
        kind
    } else if looks_like_digit_strings(place) {
        Kind::Word
    } else {
        Kind::Integer
    };
    match kind {
        Kind::Integer => Item::Integer(Bounds::default()),
        Kind::Real => Item::Real(Bounds::default()),
        Kind::Word | Kind::HugeInteger => {
            let width = width_of_grid(place, all);
            Item::Word(Spelling {
                length: Bounds {
                    least: width.clone(),
                    most: width,
                },
                ..Spelling::default()
            })
        }
    }
}

/// Whether words that can be read as integers are too regular to be meant so.
fn looks_like_digit_strings(place: &Place) -> bool {
    let column = place.column;
    if place.is_list() || column.words == 0 || column.values.least < 0 {
        return false;
    }
    let lengths = column.word_lengths;
    let is_binary = column.binary == column.words;
    if !column.length_is.is_empty() && place.fields_in_line == 1 {
        let is_no_accident = lengths.most >= 5 || lengths.most >= lengths.least + 2;
        return is_no_accident || (is_binary && lengths.most >= 3);
    }
    // Round numbers such as 100000 are binary too.
    let digits = column.values.most.to_string();
    is_binary && lengths.most >= 4 && digits.matches('1').count() > 1
}

/// The length of a word that is a row of a grid.
pub fn width_of_grid(place: &Place, all: &[Place]) -> Option<Expr> {
    let rows = place.rows()?;
    let Count::Times(height) = &rows.count else {
        return None;
    };
    let column = place.column;
    if place.is_list() || place.fields_in_line > 1 || rows.body.len() > 1 {
        return None;
    }
    if column.word_lengths.most < 2 {
        return None;
    }
    let mut widths = Vec::new();
    for &other in &column.length_is {
        if all[other].role != Role::CountOfCases {
            widths.push(Expr::name(&all[other].field.name));
        }
    }
    if let Some(width) = widths.iter().find(|width| *width != height) {
        return Some(width.clone());
    }
    match (height, column.word_lengths.constant()) {
        (Expr::Number(height), Some(width)) if *height == width.into() => {
            Some(Expr::Number(*height))
        }
        _ => widths.pop(),
    }
}
