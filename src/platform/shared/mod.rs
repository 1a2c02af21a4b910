//! The types and the logic that are the same on each system.

pub mod file;
pub mod hook;
pub mod limits;
pub mod stream;
pub mod watch;

/// What a signal asks of a daemon.
#[derive(Clone, Copy, PartialEq)]
pub enum Request {
    /// Windows has no signal for this.
    #[cfg_attr(windows, allow(dead_code))]
    Reload,
    Stop,
}
