//! Makes valid inputs for a problem, and makes a failing one smaller. It runs no program.
//!
//! Start at [`InputSource`]. Both jobs are done on an [`crate::input::InputFormat`]: a function's
//! signature and constraints are first turned into one, and `habits` fills in what it leaves open.

mod dice;
mod function;
mod habits;
mod limits;
mod make;
mod recipe;
mod shrink;
mod source;
#[cfg(test)]
mod tests;

pub use habits::LARGEST_GUESSED_SIZE;
pub use recipe::{Recipe, SHAPES};
pub use source::InputSource;
