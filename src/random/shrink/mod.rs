//! Makes a failing input smaller. `lengths` and `values` propose changes, and `mend` makes the rest
//! of the input fit each.

mod lengths;
mod mend;
mod rounds;
mod search;
mod slots;
mod values;

pub use rounds::shrink;
