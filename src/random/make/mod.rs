//! Makes an input of a format, step by step, and tries a part again where it breaks a promise.

mod conditions;
mod fields;
mod graphs;
mod lists;
mod state;
mod steps;
mod whole;
mod words;

pub use whole::make;
