//! A named event, by which one process asks another to stop.

use std::io;
use std::os::windows::io::{AsRawHandle, OwnedHandle};
use std::ptr;
use std::time::Duration;

use windows_sys::Win32::Foundation::WAIT_OBJECT_0;
use windows_sys::Win32::System::Threading::{
    CreateEventW, EVENT_MODIFY_STATE, INFINITE, OpenEventW, SetEvent, WaitForMultipleObjects,
    WaitForSingleObject,
};

use super::win32::{checked, owned, wide};

/// It lasts for as long as some process has it open.
pub struct StopEvent(OwnedHandle);

/// What a daemon's own event is called.
pub fn name_for_daemon(process_id: u32) -> String {
    format!("pitcrew-{process_id}")
}

fn full_name(name: &str) -> Vec<u16> {
    wide(format!(r"Local\{name}-stop"))
}

impl StopEvent {
    pub fn create(name: &str) -> io::Result<Self> {
        // SAFETY: the name ends in a zero, and the handle is new.
        unsafe { owned(CreateEventW(ptr::null(), 1, 0, full_name(name).as_ptr())) }.map(Self)
    }

    /// Nothing where no process has made it.
    pub fn open(name: &str) -> Option<Self> {
        // SAFETY: the name ends in a zero, and the handle is new.
        let event = unsafe { owned(OpenEventW(EVENT_MODIFY_STATE, 0, full_name(name).as_ptr())) };
        event.ok().map(Self)
    }

    pub fn set(&self) -> io::Result<()> {
        // SAFETY: the handle is open.
        checked(unsafe { SetEvent(self.0.as_raw_handle()) })
    }

    pub fn wait(&self) {
        // SAFETY: the handle is open.
        unsafe { WaitForSingleObject(self.0.as_raw_handle(), INFINITE) };
    }

    /// Waits for this or for the end of a process, and says whether it was this.
    pub fn comes_before_end_of(&self, process: &impl AsRawHandle) -> bool {
        let handles = [self.0.as_raw_handle(), process.as_raw_handle()];
        // SAFETY: both handles are open.
        unsafe { WaitForMultipleObjects(2, handles.as_ptr(), 0, INFINITE) == WAIT_OBJECT_0 }
    }

    pub fn comes_within(&self, time: Duration) -> bool {
        is_signalled_within(&self.0, time)
    }
}

/// A process is signalled when it ends.
pub fn is_signalled_within(object: &impl AsRawHandle, time: Duration) -> bool {
    let millis = time.as_micros().div_ceil(1000) as u32;
    // SAFETY: the handle is open.
    unsafe { WaitForSingleObject(object.as_raw_handle(), millis) == WAIT_OBJECT_0 }
}
