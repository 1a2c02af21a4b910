//! Compiles a solution, runs it on its cases, and compares. It neither watches nor prints.
//!
//! Start at [`Judge::test`]. Each group below imports only from itself and from those above it.

// Small parts that the rest share.
mod cache;
mod difference;
mod error;
mod excerpt;
mod helpers;
mod read;
mod used;

// What is to be judged, and what comes of it.
mod cases;
mod compare;
mod kinds;
mod report;

// The work.
mod command;
mod compile;
mod messages;
mod run;
mod source;

// What the other modules call.
mod debug;
mod own_cases;
mod saves;
mod stress;
mod terminal;
mod testing;
mod trial;
pub mod verdicts;

#[cfg(any(test, fuzzing))]
pub use cases::sample::parse as parse_sample_file;
pub use compile::WarmCompilers;
pub use debug::{Build, Diagnosis, case_to_diagnose};
pub use error::Error;
pub use kinds::as_generated;
pub use own_cases::{Acceptance, OwnCases};
pub use report::{Report, Verdict};
pub use saves::{depends_on, stem_of};
pub use source::{as_upload, export};
pub use stress::{Hunt, LargestInputs, Limit, StressTest, has_brute_force, hunt};
pub use terminal::Ending;
pub use testing::Judge;
pub use trial::try_stub;
