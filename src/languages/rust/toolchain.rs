//! `rustc`, which finds a crate's files from its root.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::bundle::bundle;
use super::references::{Content, CrateFile, references};
use super::syntax::SYNTAX;
use crate::base::diagnostic::Diagnostic;
use crate::base::file::{self, Limit};
use crate::base::text::pattern;
use crate::languages::syntax::outermost;
use crate::languages::toolchain::{
    BESIDE, Bundle, Compilation, Crash, ForDriver, Sources, Toolchain,
};

pub struct Rustc;

impl Toolchain for Rustc {
    fn relocate(&self, file: &Path, text: &str, build: &Path) -> io::Result<String> {
        let root = CrateFile::with_modules_beside(file);
        let folder = file.parent().unwrap_or(file);
        relocated(&root, text, folder, &build.join(BESIDE))
    }

    /// Windows has linkers of two kinds, and the program's header is changed there instead.
    fn compile_flags(&self, compilation: &Compilation<'_>) -> Vec<String> {
        let is_rustc = compilation
            .command
            .first()
            .is_some_and(|it| it.ends_with("rustc"));
        match compilation.stack_flag() {
            Some(flag) if is_rustc && flag.contains("stack_size") => {
                vec![format!("-Clink-arg={flag}")]
            }
            _ => Vec::new(),
        }
    }

    fn crash_in(&self, stderr: &str) -> Option<Crash> {
        let found = pattern!(r"panicked at .+:\n(.+)").captures(stderr)?;
        Some(Crash {
            start: found.get(0)?.start(),
            cause: found[1].to_owned(),
        })
    }

    /// The driver has the `main`, so the solution's gets another name.
    fn for_driver(&self, text: &str) -> ForDriver {
        let code = SYNTAX.only_code(text);
        let outer = outermost(&code);
        let mut text = text.to_owned();
        let mains: Vec<_> = pattern!(r"\bfn\s+main\b").find_iter(&outer).collect();
        for main in mains.iter().rev() {
            text.insert_str(main.end(), "_of_the_solution");
        }
        ForDriver {
            text,
            declared: declared_names(&code, &outer),
            ..ForDriver::default()
        }
    }

    fn local_files(&self, file: &Path, sources: &Sources<'_>) -> Vec<PathBuf> {
        let mut found = Vec::new();
        let mut waiting = vec![CrateFile::with_modules_beside(file)];
        while let Some(next) = waiting.pop() {
            let text = (sources.read)(&next.path).unwrap_or_default();
            for reference in references(&next, &text) {
                if found.contains(&reference.target.path) {
                    continue;
                }
                found.push(reference.target.path.clone());
                if matches!(reference.content, Content::Module | Content::Code) {
                    waiting.push(reference.target);
                }
            }
        }
        found
    }

    fn bundle(&self, file: &Path, sources: &Sources<'_>) -> Result<Bundle, Diagnostic> {
        bundle(file, sources)
    }
}

/// The types that `code` defines, and each word of its imports. `outer` is its [`outermost`] part.
fn declared_names(code: &str, outer: &str) -> Vec<String> {
    let declaration = pattern!(r"\b(?:struct|enum|type)\s+(?<type>\w+)|(?<import>\buse\s[^;]*;)");
    let mut names = Vec::new();
    for found in declaration.captures_iter(outer) {
        if let Some(name) = found.name("type") {
            names.push(name.as_str().to_owned());
        } else if let Some(import) = found.name("import") {
            // Only `code` has what stands between the import's braces.
            for word in pattern!(r"\w+").find_iter(&code[import.range()]) {
                names.push(word.as_str().to_owned());
            }
        }
    }
    names
}

/// `text` with a full path for each file that it names. No line moves. A file under `folder` that
/// needs the same gets a copy under `copies`.
fn relocated(file: &CrateFile, text: &str, folder: &Path, copies: &Path) -> io::Result<String> {
    let mut moved = text.to_owned();
    // From the end, so that the earlier spans stay right.
    for reference in references(file, text).into_iter().rev() {
        let target = &reference.target;
        // Under `#[path]`, the modules of `a.rs` would be looked for beside it. So it needs full
        // paths too.
        let needs_copy = reference.literal.is_none()
            && target.modules.is_dir()
            && !target.path.ends_with("mod.rs");
        let path = if needs_copy {
            write_relocated(target, folder, copies)?
        } else {
            target.path.clone()
        };
        let path = path
            .to_string_lossy()
            .replace('\\', r"\\")
            .replace('"', "\\\"");
        match reference.literal {
            Some(literal) => moved.replace_range(literal, &path),
            None => moved.insert_str(reference.span.start, &format!("#[path = \"{path}\"] ")),
        }
    }
    Ok(moved)
}

/// Gives the path of the copy.
fn write_relocated(module: &CrateFile, folder: &Path, copies: &Path) -> io::Result<PathBuf> {
    let bytes = file::read(&module.path, Limit::OUTPUT)?;
    let text = String::from_utf8_lossy(&bytes);
    let name = module.path.strip_prefix(folder);
    let copy = copies.join(name.unwrap_or(Path::new("module.rs")));
    fs::create_dir_all(copy.parent().unwrap_or(copies))?;
    fs::write(&copy, relocated(module, &text, folder, copies)?)?;
    Ok(copy)
}
