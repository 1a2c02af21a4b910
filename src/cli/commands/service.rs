//! `service install`, `service uninstall`, `service status` and `service print`.

use std::ffi::OsStr;
use std::io;
use std::process::ExitCode;

use crate::base::workspace::Workspace;
use crate::cli::args::{InstallArgs, ServiceAction, ServiceArgs, ServiceKind};
use crate::cli::context::Context;
use crate::cli::error::{CommandError, CommandResult, status_of};
use crate::cli::output::{print, print_daemon, say, warn};
use crate::platform::{SERVICE_MANAGER, ServiceManager};
use crate::service::{self, Installation, Service};
use crate::store::running_daemon;

pub fn run(context: &Context, args: &ServiceArgs) -> CommandResult {
    let installation = || installation_of(context, args.kind);
    match &args.action {
        ServiceAction::Install(args) => install(&installation()?, &context.workspace()?, args),
        ServiceAction::Uninstall => uninstall(&installation()?),
        ServiceAction::Status => status(&installation()?, &context.workspace()?),
        ServiceAction::Print => {
            print(&installation()?.text()?)?;
            Ok(ExitCode::SUCCESS)
        }
        ServiceAction::Launch => {
            service::launch()?;
            Ok(ExitCode::SUCCESS)
        }
    }
}

fn installation_of(context: &Context, kind: Option<ServiceKind>) -> CommandResult<Installation> {
    let manager = match kind {
        Some(ServiceKind::Systemd) => ServiceManager::Systemd,
        Some(ServiceKind::Launchd) => ServiceManager::Launchd,
        Some(ServiceKind::Windows) => ServiceManager::Windows,
        None => SERVICE_MANAGER,
    };
    let service = describe(context, &context.workspace()?)?;
    Installation::of(service, manager).ok_or_else(|| CommandError::usage("HOME is not set"))
}

/// The service that runs this program's `watch` on the workspace.
pub fn describe(context: &Context, workspace: &Workspace) -> CommandResult<Service> {
    let program = std::env::current_exe()?;
    let mut command = vec![
        program.as_os_str(),
        OsStr::new("-w"),
        workspace.root().as_os_str(),
        OsStr::new("watch"),
    ];
    if !context.run_hooks {
        command.push(OsStr::new("--no-hooks"));
    }
    Ok(Service::new(workspace, &command)?)
}

fn install(
    installation: &Installation,
    workspace: &Workspace,
    args: &InstallArgs,
) -> CommandResult {
    let text = installation.text()?;
    if !args.no_start {
        installation.check_no_other_daemon(workspace)?;
    }
    installation.write_file(&text)?;
    say!("wrote {}", installation.file.display())?;
    if !args.no_start {
        installation.start()?;
        let name = &installation.service.name;
        say!("{name} is running, and starts at each login; `pitcrew logs -f` follows it")?;
    }
    Ok(ExitCode::SUCCESS)
}

fn uninstall(installation: &Installation) -> CommandResult {
    if !installation.exists() {
        say_none_is_installed(installation)?;
        return Ok(ExitCode::SUCCESS);
    }
    if let Err(cause) = installation.stop() {
        warn(cause);
    }
    installation.remove_file()?;
    say!("removed {}", installation.file.display())?;
    Ok(ExitCode::SUCCESS)
}

fn status(installation: &Installation, workspace: &Workspace) -> CommandResult {
    if !installation.exists() {
        say_none_is_installed(installation)?;
        return Ok(ExitCode::FAILURE);
    }
    let active = installation.check_active();
    let daemon = running_daemon(workspace);
    say!("installed: {}", installation.file.display())?;
    match &active {
        Ok(()) => say!("service: active")?,
        Err(cause) => say!("service: not active ({cause})")?,
    }
    print_daemon(daemon.as_deref())?;
    Ok(status_of(active.is_ok() && daemon.is_some()))
}

fn say_none_is_installed(installation: &Installation) -> io::Result<()> {
    let workspace = &installation.service.workspace;
    say!("no service is installed for {workspace}")
}
