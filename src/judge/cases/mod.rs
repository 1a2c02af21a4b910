//! A solution's cases, and the ways in which they stand on disk.

pub mod accepted;
pub mod added;
mod case;
pub mod folder;
pub mod sample;
pub mod typed;

pub use case::{Case, CaseSource, choose, next_number, numbered};
