//! Reads a statement that draws its input, as AtCoder's do:
//!
//! ```text
//! N M
//! A_1 ... A_N
//! u_1 v_1
//! :
//! u_M v_M
//! ```

mod blocks;
mod line;
mod rows;

pub use blocks::shapes_drawn;
