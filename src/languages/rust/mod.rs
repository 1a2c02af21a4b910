//! Rust.

mod bundle;
mod language;
mod reader;
mod references;
mod syntax;
mod toolchain;

pub use language::Rust;
