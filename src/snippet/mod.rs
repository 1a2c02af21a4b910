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

mod definition;
mod eclipse;
mod expansion;
mod library;
mod offer;
mod options;
mod syntax;
mod tab_stops;
mod vs_code;
mod yaml;
mod yasnippet;

pub use expansion::{Expansion, Field, expand};
pub use options::Options;

pub(crate) use definition::Snippet;
pub(crate) use library::Library;
pub(crate) use offer::{Offer, offers};
pub(crate) use syntax::field_names;
pub(crate) use tab_stops::to_tab_stops;
pub(crate) use vs_code::for_vs_code;
pub(crate) use yasnippet::to_yasnippet;
