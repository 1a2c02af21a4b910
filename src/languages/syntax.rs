//! Tells code from comments and literals, in the languages with C's braces.

use crate::base::text::pattern;

/// Where a language's comments and strings differ from the usual ones.
pub struct Syntax {
    /// Whether a `//` comment goes on after a line that ends in a backslash.
    pub backslash_continues_comment: bool,
    /// Whether a `/*` inside a comment needs a `*/` of its own.
    pub comments_nest: bool,
    /// Whether a text between backquotes is a string, which may take many lines.
    pub has_backquotes: bool,
    /// Whether a text between single quotes is a string, and not one character.
    pub has_single_quotes: bool,
    /// The length of the string that the `"` at the start of `rest` opens, if it is not the usual
    /// kind: one line, with backslash escapes.
    pub unusual_string_length: fn(before: &str, rest: &str) -> Option<usize>,
}

impl Syntax {
    pub const USUAL: Self = Self {
        backslash_continues_comment: false,
        comments_nest: false,
        has_backquotes: false,
        has_single_quotes: false,
        unusual_string_length: |_, _| None,
    };

    /// `text` with a space for each byte of a comment or a literal, so that places in one are
    /// places in the other.
    pub fn only_code(&self, text: &str) -> String {
        let mut code = String::with_capacity(text.len());
        while let Some(next) = text[code.len()..].chars().next() {
            let (before, rest) = text.split_at(code.len());
            let Some(length) = self.comment_or_literal_length(before, rest) else {
                code.push(next);
                continue;
            };
            for byte in rest[..length].bytes() {
                code.push(if byte == b'\n' { '\n' } else { ' ' });
            }
        }
        code
    }

    /// The length of the comment or the literal that `rest` starts with.
    fn comment_or_literal_length(&self, before: &str, rest: &str) -> Option<usize> {
        if rest.starts_with("//") {
            Some(self.line_comment_length(rest))
        } else if rest.starts_with("/*") {
            Some(self.block_comment_length(rest))
        } else if self.has_backquotes && rest.starts_with('`') {
            Some(length_through(rest, 1, "`"))
        } else if self.has_single_quotes && rest.starts_with('\'') {
            let string = pattern!(r"^'(?:[^'\\\n]|\\.)*'").find(rest)?;
            Some(string.end())
        } else if rest.starts_with('\'') {
            character_length(before, rest)
        } else if rest.starts_with('"') {
            (self.unusual_string_length)(before, rest).or_else(|| usual_string_length(rest))
        } else {
            None
        }
    }

    fn line_comment_length(&self, rest: &str) -> usize {
        for (end, _) in rest.match_indices('\n') {
            let goes_on = self.backslash_continues_comment
                && rest[..end].trim_end_matches('\r').ends_with('\\');
            if !goes_on {
                return end;
            }
        }
        rest.len()
    }

    fn block_comment_length(&self, rest: &str) -> usize {
        let bytes = rest.as_bytes();
        let mut at = 2;
        let mut depth = 1;
        while at < bytes.len() && depth > 0 {
            if bytes[at..].starts_with(b"*/") {
                depth -= 1;
                at += 2;
            } else if self.comments_nest && bytes[at..].starts_with(b"/*") {
                depth += 1;
                at += 2;
            } else {
                at += 1;
            }
        }
        at
    }
}

/// Not a lifetime, nor the mark in 1'000'000.
fn character_length(before: &str, rest: &str) -> Option<usize> {
    let before_word = before.trim_end_matches(|c: char| c.is_ascii_alphanumeric());
    let word = &before[before_word.len()..];
    if word.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let character = pattern!(r"^'(?:[^'\\\n]|\\.[^'\n]{0,8})'").find(rest)?;
    Some(character.end())
}

fn usual_string_length(rest: &str) -> Option<usize> {
    let string = pattern!(r#"(?s)^"(?:[^"\\\n]|\\.)*"?"#).find(rest)?;
    Some(string.end())
}

/// The length of a string between three quotes, which may take many lines.
pub fn text_block_length(before: &str, rest: &str) -> Option<usize> {
    const QUOTES: &str = r#"""""#;
    // After `@`, two quotes stand for one inside the string.
    if !rest.starts_with(QUOTES) || before.ends_with('@') {
        return None;
    }
    Some(length_through(rest, QUOTES.len(), QUOTES))
}

/// The length of `rest` through the first `closing` at or after `from`, or else all of it.
pub fn length_through(rest: &str, from: usize, closing: &str) -> usize {
    match rest[from..].find(closing) {
        Some(at) => from + at + closing.len(),
        None => rest.len(),
    }
}

/// `code` with spaces for all that stands between braces.
pub fn outermost(code: &str) -> String {
    let mut outer = String::with_capacity(code.len());
    let mut depth = 0_usize;
    for c in code.chars() {
        if c == '}' {
            depth = depth.saturating_sub(1);
        }
        if depth == 0 || c == '\n' {
            outer.push(c);
        } else {
            outer.extend(std::iter::repeat_n(' ', c.len_utf8()));
        }
        if c == '{' {
            depth += 1;
        }
    }
    outer
}

/// The types that `code` defines outside any braces. A mention such as `struct Node *next;` is no
/// definition.
pub fn declared_types(code: &str) -> Vec<String> {
    let definition = pattern!(
        r"\b(?:class|struct|enum|interface|record|union)\s+(\w+)\s*",
        r"(?:[{:<(]|(?:final|extends|implements|where)\b)",
    );
    definition
        .captures_iter(&outermost(code))
        .map(|found| found[1].to_owned())
        .collect()
}

/// For a `text` that ends in the code ` b`, and has `x` and `{` only in comments and literals.
#[cfg(test)]
pub fn assert_hides_comments_and_literals(syntax: &Syntax, text: &str) {
    let code = syntax.only_code(text);
    assert_eq!(code.len(), text.len(), "{code}");
    assert!(code.ends_with(" b"), "{code}");
    assert!(!code.contains(['x', '{']), "{code}");
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_usual_comments_and_literals_hide_what_they_hold() {
        let text = "a /* x /* */ \"x\\\"x\" '{' // x \\\n b";
        assert_hides_comments_and_literals(&Syntax::USUAL, text);
    }

    #[test]
    fn only_definitions_outside_other_types_count() {
        let code = "struct A; struct B *b; struct CD : E { struct F {}; }; \
                    template <class G> class H final {};";
        assert_eq!(declared_types(code), ["CD", "H"]);
    }
}
