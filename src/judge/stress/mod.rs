//! Hunts for a case on which the solution fails, and makes it as small as it can.

mod attempt;
mod counterexample;
mod hunt;
mod largest;
mod parts;

pub use hunt::{Hunt, Limit, hunt};
pub use largest::LargestInputs;
pub use parts::{StressTest, has_brute_force};
