//! The user service of a workspace: its file, and the commands that start and stop it.

mod definition;
mod error;
mod installation;
mod launchd;
mod manager;
mod systemd;
mod windows;

pub use definition::Service;
pub use error::Error;
pub use installation::Installation;
pub use windows::launch;
