//! Installs a service with a manager, asks how it is, and removes it.

use std::fs;
use std::path::PathBuf;

use super::definition::Service;
use super::error::{Error, Result};
use super::launchd::Launchd;
use super::manager::Manager;
use super::systemd::Systemd;
use super::windows::Windows;
use crate::base::workspace::Workspace;
use crate::platform::ServiceManager;
use crate::store::running_daemon;

/// A service's place with one manager. Its file may or may not be there.
pub struct Installation {
    pub service: Service,
    pub file: PathBuf,
    manager: &'static dyn Manager,
}

impl Installation {
    /// Nothing where the user has no home folder.
    pub fn of(service: Service, manager: ServiceManager) -> Option<Self> {
        let manager: &dyn Manager = match manager {
            ServiceManager::Systemd => &Systemd,
            ServiceManager::Launchd => &Launchd,
            ServiceManager::Windows => &Windows,
        };
        let file = manager.file(&service, &std::env::home_dir()?);
        Some(Self {
            service,
            file,
            manager,
        })
    }

    pub fn exists(&self) -> bool {
        self.file.exists()
    }

    /// What the service's file is to hold.
    pub fn text(&self) -> Result<String> {
        self.manager.text(&self.service)
    }

    pub fn write_file(&self, text: &str) -> Result<()> {
        if let Some(folder) = self.file.parent() {
            fs::create_dir_all(folder).map_err(|error| Error::at(&self.file, &error))?;
        }
        fs::write(&self.file, text).map_err(|error| Error::at(&self.file, &error))
    }

    pub fn remove_file(&self) -> Result<()> {
        fs::remove_file(&self.file).map_err(|error| Error::at(&self.file, &error))
    }

    /// A workspace has room for one daemon. The service's own is no obstacle: a start replaces it.
    pub fn check_no_other_daemon(&self, workspace: &Workspace) -> Result<()> {
        if let Some(other) = running_daemon(workspace)
            && self.check_active().is_err()
        {
            let message = format!("a daemon ({other}) is watching this workspace; stop it first");
            return Err(Error::Refused(message));
        }
        Ok(())
    }

    pub fn start(&self) -> Result<()> {
        let started = self.manager.start(&self.service, &self.file);
        started.map_err(|cause| Error::Failed(format!("it is not started: {cause}")))
    }

    pub fn stop(&self) -> Result<()> {
        self.manager.stop(&self.service, &self.file)
    }

    /// Fails, in the manager's words, unless the manager has the service running.
    pub fn check_active(&self) -> Result<()> {
        self.manager.check_active(&self.service)
    }
}
