//! Reads a text by the shape of a format. Bounds and promises are left to `check`.
//!
//! Like a solution, it goes by words, and minds line breaks only where a field asks for them.

use super::expr::Expr;
use super::format::{Amount, Choice, Count, Field, InputFormat, Item, Repeat, Step};
use super::values::{Input, Part, Scope};
use crate::base::diagnostic::Diagnostic;
use crate::base::text::excerpt;

/// The error has the line of `text` at which it stops fitting.
pub fn read(format: &InputFormat, text: &str) -> Result<Input, Diagnostic> {
    let mut words = Words {
        rest: text,
        line: 1,
        line_last_read: 1,
        is_at_line_start: true,
    };
    let input = read_steps(&mut words, &Scope::top(&[], &[]), &format.steps, None)?;
    match words.next_word() {
        Some(word) => Err(words.error(format!(
            "the format has ended, but `{}` is still there",
            excerpt(word)
        ))),
        None => Ok(input),
    }
}

/// What is left of the text.
#[derive(Clone)]
struct Words<'a> {
    rest: &'a str,
    line: usize,
    line_last_read: usize,
    is_at_line_start: bool,
}

impl<'a> Words<'a> {
    fn next_word(&mut self) -> Option<&'a str> {
        let from_word = self.rest.trim_start();
        if from_word.is_empty() {
            return None;
        }
        let gap = &self.rest[..self.rest.len() - from_word.len()];
        self.line += gap.matches('\n').count();
        let end = from_word.find(char::is_whitespace);
        let (word, rest) = from_word.split_at(end.unwrap_or(from_word.len()));
        self.rest = rest;
        self.is_at_line_start = false;
        self.line_last_read = self.line;
        Some(word)
    }

    /// Goes past the line break, if nothing else is left of a line that has been started.
    fn start_line(&mut self) {
        let after_spaces = self.rest.trim_start_matches([' ', '\t', '\r']);
        if !self.is_at_line_start
            && let Some(next_line) = after_spaces.strip_prefix('\n')
        {
            self.rest = next_line;
            self.line += 1;
            self.is_at_line_start = true;
        }
    }

    fn rest_of_line(&mut self) -> Option<&'a str> {
        if self.rest.is_empty() && self.is_at_line_start {
            return None;
        }
        let end = self.rest.find('\n').unwrap_or(self.rest.len());
        let (line, rest) = self.rest.split_at(end);
        let line = line.trim_end_matches('\r');
        let text = if self.is_at_line_start {
            line
        } else {
            line.trim_start()
        };
        self.rest = rest;
        self.is_at_line_start = false;
        self.line_last_read = self.line;
        Some(text)
    }

    fn has_ended(&self) -> bool {
        self.rest.trim_start().is_empty()
    }

    /// Reads `expected`, if that is what comes next.
    fn skip(&mut self, expected: &[String]) -> bool {
        let mut ahead = self.clone();
        for word in expected {
            if ahead.next_word() != Some(word) {
                return false;
            }
        }
        *self = ahead;
        true
    }

    fn error(&self, message: String) -> Diagnostic {
        Diagnostic::at(self.line_last_read, message)
    }
}

fn read_steps(
    words: &mut Words,
    outer: &Scope,
    steps: &[Step],
    index: Option<usize>,
) -> Result<Input, Diagnostic> {
    let mut parts = Vec::with_capacity(steps.len());
    for (number, step) in steps.iter().enumerate() {
        match step {
            Step::Line(fields) => {
                // Only an arm has no index and an outer line to go on from.
                let goes_on = number == 0 && index.is_none() && outer.outer.is_some();
                if !goes_on {
                    words.start_line();
                }
                parts.push(Part::Line(Vec::with_capacity(fields.len())));
                for field in fields {
                    let items = read_field(words, &outer.inner(steps, &parts, index), field)?;
                    if let Some(Part::Line(values)) = parts.last_mut() {
                        values.push(items);
                    }
                }
            }
            Step::Repeat(repeat) => {
                let rows = read_rows(words, &outer.inner(steps, &parts, index), repeat)?;
                parts.push(Part::Rows(rows));
            }
            Step::Choice(choice) => {
                let arm = read_arm(words, &outer.inner(steps, &parts, index), choice)?;
                parts.push(arm);
            }
            Step::Require(_) => parts.push(Part::Nothing),
        }
    }
    Ok(Input { parts })
}

fn read_field(words: &mut Words, scope: &Scope, field: &Field) -> Result<Vec<String>, Diagnostic> {
    let mut items = Vec::new();
    match &field.amount {
        Amount::One => items.push(read_item(words, field)?),
        Amount::List(length) => {
            for _ in 0..count(words, scope, length)? {
                items.push(read_item(words, field)?);
            }
        }
        Amount::RestOfLine => {
            for word in words.rest_of_line().unwrap_or_default().split_whitespace() {
                items.push(as_item(words, field, word)?);
            }
        }
    }
    Ok(items)
}

