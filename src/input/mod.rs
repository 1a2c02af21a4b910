//! The format of a stdio problem's input: its notation, and reading an input by it.

mod check;
mod expr;
mod format;
mod infer;
mod notation;
mod read;
mod samples;
mod values;
mod write;

pub use check::first_violation;
pub use format::InputFormat;
pub use infer::infer;
pub use read::read;
pub use samples::{parse_for, sample_inputs};
pub use values::Input;
pub use write::write;
