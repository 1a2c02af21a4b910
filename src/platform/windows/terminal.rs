//! The console that a command runs in, and the text that programs write.

/// The keys that end what is being typed.
pub const END_OF_INPUT: &str = "Ctrl-Z and Enter";

/// Says whether the console now understands the codes for colours.
pub fn enable_colours() -> bool {
    // Git Bash's terminal is no console, but sets this.
    anstyle_query::windows::enable_ansi_colors() == Some(true) || std::env::var_os("TERM").is_some()
}

/// What a program wrote, without what its runtime added to the end of each line.
pub fn with_plain_line_ends(text: String) -> String {
    text.replace("\r\n", "\n")
}
