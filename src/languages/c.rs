//! C, for stdio problems.

use super::cpp::{Cpp, OtherCompiler};
use super::language::Language;
use super::reader::{Phrases, Read, Reading, Scalar, Take};
use super::toolchain::Toolchain;

pub struct C;

impl Language for C {
    fn name(&self) -> &'static str {
        "c"
    }

    fn toolchain(&self) -> &'static dyn Toolchain {
        &OtherCompiler
    }

    fn reading(&self) -> Option<&'static dyn Reading> {
        Some(&Scanf)
    }

    fn text_literal(&self, text: &str) -> String {
        Cpp.text_literal(&text.replace('\0', ""))
    }

    fn reserved(&self) -> &'static str {
        "alignas alignof asm auto bool break case char const constexpr continue default do double
        else enum extern false float for goto if inline int long nullptr register restrict return
        short signed sizeof static static_assert struct switch thread_local true typedef typeof
        union unsigned void volatile while
        errno stdin stdout stderr linux unix NULL EOF BUFSIZ RAND_MAX"
    }
}

struct Scanf;

/// The type as it stands before a name.
fn type_of(ty: Scalar) -> &'static str {
    match ty {
        Scalar::Size | Scalar::Int => "int ",
        Scalar::Long => "long long ",
        Scalar::Real => "double ",
        Scalar::Word => "char *",
    }
}

/// One statement for numbers, or for one word.
fn scan(targets: &[(String, Scalar)]) -> String {
    let mut formats = Vec::new();
    let mut places = Vec::new();
    for (target, ty) in targets {
        formats.push(match ty {
            Scalar::Size | Scalar::Int => "%d",
            Scalar::Long => "%lld",
            Scalar::Real => "%lf",
            Scalar::Word => return format!("read_word(&{target});"),
        });
        places.push(format!("&{target}"));
    }
    format!("scanf(\"{}\", {});", formats.join(" "), places.join(", "))
}

/// The variable with the length of a list that ends with its line.
fn count_of(read: &Read) -> String {
    format!("count_{}", read.target())
}

impl Reading for Scanf {
    fn phrases(&self, minds_lines: bool) -> Phrases {
        Phrases {
            while_more: "while (has_next()) {",
            forever: "for (;;) {",
            is_word: "strcmp($1, $2) == 0",
            length_of_word: "(int) strlen($1)",
            length_of_list: "count_$1",
            min: "($1 < $2 ? $1 : $2)",
            max: "($1 > $2 ? $1 : $2)",
            end_of_line: if minds_lines { "skip_line();" } else { "" },
            taken: "at scanf printf calloc realloc strcmp strlen freopen has_next has_next_in_line \
                    read_word read_line skip_line",
            ..Phrases::CURLY
        }
    }

    fn read(&self, read: &Read) -> Vec<String> {
        let (target, item) = (read.target(), type_of(read.ty));
        let declared = |stars: &str| match read.row {
            Some(_) => target.clone(),
            None => format!("{item}{stars}{target}"),
        };
        let scan_at = |index: &str| scan(&[(format!("{target}[{index}]"), read.ty)]);
        let mut lines = Vec::new();
        match &read.take {
            Take::One => return self.read_singles(std::slice::from_ref(read)),
            Take::List(length) => lines.extend([
                format!("{} = calloc({length}, sizeof *{target});", declared("*")),
                format!("for (int at = 0; at < {length}; at++) {}", scan_at("at")),
            ]),
            Take::Line | Take::RestOfLine => {
                if read.row.is_none() {
                    lines.push(format!("{};", declared("")));
                }
                if read.take == Take::RestOfLine {
                    lines.push("scanf(\"%*1[ ]\");".to_owned());
                }
                lines.push(format!("read_line(&{target});"));
            }
            Take::WordsOfLine | Take::WordsOfRestOfLine => {
                let count = count_of(read);
                if read.row.is_none() {
                    lines.push(format!("{} = NULL;", declared("*")));
                    lines.push(format!("int {count} = 0;"));
                }
                lines.extend([
                    format!("for (; has_next_in_line(); {count}++) {{"),
                    format!("    {target} = realloc({target}, ({count} + 1) * sizeof *{target});"),
                    format!("    {}", scan_at(&count)),
                    "}".to_owned(),
                ]);
            }
        }
        lines
    }

    fn read_singles(&self, reads: &[Read]) -> Vec<String> {
        let mut lines = Vec::new();
        let is_word = |read: &Read| read.ty == Scalar::Word;
        for alike in reads.chunk_by(|a, b| type_of(a.ty) == type_of(b.ty) && !is_word(a)) {
            if alike[0].row.is_none() {
                let names: Vec<String> = alike.iter().map(Read::target).collect();
                lines.push(format!("{}{};", type_of(alike[0].ty), names.join(", ")));
            }
        }
        for together in reads.chunk_by(|a, b| !is_word(a) && !is_word(b)) {
            let targets: Vec<_> = together.iter().map(|it| (it.target(), it.ty)).collect();
            lines.push(scan(&targets));
        }
        lines
    }

    fn columns(&self, columns: &[Read], count: &str) -> Vec<String> {
        let mut lines = Vec::new();
        for Read { name, ty, take, .. } in columns {
            let is_open_ended = matches!(take, Take::WordsOfLine | Take::WordsOfRestOfLine);
            let is_list = is_open_ended || matches!(take, Take::List(_));
            let (item, stars) = (type_of(*ty), if is_list { "**" } else { "*" });
            lines.push(format!(
                "{item}{stars}{name} = calloc({count}, sizeof *{name});"
            ));
            if is_open_ended {
                lines.push(format!("int *count_{name} = calloc({count}, sizeof(int));"));
            }
        }
        lines
    }
}
