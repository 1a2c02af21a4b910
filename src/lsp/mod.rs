//! The language server: it offers snippets and commands, shows verdicts and faults in the open
//! files, and opens new problems.

mod actions;
mod check;
mod client;
mod completion;
mod diagnostics;
mod new_problems;
mod open_file;
mod position;
mod server;
mod tracked;

pub use server::serve;
