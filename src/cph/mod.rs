//! Adopts the problems of cph, the VS Code extension. No source is moved, changed or copied.
//!
//! Each `.cph/*.prob` becomes a descriptor in the inbox, and a line of the settings that names its
//! solution.

mod adoption;
mod checker;
mod folder;
mod settings_text;

pub use adoption::Adoption;
pub use folder::CphFolder;
