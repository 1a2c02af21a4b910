//! An input format as text, which `docs/input.md` describes.

mod fields;
mod names;
mod parse;
mod print;
mod scanner;

#[cfg(test)]
mod tests;
