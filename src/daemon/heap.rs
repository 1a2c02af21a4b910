//! Gives the heap's free pages back to the system. They are most of what a large pass leaves in an
//! idle daemon's memory.

use crate::platform::memory;
use crate::project::Project;

/// Pages that were given back cost time to get again, so a few drops do not bring it about.
const MANY_PROBLEMS: usize = 32;

#[derive(Default)]
pub struct Heap {
    problems_since_trim: usize,
}

impl Heap {
    pub fn count_generated(&mut self, problems: usize) {
        self.problems_since_trim += problems;
    }

    pub fn trim_if_worthwhile(&mut self, project: Option<&Project>) {
        if self.problems_since_trim >= MANY_PROBLEMS {
            self.problems_since_trim = 0;
            if let Some(project) = project {
                project.ledger().release_memory();
            }
            memory::release_free_pages();
        }
    }
}
