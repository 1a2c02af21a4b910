//! A program that has been built.

use std::fmt;

use crate::judge::cache::CacheFolder;
use crate::judge::command::{Places, Tools};
use crate::judge::kinds::Protocol;
use crate::judge::messages::Names;
use crate::judge::used::UsedFiles;
use crate::languages::toolchain::first_line_named;

/// Where in the user's file a run went wrong, and why.
pub struct Fault {
    /// The file's name in the workspace.
    pub file: String,
    pub line: usize,
    pub cause: String,
}

/// In the form of a compiler's message, which editors can follow.
impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}", self.file, self.line, self.cause)
    }
}

pub struct Program {
    pub names: Names,
    pub tools: Tools,
    pub places: Places,
    /// Of its driver, if it has one.
    pub protocol: Protocol,
    /// The compiler's, a line each.
    pub warnings: String,
    /// The other files that went into it.
    pub used: UsedFiles,
    /// Keeps the build in the cache.
    pub(super) _folder: CacheFolder,
}

impl Program {
    /// The name in the workspace of the file that it was made from.
    pub fn name(&self) -> &str {
        &self.names.own
    }

    /// `stderr` is in the user's terms.
    pub fn fault_in(&self, stderr: &str) -> Option<Fault> {
        let crash = self.tools.toolchain.crash_in(stderr)?;
        Some(Fault {
            file: self.name().to_owned(),
            line: first_line_named(&stderr[crash.start..], self.name())?,
            cause: crash.cause,
        })
    }
}
