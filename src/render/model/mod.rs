//! Facts as the values that a template sees, spelt in its language and made safe for their purpose.

pub(super) mod class;
pub mod examples;
pub mod values;
mod view;

pub use values::Variable;
pub use view::{Cleaning, Dialect, Native, Purpose, View, path_argument};
