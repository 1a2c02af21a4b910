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
mod write;

pub use check::{first_violation, violation_in};
pub use expr::{Expr, Operator};
pub use format::{
    Amount, Bounds, Choice, Condition, Count, Field, InputFormat, Item, Promise, Relation, Repeat,
    Spelling, Step, Unit, fields_in, fields_in_mut, repeats_in,
};
pub use infer::infer;
pub use ranges::{sizes_in, small_integers_in};
pub use read::read;
pub use samples::parse_for;
pub use values::{Input, Part, Scope};
pub use write::write;
