//! C#.

mod dotnet;
mod language;

pub use language::CSharp;
