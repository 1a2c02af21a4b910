//! The problem as every format gives it: no I/O, and no language's spelling.

mod escape;
mod formula;
mod judging;
mod kind;
pub mod limits;
mod model;
pub mod modulus;
pub mod name;
mod place;
mod prose;
mod signature;
mod types;
mod value;

pub use escape::escape_html;
pub use formula::formula_markup;
pub use judging::{Compare, Judging};
pub use kind::Kind;
pub use model::{DEFAULT_CONTEST, Example, Problem, Stdio};
pub use place::Place;
pub use prose::{Prose, html_to_text};
pub use signature::{Convention, Param, Signature};
pub use types::Type;
pub use value::Value;
