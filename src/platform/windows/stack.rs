//! How a program comes by a large stack. On Windows its size is a field in the program's header.

use std::path::Path;

use super::image::Header;

const BYTES: u64 = 256 << 20;

/// For a compiler in the manner of GCC.
pub const LINKER_FLAG: Option<&str> = Some("-Wl,--stack=268435456");

/// For a program from any other linker, since each has a flag of its own.
pub fn enlarge(program: &Path) {
    // An interpreted language makes no program.
    let _ = Header::open(program).and_then(|header| header.ask_for_stack(BYTES));
}

/// A parent has no say here.
pub fn give_children(_bytes: u64) {}
