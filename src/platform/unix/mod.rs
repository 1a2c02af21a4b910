//! Linux and macOS.

pub mod claim;
pub mod clipboard;
pub mod desktop;
pub mod file;
pub mod login;
pub mod memory;
pub mod mounts;
pub mod process;
pub mod signals;
pub mod stack;
pub mod start;
pub mod supervisor;
pub mod terminal;
pub mod watches;
