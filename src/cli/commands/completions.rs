//! `completions`: prints a shell's script, and answers that script when it asks for problems.

use std::collections::BTreeSet;
use std::process::ExitCode;

use clap::CommandFactory;
use clap_complete::Shell;

use crate::base::text::is_control;
use crate::base::workspace::{Workspace, expand_home};
use crate::catalog::Catalog;
use crate::cli::args::{Args, CompletionsArgs};
use crate::cli::context::{Context, settings_or_defaults};
use crate::cli::error::CommandResult;
use crate::cli::output::print;
use crate::project::{Mode, Project};

const FOR_BASH: &str = r#"
_pitcrew_with_problems() {
    local name names=()
    while IFS= read -r name; do
        names+=("$(printf %q "$name")")
    done < <("$1" completions bash -- "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null)
    if ((${#names[@]})); then COMPREPLY=("${names[@]}"); else _pitcrew "$@"; fi
}
complete -F _pitcrew_with_problems -o bashdefault -o default pitcrew
"#;

const FOR_ZSH: &str = r#"
_pitcrew_problems() {
    local -a typed=("${(@z)LBUFFER}") names
    [[ -n $PREFIX ]] || typed+=("")
    names=(${(f)"$(pitcrew completions zsh -- "${(@)typed[typed[(I)*pitcrew]+1,-1]}" 2>/dev/null)"})
    compadd -a names || _files
}
"#;

const FOR_FISH: &str = r#"
function __pitcrew_problems
    set -l typed (commandline -opc)
    set -l start (commandline -ct)
    pitcrew completions fish -- $typed[2..] "$start" 2>/dev/null
end
complete -c pitcrew -a '(__pitcrew_problems)'
complete -c pitcrew -n '__fish_seen_subcommand_from case snippet' -l problem -r -a '(__pitcrew_problems)'
"#;

pub fn run(context: &Context, args: &CompletionsArgs) -> CommandResult {
    if args.words.is_empty() {
        print(&script(args.shell))?;
        return Ok(ExitCode::SUCCESS);
    }
    for name in problems_for(context, &args.words).unwrap_or_default() {
        print(&format!("{name}\n"))?;
    }
    Ok(ExitCode::SUCCESS)
}

fn script(shell: Shell) -> String {
    // The library panics where it cannot write.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Args::command(), "pitcrew", &mut script);
    let script = String::from_utf8_lossy(&script).into_owned();
    match shell {
        Shell::Bash => script + FOR_BASH,
        Shell::Fish => script + FOR_FISH,
        Shell::Zsh => with_problems_for_zsh(&script),
        _ => script,
    }
}

/// The function goes under the first line, which names the command.
fn with_problems_for_zsh(script: &str) -> String {
    let mut changed = String::new();
    for (index, line) in script.lines().enumerate() {
        if line.contains(":problem -- ") || line.contains(":PROBLEM:") {
            changed += &line.replace(":_default'", ":_pitcrew_problems'");
        } else {
            changed += line;
        }
        changed.push('\n');
        if index == 0 {
            changed += FOR_ZSH;
        }
    }
    changed
}

/// What the last of `words` can become. Nothing where it does not stand in the place of a problem.
fn problems_for(context: &Context, words: &[String]) -> Option<BTreeSet<String>> {
    let mut words: Vec<String> = words.iter().map(|word| unquoted(word)).collect();
    let start = words.pop()?;
    if start.starts_with('-') {
        return None;
    }
    // Only the grammar knows which word is the problem.
    const MARK: &str = "\0";
    let line = [&["pitcrew".to_owned()], &words[..], &[MARK.to_owned()]].concat();
    let grammar = Args::command().ignore_errors(true);
    let parsed = grammar.try_get_matches_from(line).ok()?;
    let mut innermost = &parsed;
    while let Some((_, inner)) = innermost.subcommand() {
        innermost = inner;
    }
    if innermost.try_get_one::<String>("problem").ok()?? != MARK {
        return None;
    }
    let workspace = match innermost.get_one::<std::path::PathBuf>("workspace") {
        Some(folder) => Workspace::open(&expand_home(folder.to_str()?)).ok()?,
        None => context.workspace().ok()?,
    };
    let mut names = names_in(&workspace, context, &start)?;
    names.retain(|name| name.starts_with(&start) && !name.contains(is_control));
    Some(names)
}

fn unquoted(word: &str) -> String {
    word.trim_matches(['\'', '"']).replace('\\', "")
}

/// The solutions' files, as seen from the current folder. Names and other folders' files are added
/// once something is typed.
fn names_in(workspace: &Workspace, context: &Context, start: &str) -> Option<BTreeSet<String>> {
    let settings = settings_or_defaults(workspace).into();
    let project = Project::open(workspace, settings, Mode::DryRun).ok()?;
    let catalog = Catalog::of(&project);
    let files = catalog.source_files().ok()?;
    let mut names = BTreeSet::new();
    for file in &files {
        if let Ok(near) = file.strip_prefix(&context.current_folder)
            && context.current_folder.starts_with(workspace.root())
        {
            names.insert(near.to_string_lossy().into_owned());
        }
    }
    if names.is_empty() || !start.is_empty() {
        for file in &files {
            names.insert(workspace.name(file).to_string_lossy().into_owned());
        }
    }
    if names.is_empty() || !start.is_empty() {
        for problem in catalog.problems().ok()? {
            names.insert(problem.unique_name());
        }
    }
    Some(names)
}
