//! What the tests do differently on Windows.

use std::path::{Path, PathBuf};
use std::process::Child;

use windows_sys::Win32::Foundation::{CloseHandle, WAIT_TIMEOUT};
use windows_sys::Win32::System::Threading::{
    EVENT_MODIFY_STATE, OpenEventW, OpenProcess, PROCESS_SYNCHRONIZE, SetEvent, WaitForSingleObject,
};

pub const PYTHON: &str = "python";

pub fn real(path: &Path) -> PathBuf {
    let verbatim = path.canonicalize().unwrap();
    verbatim
        .to_str()
        .unwrap()
        .trim_start_matches(r"\\?\")
        .into()
}

pub fn symlink(_target: impl AsRef<Path>, _link: impl AsRef<Path>) {
    panic!("a symlink needs a privilege on Windows");
}

/// As the launcher would.
pub fn ask_to_stop(daemon: &Child) {
    let name = format!("Local\\pitcrew-{}-stop\0", daemon.id());
    let name: Vec<u16> = name.encode_utf16().collect();
    unsafe {
        let event = OpenEventW(EVENT_MODIFY_STATE, 0, name.as_ptr());
        assert_ne!(SetEvent(event), 0);
        CloseHandle(event);
    }
}

pub fn is_alive(pid: &str) -> bool {
    unsafe {
        let process = OpenProcess(PROCESS_SYNCHRONIZE, 0, pid.trim().parse().unwrap());
        let is_alive = WaitForSingleObject(process, 0) == WAIT_TIMEOUT;
        CloseHandle(process);
        is_alive
    }
}
