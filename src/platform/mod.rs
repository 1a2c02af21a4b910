//! What differs by system. No other module makes a system call of its own, and this one knows
//! nothing of problems.
//!
//! `unix` and `windows` have the same modules with the same names in them, and `shared` has what
//! both build on.

pub mod paths;
mod shared;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

#[cfg(unix)]
use unix as system;
#[cfg(windows)]
use windows as system;

pub use system::{
    claim, clipboard, desktop, file, login, memory, mounts, process, signals, stack, start,
    supervisor, terminal, watches,
};

/// What starts a user's services at login.
#[derive(Clone, Copy)]
pub enum ServiceManager {
    Systemd,
    Launchd,
    Windows,
}

/// This system's.
pub const SERVICE_MANAGER: ServiceManager = if cfg!(windows) {
    ServiceManager::Windows
} else if cfg!(target_vendor = "apple") {
    ServiceManager::Launchd
} else {
    ServiceManager::Systemd
};
