//! The reader of a language with Java's arrays, whose stub has a method for each kind of word.

use super::spelling::{Phrases, Read, Reading, Scalar, Take, fill};

pub struct CurlyReading {
    pub phrases: Phrases,
    pub word_type: &'static str,
    /// The calls for an `int`, a `long`, a `double` and a word.
    pub next: [&'static str; 4],
    pub next_line: &'static str,
    pub rest_of_line: &'static str,
    /// For each of the same four: an array of the words of the text `$1`.
    pub split: [&'static str; 4],
}

impl CurlyReading {
    /// The name of the type, and its place among the four.
    fn type_of(&self, ty: Scalar) -> (&'static str, usize) {
        match ty {
            Scalar::Size | Scalar::Int => ("int", 0),
            Scalar::Long => ("long", 1),
            Scalar::Real => ("double", 2),
            Scalar::Word => (self.word_type, 3),
        }
    }
}

impl Reading for CurlyReading {
    fn phrases(&self, _: bool) -> Phrases {
        self.phrases
    }

    fn read(&self, read: &Read) -> Vec<String> {
        let (ty, kind) = self.type_of(read.ty);
        let target = read.target();
        let value = match &read.take {
            Take::One => self.next[kind].to_owned(),
            Take::List(length) => format!("new {ty}[{length}]"),
            Take::Line => self.next_line.to_owned(),
            Take::RestOfLine => self.rest_of_line.to_owned(),
            Take::WordsOfLine => fill(self.split[kind], &[self.next_line]),
            Take::WordsOfRestOfLine => fill(self.split[kind], &[self.rest_of_line]),
        };
        let mut lines = vec![match (&read.row, read.is_list()) {
            (Some(_), _) => format!("{target} = {value};"),
            (None, true) => format!("{ty}[] {target} = {value};"),
            (None, false) => format!("{ty} {target} = {value};"),
        }];
        if let Take::List(length) = &read.take {
            let next = self.next[kind];
            lines.push(format!(
                "for (int at = 0; at < {length}; at++) {target}[at] = {next};"
            ));
        }
        lines
    }

    fn columns(&self, columns: &[Read], count: &str) -> Vec<String> {
        let declare = |column: &Read| {
            let (ty, _) = self.type_of(column.ty);
            let more = if column.is_list() { "[]" } else { "" };
            format!("{ty}[]{more} {} = new {ty}[{count}]{more};", column.name)
        };
        columns.iter().map(declare).collect()
    }
}
