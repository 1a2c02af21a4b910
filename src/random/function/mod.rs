//! Gives a function's arguments an input format, so that they are made and shrunk as any input is.
//!
//! `layout` gives each parameter its fields, and `arguments` goes between those and values. The
//! constraints are read by `wording`, `chains` and `phrases`, into the `claims` that make the format.

mod arguments;
mod chains;
mod claims;
mod layout;
mod names;
mod phrases;
mod reading;
mod trees;
mod wording;

pub use reading::Function;
