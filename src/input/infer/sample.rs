//! A sample's input, cut into lines once, so that trying a shape on it costs little.

/// No line has more single items than this. A longer one is a list.
pub const MOST_SINGLES: usize = 10;

pub struct Sample<'a> {
    pub text: &'a str,
    pub answers: Answers,
    /// Blank lines are left out.
    pub lines: Vec<Line<'a>>,
    cells: Vec<Cell>,
}

/// The shape of a sample's output.
pub struct Answers {
    pub lines: usize,
    /// The number of words in the first line.
    pub first_width: usize,
}

pub struct Line<'a> {
    pub text: &'a str,
    /// The number of its words.
    pub width: usize,
    pub is_numeric: bool,
    /// Of its first word, where that could be a count.
    pub value: Option<u32>,
    first_cell: usize,
}

/// What a word can say about the size of what follows it.
#[derive(Clone, Copy, Default)]
pub struct Cell {
    pub value: Option<u32>,
    pub length: u32,
}

impl<'a> Sample<'a> {
    pub fn new(text: &'a str, output: &str) -> Self {
        let mut lines = Vec::new();
        let mut cells = Vec::new();
        for text in text.lines() {
            let first_cell = cells.len();
            let mut width = 0;
            for word in text.split_whitespace() {
                if width < MOST_SINGLES {
                    cells.push(Cell {
                        value: word.parse().ok(),
                        length: word.len() as u32,
                    });
                }
                width += 1;
            }
            if width > 0 {
                lines.push(Line {
                    text: text.trim(),
                    width,
                    is_numeric: text.bytes().all(|byte| b"0123456789 -.\t".contains(&byte))
                        && text.bytes().any(|byte| byte.is_ascii_digit()),
                    value: cells[first_cell].value,
                    first_cell,
                });
            }
        }
        let first_answer = output.lines().next().unwrap_or_default();
        let answers = Answers {
            lines: output.lines().filter(|it| !it.trim().is_empty()).count(),
            first_width: first_answer.split_whitespace().count(),
        };
        Self {
            text,
            answers,
            lines,
            cells,
        }
    }

    pub fn last_line(&self) -> &'a str {
        self.lines.last().map_or("", |line| line.text)
    }

    /// Those of the first words of `line`.
    pub fn cells(&self, line: &Line) -> &[Cell] {
        &self.cells[line.first_cell..][..line.width.min(MOST_SINGLES)]
    }
}

impl<'a> Line<'a> {
    pub fn first_word(&self) -> &'a str {
        self.text.split_whitespace().next().unwrap_or_default()
    }
}
