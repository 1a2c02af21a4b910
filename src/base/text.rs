//! Bytes to text as people save it, and text to something safe to print.

use std::path::Path;
use std::time::SystemTime;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use jiff::tz::TimeZone;

use super::diagnostic::Diagnostic;

/// A pattern that is compiled when it is first used.
macro_rules! pattern {
    ($($part:literal),+ $(,)?) => {{
        static PATTERN: std::sync::LazyLock<regex_lite::Regex> = std::sync::LazyLock::new(|| {
            regex_lite::Regex::new(concat!($($part),+)).expect("the pattern is valid")
        });
        &*PATTERN
    }};
}
pub(crate) use pattern;

const NO_BREAK_SPACE: u8 = 0xa0;

/// Decodes a file. A byte-order mark settles the encoding; one that is guessed gets a warning.
pub fn decode(bytes: &[u8], warnings: &mut Vec<Diagnostic>) -> Result<String, Diagnostic> {
    if let Some((encoding, mark_length)) = Encoding::for_bom(bytes) {
        return decode_known(encoding, &bytes[mark_length..]);
    }
    if let Some(encoding) = unmarked_utf16(bytes) {
        return decode_known(encoding, bytes);
    }
    if bytes.contains(&0) {
        return Err(Diagnostic::new("not a text file: it holds NUL bytes"));
    }
    let first_stray = match std::str::from_utf8(bytes) {
        Ok(text) => return Ok(text.to_owned()),
        Err(error) => error.valid_up_to(),
    };
    let line = line_at(bytes, first_stray);

    let lenient = LenientText::of(bytes);
    if lenient.is_mostly_utf8() {
        if lenient.strays > 0 {
            let warning = "a byte that is not UTF-8 is read as windows-1252";
            warnings.push(Diagnostic::at(line, warning));
        }
        return Ok(lenient.text);
    }

    let encoding = guess_encoding(bytes, first_stray);
    let Some(text) = decode_strictly(encoding, bytes) else {
        return Err(Diagnostic::at(line, "not valid UTF-8; save it as UTF-8"));
    };
    let name = encoding.name();
    let warning = format!("not UTF-8, so read as {name}; if that is wrong, save it as UTF-8");
    warnings.push(Diagnostic::at(line, warning));
    Ok(text)
}

/// UTF-16 that starts with an ASCII character shows by its zero bytes.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [1..=127, 0, _, 0, ..] => Some(UTF_16LE),
        [0, 1..=127, 0, _, ..] => Some(UTF_16BE),
        _ => None,
    }
}

fn decode_known(encoding: &'static Encoding, bytes: &[u8]) -> Result<String, Diagnostic> {
    decode_strictly(encoding, bytes)
        .ok_or_else(|| Diagnostic::new(format!("not valid {}; save it as UTF-8", encoding.name())))
}

fn decode_strictly(encoding: &'static Encoding, bytes: &[u8]) -> Option<String> {
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes)?;
    Some(text.into_owned())
}

/// Counted from 1.
fn line_at(bytes: &[u8], offset: usize) -> usize {
    let line_breaks = bytes[..offset].iter().filter(|&&byte| byte == b'\n');
    1 + line_breaks.count()
}

/// Goes by a sample that starts a little before the first byte that is not UTF-8.
fn guess_encoding(bytes: &[u8], first_stray: usize) -> &'static Encoding {
    const SAMPLE_LENGTH: usize = 64 << 10;
    let start = first_stray.saturating_sub(256);
    let end = bytes.len().min(start + SAMPLE_LENGTH);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[start..end], false);
    detector.guess(None, Utf8Detection::Deny)
}

/// Bytes read as UTF-8 where they are that, and as windows-1252 where they are not.
#[derive(Default)]
struct LenientText {
    text: String,
    /// How many characters beyond ASCII were sound UTF-8.
    sound: usize,
    /// How many bytes were not UTF-8, leaving out the raw non-breaking spaces of a web page.
    strays: usize,
}

