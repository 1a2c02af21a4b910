//! Makes identifiers and file names from titles.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::base::digest::Digest;
use crate::base::text::one_line;

/// Leaves room under the usual 255 bytes for a suffix, an extension and a backup's ending.
const MAX_NAME_BYTES: usize = 100;

/// Whether `text` is an identifier in every language, keywords aside.
pub fn is_identifier(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// A class name for a title: `A. String Task` gives `AStringTask`.
pub fn identifier(title: &str) -> String {
    let mut name = String::new();
    for word in unaccented(title).split(|c: char| !c.is_ascii_alphanumeric() && c != '_') {
        let word = word.trim_matches('_');
        if !word.is_empty() {
            name += &word[..1].to_ascii_uppercase();
            name += &word[1..];
        }
    }
    name.truncate(MAX_NAME_BYTES);
    match name.chars().next() {
        Some('A'..='Z') => name,
        Some(_) => format!("Problem{name}"),
        None => format!("Problem{}", Digest::of_bytes(title).short(4)),
    }
}

/// Without accents or apostrophes, so that neither splits a word.
fn unaccented(title: &str) -> String {
    let is_kept = |&c: &char| !is_combining_mark(c) && c != '\'';
    title.nfkd().filter(is_kept).collect()
}

/// A short file name of `a-z`, digits and `-`: `D. Caesar's Legions` gives `d-caesars-legions`.
pub fn slug(title: &str) -> String {
    const MOST_BYTES: usize = 80;
    let plain = unaccented(&title.replace('’', "")).to_ascii_lowercase();
    let words: Vec<&str> = plain
        .split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    let mut slug = words.join("-");
    let loses_letters = plain.chars().any(|c| c.is_alphabetic() && !c.is_ascii());
    if loses_letters || slug.is_empty() || slug.len() > MOST_BYTES {
        // The digest keeps apart two titles that differ only in what is lost.
        slug.truncate(MOST_BYTES);
        let digest = Digest::of_bytes(title).short(6);
        slug = format!("{}-{digest}", slug.trim_end_matches('-'));
    }
    file_name(&slug)
}

/// A judge's own id as a file name, if it has only letters, digits, `-` and `_`.
pub fn plain_id(id: &str) -> Option<String> {
    let is_plain = id.starts_with(|c: char| c.is_ascii_alphanumeric())
        && id
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || "-_".contains(c));
    is_plain.then(|| file_name(id))
}

/// The words of a title joined by `_`, in any script: a name that `rustc` takes for a crate's.
pub fn underscored(title: &str) -> String {
    let words: Vec<_> = title
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    if words.is_empty() {
        identifier(title)
    } else {
        file_name(&words.join("_")).replace('-', "_")
    }
}

/// One file name for a title, legal on Linux, macOS and Windows, that no tool takes for an option.
pub fn file_name(title: &str) -> String {
    let mut legal = String::new();
    for c in title.replace(": ", " - ").nfc() {
        match c {
            '*' | '?' | '"' | '<' | '>' => {}
            '/' | '\\' | ':' | '|' => legal.push('-'),
            _ => legal.push(c),
        }
    }
    let mut name = one_line(&legal)
        .trim_start_matches(['.', '-', '+', '@', '~', ' '])
        .to_owned();
    if name.len() > MAX_NAME_BYTES {
        // The digest keeps apart two titles that differ only in what is cut off.
        name.truncate(name.floor_char_boundary(MAX_NAME_BYTES - 7));
        name = format!("{}-{}", name.trim_end(), Digest::of_bytes(title).short(6));
    }
    name.truncate(name.trim_end_matches(['.', ' ']).len());
    if name.is_empty() {
        return "untitled".to_owned();
    }
    let stem = name.split('.').next().unwrap_or_default().trim_end();
    if is_windows_device(stem) {
        name.insert(stem.len(), '_');
    }
    name
}

fn is_windows_device(stem: &str) -> bool {
    matches!(
        stem.to_ascii_uppercase().as_bytes(),
        b"CON"
            | b"PRN"
            | b"AUX"
            | b"NUL"
            | [b'C', b'O', b'M', b'0'..=b'9']
            | [b'L', b'P', b'T', b'0'..=b'9']
    )
}

/// The same for any two paths that some file system takes for one.
pub fn fold(path: &str) -> String {
    if path.is_ascii() {
        path.to_ascii_lowercase()
    } else {
        path.to_lowercase().nfc().collect()
    }
}

/// An identifier with a capital as its first letter.
pub fn capitalized(name: &str) -> String {
    name[..1].to_ascii_uppercase() + &name[1..]
}

/// `getMaxXOR` gives `get_max_xor`, and `isValidBSTree` gives `is_valid_bs_tree`. Each `_` stays,
/// so that `a` and `a_` remain two names.
pub fn snake_case(name: &str) -> String {
    let mut snake = String::new();
    for (index, c) in name.char_indices() {
        if c.is_ascii_uppercase() && capital_starts_word(name.as_bytes(), index) {
            snake.push('_');
        }
        snake.push(c.to_ascii_lowercase());
    }
    snake
}

/// Whether the capital at `index` starts a word that nothing parts from the one before.
fn capital_starts_word(name: &[u8], index: usize) -> bool {
    let Some(before) = name[..index].last() else {
        return false;
    };
    if before.is_ascii_uppercase() {
        return name.get(index + 1).is_some_and(u8::is_ascii_lowercase);
    }
    before.is_ascii_alphanumeric()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn titles_become_portable_file_names() {
        for (title, name) in [
            ("A. String Task", "A. String Task"),
            ("Qual 5/6/06", "Qual 5-6-06"),
            ("Is It a Cat?", "Is It a Cat"),
            ("1150: LED Test", "1150 - LED Test"),
            ("con.txt", "con_.txt"),
            ("-rf", "rf"),
            ("..", "untitled"),
            ("a\nb\x1b", "a b"),
            ("旅行者", "旅行者"),
        ] {
            assert_eq!(file_name(title), name);
        }
    }

    #[test]
    fn long_titles_stay_distinct() {
        let [a, b] = ["1", "2"].map(|end| file_name(&("語".repeat(300) + end)));
        assert!(a != b && a.len() <= MAX_NAME_BYTES);
    }

    #[test]
    fn titles_become_identifiers() {
        assert_eq!(
            ["A. String Task", "1 Preokret", "Soma Fácil", "suma_n"].map(identifier),
            ["AStringTask", "Problem1Preokret", "SomaFacil", "Suma_n"]
        );
        assert!(
            is_identifier(&identifier("旅行者")) && identifier("旅行者") != identifier("手游大佬")
        );
    }

    #[test]
    fn snake_case_parts_words_and_keeps_underscores() {
        for (name, snake) in [
            ("getMaxXOR", "get_max_xor"),
            ("isValidBSTree", "is_valid_bs_tree"),
            ("X1Y", "x1_y"),
            ("_a__B_", "_a__b_"),
        ] {
            assert_eq!(snake_case(name), snake);
        }
    }
}
