//! Rewrites the corners of HOCON that `hocon-rs` refuses or misreads, and finds each field's line.
//!
//! Those are some comments, line breaks round a separator or before a comma, and triple quotes.
//! The text keeps its number of lines.

use crate::base::text::pattern;
use crate::document::MAX_DEPTH;

const TRIPLE_QUOTE: &str = "\"\"\"";

pub struct Tidied {
    pub text: String,
    /// Of each key and each `include`, in order.
    pub field_lines: Vec<usize>,
    /// The line of a bracket that has no partner. The library would stop reading there, or close it
    /// at the end.
    pub unbalanced: Option<usize>,
    /// The first line that nests too deeply. The library bounds brackets, but not the dots in a key.
    pub too_deep: Option<usize>,
}

pub fn tidy(source: &str) -> Tidied {
    // A triple-quoted or a quoted string, a comment, a substitution, `+=`, a word, any character.
    let tokens = pattern!(
        r#"(?s)""".*?"{3,}|"(?:\\[^\n]|[^"\\\n])*"|(?:#|//)[^\n]*|\$\{[^}\n]*\}|\+=|\w+|."#
    );
    let mut tidier = Tidier {
        text: String::new(),
        field_lines: Vec::new(),
        open_brackets: Vec::new(),
        first_stray_bracket: None,
        dots_in_key: 0,
        too_deep: None,
        stage: Stage::Fresh,
        line: 1,
        owed_breaks: 0,
    };
    for token in tokens.find_iter(source) {
        tidier.take(token.as_str(), &source[token.end()..]);
    }
    tidier.finish()
}

struct Tidier {
    text: String,
    field_lines: Vec<usize>,
    open_brackets: Vec<OpenBracket>,
    /// The line of the first bracket that closes nothing.
    first_stray_bracket: Option<usize>,
    dots_in_key: usize,
    too_deep: Option<usize>,
    stage: Stage,
    /// In the source.
    line: usize,
    /// Line breaks that were left out of the field in hand, and go in after it.
    owed_breaks: usize,
}

struct OpenBracket {
    is_object: bool,
    line: usize,
    /// Of what stands in it.
    depth: usize,
}

/// How far the field or item in hand has come.
#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Fresh,
    Key,
    Separated,
    Value,
}

impl Tidier {
    /// `rest` is all the source after `token`.
    fn take(&mut self, token: &str, rest: &str) {
        if token.starts_with('#') || token.starts_with("//") {
            return;
        }
        if token == "\n" {
            self.take_line_break(rest);
        } else if token.trim().is_empty() {
            self.text.push(' ');
        } else if let Some(inside) = inside_triple_quotes(token) {
            self.text += &serde_json::Value::from(inside).to_string();
            self.owed_breaks += inside.matches('\n').count();
            self.stage = Stage::Value;
        } else {
            self.follow(token, rest);
            let is_substitution = token.starts_with("${");
            if self.depth() > MAX_DEPTH
                || (is_substitution && token.matches('.').count() > MAX_DEPTH)
            {
                self.too_deep.get_or_insert(self.line);
            }
            self.text += token;
        }
        self.line += token.matches('\n').count();
    }

    fn take_line_break(&mut self, rest: &str) {
        let field_goes_on = match self.stage {
            Stage::Fresh => false,
            Stage::Key | Stage::Separated => true,
            Stage::Value => pattern!(r"^(?:\s|(?:#|//)[^\n]*\n)*,").is_match(rest),
        };
        if field_goes_on {
            self.owed_breaks += 1;
        } else {
            self.text += &"\n".repeat(1 + self.owed_breaks);
            self.owed_breaks = 0;
            self.stage = Stage::Fresh;
        }
    }

    /// Keeps track of the brackets, the fields and the stage, past a token that stays as it is.
    fn follow(&mut self, token: &str, rest: &str) {
        match (token, self.stage) {
            ("{" | "[", _) => {
                self.open_brackets.push(OpenBracket {
                    is_object: token == "{",
                    line: self.line,
                    depth: self.depth() + 1,
                });
                self.dots_in_key = 0;
                self.stage = Stage::Fresh;
            }
            ("}" | "]", _) => {
                if self.open_brackets.pop().is_none() {
                    self.first_stray_bracket.get_or_insert(self.line);
                }
                self.stage = Stage::Value;
            }
            (",", _) => self.stage = Stage::Fresh,
            (":" | "=" | "+=", Stage::Key) => self.stage = Stage::Separated,
            (_, Stage::Fresh) if self.is_in_object() => {
                self.field_lines.push(self.line);
                self.dots_in_key = 0;
                let is_include =
                    token == "include" && pattern!(r#"^\s+(?:"|\w+\()"#).is_match(rest);
                self.stage = if is_include { Stage::Value } else { Stage::Key };
            }
            (".", Stage::Key) => self.dots_in_key += 1,
            (_, Stage::Key) => {}
            _ => self.stage = Stage::Value,
        }
    }

    fn depth(&self) -> usize {
        self.open_brackets.last().map_or(0, |bracket| bracket.depth) + self.dots_in_key
    }

    /// The top of a file is an object with no braces.
    fn is_in_object(&self) -> bool {
        let innermost = self.open_brackets.last();
        innermost.is_none_or(|bracket| bracket.is_object)
    }

    fn finish(self) -> Tidied {
        let still_open = self.open_brackets.last().map(|bracket| bracket.line);
        Tidied {
            text: self.text + &"\n".repeat(self.owed_breaks),
            field_lines: self.field_lines,
            unbalanced: self.first_stray_bracket.or(still_open),
            too_deep: self.too_deep,
        }
    }
}

fn inside_triple_quotes(token: &str) -> Option<&str> {
    token.strip_prefix(TRIPLE_QUOTE)?.strip_suffix(TRIPLE_QUOTE)
}
