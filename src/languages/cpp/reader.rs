//! Reads an input with `cin`.

use crate::languages::reader::{Phrases, Read, Reading, Scalar, Take};

pub struct Cin;

fn type_of(ty: Scalar) -> &'static str {
    match ty {
        Scalar::Size | Scalar::Int => "int",
        Scalar::Long => "long long",
        Scalar::Real => "double",
        Scalar::Word => "string",
    }
}

fn whole_type_of(read: &Read) -> String {
    if read.is_list() {
        return format!("vector<{}>", type_of(read.ty));
    }
    type_of(read.ty).to_owned()
}

impl Reading for Cin {
    fn phrases(&self, minds_lines: bool) -> Phrases {
        let skip = r"cin.ignore(numeric_limits<streamsize>::max(), '\n');";
        Phrases {
            while_more: "while (!(cin >> ws).eof()) {",
            length_of_word: "int($1.size())",
            length_of_list: "int($1.size())",
            end_of_line: if minds_lines { skip } else { "" },
            taken: "cin cout endl ws getline string vector min max istringstream numeric_limits streamsize \
                    freopen ios",
            ..Phrases::CURLY
        }
    }

    fn read(&self, read: &Read) -> Vec<String> {
        let (target, name, item) = (read.target(), &read.name, type_of(read.ty));
        let mut lines = Vec::new();
        match (&read.row, &read.take) {
            (None, Take::List(length)) => lines.push(format!("vector<{item}> {name}({length});")),
            (Some(_), Take::List(length)) => lines.push(format!("{target}.resize({length});")),
            (None, _) => lines.push(format!("{} {name};", whole_type_of(read))),
            (Some(_), _) => {}
        }
        match read.take {
            Take::One => lines.push(format!("cin >> {target};")),
            Take::List(_) => lines.push(format!("for (auto& item : {target}) cin >> item;")),
            Take::Line => lines.push(format!("getline(cin, {target});")),
            Take::RestOfLine => lines.extend([
                "if (cin.peek() == ' ') cin.ignore();".to_owned(),
                format!("getline(cin, {target});"),
            ]),
            Take::WordsOfLine | Take::WordsOfRestOfLine => lines.extend([
                format!("string {name}_line;"),
                format!("getline(cin, {name}_line);"),
                format!("istringstream {name}_words({name}_line);"),
                format!("for ({item} item; {name}_words >> item;) {target}.push_back(item);"),
            ]),
        }
        lines
    }

    fn read_singles(&self, reads: &[Read]) -> Vec<String> {
        let mut lines = Vec::new();
        for alike in reads.chunk_by(|a, b| type_of(a.ty) == type_of(b.ty)) {
            if alike[0].row.is_none() {
                let names: Vec<String> = alike.iter().map(Read::target).collect();
                lines.push(format!("{} {};", type_of(alike[0].ty), names.join(", ")));
            }
        }
        let targets: Vec<String> = reads.iter().map(Read::target).collect();
        if !targets.is_empty() {
            lines.push(format!("cin >> {};", targets.join(" >> ")));
        }
        lines
    }

    fn columns(&self, columns: &[Read], count: &str) -> Vec<String> {
        let mut lines = Vec::new();
        for alike in columns.chunk_by(|a, b| whole_type_of(a) == whole_type_of(b)) {
            let sized: Vec<String> = alike
                .iter()
                .map(|it| format!("{}({count})", it.name))
                .collect();
            lines.push(format!(
                "vector<{}> {};",
                whole_type_of(&alike[0]),
                sized.join(", ")
            ));
        }
        lines
    }
}
