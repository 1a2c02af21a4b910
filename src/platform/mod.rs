//! What differs by system. No other module makes a system call of its own, and this one knows
//! nothing of problems.

pub mod clipboard;
pub mod desktop;
pub mod file;
pub mod memory;
pub mod mounts;
pub mod process;
pub mod signals;
pub mod stack;
pub mod supervisor;
pub mod watches;

/// A program that starts a user's services at login.
#[derive(Clone, Copy)]
pub enum ServiceManager {
    Systemd,
    Launchd,
}

/// This system's.
pub const SERVICE_MANAGER: ServiceManager = if cfg!(target_vendor = "apple") {
    ServiceManager::Launchd
} else {
    ServiceManager::Systemd
};

pub fn user_id() -> u32 {
    rustix::process::getuid().as_raw()
}
