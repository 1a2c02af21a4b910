//! The answers that the user has accepted, a file each, such as `sample-1.3fa9c2d1.1.ok`.
//!
//! The middle of the name is a digest of the case's input. So an answer stays with its input, even
//! where the cases are renumbered or a sample is corrected.

use std::path::{Path, PathBuf};

use super::case::Case;
use crate::base::diagnostic::Diagnostic;
use crate::base::digest::Digest;
use crate::base::workspace::Workspace;
use crate::files::create_as_a_save;
use crate::judge::read;
use crate::problem::Value;

pub const EXTENSION: &str = "ok";

/// Reads an answer to the case with this input.
type ParseAnswer<'a> = &'a dyn Fn(&str, &[Value]) -> Result<Value, Diagnostic>;

fn mark_of(case: &Case) -> String {
    let input = serde_json::json!(case.example.input).to_string();
    Digest::of_bytes(&input).short(8)
}

/// Gives each case its accepted answers. The first is the answer of a case that has no other.
pub fn attach(
    workspace: &Workspace,
    folder: &Path,
    cases: &mut [Case],
    parse: ParseAnswer<'_>,
) -> Result<(), Diagnostic> {
    let mut files = read::paths_in(folder);
    files.retain(|file| file.extension().is_some_and(|own| own == EXTENSION));
    if files.is_empty() {
        return Ok(());
    }
    files.sort();
    for case in cases {
        let mark = format!(".{}.", mark_of(case));
        for file in &files {
            let name = file.file_name().unwrap_or_default().to_string_lossy();
            if name.contains(&mark)
                && let Some(text) = read::users_file(workspace, file)?
            {
                let name = read::name_of(workspace, file);
                let answer =
                    parse(&text, &case.example.input).map_err(|fault| fault.in_file(name))?;
                case.example.output.get_or_insert_with(|| answer.clone());
                case.accepted.push(answer);
            }
        }
    }
    Ok(())
}

/// Gives the new file. It replaces nothing.
pub fn add(
    workspace: &Workspace,
    folder: &Path,
    case: &Case,
    answer: &str,
) -> Result<PathBuf, Diagnostic> {
    let name = case.any_name();
    let mut number = 1;
    loop {
        let file = folder.join(format!("{name}.{}.{number}.{EXTENSION}", mark_of(case)));
        match create_as_a_save(&file, answer.as_bytes()) {
            Ok(true) => return Ok(file),
            Ok(false) => number += 1,
            Err(error) => return Err(read::fault_in(workspace, &file, &error)),
        }
    }
}
