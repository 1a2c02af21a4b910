//! Nodes as a solution has them, each with its fields, and as examples spell them.
//!
//! Drivers only make and write out nodes field by field. So what `[1, null, 2]` means for each
//! shape, and how a cycle or a shared tail is made, is known here alone.

mod arguments;
mod build;
mod heap;
mod show;

pub use arguments::Arguments;
pub use heap::Heap;

#[cfg(test)]
mod tests;
