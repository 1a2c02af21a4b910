//! The problem as every format gives it: no I/O, and no language's spelling.

mod design;
mod escape;
mod formula;
mod interface;
mod judging;
mod kind;
pub mod limits;
mod links;
mod model;
pub mod modulus;
pub mod name;
pub mod nodes;
mod param;
mod place;
mod prose;
mod record;
mod shape;
mod signature;
mod types;
mod value;

pub use design::{Design, RoundTrip};
pub use escape::escape_html;
pub use formula::formula_markup;
pub use interface::{Entry, Interface};
pub use judging::{Compare, Judging};
pub use kind::Kind;
pub use links::Links;
pub use model::{DEFAULT_CONTEST, Example, Problem, SiteNames, Stdio};
pub use param::Param;
pub use place::Place;
pub use prose::{Prose, html_to_text};
pub use record::Record;
pub use shape::Shape;
pub use signature::{Convention, Signature};
pub use types::{Type, check_one_node_type};
pub use value::Value;
