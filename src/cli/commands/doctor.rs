//! `doctor`: looks at what pitcrew depends on, and says how to mend it.

use std::io;
use std::net::{Ipv4Addr, TcpListener};
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::service::describe;
use crate::base::diagnostic::Diagnostic;
use crate::base::file;
use crate::base::text::count;
use crate::base::workspace::Workspace;
use crate::catalog::Catalog;
use crate::cli::context::Context;
use crate::cli::error::{CommandError, CommandResult, status_of};
use crate::cli::output::say;
use crate::daemon::{DEFAULT_PORT, port_of};
use crate::generate::{Pass, trial_stub, try_templates};
use crate::judge::{Judge, try_stub};
use crate::platform::file::check_writable;
use crate::platform::{SERVICE_MANAGER, process, watches};
use crate::project::{Mode, Project, load_settings};
use crate::service::{Installation, Service};
use crate::settings::{LanguageSettings, Settings};
use crate::store::{self, running_daemon};

enum Finding {
    /// What was found.
    Good(String),
    /// What is wrong, and how to mend it.
    Bad(String),
}

/// Prints the findings as they come.
#[derive(Default)]
struct Checklist {
    has_failed: bool,
}

impl Checklist {
    fn report(&mut self, topic: &str, finding: Finding) -> io::Result<()> {
        match finding {
            Finding::Good(text) => say!("ok   {topic}: {text}"),
            Finding::Bad(text) => {
                self.has_failed = true;
                say!("FAIL {topic}: {text}")
            }
        }
    }
}

pub fn run(context: &Context) -> CommandResult {
    process::kill_all_when_interrupted()?;
    let mut checklist = Checklist::default();
    let workspace = match context.workspace() {
        Ok(workspace) => workspace,
        Err(CommandError::Usage(cause)) => {
            checklist.report("workspace", Finding::Bad(cause))?;
            return Ok(ExitCode::FAILURE);
        }
        Err(other) => return Err(other),
    };
    let daemon = running_daemon(&workspace);
    let daemon = daemon.as_deref();
    let mut faults = Vec::new();
    let settings = Arc::new(try_settings(&workspace, &mut faults));
    let project = Project::open(&workspace, settings.clone(), Mode::DryRun);
    let folders = project.as_ref().map_or(0, count_output_folders);

    checklist.report("workspace", check_workspace(&workspace, project, daemon))?;
    for finding in check_settings(&settings, &faults) {
        checklist.report("settings", finding)?;
    }
    for name in &settings.active_languages {
        if let Ok(language) = settings.language(name) {
            let finding = match check_tools(language) {
                Finding::Good(tools) => check_stub(&workspace, &settings, language, tools),
                bad => bad,
            };
            checklist.report(&language.name, finding)?;
        }
    }
    checklist.report("watches", check_watches(folders, daemon))?;
    checklist.report("port", check_port(&settings, daemon))?;
    let service = describe(context, &workspace)?;
    checklist.report("service", check_service(service, daemon))?;
    Ok(status_of(!checklist.has_failed))
}

/// The settings, or the defaults where they do not load, so that the other checks can go on.
fn try_settings(workspace: &Workspace, faults: &mut Vec<Diagnostic>) -> Settings {
    match load_settings(workspace) {
        Ok(settings) => {
            faults.extend(try_templates(workspace, &settings).errors);
            settings
        }
        Err(fault) => {
            faults.push(fault);
            Settings::defaults()
        }
    }
}

fn count_output_folders(project: &Project) -> usize {
    let folders = Catalog::of(project).output_folders();
    folders.map_or(0, |folders| folders.len())
}

/// It takes the project, so that the workspace is unlocked before anything is printed.
fn check_workspace(
    workspace: &Workspace,
    project: store::Result<Project>,
    daemon: Option<&str>,
) -> Finding {
    let root = workspace.root().display();
    if let Err(error) = check_writable(workspace.root()) {
        let cause = file::cause(&error);
        return Finding::Bad(format!("{root}: {cause}; make the folder writable"));
    }
    match project.and_then(|project| count_errors(&project, daemon)) {
        Ok(0) => Finding::Good(root.to_string()),
        Ok(number) => {
            let errors = count(number, "error");
            Finding::Bad(format!(
                "{root} has {errors}; `pitcrew status` lists what to mend"
            ))
        }
        Err(error) => Finding::Bad(error.to_string()),
    }
}

