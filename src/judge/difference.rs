//! Finds the first place at which a wrong answer parts from the right one.

use crate::base::text::excerpt;
use crate::languages::display;
use crate::problem::Value;

struct Token<'a> {
    text: &'a str,
    /// Both count from 1.
    line: usize,
    place_in_line: usize,
}

fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    (1..).zip(text.lines()).flat_map(|(line, words)| {
        (1..)
            .zip(words.split_whitespace())
            .map(move |(place_in_line, text)| Token {
                text,
                line,
                place_in_line,
            })
    })
}

/// By line and token of the received text. `is_same` gets the received token first.
pub fn of_texts(
    received: &str,
    expected: &str,
    is_same: impl Fn(&str, &str) -> bool,
) -> Option<String> {
    let mut received = tokens(received);
    let mut expected = tokens(expected);
    loop {
        let (got, wanted) = (received.next(), expected.next());
        if let (Some(got), Some(wanted)) = (&got, &wanted)
            && is_same(got.text, wanted.text)
        {
            continue;
        }
        let place = got.as_ref().or(wanted.as_ref())?;
        let (line, token) = (place.line, place.place_in_line);
        let got = got.as_ref().map(|token| token.text);
        let wanted = wanted.as_ref().map(|token| token.text);
        return Some(format!("line {line}, token {token}{}", both(got, wanted)));
    }
}

/// By the indices that lead to it. Nothing where the results are not lists.
pub fn of_lists(
    received: &Value,
    expected: &Value,
    is_same: &dyn Fn(&Value, &Value) -> bool,
) -> Option<String> {
    let (Value::List(received), Value::List(expected)) = (received, expected) else {
        return None;
    };
    for index in 0..received.len().max(expected.len()) {
        let (got, wanted) = (received.get(index), expected.get(index));
        match (got, wanted) {
            (Some(got @ Value::List(_)), Some(wanted)) => match of_lists(got, wanted, is_same) {
                Some(inner) => return Some(format!("[{index}]{inner}")),
                None => continue,
            },
            (Some(got), Some(wanted)) if is_same(got, wanted) => continue,
            _ => {}
        }
        let (got, wanted) = (got.map(display), wanted.map(display));
        return Some(format!(
            "[{index}]{}",
            both(got.as_deref(), wanted.as_deref())
        ));
    }
    None
}

/// Two long words are shown from just before the character at which they part.
fn both(received: Option<&str>, expected: Option<&str>) -> String {
    const LONG: usize = 20;
    const SHOWN_BEFORE: usize = 8;
    let pairs = received.unwrap_or_default().chars();
    let pairs = pairs.zip(expected.unwrap_or_default().chars());
    let alike = pairs.take_while(|(a, b)| a == b).count();
    let mut place = String::new();
    if alike > LONG {
        place = format!(", character {}", alike + 1);
    }
    let show = |word: Option<&str>| match word {
        None => "nothing more".to_owned(),
        Some(word) if alike > LONG => {
            let rest: String = word.chars().skip(alike - SHOWN_BEFORE).collect();
            format!("…{}", excerpt(&rest))
        }
        Some(word) => excerpt(word),
    };
    let (expected, received) = (show(expected), show(received));
    format!("{place}: expected {expected}, received {received}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_token_that_differs_is_named() {
        let long = "a".repeat(30);
        for (received, expected, found) in [
            (
                "1\n2 4",
                "1 2\n3",
                "line 2, token 2: expected 3, received 4",
            ),
            (
                "1",
                "1\n2",
                "line 2, token 1: expected 2, received nothing more",
            ),
            (
                "1 2",
                "1",
                "line 1, token 2: expected nothing more, received 2",
            ),
            (
                &format!("{long}x"),
                &format!("{long}y"),
                "line 1, token 1, character 31: expected …aaaaaaaay, received …aaaaaaaax",
            ),
        ] {
            assert_eq!(of_texts(received, expected, str::eq).unwrap(), found);
        }
        assert_eq!(of_texts("1  2", "1 2\n", str::eq), None);
    }

    #[test]
    fn an_item_is_named_by_its_indices() {
        let list = |json| serde_json::from_str::<Value>(json).unwrap();
        let found = of_lists(&list("[[1],[2,4]]"), &list("[[1],[2,3]]"), &Value::eq);
        assert_eq!(found.unwrap(), "[1][1]: expected 3, received 4");
    }
}
