//! The signals that the process receives.

use std::io;

use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
use signal_hook::iterator::Signals;

pub use crate::platform::shared::Request;

/// Takes over the signals that ask something of a daemon.
pub struct Requests(Signals);

impl Requests {
    pub fn new() -> io::Result<Self> {
        Ok(Self(Signals::new([SIGHUP, SIGINT, SIGTERM])?))
    }

    pub fn wait(&mut self) -> Request {
        match self.0.forever().next() {
            Some(SIGHUP) => Request::Reload,
            _ => Request::Stop,
        }
    }
}
