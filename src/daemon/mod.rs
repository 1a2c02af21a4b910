//! Turns events into passes and verdicts. Each of the `sources` only sends an `event`; the
//! `event_loop` hands it to the `worker`, which alone acts.

mod arrivals;
mod event;
mod event_loop;
mod heap;
mod inputs;
mod judging;
mod pending;
mod retry;
mod routes;
mod settings_files;
mod shutdown;
mod sources;
mod state;
mod upkeep;
mod worker;

pub use event_loop::watch;
pub use sources::DEFAULT_PORT;
pub use worker::{Options, port_of};
