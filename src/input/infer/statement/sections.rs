//! Finds the parts of a statement that describe the input.

use super::cues::says_input_runs_to_its_end;
use crate::problem::{Problem, Prose};

/// No description of an input is longer, and so the work is bounded.
const MOST_BYTES: usize = 8 << 10;

const INPUT_HEADINGS: [&str; 8] = [
    "input",
    "input format",
    "input specification",
    "input description",
    "the input",
    "入力",
    "입력",
    "входные данные",
];
const LATER_HEADINGS: [&str; 8] = [
    "output",
    "the output",
    "sample",
    "example",
    "constraints",
    "出力",
    "출력",
    "выходные данные",
];

pub struct Sections {
    pub input: String,
    /// Where else the kinds of its items may be told.
    pub constraints: String,
    /// They are a list of their own, and not the whole story.
    pub has_own_constraints: bool,
    pub story: String,
}

impl Sections {
    pub fn of(problem: &Problem) -> Self {
        let mut constraints = String::new();
        for constraint in &problem.constraints {
            if constraints.len() < MOST_BYTES {
                constraints += &constraint.text();
                constraints.push('\n');
            }
        }
        let statement = problem
            .statement
            .as_ref()
            .map(Prose::text)
            .unwrap_or_default();
        let input = match &problem.input_section {
            Some(section) => cut(&section.text()).to_owned(),
            None => {
                constraints += cut(&statement);
                cut(input_part(&statement)).to_owned()
            }
        };
        Self {
            input,
            constraints: cut(&constraints).to_owned(),
            has_own_constraints: problem.input_section.is_some() || statement.is_empty(),
            story: cut(&statement).to_owned(),
        }
    }

    pub fn runs_to_the_end(&self) -> bool {
        says_input_runs_to_its_end(&self.input)
    }
}

fn cut(text: &str) -> &str {
    &text[..text.floor_char_boundary(MOST_BYTES)]
}

/// What stands under an `Input` heading; or else from the first sentence about the input.
fn input_part(statement: &str) -> &str {
    let mut start = None;
    let mut offset = 0;
    for line in statement.split_inclusive('\n') {
        let label = label_of(line);
        let heading = label.trim_matches(|c: char| !c.is_alphabetic());
        let heading = heading.to_lowercase();
        let is_later =
            heading.len() < 32 && LATER_HEADINGS.iter().any(|it| heading.starts_with(it));
        match start {
            None if INPUT_HEADINGS.contains(&heading.as_str()) => {
                start = Some(offset + label.len())
            }
            Some(start) if is_later => return &statement[start..offset],
            _ => {}
        }
        offset += line.len();
    }
    if let Some(start) = start {
        return &statement[start..];
    }
    let lower = statement.to_ascii_lowercase();
    let openings = ["first line", "only line", "single line", "input", "첫째 줄"];
    let Some(found) = openings.iter().filter_map(|words| lower.find(words)).min() else {
        return "";
    };
    let start = statement[..found]
        .rfind(['.', '\n'])
        .map_or(0, |end| end + 1);
    &statement[start..]
}

/// A line up to its first colon or bracket, as in `INPUT FORMAT (file a.in):`.
fn label_of(line: &str) -> &str {
    line.split_inclusive([':', '(']).next().unwrap_or(line)
}
