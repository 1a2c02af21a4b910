//! What pitcrew needs to know of a service manager, and the parts that all managers share.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use super::definition::Service;
use super::error::{Error, Result};
use crate::base::file;
use crate::base::text::{one_line, printable};

pub trait Manager {
    /// Where the service's file goes.
    fn file(&self, service: &Service, home: &Path) -> PathBuf;
    /// What that file holds.
    fn text(&self, service: &Service) -> Result<String>;
    /// Starts the service from its file, now and at each login. One that runs is started again.
    fn start(&self, service: &Service, file: &Path) -> Result<()>;
    /// Runs before the file is removed.
    fn stop(&self, service: &Service, file: &Path) -> Result<()>;
    /// Fails, in the manager's words, unless it has the service running.
    fn check_active(&self, service: &Service) -> Result<()>;
}

/// Runs a command of the service manager's, and gives what it printed.
pub fn run(words: &[&str]) -> Result<String> {
    let output = Command::new(words[0])
        .args(&words[1..])
        .stdin(Stdio::null())
        .output();
    let cause = match output {
        Ok(output) if output.status.success() => {
            return Ok(String::from_utf8_lossy(&output.stdout).into_owned());
        }
        Ok(output) => {
            let printed = [output.stderr, output.stdout].concat();
            one_line(&String::from_utf8_lossy(&printed))
        }
        Err(error) => file::cause(&error),
    };
    let message = format!("`{}`: {cause}", words.join(" "));
    Err(Error::Failed(printable(&message)))
}

/// `text`, with new values on the lines that start with the given keys.
pub fn with_values(text: &str, values: &[(&str, String)]) -> String {
    let mut filled = String::new();
    for line in text.lines() {
        match values.iter().find(|(key, _)| line.starts_with(key)) {
            Some((key, value)) => filled += &format!("{key}{value}\n"),
            None => filled += &format!("{line}\n"),
        }
    }
    filled
}
