//! The log: where it goes, and the words for what a pass, a hook or a test did.

mod diff;
mod endings;
mod narrator;
mod sink;
mod tally;

pub use diff::diff;
pub use endings::{diagnosis, hook_ended, hunt_ended, verdict};
pub use narrator::Narrator;
pub use sink::{Role, configure, log_file};
