//! Typed lines that are all as wide look like plain rows. Only the statement shows their kinds.

use super::places::placeholder;
use super::statement::Form;
use crate::input::format::{Amount, Arm, Choice, Step, Unit, fields_in};

/// `steps`, whose fields have placeholders, with an arm for each form in place of its last line.
pub fn with_arms(steps: &[Step], forms: &[Form]) -> Option<Vec<Step>> {
    let mut typed = steps.to_vec();
    let mut number = fields_in(steps).len();
    let row = last_row(&mut typed)?;
    let [Step::Line(fields)] = row.as_mut_slice() else {
        return None;
    };
    let are_alike = forms
        .iter()
        .all(|form| form.names.len() + 1 == fields.len());
    if forms.len() < 2 || !are_alike || fields.iter().any(|field| field.amount != Amount::One) {
        return None;
    }
    let rest = fields.split_off(1);
    number -= rest.len();
    let mut arms = Vec::new();
    for form in forms {
        let mut own = rest.clone();
        for field in &mut own {
            field.name = placeholder(number);
            number += 1;
        }
        arms.push(Arm {
            word: form.word.to_owned(),
            body: vec![Step::Line(own)],
        });
    }
    let on = fields[0].name.clone();
    row.push(Step::Choice(Choice { on, arms }));
    (!rest.is_empty()).then_some(typed)
}

fn last_row(steps: &mut [Step]) -> Option<&mut Vec<Step>> {
    match steps.last_mut()? {
        Step::Repeat(repeat) => match repeat.unit {
            Unit::Case => last_row(&mut repeat.body),
            Unit::Row => Some(&mut repeat.body),
        },
        _ => None,
    }
}
