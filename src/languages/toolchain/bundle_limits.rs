//! Bounds the work of putting files into one text. A few files that name one another twice over
//! would otherwise fill the memory.

use std::path::Path;

use crate::base::diagnostic::Diagnostic;
use crate::base::file::Limit;

const DEEPEST: usize = 64;
const MOST_FILES: usize = 10_000;

/// What has gone into the text so far. A file counts each time that it does.
#[derive(Default)]
pub struct BundleLimits {
    files: usize,
    bytes: u64,
}

impl BundleLimits {
    /// Counts a file that stands inside `depth` others.
    pub fn admit(&mut self, file: &Path, bytes: usize, depth: usize) -> Result<(), Diagnostic> {
        self.files += 1;
        self.bytes += bytes as u64;
        let cause = if depth > DEEPEST {
            format!("it is inside more than {DEEPEST} other files; do they name one another?")
        } else if self.files > MOST_FILES {
            format!("files would be put in more than {MOST_FILES} times")
        } else if self.bytes > Limit::BUNDLE.bytes() {
            Limit::BUNDLE.exceeded()
        } else {
            return Ok(());
        };
        Err(Diagnostic::new(cause).in_file(file.display()))
    }
}
