//! Finds programs, and runs each child in a process group of its own.

mod forking;
mod group;
pub mod hook;
pub mod limited;
mod limits;
mod priority;
mod probe;
mod programs;
mod status;
mod stream;
mod usage;
mod watch;

pub use forking::Restarter;
pub use group::{kill_all, kill_all_when_interrupted};
pub use limits::{Exceeded, Limits};
pub use priority::give_way;
pub use programs::{find, is_script, use_plain_locale};
pub use status::{signal_name_of, signal_of};
pub use stream::Stream;
