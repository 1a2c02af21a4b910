//! What the tests do differently on Linux and macOS.

use std::path::{Path, PathBuf};
use std::process::{Child, Command};

pub const PYTHON: &str = "python3";

pub fn real(path: &Path) -> PathBuf {
    path.canonicalize().unwrap()
}

pub fn symlink(target: impl AsRef<Path>, link: impl AsRef<Path>) {
    std::os::unix::fs::symlink(target, link).unwrap();
}

/// As Ctrl-C or a service manager would.
pub fn ask_to_stop(daemon: &Child) {
    super::daemon::signal(daemon.id(), "TERM");
}

/// A zombie does not count: where nothing reaps orphans, it stays for good.
pub fn is_alive(pid: &str) -> bool {
    let state = Command::new("ps")
        .args(["-o", "stat=", "-p", pid.trim()])
        .output()
        .unwrap()
        .stdout;
    !state.trim_ascii().is_empty() && !state.trim_ascii().starts_with(b"Z")
}
