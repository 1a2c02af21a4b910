//! The launcher only waits for the daemon to end, so there is nothing to tell it.

use std::time::Instant;

pub struct Supervisor;

impl Supervisor {
    pub fn from_environment() -> Self {
        Self
    }

    pub fn next_due(&self) -> Option<Instant> {
        None
    }

    pub fn tell_alive(&mut self) {}

    pub fn tell_reloading(&mut self) {}
}

pub fn tell_stopping() {}
