//! Puts text on the clipboard.

use std::io;

pub fn copy(text: &str) -> io::Result<()> {
    // That is how lines end in the clipboard's format for text.
    let text = text.replace("\r\n", "\n").replace('\n', "\r\n");
    clipboard_win::set_clipboard_string(&text)
        .map_err(|error| io::Error::other(format!("the clipboard cannot be reached: {error}")))
}
