//! A launchd user agent, as launchd.plist(5) and launchctl(1) describe it.

use std::path::{Path, PathBuf};
use std::thread;
use std::time::{Duration, Instant};

use super::definition::{Service, as_utf8};
use super::error::{Error, Result};
use super::manager::{Manager, run, with_values};
use crate::base::text::printable;
use crate::platform::login::user_id;

const PLIST: &str = include_str!("../../contrib/launchd/pitcrew.plist");
/// launchd gives a job 20 seconds to stop, and then kills it.
const TIME_TO_GO: Duration = Duration::from_secs(25);

pub struct Launchd;

impl Manager for Launchd {
    fn file(&self, service: &Service, home: &Path) -> PathBuf {
        home.join(format!("Library/LaunchAgents/{}.plist", service.name))
    }

    fn text(&self, service: &Service) -> Result<String> {
        let mut words = String::new();
        for word in &service.command {
            words += &plist_string(word)?;
        }
        let arguments = format!("<array>{words}</array>");
        let label = plist_string(&service.name)?;
        let search_path = plist_string(&service.search_path)?;
        let environment = format!("<dict><key>PATH</key>{search_path}</dict>");
        let values = [
            ("  <key>Label</key>", label),
            ("  <key>ProgramArguments</key>", arguments),
            ("  <key>EnvironmentVariables</key>", environment),
        ];
        Ok(with_values(&plist_without_comment(), &values))
    }

    fn start(&self, service: &Service, file: &Path) -> Result<()> {
        // These two only clear the way, and fail where it is clear already.
        let _ = self.stop(service, file);
        let _ = launchctl("enable", service);
        run(&["launchctl", "bootstrap", &domain(), &as_utf8(file)?]).map(drop)
    }

    /// `bootout` returns before the job has gone, and `bootstrap` fails until it has.
    fn stop(&self, service: &Service, _file: &Path) -> Result<()> {
        let outcome = launchctl("bootout", service);
        let asked = Instant::now();
        while matches!(state_of(service), Ok(Some(_))) && asked.elapsed() < TIME_TO_GO {
            thread::sleep(Duration::from_millis(50));
        }
        outcome.map(drop)
    }

    /// `print` succeeds for any job that is loaded, such as one that waits to be started again.
    fn check_active(&self, service: &Service) -> Result<()> {
        let state = state_of(service)?.unwrap_or_else(|| "unknown".to_owned());
        if state != "running" {
            return Err(Error::Failed(printable(&format!("its state is `{state}`"))));
        }
        Ok(())
    }
}

/// The job's own state is the first that is printed.
fn state_of(service: &Service) -> Result<Option<String>> {
    let printed = launchctl("print", service)?;
    let mut lines = printed.lines().map(str::trim);
    Ok(lines
        .find_map(|line| line.strip_prefix("state = "))
        .map(str::to_owned))
}

fn domain() -> String {
    format!("gui/{}", user_id())
}

fn launchctl(verb: &str, service: &Service) -> Result<String> {
    run(&["launchctl", verb, &format!("{}/{}", domain(), service.name)])
}

fn plist_without_comment() -> String {
    let head = PLIST.split("<!--").next().unwrap_or_default();
    let body = PLIST.rsplit("-->\n").next().unwrap_or_default();
    format!("{head}{body}")
}

fn plist_string(text: &str) -> Result<String> {
    if text.contains(|c: char| c.is_ascii_control() && !matches!(c, '\n' | '\t')) {
        return Err(Error::Refused(format!(
            "a plist cannot hold the control character in `{}`",
            printable(text)
        )));
    }
    let escaped = text
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;");
    Ok(format!("<string>{escaped}</string>"))
}
