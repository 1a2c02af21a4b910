//! Cuts a statement into words, names and signs, whether its formulas are TeX or plain text.

use super::cues::{Cue, cue_of};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Word(Cue),
    Name,
    Number,
    Dots,
    /// Its text is a sign of the notation, or `in`.
    Relation,
    /// An exponent, which is its text.
    Power,
    Sign(char),
    /// The end of a sentence.
    Stop,
    LineBreak,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub class: Class,
    pub text: &'a str,
    /// Of a name, without its braces.
    pub subscript: &'a str,
    pub is_tex: bool,
    /// No space stands before it.
    pub is_glued: bool,
}

impl Token<'_> {
    /// A name with the subscript that is part of it: `x_1` is `x1`, but `a_i` is `a`.
    pub fn full_name(&self) -> String {
        match self.subscript {
            "" => self.text.to_owned(),
            _ if self.has_running_index() => self.text.to_owned(),
            fixed if fixed.bytes().all(|it| it.is_ascii_digit()) => format!("{}{fixed}", self.text),
            fixed => format!("{}_{fixed}", self.text),
        }
    }

    pub fn has_running_index(&self) -> bool {
        let letters = self
            .subscript
            .bytes()
            .filter(u8::is_ascii_alphabetic)
            .count();
        (self.subscript.starts_with(['i', 'j', 'k']) && letters < 3) || self.subscript.contains(',')
    }

    pub fn is(&self, cue: Cue) -> bool {
        self.class == Class::Word(cue)
    }
}

pub fn tokens(text: &str) -> Vec<Token<'_>> {
    let mut lexer = Lexer::new(text, 0);
    lexer.run();
    let mut tokens = lexer.tokens;
    for place in 0..tokens.len() {
        if is_a_plain_name(&tokens, place) {
            tokens[place].class = Class::Name;
        }
    }
    tokens
}

/// The tokens of a subscript or an exponent.
pub fn tex_tokens(tex: &str) -> Vec<Token<'_>> {
    let mut lexer = Lexer::new(tex, 1);
    lexer.run();
    lexer.tokens
}

/// Whether a word outside any formula is a variable's name.
fn is_a_plain_name(tokens: &[Token], place: usize) -> bool {
    let token = tokens[place];
    if token.class != Class::Word(Cue::None) || !token.text.is_ascii() {
        return false;
    }
    let before = place.checked_sub(1).map(|before| tokens[before]);
    let after = tokens.get(place + 1);
    if token.is_glued && before.is_some_and(|it| matches!(it.class, Class::Sign('\'' | '’'))) {
        return false;
    }
    let is_before_english = after.is_some_and(|it| match it.class {
        Class::Word(Cue::And | Cue::Particle | Cue::Remark) => false,
        Class::Word(_) => it.text.is_ascii() && it.text.len() > 1,
        Class::Name | Class::Number => it.is_tex || it.class == Class::Number,
        _ => false,
    });
    let is_beside_a_relation = |it: &Token| it.class == Class::Relation;
    match token.text.len() {
        1 => !(matches!(token.text, "a" | "A" | "I") && is_before_english),
        2 if token.text.ends_with(|c: char| c.is_ascii_digit()) => true,
        _ => {
            let is_in_foreign_text = after.is_some_and(|it| {
                it.is_glued && matches!(it.class, Class::Word(_)) && !it.text.is_ascii()
            });
            (is_in_foreign_text && token.text.len() == 2)
                || after.is_some_and(is_beside_a_relation)
                || before.as_ref().is_some_and(is_beside_a_relation)
        }
    }
}

