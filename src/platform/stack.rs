//! The stack of a child that runs under no other limit.

use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};

/// For each child that is started from now on, as far as the system allows.
pub fn give_children(bytes: u64) {
    let maximum = getrlimit(Resource::Stack).maximum;
    let current = Some(bytes.min(maximum.unwrap_or(u64::MAX)));
    let _ = setrlimit(Resource::Stack, Rlimit { current, maximum });
}
