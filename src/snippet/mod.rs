//! Snippets: text with linked fields, in the syntax of Eclipse's code templates.
//!
//! `${name}` is a field, `${cursor}` the last stop, and `$$` a dollar. Anything else is plain text.
//!
//! ```
//! use pitcrew::snippet::{Options, expand};
//!
//! let options = Options::default().with_value("i", "row").with_indent("  ");
//! let expansion = expand("for ${i} in ${list}:\n\tuse(${i})${cursor}", &options);
//! assert_eq!(expansion.text, "for row in list:\n  \tuse(row)");
//! assert_eq!((expansion.fields[0].range.clone(), expansion.fields[0].mirrors.len()), (4..7, 1));
//! ```

mod eclipse;
mod expansion;
pub(crate) mod library;
mod syntax;
mod tab_stops;

pub use expansion::{Expansion, Field, Options, expand};
pub(crate) use syntax::field_names;
pub(crate) use tab_stops::to_tab_stops;
