//! Puts text on the clipboard, with whichever program for it the system has.

use std::io::{self, Write};
use std::process::{Command, Stdio};

/// Each with its arguments. All are tried, as only trying tells Wayland, X11 and WSL apart.
const PROGRAMS: [(&str, &[&str]); 5] = [
    ("pbcopy", &[]),
    ("wl-copy", &[]),
    ("xclip", &["-selection", "clipboard"]),
    ("xsel", &["--clipboard", "--input"]),
    ("clip.exe", &[]),
];

pub fn copy(text: &str) -> io::Result<()> {
    for (program, arguments) in PROGRAMS {
        if copy_with(program, arguments, text).is_ok() {
            return Ok(());
        }
    }
    Err(io::Error::other(
        "no clipboard could be reached with wl-copy, xclip, xsel, pbcopy or clip.exe",
    ))
}

fn copy_with(program: &str, arguments: &[&str], text: &str) -> io::Result<()> {
    // Some stay behind to serve the clipboard, and must not hold our streams.
    let mut child = Command::new(program)
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()?;
    let mut input = child.stdin.take().expect("its input is piped");
    let written = input.write_all(text.as_bytes());
    drop(input);
    let status = child.wait()?;
    if !status.success() {
        return Err(io::Error::other(status.to_string()));
    }
    written
}
