//! Small parts that every layer uses, and that know nothing of problems.

pub mod builtin;
pub mod diagnostic;
pub mod digest;
pub mod file;
#[cfg(test)]
pub mod mutate;
pub mod panic;
pub mod text;
pub mod workspace;
