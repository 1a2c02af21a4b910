//! What comes of a child that may be an editor.

use std::process::ExitStatus;

/// Only so many bytes of its output are kept.
pub const OUTPUT_CAP: usize = 8 << 10;

#[derive(Debug)]
pub struct Finished {
    /// Nothing where it was killed at its timeout.
    pub status: Option<ExitStatus>,
    /// The start of what it wrote to both streams.
    pub output: String,
    pub truncated: bool,
}

impl Finished {
    pub fn new(status: Option<ExitStatus>, output: &[u8]) -> Self {
        Self {
            status,
            output: String::from_utf8_lossy(output).into_owned(),
            truncated: output.len() >= OUTPUT_CAP,
        }
    }
}
