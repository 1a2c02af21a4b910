//! Reads an input with the stub's `read`.

use crate::languages::reader::{Phrases, Read, Reading, Scalar, Take};

/// Each variable is passed by its address. That counts as a use, without which Go refuses it.
pub struct ByPointers;

fn item_type(ty: Scalar) -> &'static str {
    match ty {
        Scalar::Size | Scalar::Int => "int",
        Scalar::Long => "int64",
        Scalar::Real => "float64",
        Scalar::Word => "string",
    }
}

fn whole_type(read: &Read) -> String {
    let list = if read.is_list() { "[]" } else { "" };
    format!("{list}{}", item_type(read.ty))
}

impl Reading for ByPointers {
    fn phrases(&self, minds_lines: bool) -> Phrases {
        Phrases {
            times: "for $1 := 0; $1 < $2; $1++ {",
            while_more: "for hasNext() {",
            forever: "for {",
            break_if: "if $1 { break }",
            first_branch: "if $1 {",
            next_branch: "} else if $1 {",
            length_of_word: "len($1)",
            length_of_list: "len($1)",
            solve: "solve()",
            end_of_line: if minds_lines { "skipLine()" } else { "" },
            taken: "at in out min max fmt os bufio read readLine readRest readWords skipLine hasNext",
            ..Phrases::CURLY
        }
    }

    fn read(&self, read: &Read) -> Vec<String> {
        let (target, ty) = (read.target(), whole_type(read));
        let function = match &read.take {
            Take::One => "read",
            Take::Line => "readLine",
            Take::RestOfLine => "readRest",
            Take::WordsOfLine | Take::WordsOfRestOfLine => "readWords",
            Take::List(length) => {
                let gets = if read.row.is_some() { "=" } else { ":=" };
                return vec![
                    format!("{target} {gets} make({ty}, {length})"),
                    format!("for at := range {target} {{"),
                    format!("    read(&{target}[at])"),
                    "}".to_owned(),
                ];
            }
        };
        let declaration = read.row.is_none().then(|| format!("var {target} {ty}"));
        let call = format!("{function}(&{target})");
        declaration.into_iter().chain([call]).collect()
    }

    fn read_singles(&self, reads: &[Read]) -> Vec<String> {
        let mut lines = Vec::new();
        for alike in reads.chunk_by(|a, b| item_type(a.ty) == item_type(b.ty)) {
            if alike[0].row.is_none() {
                let names: Vec<String> = alike.iter().map(Read::target).collect();
                lines.push(format!(
                    "var {} {}",
                    names.join(", "),
                    item_type(alike[0].ty)
                ));
            }
        }
        let places: Vec<String> = reads.iter().map(|it| format!("&{}", it.target())).collect();
        if !places.is_empty() {
            lines.push(format!("read({})", places.join(", ")));
        }
        lines
    }

    fn columns(&self, columns: &[Read], count: &str) -> Vec<String> {
        let declare = |it: &Read| format!("{} := make([]{}, {count})", it.name, whole_type(it));
        columns.iter().map(declare).collect()
    }
}
