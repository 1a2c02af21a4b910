//! pitcrew turns contest problems into solution stubs, testers, samples and statements.
//!
//! The interface is the command line; [`run`] is all of it, and [`snippet`] is the snippet engine.
//! `docs/architecture.md` has the map of the modules. Each one imports only those above it in this list.

mod base;

mod document;

mod problem;

mod descriptor;

mod config;

mod language;

mod template;

pub mod snippet;

mod process;

mod output;

mod engine;

mod judge;

mod log;

mod daemon;

mod lsp;

mod service;

mod cli;

pub use cli::run;
