//! Finds the modulus that a statement asks for.

use std::collections::BTreeSet;

use regex_lite::{Captures, Regex};

use super::model::Problem;
use super::prose::Prose;
use crate::base::text::pattern;

/// These mean a modulus even where no word says so.
const WELL_KNOWN: [i64; 3] = [998_244_353, 1_000_000_007, 1_000_000_009];
const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// A number, with the words before it if they call it a modulus.
fn number_pattern() -> &'static Regex {
    pattern!(
        r"(?i)(?P<word>",
        // "modulo 7"
        r"\b(?:p|b)?mod(?:ulo|ulus)?\b(?: is| of| by)?[\s(:=]*",
        // "remainder when divided by 7"
        r"|\bremainder\b[^.\d]{0,60}\bby[\s(]*",
        r")?",
        // "1,000,000,007"
        r"(?P<base>\d{1,3}(?:[,' ]\d{3})+\b|\d+)",
        // "10^9", "1e9"
        r"(?:\s*(?:\^|\*\*)\s*(?P<power>\d+)|e(?P<zeros>\d+))?",
        // "10^9 + 7"
        r"(?:\s*(?P<sign>[-+])\s*(?P<offset>\d+))?",
        // "1.5", "119 * 2"
        r"(?P<more>\.\d|\s*[*×·]\s*\d)?",
    )
}

/// The modulus of the statement and its notes: nothing where there is none, or more than one.
pub fn of(problem: &Problem) -> Option<i64> {
    let parts = problem
        .statement
        .iter()
        .chain(&problem.output_section)
        .chain(&problem.notes);
    let texts: Vec<String> = parts.map(Prose::words).collect();
    find(&texts.join(".\n"))
}

fn find(text: &str) -> Option<i64> {
    if !text.contains(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let mut candidates = BTreeSet::new();
    for found in number_pattern().captures_iter(&plain_notation(text)) {
        let value = evaluate(&found);
        if found.name("word").is_some() {
            // A modulus that cannot be worked out puts any other in doubt.
            candidates.insert(value?);
        } else if let Some(value) = value
            && WELL_KNOWN.contains(&value)
        {
            candidates.insert(value);
        }
    }
    let modulus = *candidates.first()?;
    (candidates.len() == 1 && modulus > 1).then_some(modulus)
}

/// Takes out TeX's marks, and writes superscript digits with `^`.
fn plain_notation(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    let mut in_superscript = false;
    for c in text.replace("\\,", " ").chars() {
        if let Some(digit) = SUPERSCRIPTS.iter().position(|&raised| raised == c) {
            if !in_superscript {
                out.push('^');
            }
            out += &digit.to_string();
            in_superscript = true;
            continue;
        }
        in_superscript = false;
        match c {
            '$' | '}' | '\\' | '`' => {}
            // A brace parts a word from a number, as in `\pmod{7}`, but not `10^` from its `{9}`.
            '{' if out.ends_with(|last: char| !last.is_alphabetic()) => {}
            '{' => out.push(' '),
            _ if c.is_whitespace() => out.push(' '),
            _ => out.push(c),
        }
    }
    out
}

/// Nothing where the number is too large, or is only the start of a longer expression.
fn evaluate(found: &Captures<'_>) -> Option<i64> {
    if found.name("more").is_some() {
        return None;
    }
    let mut value: i64 = found["base"].replace([',', '\'', ' '], "").parse().ok()?;
    if let Some(power) = found.name("power") {
        value = value.checked_pow(power.as_str().parse().ok()?)?;
    }
    if let Some(zeros) = found.name("zeros") {
        let scale = 10_i64.checked_pow(zeros.as_str().parse().ok()?)?;
        value = value.checked_mul(scale)?;
    }
    if let Some(offset) = found.name("offset") {
        let signed = format!("{}{}", &found["sign"], offset.as_str());
        value = value.checked_add(signed.parse().ok()?)?;
    }
    Some(value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_notation_gives_the_number() {
        for text in [
            "modulo 1,000,000,007.",
            "Return it modulo 10^9 + 7",
            "10^9 + 7",
            "mod (1e9+7), for n up to 10^9",
            "modulo $10^{9}+7$",
            "modulo 10⁹ + 7",
            "\\pmod{1\\,000\\,000\\,007}",
            "modulo 1000000007 (that is, modulo 10**9+7)",
            "the remainder when it is divided by 1 000 000 007",
        ] {
            assert_eq!(find(text), Some(1_000_000_007), "{text}");
        }
        assert_eq!(find("modulo 998244353, 3 times"), Some(998_244_353));
        assert_eq!(find("modulo 10007"), Some(10_007));
    }

    #[test]
    fn doubt_gives_nothing() {
        for text in [
            "modulo 998244353 or modulo 10^9+7",
            "modulo 1000000007 and 998244353",
            "modulo m",
            "model 12",
            "modulo 2^64",
            "modulo 119*2^23+1",
            "at most 50",
        ] {
            assert_eq!(find(text), None, "{text}");
        }
    }
}
