//! What a language has to say for a reader to be written in it.

#[derive(Clone, Copy, PartialEq)]
pub enum Scalar {
    /// An integer that is the length or the count of something.
    Size,
    Int,
    Long,
    Real,
    Word,
}

/// How much of the input one variable takes.
#[derive(Clone, PartialEq)]
pub enum Take {
    One,
    /// With its length, as code.
    List(String),
    /// As one text.
    Line,
    RestOfLine,
    /// As a list.
    WordsOfLine,
    WordsOfRestOfLine,
}

/// The reading of one variable.
#[derive(Clone)]
pub struct Read {
    pub name: String,
    pub ty: Scalar,
    pub take: Take,
    /// In a table's row: the index at which the variable, which is a column, gets the value.
    pub row: Option<String>,
}

impl Read {
    /// `a`, or `a[i]`.
    pub fn target(&self) -> String {
        match &self.row {
            Some(index) => format!("{}[{index}]", self.name),
            None => self.name.clone(),
        }
    }

    pub fn is_list(&self) -> bool {
        matches!(
            self.take,
            Take::List(_) | Take::WordsOfLine | Take::WordsOfRestOfLine
        )
    }
}

/// Code with `$1` and `$2` for its blanks. An empty one stands for no statement.
#[derive(Clone, Copy)]
pub struct Phrases {
    /// The index, and the count.
    pub times: &'static str,
    pub while_more: &'static str,
    pub forever: &'static str,
    pub break_if: &'static str,
    pub first_branch: &'static str,
    pub next_branch: &'static str,
    pub end_of_block: &'static str,
    pub empty_block: &'static str,
    pub and: &'static str,
    pub is_word: &'static str,
    pub length_of_word: &'static str,
    pub length_of_list: &'static str,
    pub min: &'static str,
    pub max: &'static str,
    pub divide: &'static str,
    pub power_of_two: &'static str,
    /// A number that a wide integer is compared with.
    pub long: &'static str,
    /// What comes before the first read.
    pub start: &'static str,
    pub solve: &'static str,
    /// These come before and after each line that is read by words.
    pub start_of_line: &'static str,
    pub end_of_line: &'static str,
    /// The names that a stub uses for something else, apart by spaces.
    pub taken: &'static str,
}

impl Phrases {
    /// What C++, Java and C# have in common.
    pub const CURLY: Self = Self {
        times: "for (int $1 = 0; $1 < $2; $1++) {",
        while_more: "",
        forever: "while (true) {",
        break_if: "if ($1) break;",
        first_branch: "if ($1) {",
        next_branch: "} else if ($1) {",
        end_of_block: "}",
        empty_block: "",
        and: " && ",
        is_word: "$1 == $2",
        length_of_word: "",
        length_of_list: "",
        min: "min($1, $2)",
        max: "max($1, $2)",
        divide: "$1 / $2",
        power_of_two: "(1 << $1)",
        long: "$1",
        start: "",
        solve: "solve();",
        start_of_line: "",
        end_of_line: "",
        taken: "",
    };
}

pub trait Reading: Sync {
    /// `minds_lines` where the format has a field that ends with its line.
    fn phrases(&self, minds_lines: bool) -> Phrases;

    /// The statements for one variable, which they declare unless it is a column.
    fn read(&self, read: &Read) -> Vec<String>;

    /// For several single words in a row.
    fn read_singles(&self, reads: &[Read]) -> Vec<String> {
        reads.iter().flat_map(|read| self.read(read)).collect()
    }

    /// Declares the columns of a table with `count` rows.
    fn columns(&self, columns: &[Read], count: &str) -> Vec<String>;

    /// One statement for a table of one column whose rows are all alike, if there is such.
    fn whole_column(&self, _column: &Read, _count: &str) -> Option<String> {
        None
    }
}

pub fn fill(phrase: &str, blanks: &[&str]) -> String {
    let mut pieces = phrase.split('$');
    let mut code = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (number, rest) = piece.split_at(1);
        code += blanks[usize::from(number == "2")];
        code += rest;
    }
    code
}
