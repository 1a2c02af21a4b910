//! Shows a web page in the user's browser.

use std::env;
use std::io;
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};

const OPENERS: &[&str] = if cfg!(target_vendor = "apple") {
    &["open"]
} else {
    &["wslview", "xdg-open"]
};

/// It does not wait, since the program may be the browser itself.
pub fn open_page(url: &str) -> io::Result<()> {
    let own_choice = env::var("BROWSER").unwrap_or_default();
    for program in own_choice.split(':').chain(OPENERS.iter().copied()) {
        let started = Command::new(program)
            .arg(url)
            .stdin(Stdio::null())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .process_group(0)
            .spawn();
        if started.is_ok() {
            return Ok(());
        }
    }
    Err(io::Error::other("no program opens a web page"))
}
