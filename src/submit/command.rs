//! Submits by the user's own command, which runs with no shell, on the terminal.

use std::path::Path;

use super::submission::Submission;
use crate::base::file;
use crate::base::workspace::{Workspace, expand_home};
use crate::platform::{paths, process};

/// In `.pitcrew/`: the text that was submitted last.
const FOLDER: &str = "submitted";

pub fn by_command(
    workspace: &Workspace,
    submission: &Submission,
    words: &[String],
) -> Result<(), String> {
    let source = workspace.state(FOLDER).join(&submission.file_name);
    let mut filled = Vec::new();
    for word in words {
        filled.push(fill(word, submission, &source)?);
    }
    let Some((program, arguments)) = filled.split_first() else {
        return Err(
            r#"set submit.command, such as [oj, submit, "${Problem.Url}", "${Source}"]"#.to_owned(),
        );
    };
    file::replace(&source, submission.text.as_bytes())
        .map_err(|error| format!("{}: {}", source.display(), file::cause(&error)))?;
    let path = if paths::has_separator(program) {
        workspace.path(expand_home(program))
    } else {
        program.into()
    };
    let status = process::command(&path)
        .args(arguments)
        .current_dir(workspace.root())
        .status()
        .map_err(|error| format!("submit.command: `{program}`: {}", file::cause(&error)))?;
    if !status.success() {
        return Err(format!("`{program}` failed ({status})"));
    }
    Ok(())
}

/// No value that comes from a descriptor can start with `-`, and so pass for an option.
fn fill(word: &str, submission: &Submission, source: &Path) -> Result<String, String> {
    let place = submission.place();
    let mut filled = String::new();
    let mut rest = word;
    while let Some((before, opened)) = rest.split_once("${")
        && let Some((key, after)) = opened.split_once('}')
    {
        filled += before;
        match key {
            "Source" => filled += &source.to_string_lossy(),
            "Language" => filled += &submission.language.name,
            "Problem.Url" => filled += submission.url()?,
            "Problem.Judge" => filled += place.judge.as_deref().unwrap_or_default(),
            "Problem.Index" => filled += &place.index,
            "Contest.Id" => filled += place.contest.as_deref().unwrap_or_default(),
            _ => {
                return Err(format!(
                    "submit.command: `${{{key}}}` is none of Source, Language, Problem.Url, \
                     Problem.Judge, Problem.Index and Contest.Id"
                ));
            }
        }
        rest = after;
    }
    Ok(filled + rest)
}
