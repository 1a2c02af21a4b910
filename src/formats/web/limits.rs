//! Reads a page's limits of time and memory.

use crate::problem::Judging;

const TIME_LABELS: [&str; 7] = [
    "time limit",
    "timelimit",
    "実行時間制限",
    "시간 제한",
    "时间限制",
    "ограничение по времени",
    "ограничение времени",
];
const MEMORY_LABELS: [&str; 7] = [
    "memory limit",
    "mem limit",
    "メモリ制限",
    "메모리 제한",
    "内存限制",
    "ограничение по памяти",
    "ограничение памяти",
];
/// How each unit starts, and how many milliseconds it is. The first that fits counts.
const TIME_UNITS: [(&str, f64); 7] = [
    ("ms", 1.0),
    ("milli", 1.0),
    ("мс", 1.0),
    ("s", 1000.0),
    ("с", 1000.0),
    ("秒", 1000.0),
    ("초", 1000.0),
];
const MEMORY_UNITS: [(&str, f64); 6] = [
    ("k", 1.0 / 1024.0),
    ("к", 1.0 / 1024.0),
    ("m", 1.0),
    ("м", 1.0),
    ("g", 1024.0),
    ("г", 1024.0),
];
/// How many characters can stand between a label and its number.
const REACH: usize = 24;

/// The first of each that `text` gives after its label.
pub fn in_text(text: &str) -> Judging {
    let text = text
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
        .to_lowercase();
    Judging {
        time_limit_millis: after(&text, &TIME_LABELS, &TIME_UNITS),
        memory_limit_mb: after(&text, &MEMORY_LABELS, &MEMORY_UNITS),
        ..Judging::default()
    }
}

fn after(text: &str, labels: &[&str], units: &[(&str, f64)]) -> Option<u32> {
    for label in labels {
        for (start, _) in text.match_indices(label) {
            if let Some(amount) = amount_in(&text[start + label.len()..], units) {
                return Some(amount);
            }
        }
    }
    None
}

fn amount_in(text: &str, units: &[(&str, f64)]) -> Option<u32> {
    let mut near = text.char_indices().take(REACH);
    let (start, _) = near.find(|(_, c)| c.is_ascii_digit())?;
    let text = &text[start..];
    let end = text.find(|c: char| !c.is_ascii_digit() && c != '.' && c != ',')?;
    let (number, unit) = text.split_at(end);
    let has_thousands = number
        .rsplit_once(',')
        .is_some_and(|(_, last)| last.len() == 3);
    let number: f64 = number
        .replace(',', if has_thousands { "" } else { "." })
        .parse()
        .ok()?;
    let (_, size) = units
        .iter()
        .find(|(name, _)| unit.trim_start().starts_with(name))?;
    let amount = (number * size).round();
    (1.0..1e7).contains(&amount).then_some(amount as u32)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_spelling_is_read() {
        for (text, millis, megabytes) in [
            ("Time Limit: 2.525 sec / Memory Limit: 976 MiB", 2525, 976),
            (
                "time limit per test\n0.5 seconds memory limit per test 1 gigabyte",
                500,
                1024,
            ),
            ("Time Limit: 1,000MS Memory Limit: 65536K", 1000, 64),
            (
                "ограничение по времени на тест 2,5 секунды ограничение по памяти на тест 64 мегабайта",
                2500,
                64,
            ),
        ] {
            let found = in_text(text);
            assert_eq!(
                (found.time_limit_millis, found.memory_limit_mb),
                (Some(millis), Some(megabytes))
            );
        }
        assert_eq!(in_text("the time limit is 5 apples"), Judging::default());
    }
}
