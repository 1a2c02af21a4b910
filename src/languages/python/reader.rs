//! Reads the whole input at once, and takes its words, or its lines, off a reversed list.

use crate::languages::reader::{Phrases, Read, Reading, Scalar, Take};

pub struct ByPopping;

const BY_WORDS: Phrases = Phrases {
    times: "for $1 in range($2):",
    while_more: "while words:",
    forever: "while True:",
    break_if: "if $1: break",
    first_branch: "if $1:",
    next_branch: "elif $1:",
    end_of_block: "",
    empty_block: "pass",
    and: " and ",
    length_of_word: "len($1)",
    length_of_list: "len($1)",
    divide: "$1 // $2",
    start: "words = sys.stdin.read().split()[::-1]",
    solve: "solve(words)",
    taken: "words lines sys int float range len min max reversed print",
    ..Phrases::CURLY
};

fn value_of(read: &Read) -> String {
    let parsed = |word: &str| match read.ty {
        Scalar::Word => word.to_owned(),
        Scalar::Real => format!("float({word})"),
        _ => format!("int({word})"),
    };
    match &read.take {
        Take::One => parsed("words.pop()"),
        Take::List(length) => format!("[{} for _ in range({length})]", parsed("words.pop()")),
        Take::Line => "lines.pop()".to_owned(),
        Take::RestOfLine => "\" \".join(reversed(words))".to_owned(),
        Take::WordsOfLine | Take::WordsOfRestOfLine => {
            format!("[{} for item in reversed(words)]", parsed("item"))
        }
    }
}

impl Reading for ByPopping {
    fn phrases(&self, minds_lines: bool) -> Phrases {
        if !minds_lines {
            return BY_WORDS;
        }
        Phrases {
            while_more: "while any(lines):",
            start: "lines = sys.stdin.read().splitlines()[::-1]",
            solve: "solve(lines)",
            start_of_line: "words = lines.pop().split()[::-1]",
            ..BY_WORDS
        }
    }

    fn read(&self, read: &Read) -> Vec<String> {
        vec![format!("{} = {}", read.target(), value_of(read))]
    }

    fn columns(&self, columns: &[Read], count: &str) -> Vec<String> {
        let count = if count.contains(' ') {
            &format!("({count})")
        } else {
            count
        };
        let declare = |column: &Read| {
            let blank = match column.ty {
                _ if column.is_list() => "None",
                Scalar::Word => "\"\"",
                _ => "0",
            };
            format!("{} = [{blank}] * {count}", column.name)
        };
        columns.iter().map(declare).collect()
    }

    fn whole_column(&self, column: &Read, count: &str) -> Option<String> {
        Some(format!(
            "{} = [{} for _ in range({count})]",
            column.name,
            value_of(column)
        ))
    }
}
