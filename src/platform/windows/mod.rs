//! Windows 10 and later.

pub mod claim;
pub mod clipboard;
pub mod desktop;
mod event;
pub mod file;
mod image;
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
mod win32;
