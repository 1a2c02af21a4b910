//! The format of a stdio problem's input: its notation, reading an input by it, and inferring it.

mod check;
mod expr;
mod format;
mod infer;
mod notation;
mod ranges;
mod read;
mod samples;
mod values;
#[cfg(test)]
mod write;

pub use expr::{Expr, Operator};
pub use format::{Amount, Choice, Count, Field, InputFormat, Item, Repeat, Step, Unit, fields_in};
pub use infer::infer;
pub use ranges::{sizes_in, small_integers_in};
pub use samples::parse_for;
