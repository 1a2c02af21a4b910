//! What an exit status says beyond its code.

use std::process::ExitStatus;

use windows_sys::Win32::Foundation::{
    NTSTATUS, STATUS_ACCESS_VIOLATION, STATUS_BREAKPOINT, STATUS_CONTROL_C_EXIT,
    STATUS_DLL_NOT_FOUND, STATUS_ENTRYPOINT_NOT_FOUND, STATUS_FATAL_APP_EXIT,
    STATUS_HEAP_CORRUPTION, STATUS_ILLEGAL_INSTRUCTION, STATUS_INTEGER_DIVIDE_BY_ZERO,
    STATUS_INTEGER_OVERFLOW, STATUS_NO_MEMORY, STATUS_STACK_BUFFER_OVERRUN, STATUS_STACK_OVERFLOW,
};

const CRASHES: [(NTSTATUS, &str); 13] = [
    (STATUS_ACCESS_VIOLATION, "access violation"),
    (STATUS_STACK_OVERFLOW, "stack overflow"),
    (STATUS_INTEGER_DIVIDE_BY_ZERO, "division by zero"),
    (STATUS_INTEGER_OVERFLOW, "integer overflow"),
    (STATUS_ILLEGAL_INSTRUCTION, "illegal instruction"),
    (STATUS_BREAKPOINT, "breakpoint"),
    (STATUS_HEAP_CORRUPTION, "heap corruption"),
    (STATUS_NO_MEMORY, "out of memory"),
    // Despite its name, this is how today's runtimes abort.
    (STATUS_STACK_BUFFER_OVERRUN, "abort"),
    (STATUS_FATAL_APP_EXIT, "abort"),
    (STATUS_DLL_NOT_FOUND, "a DLL is missing"),
    (
        STATUS_ENTRYPOINT_NOT_FOUND,
        "a DLL on PATH is not the compiler's own",
    ),
    (STATUS_CONTROL_C_EXIT, "Ctrl-C"),
];

/// Windows has no signals.
pub fn signal_of(_: ExitStatus) -> Option<i32> {
    None
}

/// The name of the exception that ended a process, if one did.
pub fn crash_of(status: ExitStatus) -> Option<String> {
    let code = status.code()?;
    if let Some((_, name)) = CRASHES.iter().find(|(known, _)| *known == code) {
        return Some((*name).to_owned());
    }
    let is_the_systems_error = code.cast_unsigned() >> 28 == 0xc;
    is_the_systems_error.then(|| format!("exception {code:#010X}"))
}