/// Of the number that `text` starts with, such as `200\,000`, `1,000,000`, `2.5` or `1e9`.
fn length_of_number(text: &str) -> usize {
    const MARKS: [&str; 7] = [r"\, ", r"\,", "{,}", r"\ ", ",", " ", "\u{2009}"];
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let first = digits(text);
    if let Some(after) = text[first..].strip_prefix(['e', '.'])
        && digits(after) > 0
    {
        return first + 1 + digits(after);
    }
    let mut length = first;
    while first <= 3
        && let Some(mark) = MARKS.iter().find(|mark| text[length..].starts_with(**mark))
        && digits(&text[length + mark.len()..]) == 3
    {
        // `1 100` and `1,100` may be two numbers.
        let is_plain = matches!(*mark, " " | ",");
        let goes_on = text[length + mark.len() + 3..].starts_with(&format!("{mark}0"));
        if is_plain && length == first && !text[length + 1..].starts_with('0') && !goes_on {
            break;
        }
        length += mark.len() + 3;
    }
    length
}

struct Lexer<'a> {
    rest: &'a str,
    tokens: Vec<Token<'a>>,
    /// How many `$` opened the formula in hand. Outside one, none.
    dollars: usize,
    is_glued: bool,
}

impl<'a> Lexer<'a> {
    fn new(rest: &'a str, dollars: usize) -> Self {
        Self {
            rest,
            tokens: Vec::with_capacity(rest.len() / 4),
            dollars,
            is_glued: false,
        }
    }

    fn run(&mut self) {
        while let Some(first) = self.rest.chars().next() {
            if first.is_ascii_alphabetic() {
                self.latin_word();
            } else if first.is_ascii_digit() {
                let number = self.take(length_of_number(self.rest));
                self.push(Class::Number, number);
            } else if first.is_alphabetic() {
                let word = self.take_while(|c| c.is_alphabetic() && !c.is_ascii());
                self.push(Class::Word(cue_of(word)), word);
            } else if first == '$' {
                // In `$a$$b$`, one run both closes a formula and opens the next.
                let run = self.take_while(|c| c == '$').len();
                self.dollars = run.saturating_sub(self.dollars);
            } else {
                let text = self.take(first.len_utf8());
                self.sign(first, text);
            }
        }
    }

    fn latin_word(&mut self) {
        let start = self.rest;
        let mut word = self.take_while(|c| c.is_ascii_alphabetic());
        if word.len() == 1 {
            let digits = self.take_while(|c| c.is_ascii_digit());
            word = &start[..1 + digits.len()];
        }
        match self.dollars {
            0 => self.push(Class::Word(cue_of(word)), word),
            _ => self.push(Class::Name, word),
        }
    }

    fn sign(&mut self, sign: char, text: &'a str) {
        match sign {
            '\n' => {
                self.dollars = 0;
                self.push(Class::LineBreak, text);
                self.is_glued = false;
            }
            '\\' => self.command(),
            '_' => {
                let subscript = self.argument();
                if let Some(last) = self.tokens.last_mut()
                    && matches!(last.class, Class::Name | Class::Word(_))
                    && last.text.is_ascii()
                    && !subscript.is_empty()
                {
                    last.class = Class::Name;
                    last.subscript = subscript;
                }
            }
            '^' => {
                let exponent = self.argument();
                self.push(Class::Power, exponent);
            }
            '.' if self.rest.starts_with('.') => {
                self.take_while(|c| c == '.');
                self.push(Class::Dots, text);
            }
            '.' if !self.rest.starts_with(|c: char| c.is_ascii_digit()) => {
                self.push(Class::Stop, text);
            }
            '。' | '．' => self.push(Class::Stop, text),
            '…' | '⋯' | '⋮' | '︙' | '‥' | '・' => self.push(Class::Dots, text),
            '<' | '>' | '!' if self.rest.starts_with('=') => {
                self.take(1);
                let relation = ["<=", ">=", "!="]
                    .into_iter()
                    .find(|it| it.starts_with(sign));
                self.push(Class::Relation, relation.unwrap_or(text));
            }
            '<' | '>' | '=' => self.push(Class::Relation, text),
            '＜' => self.push(Class::Relation, "<"),
            '≤' | '≦' | '⩽' => self.push(Class::Relation, "<="),
            '≥' | '≧' | '⩾' => self.push(Class::Relation, ">="),
            '≠' => self.push(Class::Relation, "!="),
            '·' | '×' | '⋅' => self.push(Class::Sign('*'), text),
            '−' => self.push(Class::Sign('-'), text),
            '、' | '，' => self.push(Class::Sign(','), text),
            '“' | '”' | '«' | '»' | '`' => self.push(Class::Sign('"'), text),
            '{' | '}' if self.dollars > 0 => {}
            _ if sign.is_whitespace() || sign == '~' => self.is_glued = false,
            _ => self.push(Class::Sign(sign), text),
        }
    }

