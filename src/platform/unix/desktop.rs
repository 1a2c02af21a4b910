//! The user's desktop: its browser, and the variables by which a program finds it.

use std::env;
use std::io;
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

const OPENERS: &[&str] = if cfg!(target_vendor = "apple") {
    &["open"]
} else {
    &["wslview", "xdg-open"]
};

const VARIABLES: [&str; 6] = [
    "DISPLAY",
    "WAYLAND_DISPLAY",
    "XAUTHORITY",
    "XDG_CURRENT_DESKTOP",
    "XDG_SESSION_TYPE",
    "DBUS_SESSION_BUS_ADDRESS",
];
/// A pass may run hundreds of hooks.
const REMEMBERED_FOR: Duration = Duration::from_secs(2);

type Variables = Vec<(String, String)>;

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

/// Those of the desktop that is up now, where systemd runs us. It starts a unit before the desktop
/// has exported them, and keeps it running from one login to the next.
pub(super) fn current_variables() -> Variables {
    static LAST: Mutex<Option<(Instant, Variables)>> = Mutex::new(None);
    if env::var_os("NOTIFY_SOCKET").is_none() {
        return Vec::new();
    }
    let mut last = LAST.lock().unwrap_or_else(PoisonError::into_inner);
    last.take_if(|(asked, _)| asked.elapsed() > REMEMBERED_FOR);
    let (_, variables) = last.get_or_insert_with(|| (Instant::now(), ask_systemd()));
    variables.clone()
}

fn ask_systemd() -> Variables {
    let answer = Command::new("systemctl")
        .args(["--user", "show-environment"])
        .env_remove("NOTIFY_SOCKET")
        .output();
    match answer {
        Ok(answer) => variables_in(&String::from_utf8_lossy(&answer.stdout)),
        Err(_) => Vec::new(),
    }
}

/// A value with a space or a shell's mark in it is listed as `$'…'`.
fn variables_in(listing: &str) -> Variables {
    let mut variables = Vec::new();
    for (name, value) in listing.lines().filter_map(|line| line.split_once('=')) {
        if !VARIABLES.contains(&name) {
            continue;
        }
        let quoted = value
            .strip_prefix("$'")
            .and_then(|it| it.strip_suffix('\''));
        let value = match quoted {
            Some(quoted) => quoted.replace(r"\'", "'").replace(r"\\", r"\"),
            None => value.to_owned(),
        };
        variables.push((name.to_owned(), value));
    }
    variables
}
