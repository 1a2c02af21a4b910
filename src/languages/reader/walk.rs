//! Goes through a format's steps, and writes the statements for each.
//!
//! Rows that are counted and plain become a table: a list for each column. Any other rows, such as
//! typed queries, are read in a loop that is left for the contestant to fill in.

use std::mem;

use super::sizes::Sizes;
use super::spelling::{Phrases, Read, Reading, Scalar, Take, fill};
use super::variables::Variables;
use crate::input::{
    Amount, Choice, Count, Expr, Field, InputFormat, Item, Repeat, Step, Unit, fields_in,
};
use crate::languages::language::Language;

/// Stands after the last read.
pub const CURSOR: char = '\u{fdd0}';
const INDENT: &str = "    ";

/// Each text is lines with no indentation of their own.
pub struct Reader {
    /// What reads one case, or else the whole input.
    pub case: String,
    /// What calls `solve` for each case, where each can be solved by itself.
    pub cases: Option<String>,
}

impl Reader {
    /// Nothing where the language has no reader, or the format has what no reader can say.
    pub fn with_solve(language: &'static dyn Language, format: &InputFormat) -> Option<Self> {
        let Some((before, cases)) = format.independent_cases() else {
            let case = Self::in_one_piece(language, format)?;
            return Some(Self { case, cases: None });
        };
        let mut walk = Walk::new(language, format)?;
        walk.say(walk.phrases.start);
        walk.steps(before, Start::NewLine, Last::No)?;
        walk.open_loop(&cases.count, "test")?;
        walk.say(walk.phrases.solve);
        walk.close();

        let mut of_a_case = Walk::new(language, format)?;
        of_a_case.steps(&cases.body, Start::NewLine, Last::Yes)?;
        Some(Self {
            case: of_a_case.lines.join("\n"),
            cases: Some(walk.lines.join("\n")),
        })
    }

