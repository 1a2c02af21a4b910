//! Writes the statements that read an input by its format, as a contestant would type them.
//!
//! `walk` decides what is declared where. A language says how each statement is spelt, by
//! [`Reading`].

mod curly;
mod sizes;
pub mod spelling;
mod variables;
mod walk;

pub use curly::CurlyReading;
pub use spelling::{Phrases, Read, Reading, Scalar, Take};
pub use walk::{CURSOR, Reader};
