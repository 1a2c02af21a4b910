//! Where Greed spells a language otherwise than we do.

use crate::problem::Type;

/// Each method that gives nothing leaves the spelling to the language itself.
pub trait Greed: Sync {
    fn type_name(&self, _: &Type) -> Option<String> {
        None
    }

    /// `leaf` is the name of the type under all arrays.
    fn zero(&self, _: &Type, _leaf: &str) -> Option<String> {
        None
    }

    fn parameter(&self, name: &str, type_name: &str) -> String {
        format!("{type_name} {name}")
    }

    fn heading(&self, name: &str, params: &str, returns: &str) -> String {
        format!("{returns} {name}({params})")
    }

    /// The code that reads a value from the text `{}`.
    fn parser(&self, _: &Type) -> Option<&'static str> {
        None
    }
}

pub struct Alike;

impl Greed for Alike {}
