//! Layers to typed settings, each with its origin.
//!
//! [`keys`] declares every setting. A file is read against those declarations into a [`Layer`] of
//! parsed values, which goes over the built-in layer to give the [`Settings`] in force.
//!
//! A file in a syntax other than YAML comes in through [`Layer::from_tree`] and
//! [`Settings::parse_with`].

mod dependency;
mod hints;
mod hook;
mod in_force;
mod json_schema;
pub mod keys;
mod language;
mod layer;
mod merge;
mod order;
mod origin;
mod output_name;
mod problems;
mod recipe;
mod scalar;
mod shape;
mod template_def;
mod tree;
mod values;

pub use hook::Hook;
pub use in_force::{Backup, Logging, Settings};
pub use json_schema::json_schema;
pub use language::LanguageSettings;
pub use layer::Layer;
pub use origin::{Located, Origin};
pub use problems::{Overrides, is_pattern, key_matches};
pub use template_def::{TemplateDef, TemplateFile};
pub use values::{Options, Overwrite, SubmitVia, Transformer, WatchMode, When};

#[cfg(test)]
mod tests;
