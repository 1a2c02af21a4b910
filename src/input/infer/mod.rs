//! Infers a stdio problem's input format.
//!
//! A statement that draws its input, as AtCoder's do, is taken at its word (`picture`). Otherwise
//! `search` lists the shapes that fit the samples, the simplest first, and `align` says how well
//! each agrees with the statement's prose. Then `promises` adds the bounds and promises.

mod align;
mod choose;
mod conventional;
mod evidence;
mod finish;
mod items;
mod outline;
mod picture;
mod places;
mod promises;
mod sample;
mod search;
mod statement;
mod survey;
#[cfg(test)]
mod tests;
mod typed;

pub use choose::infer;
