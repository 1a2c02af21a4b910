//! Read-only questions: which problem is meant, where its solution is, `status` and `explain`.
//!
//! Each is answered from the same records that a pass compares.

mod explain;
mod find;
mod latest;
mod questions;
mod second;
mod solution;
mod status;

pub use explain::Explanation;
pub use latest::{Latest, saved_at};
pub use questions::{Catalog, LanguageFrom};
pub use solution::{SampleFile, Solution, SolutionError};
pub use status::Status;
