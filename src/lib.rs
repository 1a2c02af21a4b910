//! pitcrew turns contest problems into solution stubs, testers, samples and statements.
//!
//! The interface is the command line; [`run`] is all of it, and [`snippet`] is the snippet engine.
//! `docs/architecture.md` has the map of the modules. Each one imports only those above it in
//! this list.

mod platform;

mod base;

mod loopback;

mod document;

mod problem;

mod input;

mod random;

mod formats;

mod languages;

mod settings;

mod render;

mod greed;

pub mod snippet;

mod store;

mod files;

mod project;

mod inbox;

mod cph;

mod generate;

mod catalog;

mod judge;

mod submit;

mod log;

mod service;

mod daemon;

mod lsp;

mod cli;

#[cfg(any(test, fuzzing))]
pub mod fuzzing;

pub use cli::run;
