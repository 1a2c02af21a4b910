//! The commands that an editor can run on a solution. Each is one of the command line's, in a
//! process of its own, so it has the same rules and cannot write to the editor's stream.

use std::env;
use std::io::{self, Read};
use std::process::{Command, Stdio};

use lsp_server::Notification;
use serde_json::{Value as Json, json};

use super::open_file::OpenFile;
use crate::base::file;
use crate::judge::Verdict;

/// The protocol's numbers for the kinds of message.
const ERROR: u8 = 1;
const INFO: u8 = 3;

const TEST: &str = "pitcrew.test";
const DEBUG: &str = "pitcrew.testWithChecks";
const STRESS: &str = "pitcrew.stress";
const SUBMIT: &str = "pitcrew.submit";
const ACCEPT: &str = "pitcrew.acceptAnswer";
pub const COMMANDS: [&str; 5] = [TEST, DEBUG, STRESS, SUBMIT, ACCEPT];

/// The code actions of a solution.
pub fn offered_for(uri: &str, file: &OpenFile) -> Vec<Json> {
    let action = |title: &str, command: &str, arguments: Json| {
        let title = format!("pitcrew: {title}");
        json!({"title": title, "command": command, "arguments": arguments})
    };
    let mut actions = vec![
        action("test", TEST, json!([uri])),
        action("test with checks", DEBUG, json!([uri])),
        action("find a failing case", STRESS, json!([uri])),
        action("submit", SUBMIT, json!([uri])),
    ];
    if let Some(case) = case_with_another_answer(file) {
        let title = format!("accept this answer to case {case}");
        actions.push(action(&title, ACCEPT, json!([uri, case])));
    }
    actions
}

fn case_with_another_answer(file: &OpenFile) -> Option<u32> {
    let mut outcomes = file.last_verdict()?.outcomes.into_iter();
    let may_be_right = |verdict| matches!(verdict, Verdict::WA | Verdict::UNCHECKED);
    outcomes
        .find(|it| it.has_run() && may_be_right(it.verdict))?
        .case
}

/// `more` is the argument after the file's URI. The error is for the user.
pub fn prepare(name: &str, file: &OpenFile, more: &Json) -> Result<Command, String> {
    let Some(workspace) = &file.workspace else {
        return Err(format!("{} is in no workspace", file.path.display()));
    };
    if !file.is_saved() {
        let name = workspace.name(&file.path);
        return Err(format!("save {} first", name.display()));
    }
    let program = env::current_exe().map_err(|error| file::cause(&error))?;
    let mut command = Command::new(program);
    command.arg("-w").arg(workspace.root());
    match (name, more.as_u64()) {
        (TEST, _) => command.arg("test"),
        (DEBUG, _) => command.args(["test", "--debug"]),
        (STRESS, _) => command.arg("stress"),
        (SUBMIT, _) => command.arg("submit"),
        (ACCEPT, Some(case)) => command.args(["case", "accept", &case.to_string(), "--problem"]),
        (ACCEPT, None) => return Err(format!("{ACCEPT} needs the number of a case")),
        _ => return Err(format!("pitcrew has no command {name}")),
    };
    command.arg(&file.path).current_dir(workspace.root());
    Ok(command)
}

/// Runs it to its end. All that it says is for the editor's log, and its conclusion is shown.
pub fn run(command: Command) -> [Notification; 2] {
    let (has_succeeded, said) = output_of(command).unwrap_or_else(|it| (false, file::cause(&it)));
    let kind = if has_succeeded { INFO } else { ERROR };
    let is_no_detail = |line: &&str| !line.is_empty() && !line.starts_with(' ');
    let conclusion = said.lines().rfind(is_no_detail).unwrap_or("done");
    [
        message("window/logMessage", INFO, &said),
        message("window/showMessage", kind, conclusion),
    ]
}

pub fn refusal(cause: &str) -> Notification {
    message("window/showMessage", ERROR, cause)
}

fn message(method: &str, kind: u8, text: &str) -> Notification {
    Notification::new(method.to_owned(), json!({"type": kind, "message": text}))
}

/// Whether it succeeded, and both of its streams, in the order in which they were written.
fn output_of(mut command: Command) -> io::Result<(bool, String)> {
    let (mut reader, writer) = io::pipe()?;
    let mut child = command
        .stdin(Stdio::null())
        .stdout(writer.try_clone()?)
        .stderr(writer)
        .spawn()?;
    // It holds a copy of an end of the pipe.
    drop(command);
    let mut said = Vec::new();
    reader.read_to_end(&mut said)?;
    let said = String::from_utf8_lossy(&said).into_owned();
    Ok((child.wait()?.success(), said))
}
