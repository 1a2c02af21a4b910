//! Puts the files of a crate in the place of the lines that name them.

use std::ops::Range;
use std::path::{Path, PathBuf};

use super::references::{Content, CrateFile, references};
use super::syntax::SYNTAX;
use crate::base::diagnostic::Diagnostic;
use crate::base::file::{self, Limit};
use crate::languages::toolchain::{Bundle, BundleLimits, Sources};

pub fn bundle(root: &Path, sources: &Sources<'_>) -> Result<Bundle, Diagnostic> {
    let root = CrateFile::with_modules_beside(root);
    let mut inside = Vec::new();
    let text = bundled(&root, sources, &mut inside, &mut BundleLimits::default(), 0)?;
    Ok(Bundle {
        text,
        inside,
        warnings: Vec::new(),
    })
}

/// The text of `file` with the files that it names put in. Those are added to `inside`.
fn bundled(
    file: &CrateFile,
    sources: &Sources<'_>,
    inside: &mut Vec<PathBuf>,
    limits: &mut BundleLimits,
    depth: usize,
) -> Result<String, Diagnostic> {
    let mut text = (sources.read)(&file.path)?;
    limits.admit(sources.name_of(&file.path), text.len(), depth)?;
    let code = SYNTAX.only_code(&text);
    // From the end, so that the earlier spans stay right.
    for reference in references(file, &text).into_iter().rev() {
        let span = reference.span;
        let target = reference.target;
        match reference.content {
            Content::Module => {
                let body = bundled(&target, sources, inside, limits, depth + 1)?;
                let semicolon = span.end - 1..span.end;
                text.replace_range(semicolon, &format!(" {{\n{body}}}"));
            }
            Content::Code => {
                let body = bundled(&target, sources, inside, limits, depth + 1)?;
                match as_item(&code, &span) {
                    Some(item) => text.replace_range(item, &body),
                    None => text.replace_range(span, &format!("({body})")),
                }
            }
            Content::Text => {
                let bytes = bytes_of(&target);
                limits.admit(sources.name_of(&target.path), bytes.len(), depth)?;
                text.replace_range(span, &format!("{:?}", String::from_utf8_lossy(&bytes)));
            }
            Content::Bytes => {
                let bytes = bytes_of(&target);
                limits.admit(sources.name_of(&target.path), bytes.len(), depth)?;
                text.replace_range(span, &format!("b\"{}\"", bytes.escape_ascii()));
            }
        }
        inside.push(target.path);
    }
    Ok(text)
}

/// A macro's call with its semicolon, if it stands as an item and not in an expression.
fn as_item(code: &str, call: &Range<usize>) -> Option<Range<usize>> {
    let before = code[..call.start].trim_end();
    if !before.is_empty() && !before.ends_with([';', '{', '}', ']']) {
        return None;
    }
    let after_semicolon = code[call.end..].trim_start().strip_prefix(';')?;
    Some(call.start..code.len() - after_semicolon.len())
}

fn bytes_of(target: &CrateFile) -> Vec<u8> {
    file::read(&target.path, Limit::OUTPUT).unwrap_or_default()
}
