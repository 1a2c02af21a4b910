//! Parses one file of HOCON, and finds the line of a syntax error, which the library does not give.

use hocon_rs::parser::HoconParser;
use hocon_rs::parser::read::StrRead;
use hocon_rs::raw::raw_object::RawObject;

use super::tidy::Tidied;
use crate::base::diagnostic::Diagnostic;
use crate::document;

/// The fields as they are written: nothing is included, substituted or merged yet.
pub fn raw_object(file: &Tidied) -> Result<RawObject, Diagnostic> {
    if let Some(line) = file.too_deep {
        return Err(Diagnostic::at(line, document::too_deep()));
    }
    let object = match parse(&file.text) {
        Ok(object) => object,
        Err(error) => return Err(Diagnostic::at(line_of(&error, &file.text), cause(&error))),
    };
    if let Some(line) = file.unbalanced {
        let cause = "broken HOCON: a brace or a bracket on this line has no partner";
        return Err(Diagnostic::at(line, cause));
    }
    Ok(object)
}

fn parse(text: &str) -> Result<RawObject, hocon_rs::Error> {
    HoconParser::new(StrRead::new(text)).parse()
}

/// The first line up to which the text already has this error.
fn line_of(error: &hocon_rs::Error, text: &str) -> usize {
    let last_line = text.lines().count();
    if matches!(error, hocon_rs::Error::Eof) {
        return last_line;
    }
    let message = error.to_string();
    let has_error = |start: &str| parse(start).is_err_and(|early| early.to_string() == message);
    let line_ends: Vec<usize> = text.match_indices('\n').map(|(at, _)| at + 1).collect();
    let lines_before = line_ends.partition_point(|end| !has_error(&text[..*end]));
    last_line.min(lines_before + 1)
}

fn cause(error: &hocon_rs::Error) -> String {
    match error {
        hocon_rs::Error::UnexpectedToken {
            expected,
            found_beginning,
        } => {
            let found = found_beginning.escape_ascii();
            format!("broken HOCON: expected {expected}, found `{found}`")
        }
        hocon_rs::Error::Eof => {
            "broken HOCON: a brace, a bracket or a quote is still open at the end".to_owned()
        }
        hocon_rs::Error::RecursionDepthExceeded { .. } => document::too_deep(),
        other => format!("broken HOCON: {other}"),
    }
}
