//! What an exit status says beyond its code.

use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;

/// The number of the signal that ended a process, if one did.
pub fn signal_of(status: ExitStatus) -> Option<i32> {
    status.signal()
}

/// The name of the signal that ended a process, such as `SIGSEGV`, if one did.
pub fn crash_of(status: ExitStatus) -> Option<String> {
    let number = signal_of(status)?;
    match signal_hook::low_level::signal_name(number) {
        Some(name) => Some(name.to_owned()),
        None => Some(format!("signal {number}")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_death_by_signal_has_a_name() {
        let name = |raw| crash_of(ExitStatus::from_raw(raw));
        assert_eq!(name(libc::SIGSEGV).as_deref(), Some("SIGSEGV"));
        assert_eq!(name(40).as_deref(), Some("signal 40"));
        assert_eq!(name(0), None);
    }
}
