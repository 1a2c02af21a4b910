//! The words, signs and expressions of one line of the notation.

use crate::base::text::excerpt;
use crate::input::expr::{Expr, Operator};

/// An expression with more operators and brackets than this is refused, which bounds its depth.
const MOST_OPERATORS: usize = 64;

/// What is left of a line. An error is only the cause.
#[derive(Clone)]
pub struct Scanner<'a> {
    pub rest: &'a str,
    operators: usize,
}

impl Expr {
    /// Nothing unless all of `text` is one expression.
    pub fn parse(text: &str) -> Option<Self> {
        let mut scanner = Scanner::new(text);
        scanner.expr().ok().filter(|_| scanner.rest.is_empty())
    }
}

impl<'a> Scanner<'a> {
    pub fn new(line: &'a str) -> Self {
        Self {
            rest: line.trim(),
            operators: 0,
        }
    }

    fn take(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.rest = rest.trim_start();
        taken
    }

    fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'a str {
        let end = self.rest.find(|c| !is_wanted(c));
        self.take(end.unwrap_or(self.rest.len()))
    }

    /// Reads `sign`, if it comes next.
    pub fn sign(&mut self, sign: &str) -> bool {
        let is_next = self.rest.starts_with(sign);
        if is_next {
            self.take(sign.len());
        }
        is_next
    }

    pub fn expect(&mut self, sign: &str) -> Result<(), String> {
        if self.sign(sign) {
            return Ok(());
        }
        Err(self.expected(&format!("`{sign}`")))
    }

    pub fn expected(&self, wanted: &str) -> String {
        match self.rest {
            "" => format!("expected {wanted} at the end of the line"),
            rest => format!("expected {wanted} at `{}`", excerpt(rest)),
        }
    }

    /// Reads these words, if they come next.
    pub fn phrase(&mut self, phrase: &str) -> bool {
        let mut ahead = self.clone();
        for word in phrase.split(' ') {
            if ahead.name() != Some(word) {
                return false;
            }
        }
        *self = ahead;
        true
    }

    pub fn name(&mut self) -> Option<&'a str> {
        if !self.rest.starts_with(|c: char| c.is_ascii_alphabetic()) {
            return None;
        }
        Some(self.take_while(|c| c.is_ascii_alphanumeric() || c == '_'))
    }

    /// Any characters up to a space, comma or colon; or anything as a JSON string.
    pub fn literal(&mut self) -> Option<String> {
        if self.rest.starts_with('"') {
            let mut strings = serde_json::Deserializer::from_str(self.rest).into_iter::<String>();
            let text = strings.next()?.ok()?;
            self.take(strings.byte_offset());
            return Some(text);
        }
        let word = self.take_while(|c| !c.is_whitespace() && c != ',' && c != ':');
        (!word.is_empty()).then(|| word.to_owned())
    }

    /// One or more.
    pub fn literals(&mut self) -> Result<Vec<String>, String> {
        let mut words = Vec::new();
        while let Some(word) = self.literal() {
            words.push(word);
        }
        if words.is_empty() {
            return Err(self.expected("a word"));
        }
        Ok(words)
    }

    pub fn expr(&mut self) -> Result<Expr, String> {
        self.operators = 0;
        self.terms()
    }

    fn terms(&mut self) -> Result<Expr, String> {
        let mut left = self.factors()?;
        loop {
            let operator = if self.sign("+") {
                Operator::Add
            } else if self.sign("-") {
                Operator::Subtract
            } else {
                return Ok(left);
            };
            left = Expr::binary(left, operator, self.factors()?);
        }
    }

    fn factors(&mut self) -> Result<Expr, String> {
        let mut left = self.power()?;
        loop {
            let operator = if self.sign("*") {
                Operator::Multiply
            } else if self.sign("/") {
                Operator::Divide
            } else if self.sign("%") {
                Operator::Remainder
            } else {
                return Ok(left);
            };
            left = Expr::binary(left, operator, self.power()?);
        }
    }

    fn power(&mut self) -> Result<Expr, String> {
        self.operators += 1;
        if self.operators > MOST_OPERATORS {
            return Err("this expression is too long".to_owned());
        }
        if self.sign("-") {
            return Ok(match self.power()? {
                Expr::Number(number) => Expr::Number(-number),
                other => Expr::Negative(Box::new(other)),
            });
        }
        let base = self.atom()?;
        if self.sign("^") {
            return Ok(Expr::binary(base, Operator::Power, self.power()?));
        }
        Ok(base)
    }

    fn atom(&mut self) -> Result<Expr, String> {
        if self.sign("(") {
            return self.in_brackets();
        }
        if self.rest.starts_with(|c: char| c.is_ascii_digit()) {
            return self.number();
        }
        let Some(name) = self.name() else {
            return Err(self.expected("a number or a name"));
        };
        if !self.sign("(") {
            return Ok(match name {
                "index" => Expr::Index,
                _ => Expr::name(name),
            });
        }
        let operator = match name {
            "sum" => return Ok(Expr::Sum(Box::new(self.in_brackets()?))),
            "len" => match self.in_brackets()? {
                Expr::Name(name) => return Ok(Expr::Length(name)),
                _ => return Err("`len` takes a name".to_owned()),
            },
            "min" => Operator::Min,
            "max" => Operator::Max,
            _ => return Err(format!("`{name}` is none of min, max, sum and len")),
        };
        let first = self.terms()?;
        self.expect(",")?;
        Ok(Expr::binary(first, operator, self.in_brackets()?))
    }

    /// What follows an opening bracket.
    fn in_brackets(&mut self) -> Result<Expr, String> {
        let inner = self.terms()?;
        self.expect(")")?;
        Ok(inner)
    }

    /// Also `2e5`, and `2n` for `2*n`.
    fn number(&mut self) -> Result<Expr, String> {
        let word = self.take_while(|c| c.is_ascii_alphanumeric() || c == '_');
        let digits_end = word.find(|c: char| !c.is_ascii_digit());
        let (digits, after) = word.split_at(digits_end.unwrap_or(word.len()));
        let number = match digits.parse() {
            Ok(number) => Expr::Number(number),
            Err(_) => return Err(format!("`{}` is too large", excerpt(digits))),
        };
        if after.is_empty() {
            return Ok(number);
        }
        let factor = match after.strip_prefix('e').map(str::parse) {
            Some(Ok(zeros)) => Expr::binary(Expr::Number(10), Operator::Power, Expr::Number(zeros)),
            _ => Expr::name(after),
        };
        Ok(Expr::binary(number, Operator::Multiply, factor))
    }
}
