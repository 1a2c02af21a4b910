//! Weighs a shape as a whole: whether it has test cases, and whether it fits only by accident.

use super::evidence::{Cases, Evidence};
use super::places::{Place, Role};
use super::survey::Column;
use crate::input::expr::Expr;
use crate::input::format::{Amount, Count, Field, Repeat, Step, Unit, fields_in};

/// The repeat that is the whole input, but for its count.
fn whole_repeat(steps: &[Step]) -> Option<&Repeat> {
    match steps {
        [Step::Line(line), Step::Repeat(repeat)] => {
            let is_counted = repeat.count == Count::Times(Expr::name(&line[0].name));
            (line.len() == 1 && is_counted).then_some(repeat)
        }
        [Step::Repeat(repeat)] if !matches!(repeat.count, Count::Times(_)) => Some(repeat),
        _ => None,
    }
}

/// Whether the width of its rows depends on their number, as in a square or a triangle.
fn is_a_table(repeat: &Repeat) -> bool {
    let Count::Times(times) = &repeat.count else {
        return false;
    };
    let depends = |field: &&Field| match &field.amount {
        Amount::List(length) => *length == Expr::Index || length.names() == times.names(),
        _ => false,
    };
    fields_in(&repeat.body).iter().any(depends)
}

/// Marks the outermost repeat as one of cases, if that is what it seems to be.
pub fn mark_cases(steps: &mut [Step], columns: &[Column], evidence: &Evidence) {
    let Some(repeat) = whole_repeat(steps) else {
        return;
    };
    let first = &columns[steps.len() - 1];
    let is_typed = matches!(repeat.body[..], [_, Step::Choice(_)]);
    let is_one_line = is_typed || matches!(repeat.body[..], [Step::Line(_)]);
    let is_a_grid = first.word_lengths.most > 1 && first.length_is == [0] && is_one_line;
    let are_cases = match evidence.cases {
        _ if is_a_table(repeat) => false,
        Cases::Counted | Cases::Mentioned => true,
        Cases::Unmentioned if is_typed || is_a_grid => false,
        Cases::Unmentioned if evidence.answers == 0 => !is_one_line,
        Cases::Unmentioned if is_one_line && evidence.has_prose() && !evidence.has_queries => false,
        Cases::Unmentioned => {
            evidence.answers >= first.visits && (first.visits > 1 || !is_one_line)
        }
    };
    if are_cases && let Some(Step::Repeat(repeat)) = steps.last_mut() {
        repeat.unit = Unit::Case;
    }
}

/// Checks what the statement and the outputs say of the input as a whole.
pub fn cost_of_outline(steps: &[Step], places: &[Place], evidence: &Evidence) -> u32 {
    let whole = whole_repeat(steps);
    let is_open_ended =
        matches!(steps.last(), Some(Step::Repeat(it)) if !matches!(it.count, Count::Times(_)));
    let has_cases = whole.is_some_and(|repeat| repeat.unit == Unit::Case);
    let is_counted = whole.is_some_and(|repeat| !is_a_table(repeat)) && !is_open_ended;

    let mut cost = match evidence.cases {
        Cases::Counted if !has_cases || is_open_ended => 70,
        Cases::Mentioned if !has_cases => 25,
        _ => 0,
    };
    if !is_counted && !evidence.has_prose() {
        cost += evidence.cost_of_no_cases;
    }
    if evidence.runs_to_the_end && !is_open_ended {
        cost += 25;
    }
    let is_typed = places.iter().any(|place| place.role == Role::Kind);
    let forms = &evidence.forms;
    if !is_typed
        && forms
            .iter()
            .any(|it| it.names.len() != forms[0].names.len())
    {
        cost += 20;
    }
    cost
}

/// Whether it would fit nearly any text, and the statement does not say that it has to.
pub fn reads_anything(places: &[Place], evidence: &Evidence) -> bool {
    let is_to_the_end = |place: &Place| place.repeat.is_some_and(|it| it.count == Count::ToEnd);
    let takes_any_line = |place: &Place| {
        let is_a_lone_word = place.fields_in_line == 1 && place.column.non_numbers() > 0;
        place.is_text() || place.field.amount == Amount::RestOfLine || is_a_lone_word
    };
    let is_all_words = |place: &Place| place.column.integers * 4 < place.column.words;
    let mut loose = places
        .iter()
        .filter(|it| is_to_the_end(it) && takes_any_line(it));
    !evidence.runs_to_the_end && loose.any(|place| !is_all_words(place))
}

/// A small size that never varies may fit by chance; and a field seldom holds two kinds of word.
pub fn cost_of_accidents(places: &[Place]) -> u32 {
    let mut cost = 0;
    for place in places {
        let column = place.column;
        if let Amount::List(length) = &place.field.amount
            && !matches!(length, Expr::Number(_))
        {
            let counts_rows = |it: &Place| {
                it.repeat
                    .is_some_and(|rows| rows.count == Count::Times(length.clone()))
            };
            let is_own_width = matches!(length, Expr::Name(_)) && !places.iter().any(counts_rows);
            cost += match column.list_lengths.constant() {
                _ if column.list_lengths.most <= 1 => 20,
                Some(2) if column.visits > 1 && !matches!(length, Expr::Name(_)) => 45,
                Some(2) if column.visits > 1 => 16,
                Some(2) => 6,
                // Rows of three are more often tuples, unless this is all of a 3 by 3 matrix.
                Some(3) if column.visits == 3 && places.len() == 2 => 0,
                Some(3) if column.visits > 1 && !is_own_width => 17,
                _ => 0,
            };
        }
        if place.place_in_line == 0 && place.rows().is_some() && column.turns.most == 1 {
            cost += 12;
        }
        cost += cost_of_mixed_words(place);
    }
    cost
}

fn cost_of_mixed_words(place: &Place) -> u32 {
    let column = place.column;
    let is_mixed = column.non_numbers() > 0 && column.integers > 0;
    if place.is_text() {
        let is_mostly_numbers = column.non_numbers() * 2 < column.words;
        let has_columns = is_mixed && column.list_lengths.constant().is_some();
        return 30 * u32::from(is_mostly_numbers) + 20 * u32::from(has_columns);
    }
    if is_mixed {
        return if place.is_list() { 80 } else { 14 };
    }
    // Several words on a line are more often a sentence than so many fields.
    if column.non_numbers() > 0 && place.place_in_line >= 2 && column.visits == 1 {
        return 4;
    }
    // Rows of words are mostly a grid, whose width has been given.
    let is_in_rows = place.rows().is_some() && column.non_numbers() > 0;
    if is_in_rows && column.length_is.is_empty() {
        4
    } else {
        0
    }
}
