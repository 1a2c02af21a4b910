//! The top of `--help`, with the commands in groups by when they are used.

use clap::Command;

const GROUPS: [(&str, &[&str]); 5] = [
    (
        "Before a round",
        &["watch", "init", "migrate", "doctor", "service"],
    ),
    (
        "In a round",
        &[
            "test", "run", "case", "stress", "gen", "submit", "export", "status", "logs",
        ],
    ),
    (
        "Your files",
        &["build", "regen", "diff", "restore", "explain", "inspect"],
    ),
    (
        "Making it your own",
        &["config", "template", "snippet", "lsp"],
    ),
    ("Help", &["completions", "man"]),
];

pub fn with_groups(command: Command) -> Command {
    let heading = *command.get_styles().get_header();
    let literal = *command.get_styles().get_literal();
    let mut groups = String::new();
    for (title, names) in GROUPS {
        groups += &format!("{heading}{title}:{heading:#}\n");
        for name in names {
            if let Some(about) = command.find_subcommand(name).and_then(Command::get_about) {
                groups += &format!("  {literal}{name:12}{literal:#} {about}\n");
            }
        }
        groups.push('\n');
    }
    command.help_template(format!(
        "{{about-with-newline}}\n{{usage-heading}} {{usage}}\n\n\
         {groups}{heading}Options:{heading:#}\n{{options}}{{after-help}}"
    ))
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;
    use crate::cli::args::Args;

    #[test]
    fn each_command_is_in_one_group() {
        for command in Args::command().get_subcommands() {
            let name = command.get_name();
            let groups = GROUPS.iter().filter(|(_, names)| names.contains(&name));
            assert_eq!(groups.count(), 1, "{name}");
        }
    }
}
