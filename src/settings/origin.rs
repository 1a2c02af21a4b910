//! Where a value was set, so that a fault which shows only later can still name its line.

use std::fmt;
use std::sync::Arc;

use serde::Serialize;

use crate::base::diagnostic::Diagnostic;

/// Where a value was set.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub enum Origin {
    #[default]
    BuiltIn,
    /// A file's name, and a line of it.
    File(Arc<str>, usize),
}

impl Origin {
    pub fn error(&self, message: impl fmt::Display) -> Diagnostic {
        self.place(Diagnostic::new(message))
    }

    /// Puts a fault here, unless it has a place of its own.
    pub fn place(&self, mut fault: Diagnostic) -> Diagnostic {
        match self {
            Self::File(file, line) if fault.file.is_empty() => {
                fault.line = Some(*line);
                fault.in_file(file)
            }
            _ => fault,
        }
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BuiltIn => f.write_str("built-in"),
            Self::File(file, line) => write!(f, "{file}:{line}"),
        }
    }
}

/// Text from the settings that may turn out wrong only later, such as a path pattern.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Located {
    pub text: String,
    pub origin: Origin,
}
