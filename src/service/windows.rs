//! A service on Windows: a value under the user's `Run` key starts a launcher at login, and that
//! keeps the daemon running. The launcher finds what to run in a file beside itself.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

use super::definition::{Service, as_utf8};
use super::error::{Error, Result};
use super::manager::{Manager, run};
use crate::platform::{self, login};

const RUN_KEY: &str = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Run";
const LAUNCH: [&str; 2] = ["service", "launch"];

pub struct Windows;

impl Manager for Windows {
    fn file(&self, service: &Service, home: &Path) -> PathBuf {
        let programs_data = match env::var_os("LOCALAPPDATA").map(PathBuf::from) {
            Some(folder) if folder.is_absolute() => folder,
            _ => home.join("AppData").join("Local"),
        };
        programs_data
            .join("pitcrew")
            .join(format!("{}.json", service.name))
    }

    fn text(&self, service: &Service) -> Result<String> {
        Ok(format!("{:#}\n", serde_json::json!(service)))
    }

    fn start(&self, service: &Service, file: &Path) -> Result<()> {
        let launcher = file.with_extension("exe");
        let failed = |error| Error::at(&launcher, &error);
        login::stop(&service.name).map_err(failed)?;
        login::start_launcher(&launcher, &LAUNCH, &service.name).map_err(failed)?;
        let command_line = format!("\"{}\" {}", as_utf8(&launcher)?, LAUNCH.join(" "));
        run(&[
            "reg",
            "add",
            RUN_KEY,
            "/v",
            &service.name,
            "/d",
            &command_line,
            "/f",
        ])
        .map(drop)
    }

    fn stop(&self, service: &Service, file: &Path) -> Result<()> {
        let launcher = file.with_extension("exe");
        let failed = |error| Error::at(&launcher, &error);
        login::stop(&service.name).map_err(failed)?;
        let unregistered = run(&["reg", "delete", RUN_KEY, "/v", &service.name, "/f"]);
        platform::file::remove(&launcher).map_err(failed)?;
        unregistered.map(drop)
    }

    fn check_active(&self, service: &Service) -> Result<()> {
        if !login::is_running(&service.name) {
            return Err(Error::Failed("its launcher is not running".to_owned()));
        }
        Ok(())
    }
}

/// What the launcher does, until the service is stopped.
pub fn launch() -> Result<()> {
    let file = env::current_exe()
        .unwrap_or_default()
        .with_extension("json");
    keep_running(&file).map_err(|error| Error::at(&file, &error))
}

fn keep_running(file: &Path) -> io::Result<()> {
    let service: Service = serde_json::from_slice(&fs::read(file)?)?;
    let Some((program, arguments)) = service.command.split_first() else {
        return Err(io::Error::other("its command is empty"));
    };
    let mut command = Command::new(program);
    command.args(arguments).env("PATH", &service.search_path);
    login::keep_running(&service.name, command)
}
