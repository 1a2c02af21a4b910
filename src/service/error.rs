//! What can go wrong with a service.

use std::path::Path;
use std::{fmt, io};

use crate::base::file;
use crate::base::text::printable;

/// Each holds its whole message, fit to print.
#[derive(Debug)]
pub enum Error {
    /// What was asked for cannot be done.
    Refused(String),
    /// The service's file could not be changed, or a command of the manager's failed.
    Failed(String),
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub fn at(path: &Path, error: &io::Error) -> Self {
        let message = format!("{}: {}", path.display(), file::cause(error));
        Self::Failed(printable(&message))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refused(message) | Self::Failed(message) => f.write_str(message),
        }
    }
}