    /// With the loop over the cases written out.
    pub fn in_one_piece(language: &'static dyn Language, format: &InputFormat) -> Option<String> {
        let mut walk = Walk::new(language, format)?;
        walk.say(walk.phrases.start);
        walk.steps(&format.steps, Start::NewLine, Last::Yes)?;
        Some(walk.lines.join("\n"))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Start {
    NewLine,
    SameLine,
}

/// Whether some steps are the last to read anything.
#[derive(Clone, Copy, PartialEq)]
enum Last {
    Yes,
    No,
}

struct Walk {
    language: &'static dyn Language,
    reading: &'static dyn Reading,
    phrases: Phrases,
    variables: Variables,
    lines: Vec<String>,
    depth: usize,
    /// Of each loop that is open.
    indexes: Vec<String>,
    /// The names for the indexes, by depth.
    index_names: Vec<String>,
    is_in_table: bool,
    /// The columns of the table in hand.
    columns: Vec<Read>,
}

impl Walk {
    fn new(language: &'static dyn Language, format: &InputFormat) -> Option<Self> {
        let reading = language.reading()?;
        let phrases = reading.phrases(format.minds_lines());
        let own_names: Vec<String> = fields_in(&format.steps)
            .iter()
            .map(|field| language.variable_name(&field.name))
            .collect();
        let spare = (1..).map(|number| format!("i{number}"));
        let index_names = ["i", "j"].map(str::to_owned).into_iter().chain(spare);
        Some(Self {
            language,
            reading,
            phrases,
            variables: Variables::new(language, phrases.taken, format),
            lines: Vec::new(),
            depth: 0,
            indexes: Vec::new(),
            index_names: index_names
                .filter(|name| !own_names.contains(name))
                .take(16)
                .collect(),
            is_in_table: false,
            columns: Vec::new(),
        })
    }

    fn say(&mut self, code: &str) {
        if !code.is_empty() {
            self.lines.push(INDENT.repeat(self.depth) + code);
        }
    }

    fn say_all(&mut self, lines: Vec<String>) {
        for line in lines {
            self.say(&line);
        }
    }

    fn size(&self, size: &Expr) -> Option<String> {
        let sizes = Sizes {
            phrases: &self.phrases,
            variables: &self.variables,
            index: self
                .indexes
                .last()
                .map(String::as_str)
                .filter(|name| !name.is_empty()),
        };
        sizes.code(size)
    }

    fn steps(&mut self, steps: &[Step], mut start: Start, last: Last) -> Option<()> {
        let steps: Vec<&Step> = steps
            .iter()
            .filter(|step| !matches!(step, Step::Require(_)))
            .collect();
        for (place, step) in steps.iter().enumerate() {
            let next = steps.get(place + 1);
            match step {
                Step::Line(fields) => {
                    self.fields(fields, start)?;
                    if !matches!(next, Some(Step::Choice(_))) {
                        self.end_line(fields);
                    }
                }
                Step::Repeat(repeat) if is_a_table(repeat) => self.table(repeat)?,
                Step::Repeat(repeat) if next.is_none() => return self.rows(repeat, last),
                Step::Repeat(repeat) => self.rows(repeat, Last::No)?,
                Step::Choice(choice) if next.is_none() => return self.choice(choice, last),
                Step::Choice(choice) => self.choice(choice, Last::No)?,
                Step::Require(_) => {}
            }
            start = Start::NewLine;
        }
        if last == Last::Yes {
            self.say(&CURSOR.to_string());
        }
        Some(())
    }

    fn fields(&mut self, fields: &[Field], mut start: Start) -> Option<()> {
        let mut singles = Vec::new();
        for field in fields {
            let read = self.read_of(field, start)?;
            if start == Start::NewLine && read.take != Take::Line {
                self.say(self.phrases.start_of_line);
            }
            start = Start::SameLine;
            self.variables.add(field, read.clone());
            if self.is_in_table {
                self.columns.push(read.clone());
            }
            if read.take == Take::One {
                singles.push(read);
                continue;
            }
            self.say_all(self.reading.read_singles(&mem::take(&mut singles)));
            self.say_all(self.reading.read(&read));
        }
        self.say_all(self.reading.read_singles(&singles));
        Some(())
    }

    fn end_line(&mut self, fields: &[Field]) {
        if !fields.last().is_some_and(Field::ends_its_line) {
            self.say(self.phrases.end_of_line);
        }
    }

    fn read_of(&mut self, field: &Field, start: Start) -> Option<Read> {
        let take = match (&field.amount, &field.item, start) {
            (Amount::List(length), ..) => Take::List(self.size(length)?),
            (Amount::RestOfLine, _, Start::NewLine) => Take::WordsOfLine,
            (Amount::RestOfLine, _, Start::SameLine) => Take::WordsOfRestOfLine,
            (Amount::One, Item::Text(_), Start::NewLine) => Take::Line,
            (Amount::One, Item::Text(_), Start::SameLine) => Take::RestOfLine,
            (Amount::One, ..) => Take::One,
        };
        Some(Read {
            name: self.variables.new_name(&field.name),
            ty: self.variables.type_of(field),
            take,
            row: self.indexes.last().filter(|_| self.is_in_table).cloned(),
        })
    }

    /// `wish` is a name for its index. An empty one stands for the usual.
    fn open_loop(&mut self, count: &Count, wish: &str) -> Option<()> {
        let mut index = String::new();
        let heading = match count {
            Count::Times(times) => {
                let times = self.size(times)?;
                let open = self
                    .indexes
                    .iter()
                    .filter(|name| self.index_names.contains(name));
                index = match wish {
                    "" => self.index_names.get(open.count())?.clone(),
                    _ => self.variables.new_name(wish),
                };
                fill(self.phrases.times, &[&index, &times])
            }
            Count::ToEnd => self.phrases.while_more.to_owned(),
            Count::Until(_) => self.phrases.forever.to_owned(),
        };
        self.say(&heading);
        self.depth += 1;
        self.indexes.push(index);
        Some(())
    }

    fn close(&mut self) {
        self.indexes.pop();
        self.depth -= 1;
        self.say(self.phrases.end_of_block);
    }

    fn table(&mut self, repeat: &Repeat) -> Option<()> {
        let Count::Times(times) = &repeat.count else {
            return None;
        };
        let count = self.size(times)?;
        let before = mem::take(&mut self.lines);
        self.is_in_table = true;
        self.rows(repeat, Last::No)?;
        self.is_in_table = false;
        let rows = mem::replace(&mut self.lines, before);
        let columns = mem::take(&mut self.columns);

        let varies =
            |field: &&Field| matches!(&field.amount, Amount::List(length) if length.has_index());
        if let [column] = columns.as_slice()
            && self.phrases.start_of_line.is_empty()
            && !fields_in(&repeat.body).iter().any(varies)
            && let Some(statement) = self.reading.whole_column(column, &count)
        {
            self.say(&statement);
        } else {
            self.say_all(self.reading.columns(&columns, &count));
            self.lines.extend(rows);
        }
        Some(())
    }

    fn rows(&mut self, repeat: &Repeat, last: Last) -> Option<()> {
        let count_before = self.variables.count_in_reach();
        let wish = if repeat.unit == Unit::Case {
            "test"
        } else {
            ""
        };
        self.open_loop(&repeat.count, wish)?;
        match &repeat.count {
            Count::Until(words) => self.row_or_end(&repeat.body, words, last)?,
            _ => self.steps(&repeat.body, Start::NewLine, last)?,
        }
        self.close();
        self.variables.leave_block(count_before);
        Some(())
    }

    /// Reads as much of a row as there are `words`, and leaves the loop if it is those.
    fn row_or_end(&mut self, body: &[Step], words: &[String], last: Last) -> Option<()> {
        let (Step::Line(fields), later) = body.split_first()? else {
            return None;
        };
        let mut words = words.to_vec();
        if matches!(fields.first()?.item, Item::Text(_)) {
            words = vec![words.join(" ")];
        }
        let (first, rest) = fields.split_at_checked(words.len())?;
        self.fields(first, Start::NewLine)?;
        let mut conditions = Vec::new();
        for (field, word) in first.iter().zip(&words) {
            conditions.push(self.equals(&field.name, word)?);
        }
        self.say(&fill(
            self.phrases.break_if,
            &[&conditions.join(self.phrases.and)],
        ));
        self.fields(rest, Start::SameLine)?;
        if !matches!(later.first(), Some(Step::Choice(_))) {
            self.end_line(fields);
        }
        self.steps(later, Start::NewLine, last)
    }

    /// Nothing where the variable cannot hold that word.
    fn equals(&self, field: &str, word: &str) -> Option<String> {
        let read = self.variables.find(field).filter(|read| !read.is_list())?;
        let target = read.target();
        Some(match read.ty {
            Scalar::Word => fill(
                self.phrases.is_word,
                &[&target, &self.language.text_literal(word)],
            ),
            Scalar::Real => format!(
                "{target} == {:?}",
                word.parse::<f64>().ok().filter(|it| it.is_finite())?
            ),
            Scalar::Long => {
                let number = word.parse::<i32>().ok()?.to_string();
                format!("{target} == {}", fill(self.phrases.long, &[&number]))
            }
            _ => format!("{target} == {}", word.parse::<i32>().ok()?),
        })
    }

    fn choice(&mut self, choice: &Choice, last: Last) -> Option<()> {
        let mut names = Vec::new();
        for (place, arm) in choice.arms.iter().enumerate() {
            let phrase = if place == 0 {
                self.phrases.first_branch
            } else {
                self.phrases.next_branch
            };
            self.say(&fill(phrase, &[&self.equals(&choice.on, &arm.word)?]));
            self.depth += 1;
            let count_before = self.variables.count_in_reach();
            if arm.body.is_empty() {
                self.say(self.phrases.end_of_line);
                self.say(self.phrases.empty_block);
            }
            let is_last_arm = place + 1 == choice.arms.len();
            self.steps(
                &arm.body,
                Start::SameLine,
                if is_last_arm { last } else { Last::No },
            )?;
            names.extend(self.variables.leave_arm(count_before));
            self.depth -= 1;
        }
        self.variables.keep_used(names);
        self.say(self.phrases.end_of_block);
        Some(())
    }
}

fn is_a_table(repeat: &Repeat) -> bool {
    let is_plain = |step: &Step| matches!(step, Step::Line(_) | Step::Require(_));
    repeat.unit == Unit::Row
        && matches!(repeat.count, Count::Times(_))
        && repeat.body.iter().all(is_plain)
}
