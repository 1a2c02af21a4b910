//! `man`: prints the man page, which is made from the grammar.

use std::io::{self, Write};
use std::process::ExitCode;

use clap::CommandFactory;
use clap_mangen::Man;

use crate::cli::args::Args;
use crate::cli::error::CommandResult;

const EXIT_STATUS: &str = "0 is success, 1 a failed problem or test, and 2 bad usage or settings.";

/// One page, with a section for each command.
pub fn man() -> CommandResult {
    let mut page = Vec::new();
    let command = Args::command();
    let top = Man::new(command.clone());
    top.render_title(&mut page)?;
    top.render_name_section(&mut page)?;
    top.render_synopsis_section(&mut page)?;
    top.render_options_section(&mut page)?;
    writeln!(page, ".SH COMMANDS")?;
    describe_commands(&command, "pitcrew", &mut page)?;
    writeln!(page, ".SH EXIT STATUS\n{EXIT_STATUS}")?;
    io::stdout().write_all(&page)?;
    Ok(ExitCode::SUCCESS)
}

/// `words` are what is typed to reach `parent`.
fn describe_commands(parent: &clap::Command, words: &str, page: &mut Vec<u8>) -> io::Result<()> {
    for command in parent.get_subcommands() {
        let words = format!("{words} {}", command.get_name());
        if command.has_subcommands() {
            describe_commands(command, &words, page)?;
            continue;
        }
        writeln!(page, ".SS \"{words}\"\n.nf")?;
        let help = command
            .clone()
            .bin_name(words)
            .disable_help_flag(true)
            .render_help()
            .to_string();
        for line in help.lines() {
            writeln!(page, "{}", roff_line(line))?;
        }
        writeln!(page, ".fi")?;
    }
    Ok(())
}

/// The mark in front keeps roff from taking a line that starts with a dot for a request.
fn roff_line(line: &str) -> String {
    let escaped = line.replace('\\', "\\e").replace('-', "\\-");
    format!("\\&{escaped}")
}