    /// What follows a backslash.
    fn command(&mut self) {
        let name = self.take_while(|c| c.is_ascii_alphabetic());
        match name {
            "" => {
                let sign = self.rest.chars().next().filter(|&sign| sign != '\n');
                match self.take(sign.map_or(0, char::len_utf8)) {
                    "(" | "[" => self.dollars = 1,
                    ")" | "]" => self.dollars = 0,
                    _ => self.is_glued = false,
                }
            }
            "le" | "leq" | "leqq" | "leqslant" => self.push(Class::Relation, "<="),
            "ge" | "geq" | "geqq" | "geqslant" => self.push(Class::Relation, ">="),
            "lt" => self.push(Class::Relation, "<"),
            "gt" => self.push(Class::Relation, ">"),
            "ne" | "neq" => self.push(Class::Relation, "!="),
            "in" => self.push(Class::Relation, name),
            "cdot" | "times" => self.push(Class::Sign('*'), name),
            "vert" | "lvert" | "rvert" | "mid" => self.push(Class::Sign('|'), name),
            "frac" | "dfrac" => self.fraction(),
            "hspace" | "vspace" | "phantom" | "hphantom" => {
                self.argument();
                self.is_glued = false;
            }
            "quad" | "qquad" | "space" | "enspace" => self.is_glued = false,
            "ell" => self.push(Class::Name, "l"),
            "alpha" | "beta" | "gamma" | "delta" | "theta" | "lambda" | "sigma" | "phi" => {
                self.push(Class::Name, name);
            }
            "min" | "max" | "sum" | "mod" | "bmod" => self.push(Class::Word(Cue::None), name),
            _ if name.contains("dots") => self.push(Class::Dots, name),
            _ => {}
        }
    }

    fn fraction(&mut self) {
        let (above, below) = (self.argument(), self.argument());
        // One fraction inside another is no length, and could go to any depth.
        if above.contains("frac") || below.contains("frac") {
            return;
        }
        self.push(Class::Sign('('), "(");
        self.tokens.extend(tex_tokens(above));
        self.push(Class::Sign(')'), ")");
        self.push(Class::Sign('/'), "/");
        self.tokens.extend(tex_tokens(below));
    }

    /// A group in braces, or else as much as a subscript without them takes.
    fn argument(&mut self) -> &'a str {
        if self.dollars > 0 {
            self.take_while(|c| c == ' ');
        }
        if !self.rest.starts_with('{') {
            let is_one_letter = self.rest.starts_with(|c: char| c.is_ascii_alphabetic());
            return match self.dollars {
                0 => self.take_while(|c| c.is_ascii_alphanumeric()),
                _ if is_one_letter => self.take(1),
                _ => self.take_while(|c| c.is_ascii_digit()),
            };
        }
        let mut depth = 0;
        let group = self.take_while(|c| {
            depth += i32::from(c == '{') - i32::from(c == '}');
            depth > 0 && c != '\n'
        });
        self.rest = self.rest.strip_prefix('}').unwrap_or(self.rest);
        group[1..].trim()
    }

    fn take(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.rest = rest;
        taken
    }

    fn take_while(&mut self, mut goes_on: impl FnMut(char) -> bool) -> &'a str {
        let end = self.rest.find(|c| !goes_on(c));
        self.take(end.unwrap_or(self.rest.len()))
    }

    fn push(&mut self, class: Class, text: &'a str) {
        self.tokens.push(Token {
            class,
            text,
            subscript: "",
            is_tex: self.dollars > 0,
            is_glued: self.is_glued,
        });
        self.is_glued = true;
    }
}