impl LenientText {
    fn of(bytes: &[u8]) -> Self {
        let mut lenient = Self::default();
        for chunk in bytes.utf8_chunks() {
            lenient.text += chunk.valid();
            lenient.sound += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
            let invalid = chunk.invalid();
            let (guessed, _) = WINDOWS_1252.decode_without_bom_handling(invalid);
            lenient.text += &guessed;
            lenient.strays += invalid
                .iter()
                .filter(|&&byte| byte != NO_BREAK_SPACE)
                .count();
        }
        lenient
    }

    fn is_mostly_utf8(&self) -> bool {
        self.strays * 3 <= self.sound
    }
}

/// Whether a character can end a line, steer a terminal or reorder the text around it.
pub fn is_control(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Spells out control characters, so that the text stays on one line of a log or a terminal.
pub fn printable(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        if is_control(c) {
            out.extend(c.escape_default());
        } else {
            out.push(c);
        }
    }
    out
}

/// Turns each run of white space and control characters into one space, and trims the ends.
pub fn one_line(text: &str) -> String {
    let parts = text.split(|c: char| c.is_whitespace() || is_control(c));
    let words: Vec<_> = parts.filter(|part| !part.is_empty()).collect();
    words.join(" ")
}

/// The start of a value, for an error message.
pub fn excerpt(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

pub fn local_time(time: SystemTime) -> String {
    // `system` lists the whole folder of zones, which is a twentieth of a short command's time.
    let zone = zone_from_file().unwrap_or_else(TimeZone::system);
    let local = zone.to_datetime(time.try_into().unwrap_or_default());
    local.strftime("%Y-%m-%d %H:%M:%S").to_string()
}

/// Nothing where `TZ` overrides the file, or there is none.
fn zone_from_file() -> Option<TimeZone> {
    const ZONE_FILE: &str = "/etc/localtime";
    // On Windows, the file would be one that anybody can make.
    if std::env::var_os("TZ").is_some() || !Path::new(ZONE_FILE).is_absolute() {
        return None;
    }
    let rules = std::fs::read(ZONE_FILE).ok()?;
    TimeZone::tzif("local", &rules).ok()
}

/// "1 file", "2 files".
pub fn count(number: usize, noun: &str) -> String {
    let ending = if number == 1 { "" } else { "s" };
    format!("{number} {noun}{ending}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marked_encodings_decode_without_a_warning() {
        let little: Vec<u8> = "\u{feff}name: é"
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect();
        let big: Vec<u8> = "name: é"
            .encode_utf16()
            .flat_map(u16::to_be_bytes)
            .collect();
        for bytes in [little, big, "\u{feff}name: é".into()] {
            let mut warnings = Vec::new();
            assert_eq!(decode(&bytes, &mut warnings).unwrap(), "name: é");
            assert_eq!(warnings, []);
        }
    }

    #[test]
    fn a_guessed_code_page_is_named_in_a_warning() {
        let mut warnings = Vec::new();
        assert_eq!(
            decode(b"a: 1\nname: Soma F\xe1cil", &mut warnings).unwrap(),
            "a: 1\nname: Soma Fácil"
        );
        assert!(
            warnings[0]
                .to_string()
                .starts_with("line 2: not UTF-8, so read as windows-125")
        );
    }

    #[test]
    fn a_stray_byte_does_not_garble_the_rest() {
        let mut warnings = Vec::new();
        assert_eq!(decode(b"a\xa0b", &mut warnings).unwrap(), "a\u{a0}b");
        assert_eq!(warnings.len(), 0);
        let mixed = ["ééé".as_bytes(), b"\xe1"].concat();
        assert_eq!(decode(&mixed, &mut warnings).unwrap(), "éééá");
        assert_eq!(warnings.len(), 1);
    }

    #[test]
    fn printable_text_has_no_line_break_or_escape() {
        assert_eq!(
            printable("a\nb\x1b[31m\u{202e}é"),
            r"a\nb\u{1b}[31m\u{202e}é"
        );
    }
}
