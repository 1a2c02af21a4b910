//! A solution's text as a judge gets it.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::cases::read_text;
use crate::base::diagnostic::Diagnostic;
use crate::base::workspace::Workspace;
use crate::config::LanguageSettings;
use crate::language;

/// Each line of the file, or nothing for one that is not submitted.
fn submitted_lines(
    workspace: &Workspace,
    settings: &LanguageSettings,
    file: &Path,
) -> Result<Vec<Option<String>>, Diagnostic> {
    let name = workspace.name(file);
    let text =
        read_text(workspace, file)?.ok_or_else(|| Diagnostic::new("there is no such file").in_file(name.display()))?;
    let fault = |line: usize, message: String| Diagnostic::at(line, message).in_file(name.display());
    let (language, mut open, mut lines) = (language::find(&settings.name), None, Vec::new());
    let markers = settings.cut_begin.as_deref().zip(settings.cut_end.as_deref());
    for (line, number) in text.lines().zip(1..) {
        let was_open = open.is_some();
        match (markers, open) {
            (Some((begin, end)), Some(from)) if line.trim() == begin && begin != end => {
                return Err(fault(
                    number,
                    format!("`{begin}` comes again before the `{end}` for the one on line {from}"),
                ));
            }
            (Some((_, end)), Some(_)) if line.trim() == end => open = None,
            (Some((begin, _)), None) if line.trim() == begin => open = Some(number),
            (Some((begin, end)), None) if line.trim() == end => {
                return Err(fault(number, format!("`{end}` has no `{begin}` before it")));
            }
            _ => {}
        }
        lines.push((!was_open && open.is_none() && language.is_submitted(line)).then(|| line.to_owned()));
    }
    match open.zip(markers) {
        Some((from, (begin, end))) => Err(fault(from, format!("`{begin}` has no `{end}` after it"))),
        None => Ok(lines),
    }
}

/// With a blank line for each that is not submitted, so that a compiler's line numbers are the user's.
pub(super) fn for_compiling(
    workspace: &Workspace,
    settings: &LanguageSettings,
    file: &Path,
) -> Result<String, Diagnostic> {
    Ok(submitted_lines(workspace, settings, file)?.into_iter().map(|line| line.unwrap_or_default() + "\n").collect())
}

/// The text to submit: with no cut blocks, and with each local file that it includes put in once.
pub fn export(workspace: &Workspace, settings: &LanguageSettings, file: &Path) -> Result<String, Diagnostic> {
    let mut out = String::new();
    inline(workspace, settings, file, &mut HashSet::from_iter(file.canonicalize()), &mut out)?;
    Ok(out.trim_end().to_owned() + "\n")
}

fn inline(
    workspace: &Workspace,
    settings: &LanguageSettings,
    file: &Path,
    seen: &mut HashSet<PathBuf>,
    out: &mut String,
) -> Result<(), Diagnostic> {
    let language = language::find(&settings.name);
    let search = language
        .include_folders(&settings.tools.compile)
        .into_iter()
        .map(|folder| workspace.path(workspace.resolve(folder)));
    let folders: Vec<_> = file.parent().map(Path::to_owned).into_iter().chain(search).collect();
    for line in submitted_lines(workspace, settings, file)?.into_iter().flatten() {
        let local = language
            .included_file(&line)
            .and_then(|name| folders.iter().find_map(|folder| folder.join(name).canonicalize().ok()));
        match local {
            Some(local) if seen.insert(local.clone()) => inline(workspace, settings, &local, seen, out)?,
            Some(_) => {}
            None if language.is_include_guard(&line) => {}
            None => out.extend([&line, "\n"]),
        }
    }
    Ok(())
}
