//! Turns a source file into a program.

mod builder;
mod compiler;
mod header;
mod jvm;
mod practice;
mod program;
mod warm;

pub use builder::{BuildError, Builder};
pub use compiler::Compiler;
pub use header::Header;
pub use practice::practise;
pub use program::{Fault, Program};
pub use warm::WarmCompilers;
