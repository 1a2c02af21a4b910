//! Names the fields that the statement does not, as a contestant would.

use super::places::{Place, Role};
use crate::input::format::{Amount, Count, Item, Step};

/// Fills each empty name. `items` has what each field holds.
pub fn fill_names(names: &mut [String], places: &[Place], items: &[Item]) {
    // The sizes choose first, so that `n` and `m` go to them.
    for wants_sizes in [true, false] {
        for (number, place) in places.iter().enumerate() {
            let line = &places[number - place.place_in_line..][..place.fields_in_line];
            let is_by_a_size = line.iter().any(|other| other.role != Role::Data);
            if !names[number].is_empty() || is_by_a_size != wants_sizes {
                continue;
            }
            let wishes = wishes(number, places, &items[number]);
            names[number] = first_free(wishes, |name| {
                let mut others = names.iter().zip(places);
                others.any(|(taken, other)| taken == name && !are_in_two_arms(place, other))
            });
        }
    }
}

pub fn are_in_two_arms(one: &Place, other: &Place) -> bool {
    one.arm.is_some() && other.arm.is_some() && one.arm != other.arm
}

fn first_free(wishes: &str, is_taken: impl Fn(&str) -> bool) -> String {
    const SPARE: &str = "a b c d e f g h p r x y z u v w";
    for name in wishes.split(' ').chain(SPARE.split(' ')) {
        if !is_taken(name) {
            return name.to_owned();
        }
    }
    let mut numbered = (1..).map(|number| format!("x{number}"));
    numbered.find(|name| !is_taken(name)).unwrap_or_default()
}

/// The names that suit a field, the best first.
fn wishes(number: usize, places: &[Place], item: &Item) -> &'static str {
    let place = &places[number];
    let line = &places[number - place.place_in_line..][..place.fields_in_line];
    let is_in_a_row = place.rows().is_some();
    match place.role {
        Role::CountOfCases => return "t tests",
        Role::Kind => return "kind op",
        Role::Size if is_in_a_row => return "k m",
        Role::Size if counts_queries(place, places) => return "q m k",
        Role::Size => return "n m k q",
        Role::Data => {}
    }
    match item {
        Item::Word(_) | Item::Text(_) if place.is_list() => return "s words",
        Item::Word(_) if place.column.word_lengths.most == 1 && line.len() > 1 => return "c d",
        Item::Word(_) | Item::Text(_) => return "s t w",
        _ if place.is_list() => return "a b c",
        Item::Real(_) => return "x y z",
        Item::Integer(_) => {}
    }
    if place.arm.is_some() {
        return "x y z";
    }
    if is_in_a_row {
        return match line.len() {
            2 | 3 if is_an_edge(line, places) => "u v w",
            2 | 3 => "x y z",
            _ => "a b c",
        };
    }
    let gives_a_length = places.iter().any(|other| {
        other.column.word_lengths.most > 2 && other.column.length_is.contains(&number)
    });
    let is_first = places[..number]
        .iter()
        .all(|it| it.role == Role::CountOfCases);
    let is_heading = line.iter().any(|other| other.role == Role::Size);
    let is_last_line = number - place.place_in_line + line.len() == places.len();
    if gives_a_length {
        "n m k"
    } else if is_first && (is_heading || line.len() == 1 || !is_last_line) {
        "n"
    } else if is_heading || !is_last_line || line.len() == 1 {
        "k x y z"
    } else {
        "a b c"
    }
}

/// Whether it counts the last rows, and they are typed or come after the data.
fn counts_queries(size: &Place, places: &[Place]) -> bool {
    let Some(rows) = places.last().and_then(Place::rows) else {
        return false;
    };
    let Count::Times(times) = &rows.count else {
        return false;
    };
    if times.names() != [&size.field.name] {
        return false;
    }
    let is_typed = rows.body.iter().any(|step| matches!(step, Step::Choice(_)));
    let is_other_data = |place: &Place| match place.rows() {
        Some(other) => other.count != rows.count,
        None => match &place.field.amount {
            Amount::List(length) => length != times,
            _ => false,
        },
    };
    is_typed || places.iter().any(is_other_data)
}

/// Whether a row starts with two numbers from 1 to the input's first, which is not their count.
fn is_an_edge(row: &[Place], places: &[Place]) -> bool {
    let Some(vertices) = places.iter().find(|it| it.role != Role::CountOfCases) else {
        return false;
    };
    let is_a_vertex = |end: &Place| {
        let values = end.column.values;
        end.column.integers == end.column.words
            && values.least >= 1
            && values.most <= vertices.column.values.most
    };
    let is_their_count = row[0].column.turns.most == vertices.column.values.most
        && row[0].column.turns.least == vertices.column.values.least;
    !is_their_count && row[..2].iter().all(is_a_vertex)
}