fn count_errors(project: &Project, daemon: Option<&str>) -> store::Result<usize> {
    if daemon.is_none() {
        Pass::of(project).rehearse()?;
    }
    Ok(Catalog::of(project).errors()?.len())
}

fn check_settings(settings: &Settings, faults: &[Diagnostic]) -> Vec<Finding> {
    if faults.is_empty() {
        let warnings = count(settings.warnings.len(), "warning");
        let text = format!("valid, with {warnings}; `pitcrew config check` has the details");
        return vec![Finding::Good(text)];
    }
    let mut findings = Vec::new();
    for fault in faults {
        let text = format!("{fault}; mend that, and run `pitcrew config check`");
        findings.push(Finding::Bad(text));
    }
    findings
}

fn check_tools(language: &LanguageSettings) -> Finding {
    let tools = &language.tools;
    let mut found = Vec::new();
    for (key, words) in [("compile", &tools.compile), ("run", &tools.run)] {
        let Some(program) = words.first() else {
            continue;
        };
        // Such a program is known only once there is a solution.
        if program.contains("${") {
            continue;
        }
        let Some(path) = process::find(program) else {
            return Finding::Bad(format!(
                "`{program}` is not on PATH; install it, or set language.{}.{key}",
                language.name
            ));
        };
        found.push(path.display().to_string());
    }
    found.dedup();
    if found.is_empty() {
        Finding::Good("it needs no program".to_owned())
    } else {
        Finding::Good(found.join(", "))
    }
}

/// `tools` is what has been found of the language's programs.
fn check_stub(
    workspace: &Workspace,
    settings: &Settings,
    language: &LanguageSettings,
    tools: String,
) -> Finding {
    let Some(stub) = trial_stub(workspace, settings, &language.name) else {
        return Finding::Good(tools);
    };
    let judge = Judge {
        workspace,
        settings,
        warm: None,
        cancel: &AtomicBool::new(false),
    };
    match try_stub(judge, language, stub) {
        Ok(()) => Finding::Good(format!("{tools}; a stub compiles and runs")),
        Err(cause) => Finding::Bad(format!(
            "{cause}; see language.{0}.compile and language.{0}.run",
            language.name
        )),
    }
}

fn check_watches(folders: usize, daemon: Option<&str>) -> Finding {
    if let Some(daemon) = daemon
        && daemon.contains("limit")
    {
        return Finding::Bad(format!("the daemon is {daemon}"));
    }
    let Some(limit) = watches::limit() else {
        return Finding::Good("this system states no limit".to_owned());
    };
    if limit <= folders {
        return Finding::Bad(format!(
            "{folders} folders are over the limit of {limit}; \
             run `sudo sysctl fs.inotify.max_user_watches={}`",
            folders * 4
        ));
    }
    let folders = count(folders, "folder");
    Finding::Good(format!("{folders} to watch, and the limit is {limit}"))
}

fn check_port(settings: &Settings, daemon: Option<&str>) -> Finding {
    let port = settings.listen_port.unwrap_or(DEFAULT_PORT);
    let must_listen = settings.listen_port.is_some();
    if let Some(port) = daemon.and_then(port_of) {
        return Finding::Good(format!("the daemon is listening on {port}"));
    }
    match TcpListener::bind((Ipv4Addr::LOCALHOST, port)) {
        Ok(_) if must_listen && daemon.is_some() => Finding::Bad(format!(
            "the daemon is not listening on {port}; see `pitcrew logs`"
        )),
        Ok(_) => Finding::Good(format!("{port} is free")),
        Err(error) if must_listen => Finding::Bad(format!(
            "{port}: {}; stop what uses it, or set another listen.port",
            file::cause(&error)
        )),
        Err(_) => Finding::Good(format!(
            "{port} is in use, so `watch --listen` would need another listen.port"
        )),
    }
}

fn check_service(service: Service, daemon: Option<&str>) -> Finding {
    let installed = Installation::of(service, SERVICE_MANAGER).filter(Installation::exists);
    let Some(installation) = installed else {
        return Finding::Good(match daemon {
            Some(daemon) => format!("not installed, and a daemon is running ({daemon})"),
            None => "not installed; `pitcrew service install` keeps a daemon running".to_owned(),
        });
    };
    if let Some(daemon) = daemon
        && installation.check_active().is_ok()
    {
        return Finding::Good(format!("running ({daemon})"));
    }
    let text = "installed, but not running; see `pitcrew logs`, \
                and run `pitcrew service install` again";
    Finding::Bad(text.to_owned())
}
