//! A file for each command, or for a small family of them.

pub mod build;
pub mod case;
pub mod completions;
pub mod config;
pub mod doctor;
pub mod explain;
pub mod export;
pub mod init;
pub mod inspect;
pub mod logs;
pub mod lsp;
pub mod manual;
pub mod migrate;
pub mod random;
pub mod regen;
pub mod restore;
pub mod run;
pub mod service;
pub mod snippet;
pub mod status;
pub mod stress;
pub mod submit;
pub mod template;
pub mod test;
pub mod watch;
