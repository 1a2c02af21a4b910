//! Turns a source file into a program.

mod builder;
mod compiler;
mod header;
mod program;

pub use builder::{BuildError, Builder};
pub use header::Header;
pub use program::{Fault, Program};
