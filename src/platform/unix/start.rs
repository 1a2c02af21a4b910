//! Readies the process for a command.

use std::io;
use std::sync::Arc;

use signal_hook::consts::SIGXFSZ;

pub fn prepare_and_run<T: Send>(command: impl FnOnce() -> T + Send) -> io::Result<T> {
    // A write beyond `ulimit -f` is then an error for that file, and not the end of the process.
    signal_hook::flag::register(SIGXFSZ, Arc::default())?;
    Ok(command())
}
