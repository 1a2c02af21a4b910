//! The terminal that a command runs in, and the text that programs write.

/// The keys that end what is being typed.
pub const END_OF_INPUT: &str = "Ctrl-D";

/// Says whether the terminal now understands the codes for colours.
pub fn enable_colours() -> bool {
    true
}

/// What a program wrote, without what its runtime added to the end of each line.
pub fn with_plain_line_ends(text: String) -> String {
    text
}
