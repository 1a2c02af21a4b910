//! What a statement says about its input.

mod cues;
mod facts;
mod forms;
mod formula;
mod mentions;
mod sections;
mod tokens;

pub use cues::{Cue, Kind};
pub use facts::Facts;
pub use forms::{Form, forms_in};
pub use formula::{are_equal, leading_expr, plus, span};
pub use mentions::{Mention, Mentions, Weight};
pub use sections::Sections;
pub use tokens::{Class, Token, tokens};
