//! A snippet in the syntax of numbered tab stops, which most editors read.

use std::collections::HashMap;

use super::options::Options;
use super::syntax::{Part, parse};

pub fn to_tab_stops(template: &str, options: &Options) -> String {
    let mut stops = String::new();
    let mut numbers = HashMap::new();
    for part in parse(template) {
        let text = match part {
            Part::Text(text) => escape(&options.lay_out(text)),
            Part::Cursor => "$0".to_owned(),
            Part::Field(name) if let Some(filled) = options.filled(name) => escape(filled),
            Part::Field(name) => {
                let next = numbers.len() + 1;
                let number = numbers.entry(name).or_insert(next);
                format!("${{{number}:{}}}", escape(name))
            }
        };
        // A digit just after `$0` would be read as a part of its number.
        let ends_in_cursor = stops.ends_with("$0") && !stops.ends_with("\\$0");
        if ends_in_cursor && text.starts_with(|c: char| c.is_ascii_digit()) {
            stops.pop();
            stops += "{0}";
        }
        stops += &text;
    }
    stops
}

pub(super) fn escape(text: &str) -> String {
    text.replace('\\', "\\\\")
        .replace('$', "\\$")
        .replace('}', "\\}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_escaped_and_fields_of_one_name_share_a_number() {
        let stops = to_tab_stops("${a}\\n{$$${b}} ${a}${cursor}1", &Options::default());
        assert_eq!(stops, r"${1:a}\\n{\$${2:b}\} ${1:a}${0}1");
    }
}
