//! Keeps text from being taken for markup.

/// Escapes text for the body of an element. An attribute needs its quotes escaped too.
pub fn escape_html(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}
