//! The format of a stdio problem's input: its notation, and reading an input by it.

mod expr;
mod format;
mod notation;
mod read;
mod samples;
mod values;
#[cfg(test)]
mod write;

pub use samples::parse_for;
