//! Gives the fields of the chosen shape their names and their kinds of item.

use super::align::{Alignment, align};
use super::conventional::fill_names;
use super::evidence::Evidence;
use super::items::item_of;
use super::places::{is_legal_name, places, rename, set_items};
use super::statement::{Facts, Form, Sections, forms_in, tokens};
use super::survey::Column;
use crate::input::format::{Amount, Arm, Bounds, Field, Item, Step, fields_in};

pub fn finish(
    mut steps: Vec<Step>,
    columns: &[Column],
    evidence: &Evidence,
    facts: &Facts,
    sections: &Sections,
) -> Vec<Step> {
    let unnamed = places(&steps, columns);
    let is_typed = unnamed.iter().any(|place| place.arm.is_some());
    let forms_in_story;
    let mut forms = &evidence.forms;
    if is_typed && forms.len() < 2 {
        forms_in_story = forms_in(&tokens(&sections.story));
        forms = &forms_in_story;
    }
    let Alignment {
        mut names,
        mentions,
        ..
    } = align(&unnamed, &evidence.mentions, forms);
    let mut kinds = Vec::new();
    let mut items = Vec::new();
    for (number, place) in unnamed.iter().enumerate() {
        let kind = facts.kind_of(&names[number], mentions[number].and_then(|it| it.kind));
        kinds.push(kind);
        items.push(item_of(place, kind, &unnamed));
    }
    fill_names(&mut names, &unnamed, &items);
    rename(&mut steps, &names);

    // Again, since the width of a grid has a name in it.
    let named = places(&steps, columns);
    let items = named.iter().zip(kinds);
    let items: Vec<Item> = items.map(|(it, kind)| item_of(it, kind, &named)).collect();
    set_items(&mut steps, &mut items.into_iter());
    add_unseen_arms(&mut steps, forms, &names);
    steps
}

/// Adds the typed lines that the statement lists and no sample has.
fn add_unseen_arms(steps: &mut [Step], forms: &[Form], taken: &[String]) {
    for step in steps {
        let choice = match step {
            Step::Repeat(repeat) => {
                add_unseen_arms(&mut repeat.body, forms, taken);
                continue;
            }
            Step::Choice(choice) => choice,
            _ => continue,
        };
        let is_listed = |arm: &Arm| forms.iter().any(|form| form.word == arm.word);
        if !choice.arms.iter().all(is_listed) {
            continue;
        }
        let is_digit = |word: &str| word.starts_with(|c: char| c.is_ascii_digit());
        for form in forms {
            let is_alike = is_digit(form.word) == is_digit(&choice.arms[0].word);
            if !is_alike
                || form.names.is_empty()
                || choice.arms.iter().any(|arm| arm.word == form.word)
            {
                continue;
            }
            let mut fields: Vec<Field> = Vec::new();
            for &name in &form.names {
                let in_arms = |arm: &Arm| fields_in(&arm.body).iter().any(|it| it.name == name);
                let is_outer =
                    taken.iter().any(|it| it == name) && !choice.arms.iter().any(in_arms);
                let mut name = name.to_owned();
                if is_outer || !is_legal_name(&name) || fields.iter().any(|it| it.name == name) {
                    name = format!("arg{}", fields.len() + 1);
                }
                fields.push(Field::new(
                    &name,
                    Amount::One,
                    Item::Integer(Bounds::default()),
                ));
            }
            choice.arms.push(Arm {
                word: form.word.to_owned(),
                body: vec![Step::Line(fields)],
            });
        }
        choice.arms.sort_by(|a, b| a.word.cmp(&b.word));
    }
}
