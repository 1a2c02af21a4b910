//! C++.

mod bundle;
mod everything;
mod headers;
mod language;
mod reader;
mod syntax;
mod toolchain;

pub use language::Cpp;
pub use toolchain::OtherCompiler;
