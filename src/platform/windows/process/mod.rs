//! Finds programs, and runs each child that has a limit in a job of its own.

pub mod hook;
mod job;
pub mod limited;
mod programs;
mod status;

use std::io;

use windows_sys::Win32::System::Threading::{
    GetCurrentThread, SetThreadPriority, THREAD_PRIORITY_BELOW_NORMAL,
};

pub use crate::platform::shared::limits::{Ended, Exceeded, Limits};
pub use crate::platform::shared::stream::Stream;
pub use limited::Restarter;
pub use programs::{command, find, is_script, use_plain_locale};
pub use status::{crash_of, signal_of};

/// The system ends each job as we exit, however that comes about.
pub fn kill_all() -> impl Sized {}

/// For the same reason, a Ctrl-C needs no passing on.
pub fn kill_all_when_interrupted() -> io::Result<()> {
    Ok(())
}

/// Lowers this thread's priority for good, and that of the children that it starts under limits.
pub fn give_way() {
    // SAFETY: a thread's handle to itself is always valid.
    unsafe { SetThreadPriority(GetCurrentThread(), THREAD_PRIORITY_BELOW_NORMAL) };
}
