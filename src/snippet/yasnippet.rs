//! A snippet for Emacs. Its yasnippet reads nearly the usual tab stops, but links only a bare `$1`
//! to a field, and runs what stands between backquotes as Lisp.

use std::collections::HashMap;

use super::options::Options;
use super::syntax::{Part, parse};
use super::tab_stops;

pub fn to_yasnippet(template: &str, options: &Options) -> String {
    let mut pieces = Vec::new();
    let mut numbers = HashMap::new();
    for part in parse(template) {
        pieces.push(match part {
            Part::Text(text) => escape(&options.lay_out(text)),
            Part::Cursor => "$0".to_owned(),
            Part::Field(name) if let Some(filled) = options.filled(name) => escape(filled),
            Part::Field(name) if let Some(number) = numbers.get(name) => format!("${number}"),
            Part::Field(name) => {
                numbers.insert(name, numbers.len() + 1);
                format!("${{{}:{}}}", numbers.len(), escape(name))
            }
        });
    }
    let mut text = String::new();
    for (index, piece) in pieces.iter().enumerate() {
        // A digit would be read as a part of the number before it.
        let is_before_digit = pieces
            .get(index + 1)
            .is_some_and(|next| next.starts_with(|c: char| c.is_ascii_digit()));
        match piece.strip_prefix('$').map(str::parse::<usize>) {
            Some(Ok(0)) if is_before_digit => text += "${0:}",
            Some(Ok(number)) if is_before_digit => {
                text += &format!("${{{number}:$(identity yas-text)}}");
            }
            _ => text += piece,
        }
    }
    text
}

fn escape(text: &str) -> String {
    tab_stops::escape(text).replace('`', "\\`")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mirrors_are_bare_and_backquotes_stay_text() {
        let text = to_yasnippet("${a} `x` ${a} ${a}2${cursor}", &Options::default());
        assert_eq!(text, r"${1:a} \`x\` $1 ${1:$(identity yas-text)}2$0");
    }
}
