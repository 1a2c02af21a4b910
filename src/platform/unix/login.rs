//! What the service managers need to know of the user. Ours, for Windows, cannot run here.

use std::io;
use std::path::Path;
use std::process::Command;

pub fn user_id() -> u32 {
    rustix::process::getuid().as_raw()
}

pub fn start_launcher(_launcher: &Path, _arguments: &[&str], _name: &str) -> io::Result<()> {
    Err(only_on_windows())
}

pub fn keep_running(_name: &str, _command: Command) -> io::Result<()> {
    Err(only_on_windows())
}

pub fn is_running(_name: &str) -> bool {
    false
}

pub fn stop(_name: &str) -> io::Result<()> {
    Err(only_on_windows())
}

fn only_on_windows() -> io::Error {
    io::Error::other("this kind of service runs only on Windows")
}
