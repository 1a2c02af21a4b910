//! Adds to a shape what the statement promises of it.
//!
//! Each reader turns a sentence into claims. A claim is kept only if every sample bears it out.

mod chains;
mod claim;
mod gather;
mod graphs;
mod lists;
mod phrases;
mod relations;
mod sentence;
mod spellings;
mod spots;
mod sums;

pub use gather::with_promises;
