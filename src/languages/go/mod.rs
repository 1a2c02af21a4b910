//! Go.

mod language;
mod reader;
mod toolchain;

pub use language::Go;
