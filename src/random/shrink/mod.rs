//! Makes a failing input smaller. `search` proposes a change, and `mend` makes the rest fit it.

mod mend;
mod search;
mod slots;

pub use search::shrink;
