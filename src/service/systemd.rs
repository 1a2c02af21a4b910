//! A systemd user unit. The quoting follows systemd.syntax(7), and "Command lines" in
//! systemd.service(5).

use std::path::{Path, PathBuf};

use super::definition::Service;
use super::error::Result;
use super::manager::{Manager, run, with_values};
use crate::base::text::printable;

const UNIT: &str = include_str!("../../contrib/systemd/pitcrew.service");

/// In front of a command, this runs it as it is.
const THROUGH_A_SHELL: [&str; 3] = ["/bin/sh", "-c", "exec \"$0\" \"$@\""];

pub struct Systemd;

impl Manager for Systemd {
    fn file(&self, service: &Service, home: &Path) -> PathBuf {
        let config = match std::env::var_os("XDG_CONFIG_HOME").map(PathBuf::from) {
            Some(folder) if folder.is_absolute() => folder,
            _ => home.join(".config"),
        };
        config.join("systemd/user").join(unit_name(service))
    }

    fn text(&self, service: &Service) -> Result<String> {
        let environment = quoted(&format!("PATH={}", service.search_path));
        let values = [
            ("Description=", description(&service.workspace)),
            ("ExecStart=", command_line(&service.command)),
            ("Environment=", environment),
        ];
        let after_comment = UNIT.find("[Unit]").unwrap_or(0);
        Ok(with_values(&UNIT[after_comment..], &values))
    }

    fn start(&self, service: &Service, _file: &Path) -> Result<()> {
        let unit = unit_name(service);
        systemctl(&["daemon-reload"])?;
        systemctl(&["enable", &unit])?;
        systemctl(&["restart", &unit])
    }

    fn stop(&self, service: &Service, _file: &Path) -> Result<()> {
        systemctl(&["disable", "--now", &unit_name(service)])
    }

    fn check_active(&self, service: &Service) -> Result<()> {
        systemctl(&["is-active", &unit_name(service)])
    }
}

fn unit_name(service: &Service) -> String {
    format!("{}.service", service.name)
}

fn systemctl(arguments: &[&str]) -> Result<()> {
    run(&[&["systemctl", "--user"], arguments].concat()).map(drop)
}

fn description(workspace: &str) -> String {
    // A backslash at the end would join the next line on.
    let escaped = printable(workspace).replace('%', "%%").replace('\\', "/");
    format!("pitcrew in {escaped}")
}

fn command_line(command: &[String]) -> String {
    // systemd refuses these in a program's path, though not in an argument.
    let is_refused = |c: char| matches!(c, '"' | '\'' | '\\' | '$') || c.is_control();
    let mut words = Vec::new();
    if command[0].contains(is_refused) {
        words.extend(THROUGH_A_SHELL.map(quoted));
    }
    for word in command {
        words.push(quoted(word));
    }
    words.join(" ").replace('$', "$$")
}

fn quoted(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match c {
            '%' => escaped += "%%",
            '"' | '\\' => escaped += &format!("\\{c}"),
            _ if c.is_ascii_control() => escaped += &format!("\\x{:02x}", u32::from(c)),
            _ => escaped.push(c),
        }
    }
    format!("\"{escaped}\"")
}
