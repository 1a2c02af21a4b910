//! Colours for verdicts and their diffs, on a terminal.

use std::env;
use std::io::{self, IsTerminal};
use std::sync::LazyLock;

use crate::base::text::pattern;
use crate::platform::terminal;

/// Each group of the pattern in [`colour`], with the terminal's code for it.
const COLOURS: [(&str, &str); 6] = [
    ("passed", "1;32"),
    ("unchecked", "1;33"),
    ("failed", "1;31"),
    ("error", "1;31"),
    ("expected", "32"),
    ("received", "31"),
];

static IS_WANTED: LazyLock<bool> = LazyLock::new(|| {
    let is_declined = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    let is_dumb = env::var_os("TERM").is_some_and(|term| term == "dumb");
    io::stdout().is_terminal() && !is_declined && !is_dumb && terminal::enable_colours()
});

/// One line of the log or of a report, coloured if standard output takes colours.
pub fn paint(line: &str) -> String {
    if *IS_WANTED {
        colour(line)
    } else {
        line.to_owned()
    }
}

fn colour(line: &str) -> String {
    let marks = pattern!(
        // A verdict; in the log it comes after a date, a time and a level.
        r"^(?:\S+ \S+ \w+ +)?",
        r"(?:(?<passed>AC) |(?<unchecked>UNCHECKED) |(?<failed>WA|TLE|MLE|OLE|RE|CE) )",
        // The level of an error in the log.
        r"|^\S+ \S+ (?<error>ERROR) ",
        // A line of a diff.
        r"|^    \| (?:(?<expected>-.*)|(?<received>\+.*))",
    );
    let Some(found) = marks.captures(line) else {
        return line.to_owned();
    };
    for (group, code) in COLOURS {
        if let Some(mark) = found.name(group) {
            let before = &line[..mark.start()];
            let after = &line[mark.end()..];
            return format!("{before}\x1b[{code}m{}\x1b[0m{after}", mark.as_str());
        }
    }
    line.to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_mark_is_coloured() {
        assert_eq!(colour("AC  case 1"), "\x1b[1;32mAC\x1b[0m  case 1");
        assert_eq!(colour("d t WARN  WA x"), "d t WARN  \x1b[1;31mWA\x1b[0m x");
        assert_eq!(colour("d t ERROR x"), "d t \x1b[1;31mERROR\x1b[0m x");
        assert_eq!(colour("    | -3"), "    | \x1b[32m-3\x1b[0m");
        assert_eq!(colour("    | +4"), "    | \x1b[31m+4\x1b[0m");
        assert_eq!(colour("ACE of spades"), "ACE of spades");
    }
}