fn read_item(words: &mut Words, field: &Field) -> Result<String, Diagnostic> {
    let found = match field.item {
        Item::Text(_) => words.rest_of_line(),
        _ => words.next_word(),
    };
    match found {
        Some(word) => as_item(words, field, word),
        None => Err(words.error(format!("the input ends where `{}` is wanted", field.name))),
    }
}

fn as_item(words: &Words, field: &Field, word: &str) -> Result<String, Diagnostic> {
    let wanted = match field.item {
        Item::Integer(_) if !is_integer(word) => "an integer",
        Item::Real(_) if !is_real(word) => "a number",
        _ => return Ok(word.to_owned()),
    };
    let (name, word) = (&field.name, excerpt(word));
    Err(words.error(format!("`{name}` should be {wanted}, but is `{word}`")))
}

/// One that fits in 64 bits.
pub fn is_integer(word: &str) -> bool {
    word.parse::<i64>().is_ok() || word.parse::<u64>().is_ok()
}

pub fn is_real(word: &str) -> bool {
    word.bytes().any(|byte| byte.is_ascii_digit()) && word.parse::<f64>().is_ok()
}

fn count(words: &Words, scope: &Scope, length: &Expr) -> Result<usize, Diagnostic> {
    let Some(value) = length.value(scope) else {
        return Err(words.error(format!("`{length}` has no value here")));
    };
    usize::try_from(value)
        .map_err(|_| words.error(format!("`{length}` is {value}, which cannot be a count")))
}

fn read_rows(words: &mut Words, scope: &Scope, repeat: &Repeat) -> Result<Vec<Input>, Diagnostic> {
    /// More rows than this that read nothing are taken for a wrong count.
    const MOST_EMPTY_ROWS: usize = 1000;

    let times = match &repeat.count {
        Count::Times(times) => count(words, scope, times)?,
        _ => 0,
    };
    let mut rows = Vec::new();
    let mut empty_rows = 0;
    loop {
        let is_done = match &repeat.count {
            Count::Times(_) => rows.len() == times,
            Count::ToEnd => words.has_ended(),
            Count::Until(last_words) => words.skip(last_words),
        };
        if is_done {
            return Ok(rows);
        }
        let left_before = words.rest.len();
        let index = Some(rows.len() + 1);
        rows.push(read_steps(words, scope, &repeat.body, index)?);
        if words.rest.len() == left_before {
            empty_rows += 1;
        }
        if empty_rows > MOST_EMPTY_ROWS {
            return Err(words.error("the rows of a `repeat` read nothing".to_owned()));
        }
    }
}

fn read_arm(words: &mut Words, scope: &Scope, choice: &Choice) -> Result<Part, Diagnostic> {
    let found = scope.find(&choice.on).and_then(|(_, items)| items.first());
    let word = found.map_or("", String::as_str);
    let Some(number) = choice.arms.iter().position(|arm| arm.word == word) else {
        let (name, word) = (&choice.on, excerpt(word));
        return Err(words.error(format!(
            "`{name}` is `{word}`, for which there is no `when`"
        )));
    };
    let body = read_steps(words, scope, &choice.arms[number].body, None)?;
    Ok(Part::Arm(number, body))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::write::write;

    fn read_by(notation: &str, text: &str) -> Result<String, String> {
        let format = InputFormat::parse(notation).unwrap();
        match read(&format, text) {
            Ok(input) => Ok(write(&format, &input)),
            Err(error) => Err(error.to_string()),
        }
    }

    #[test]
    fn what_is_read_is_written_as_it_was() {
        let queries = "q\nrepeat q:\n  kind\n  when kind = 1: l, r\n  when kind = 2:";
        for (notation, text) in [
            ("t\nrepeat t cases:\n  n\n  a[n]", "2\n0\n\n2\n5 6\n"),
            ("n\nrepeat n: k, a[k]", "2\n1 7\n0\n"),
            ("n\nrepeat n: a[index]", "2\n1\n2 3\n"),
            ("n\nrepeat n: s: line", "2\n a b\n\n"),
            ("n, s: line\na[]", "1 a b\n1 2 3\n"),
            ("repeat to the end: x: real, y", "1.5 2\n3 4\n"),
            ("repeat until 0 0: a, b", "0 1\n0 0\n"),
            (queries, "3\n1 2 3\n2\n1 4 5\n"),
        ] {
            assert_eq!(read_by(notation, text).as_deref(), Ok(text), "{notation}");
        }
    }

    #[test]
    fn a_misfit_has_its_line_and_cause() {
        for (text, error) in [
            ("2\n1\n", "line 2: the input ends where `a` is wanted"),
            ("1\nx\n", "line 2: `a` should be an integer, but is `x`"),
            ("-1\n", "line 1: `n` is -1, which cannot be a count"),
            (
                "1\n1\n\n2\n",
                "line 4: the format has ended, but `2` is still there",
            ),
        ] {
            assert_eq!(read_by("n\na[n]", text), Err(error.to_owned()));
        }
    }

    #[test]
    fn a_huge_count_of_empty_rows_is_refused_at_once() {
        let error = read_by("n, m\nrepeat n: a[m]", "1000000000000 0").unwrap_err();
        assert_eq!(error, "line 1: the rows of a `repeat` read nothing");
    }
}
