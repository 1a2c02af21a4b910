//! Spells an input as text, with one space between items and a line for each line of its format.

use super::format::{Count, InputFormat, Step};
use super::values::{Input, Part};

pub fn write(format: &InputFormat, input: &Input) -> String {
    let mut text = String::new();
    write_steps(&mut text, &format.steps, input);
    text
}

fn write_steps(text: &mut String, steps: &[Step], input: &Input) {
    for (step, part) in steps.iter().zip(&input.parts) {
        match (step, part) {
            (Step::Line(_), Part::Line(values)) => write_line(text, values),
            (Step::Repeat(repeat), Part::Rows(rows)) => {
                for row in rows {
                    write_steps(text, &repeat.body, row);
                }
                if let Count::Until(last_words) = &repeat.count {
                    write_line(text, std::slice::from_ref(last_words));
                }
            }
            (Step::Choice(choice), Part::Arm(number, body)) => {
                let steps = &choice.arms[*number].body;
                if matches!(steps.first(), Some(Step::Line(_))) {
                    // Takes back the line break, so that the arm goes on from that line.
                    text.pop();
                }
                write_steps(text, steps, body);
            }
            _ => {}
        }
    }
}

fn write_line(text: &mut String, values: &[Vec<String>]) {
    for item in values.iter().flatten() {
        if !text.is_empty() && !text.ends_with('\n') {
            text.push(' ');
        }
        text.push_str(item);
    }
    text.push('\n');
}
