//! What passes between the judge and a driver. docs/extending.md has the format.

mod read;
mod write;

pub use read::{read_result, read_series};
pub use write::text_for_driver;

/// Where the driver writes a line for each call.
pub const CALLS_FILE: &str = "calls.jsonl";
