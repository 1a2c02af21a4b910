//! Shows a web page in the user's browser.

use std::path::Path;
use std::process::Stdio;
use std::{env, io, ptr};

use windows_sys::Win32::UI::Shell::ShellExecuteW;
use windows_sys::Win32::UI::WindowsAndMessaging::SW_SHOWNORMAL;

use super::process;
use super::win32::wide;

/// It does not wait, since the program may be the browser itself.
pub fn open_page(url: &str) -> io::Result<()> {
    if let Some(own_choice) = env::var_os("BROWSER") {
        let started = process::command(Path::new(&own_choice))
            .arg(url)
            .stdin(Stdio::null())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn();
        if started.is_ok() {
            return Ok(());
        }
    }
    let (verb, url, none) = (wide("open"), wide(url), ptr::null());
    // SAFETY: both texts end in a zero.
    let outcome = unsafe {
        ShellExecuteW(
            ptr::null_mut(),
            verb.as_ptr(),
            url.as_ptr(),
            none,
            none,
            SW_SHOWNORMAL,
        )
    };
    // The numbers up to this one are errors.
    if outcome.addr() <= 32 {
        return Err(io::Error::other("no program opens a web page"));
    }
    Ok(())
}
