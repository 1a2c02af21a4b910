//! A solution's text as a judge gets it.

use std::path::{Path, PathBuf};

use super::command::Places;
use super::read;
use crate::base::diagnostic::Diagnostic;
use crate::base::workspace::Workspace;
use crate::catalog::Solution;
use crate::languages::toolchain::Sources;
use crate::settings::LanguageSettings;

/// The words of a command that name our own files, and not the user's.
const OUR_WORDS: [&str; 4] = ["${Build}", "${Source}", "${Solution}", "${Program}"];

/// Follows the blocks that are cut out of a file, a line at a time.
struct CutBlocks<'a> {
    begin: &'a str,
    end: &'a str,
    /// The line on which the block that is open began.
    open_since: Option<usize>,
}

impl<'a> CutBlocks<'a> {
    fn of(language: &'a LanguageSettings) -> Option<Self> {
        Some(Self {
            begin: language.cut_begin.as_deref()?,
            end: language.cut_end.as_deref()?,
            open_since: None,
        })
    }

    /// Takes the next line, and says whether it is cut, as the markers themselves are.
    fn cuts(&mut self, line: &str, number: usize) -> Result<bool, Diagnostic> {
        let Self { begin, end, .. } = *self;
        let line = line.trim();
        if let Some(from) = self.open_since {
            if line == end {
                self.open_since = None;
            } else if line == begin {
                let message =
                    format!("`{begin}` comes again before the `{end}` for the one on line {from}");
                return Err(Diagnostic::at(number, message));
            }
            return Ok(true);
        }
        if line == begin {
            self.open_since = Some(number);
            return Ok(true);
        }
        if line == end {
            let message = format!("`{end}` has no `{begin}` before it");
            return Err(Diagnostic::at(number, message));
        }
        Ok(false)
    }

    fn finish(self) -> Result<(), Diagnostic> {
        let Some(from) = self.open_since else {
            return Ok(());
        };
        let message = format!("`{}` has no `{}` after it", self.begin, self.end);
        Err(Diagnostic::at(from, message))
    }
}

/// What becomes of a line that is not submitted.
#[derive(Clone, Copy, PartialEq)]
enum CutLines {
    Blank,
    Removed,
}

fn submitted_text(
    workspace: &Workspace,
    language: &LanguageSettings,
    file: &Path,
    cut_lines: CutLines,
) -> Result<String, Diagnostic> {
    let submitted = match read::users_file(workspace, file)? {
        Some(text) => cut(&text, language, cut_lines),
        None => Err(Diagnostic::new("there is no such file")),
    };
    submitted.map_err(|fault| fault.in_file(workspace.name(file).display()))
}

fn cut(text: &str, language: &LanguageSettings, cut_lines: CutLines) -> Result<String, Diagnostic> {
    let toolchain = language.toolchain();
    let mut blocks = CutBlocks::of(language);
    let mut submitted = String::new();
    for (index, line) in text.lines().enumerate() {
        let is_in_block = match &mut blocks {
            Some(blocks) => blocks.cuts(line, index + 1)?,
            None => false,
        };
        if !is_in_block && toolchain.is_submitted(line) {
            submitted += line;
            submitted.push('\n');
        } else if cut_lines == CutLines::Blank {
            submitted.push('\n');
        }
    }
    if let Some(blocks) = blocks {
        blocks.finish()?;
    }
    Ok(submitted)
}

/// With a blank line for each that is not submitted, so that a compiler's line numbers are the
/// user's.
pub fn for_compiling(
    workspace: &Workspace,
    language: &LanguageSettings,
    file: &Path,
) -> Result<String, Diagnostic> {
    submitted_text(workspace, language, file, CutLines::Blank)
}

/// Runs `work` with the way to the files round `file`.
fn with_sources<T>(
    workspace: &Workspace,
    language: &LanguageSettings,
    file: &Path,
    work: impl FnOnce(&Sources<'_>) -> T,
) -> T {
    let read = |file: &Path| submitted_text(workspace, language, file, CutLines::Removed);
    work(&Sources {
        root: workspace.root(),
        compile: users_words(&language.tools.compile, file),
        run: users_words(&language.tools.run, file),
        read: &read,
    })
}

/// The command for `file`, with an empty word for each that names a file of ours.
fn users_words(command: &[String], file: &Path) -> Vec<String> {
    let mut words = command.to_vec();
    for word in &mut words {
        if OUR_WORDS.contains(&word.as_str()) {
            word.clear();
        }
    }
    let places = Places {
        folder: file.parent().unwrap_or(file).to_owned(),
        ..Places::default()
    };
    places.fill(&words, 0)
}

/// The user's other files that go into a program, but for those that only the compiler can list.
pub fn local_files(
    workspace: &Workspace,
    language: &LanguageSettings,
    file: &Path,
) -> Vec<PathBuf> {
    with_sources(workspace, language, file, |sources| {
        let mut files = language.toolchain().local_files(file, sources);
        files.extend(sources.named_files());
        files
    })
}

pub struct Export {
    pub text: String,
    /// What the site will lack.
    pub warnings: Vec<String>,
}

/// The text to submit: with no cut blocks, and with the local files that it uses put in.
pub fn export(
    workspace: &Workspace,
    language: &LanguageSettings,
    file: &Path,
) -> Result<Export, Diagnostic> {
    let bundle = with_sources(workspace, language, file, |sources| {
        language.toolchain().bundle(file, sources)
    })?;
    let name = read::name_of(workspace, file);
    let mut warnings = Vec::new();
    for warning in &bundle.warnings {
        warnings.push(format!("{name}: {warning}"));
    }
    for path in local_files(workspace, language, file) {
        if is_source_in(language, &path) && !bundle.inside.contains(&path) {
            let lacking = read::name_of(workspace, &path);
            warnings.push(format!(
                "{name}: it uses {lacking}, which cannot be put in; \
                 copy what it needs into the solution"
            ));
        }
    }
    Ok(Export {
        text: format!("{}\n", bundle.text.trim_end()),
        warnings,
    })
}

/// An exported text as a site's form, or a tool that submits, wants it.
pub struct Upload {
    pub text: String,
    pub file_name: String,
}

pub fn as_upload(language: &LanguageSettings, solution: &Solution, text: String) -> Upload {
    let upload = language.toolchain().for_upload(text);
    let mut file = solution.file.clone();
    if let Some(stem) = upload.stem {
        file.set_file_name(stem);
        file.add_extension(solution.file.extension().unwrap_or_default());
    }
    Upload {
        text: upload.text,
        file_name: file.file_name().unwrap_or_default().display().to_string(),
    }
}

fn is_source_in(language: &LanguageSettings, path: &Path) -> bool {
    let mut extensions = language.tools.extensions.iter();
    extensions.any(|own| path.extension() == Some(own.as_ref()))
}
