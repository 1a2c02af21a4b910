//! How a program comes by a large stack.

use std::path::Path;

use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};

/// For a compiler in the manner of GCC. macOS lets no limit go beyond about 64 MiB, but its linker
/// grants up to 512 MiB.
pub const LINKER_FLAG: Option<&str> = if cfg!(target_vendor = "apple") {
    Some("-Wl,-stack_size,0x20000000")
} else {
    None
};

/// Here a program's file is left as the linker made it.
pub fn enlarge(_program: &Path) {}

/// For each child that runs under no other limit from now on, as far as the system allows.
pub fn give_children(bytes: u64) {
    let maximum = getrlimit(Resource::Stack).maximum;
    let current = Some(bytes.min(maximum.unwrap_or(u64::MAX)));
    let _ = setrlimit(Resource::Stack, Rlimit { current, maximum });
}
