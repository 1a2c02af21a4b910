//! What a statement's words say of how its result is judged.
//!
//! A wrong guess is worse than none, so each rule asks for words that are about the result itself.
//! Where the order is free but it is not clear of what, the guess is `several`, which passes
//! nothing new.
//!
//! The patterns here see one sentence at a time, in lower case. Each phrase of a pattern stands
//! under an example of it, and a long one runs on over the next lines.

mod guess;
mod letter_case;
mod methods;
mod order;
mod sentences;
mod several;
mod tolerance;

pub use guess::{for_design, for_function, for_problem, words_of};

#[cfg(test)]
mod tests;
