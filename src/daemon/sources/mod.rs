//! Where events come from: files, the browser and signals. Each source has a thread of its own, and
//! tells the loop by sending an event.

mod listener;
mod native;
mod poller;
mod request;
mod signals;
mod translate;
mod watcher;

pub use listener::{DEFAULT_PORT, Listener};
pub use signals::forward_signals;
pub use watcher::{Purpose, Watcher};
