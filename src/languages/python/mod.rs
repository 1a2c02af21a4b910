//! Python.

mod language;
mod reader;

pub use language::Python;
