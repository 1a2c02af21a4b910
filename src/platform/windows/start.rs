//! Readies the process for a command.

use std::io;
use std::os::windows::io::AsRawHandle;
use std::panic::resume_unwind;
use std::thread;

use windows_sys::Win32::Foundation::{HANDLE_FLAG_INHERIT, SetHandleInformation};
use windows_sys::Win32::System::Diagnostics::Debug::{
    SEM_FAILCRITICALERRORS, SEM_NOGPFAULTERRORBOX, SetErrorMode,
};

/// As much as other systems give the first thread. Our limits on nesting count on it.
const STACK_BYTES: usize = 8 << 20;

pub fn prepare_and_run<T: Send>(command: impl FnOnce() -> T + Send) -> io::Result<T> {
    // Otherwise every child holds these, and whoever reads our output waits for an editor to close.
    for stream in [
        io::stdin().as_raw_handle(),
        io::stdout().as_raw_handle(),
        io::stderr().as_raw_handle(),
    ] {
        // SAFETY: it only changes a flag, and fails where there is no such stream.
        unsafe { SetHandleInformation(stream, HANDLE_FLAG_INHERIT, 0) };
    }
    // Children take this on, so a crash or a missing library opens no dialog.
    // SAFETY: it only changes flags.
    unsafe { SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX) };

    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(STACK_BYTES);
        let ended = builder.spawn_scoped(scope, command)?.join();
        Ok(ended.unwrap_or_else(|panic| resume_unwind(panic)))
    })
}
