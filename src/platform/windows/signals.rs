//! What asks a daemon to stop: Ctrl-C, the closing of its console, and its named event.

use std::time::Duration;
use std::{io, process, thread};

use windows_sys::Win32::System::Console::SetConsoleCtrlHandler;

use super::event::{StopEvent, name_for_daemon};
use super::win32::checked;
pub use crate::platform::shared::Request;

/// Takes over the console's keys.
pub struct Requests(StopEvent);

impl Requests {
    pub fn new() -> io::Result<Self> {
        let event = StopEvent::create(&name_for_daemon(process::id()))?;
        // SAFETY: the handler lives as long as the process.
        checked(unsafe { SetConsoleCtrlHandler(Some(on_console_event), 1) })?;
        Ok(Self(event))
    }

    pub fn wait(&mut self) -> Request {
        self.0.wait();
        Request::Stop
    }
}

/// It has a thread of its own. Where the console is closing, the process ends as this returns.
extern "system" fn on_console_event(_kind: u32) -> i32 {
    if let Some(event) = StopEvent::open(&name_for_daemon(process::id())) {
        let _ = event.set();
    }
    thread::sleep(Duration::from_secs(10));
    1
}
