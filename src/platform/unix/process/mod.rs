//! Finds programs, and runs each child in a process group of its own.

mod forking;
mod group;
pub mod hook;
pub mod limited;
mod priority;
mod probe;
mod programs;
mod status;
mod usage;

pub use crate::platform::shared::limits::{Ended, Exceeded, Limits};
pub use crate::platform::shared::stream::Stream;
pub use forking::Restarter;
pub use group::{kill_all, kill_all_when_interrupted};
pub use priority::give_way;
pub use programs::{command, find, is_script, use_plain_locale};
pub use status::{crash_of, signal_of};
