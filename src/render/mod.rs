//! Compiles and renders Liquid, and records what a render read.
//!
//! A template can reach the world only by key, and [`keys`] lists them. The digest of each key that
//! it asks for is its record; the same lookup, run later, says whether the render is stale.

mod backup_name;
mod check;
mod cursor;
mod doubt;
mod fact;
mod foreign;
mod globals;
mod inputs;
mod keys;
mod library;
mod liquid;
mod model;
mod options;
mod pattern;
mod problem_inputs;
mod recorder;
mod rendering;
mod source;
mod surroundings;
mod template;
mod transform;

pub use backup_name::backup_name;
pub use check::{check_settings, check_template};
pub use cursor::Cursor;
pub use fact::{Earlier, Reads};
pub use inputs::{RenderInputs, TemplateInputs, describe_key};
pub use keys::is_model_key;
pub use library::{Library, builtin_name};
pub use liquid::is_about_a_missing_value;
pub use options::misspelt_options;
pub use pattern::Pattern;
pub use problem_inputs::ProblemInputs;
pub use rendering::{render, render_driver, value_of};

// What a foreign syntax is made with.
pub use doubt::doubt_at_first_of;
pub use fact::Fact;
pub use foreign::ForeignSyntax;
pub use keys::is_root_key;
pub(crate) use liquid::record;
pub use liquid::{Data, FilterCall, MissingKey, SimpleFilter, TEXT, field_of};
pub use model::{Dialect, Variable, View, examples, values};
#[cfg(any(test, fuzzing))]
pub use template::Template;
