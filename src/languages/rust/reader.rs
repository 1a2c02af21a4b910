//! Reads an input with the stub's `Input`.

use crate::languages::reader::{Phrases, Read, Reading, Scalar, Take};

pub struct ByInput;

/// All values are `i64`, since Rust mixes no two kinds of integer.
fn type_of(read: &Read) -> String {
    let item = match read.ty {
        Scalar::Size => "usize",
        Scalar::Int | Scalar::Long => "i64",
        Scalar::Real => "f64",
        Scalar::Word => "String",
    };
    if read.is_list() {
        format!("Vec<{item}>")
    } else {
        item.to_owned()
    }
}

fn value_of(take: &Take) -> String {
    const AS_WORDS: &str = ".split_whitespace().map(|word| word.parse().unwrap()).collect()";
    match take {
        Take::One => "input.next()".to_owned(),
        Take::List(length) => format!("(0..{length}).map(|_| input.next()).collect()"),
        Take::Line => "input.next_line()".to_owned(),
        Take::RestOfLine => "input.rest_of_line()".to_owned(),
        Take::WordsOfLine => format!("input.next_line(){AS_WORDS}"),
        Take::WordsOfRestOfLine => format!("input.rest_of_line(){AS_WORDS}"),
    }
}

impl Reading for ByInput {
    fn phrases(&self, _: bool) -> Phrases {
        Phrases {
            times: "for $1 in 0..$2 {",
            while_more: "while input.has_next() {",
            forever: "loop {",
            break_if: "if $1 { break; }",
            first_branch: "if $1 {",
            next_branch: "} else if $1 {",
            length_of_word: "$1.len()",
            length_of_list: "$1.len()",
            min: "usize::min($1, $2)",
            max: "usize::max($1, $2)",
            solve: "solve(&mut input, &mut out);",
            taken: "input out",
            ..Phrases::CURLY
        }
    }

    fn read(&self, read: &Read) -> Vec<String> {
        let (target, value) = (read.target(), value_of(&read.take));
        vec![match read.row {
            Some(_) => format!("{target} = {value};"),
            None => format!("let {target}: {} = {value};", type_of(read)),
        }]
    }

    fn columns(&self, columns: &[Read], count: &str) -> Vec<String> {
        let declare = |column: &Read| {
            let blank = match column.ty {
                _ if column.is_list() => "Vec::new()",
                Scalar::Word => "String::new()",
                Scalar::Real => "0.0",
                _ => "0",
            };
            format!(
                "let mut {}: Vec<{}> = vec![{blank}; {count}];",
                column.name,
                type_of(column)
            )
        };
        columns.iter().map(declare).collect()
    }

    fn whole_column(&self, column: &Read, count: &str) -> Option<String> {
        let (ty, value) = (type_of(column), value_of(&column.take));
        Some(format!(
            "let {}: Vec<{ty}> = (0..{count}).map(|_| {value}).collect();",
            column.name
        ))
    }
}
