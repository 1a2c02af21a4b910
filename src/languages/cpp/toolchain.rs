//! The compilers of C and C++.

use std::path::{Path, PathBuf};

use super::bundle::bundle;
use super::everything;
use super::syntax::{SYNTAX, directive};
use crate::base::diagnostic::Diagnostic;
use crate::base::text::pattern;
use crate::languages::syntax::declared_types;
use crate::languages::toolchain::{
    Bundle, Compilation, Crash, ForDriver, Prebuilt, Sources, Toolchain, sanitizers,
};

const SUPPORT: &str = concat!(
    include_str!("flush_at_death.cpp"),
    include_str!("fork_on_request.cpp")
);

pub struct GccOrClang;

impl Toolchain for GccOrClang {
    fn prebuilt(&self) -> Option<Prebuilt> {
        Some(Prebuilt {
            header: everything::NAME,
            text_of_header: include_str!("precompiled.h"),
            linkers: &["mold", "gold"],
            support: SUPPORT,
        })
    }

    fn supplied_files(&self) -> &'static [(&'static str, &'static str)] {
        &[everything::STAND_IN]
    }

    fn compile_flags(&self, compilation: &Compilation<'_>) -> Vec<String> {
        let text = |path: &Path| path.to_string_lossy().into_owned();
        let mut flags = vec![
            "-iquote".into(),
            text(compilation.folder),
            "-idirafter".into(),
            text(&compilation.build.join(everything::STAND_IN_FOLDER)),
            "-MD".into(),
            "-MF".into(),
            text(compilation.listing),
        ];
        let command = compilation.command;
        if !command.iter().any(|word| word.contains("ONLINE_JUDGE")) {
            flags.push("-DONLINE_JUDGE".into());
        }
        if let Some(header) = compilation.header {
            flags.extend(["-I".into(), text(header)]);
            if compilation
                .program_text
                .is_some_and(everything::comes_first_in)
                && let Some(precompiled) = everything::precompiled_by_clang(header)
            {
                flags.extend(["-include-pch".into(), text(&precompiled)]);
            }
        }
        flags.extend(compilation.stack_flag().map(str::to_owned));
        // Each linker has options of its own.
        let has_linker_options =
            |word: &String| pattern!(r"^-(?:fuse-ld|Wl,|Xlinker|flto|B)").is_match(word);
        if let Some(linker) = compilation.linker
            && !command.iter().any(has_linker_options)
        {
            flags.push(format!("-fuse-ld={linker}"));
        }
        if let Some(support) = compilation.support {
            flags.extend(["-x".into(), "none".into(), text(support)]);
        }
        flags
    }

    fn environment_for_checks(&self) -> &'static [(&'static str, &'static str)] {
        &sanitizers::ENVIRONMENT
    }

    fn needs_sanitizers(&self, word: &str) -> bool {
        sanitizers::is_flag(word)
    }

    fn crash_in(&self, stderr: &str) -> Option<Crash> {
        sanitizers::crash_in(stderr)
    }

    fn for_driver(&self, text: &str) -> ForDriver {
        let code = SYNTAX.only_code(text);
        ForDriver {
            text: text.to_owned(),
            declared: declared_types(&unconditional(&code)),
            set_up: set_up(text, &code),
        }
    }

    /// As when the type is in a header, or under an `#if`.
    fn declared_twice(&self, errors: &str) -> Vec<String> {
        let clash = pattern!(
            r"(?:redefinition of|conflicting declaration)[^\n]*?\b(TreeNode|ListNode|Node|Employee|NestedInteger)\b"
        );
        clash
            .captures_iter(errors)
            .map(|found| found[1].to_owned())
            .collect()
    }

    fn advice_on(&self, errors: &str, _: &[String]) -> Option<&'static str> {
        errors.contains("(this auto").then_some(
            "`this auto` is C++23; if the site takes it, \
             set language.cpp.compile to GCC 14 or Clang 18 with -std=c++23",
        )
    }

    /// The compiler lists them.
    fn local_files(&self, _: &Path, _: &Sources<'_>) -> Vec<PathBuf> {
        Vec::new()
    }

    fn bundle(&self, file: &Path, sources: &Sources<'_>) -> Result<Bundle, Diagnostic> {
        bundle(file, sources)
    }
}

/// C, or C++ that the user has set up under another name. Its compiler may not know GCC's flags.
pub struct OtherCompiler;

impl Toolchain for OtherCompiler {
    fn compile_flags(&self, compilation: &Compilation<'_>) -> Vec<String> {
        let is_like_gcc = |name: &String| {
            pattern!(r"(?:cc|g\+\+|c\+\+|clang)(?:-\d+)?(?:\.exe)?$").is_match(name)
        };
        let mut flags = Vec::new();
        if compilation.command.first().is_some_and(is_like_gcc) {
            flags.extend(compilation.stack_flag().map(str::to_owned));
        }
        flags
    }

    fn environment_for_checks(&self) -> &'static [(&'static str, &'static str)] {
        &sanitizers::ENVIRONMENT
    }

    fn needs_sanitizers(&self, word: &str) -> bool {
        sanitizers::is_flag(word)
    }

    fn crash_in(&self, stderr: &str) -> Option<Crash> {
        sanitizers::crash_in(stderr)
    }

    fn local_files(&self, file: &Path, sources: &Sources<'_>) -> Vec<PathBuf> {
        bundle(file, sources).unwrap_or_default().inside
    }

    fn bundle(&self, file: &Path, sources: &Sources<'_>) -> Result<Bundle, Diagnostic> {
        bundle(file, sources)
    }
}

/// The lines that are not directives, and are under no `#if`.
fn unconditional(code: &str) -> String {
    let mut kept = String::new();
    let mut depth = 0_usize;
    for line in code.lines() {
        match directive(line) {
            Some(("if" | "ifdef" | "ifndef", _)) => depth += 1,
            Some(("endif", _)) => depth = depth.saturating_sub(1),
            None if depth == 0 => {
                kept.push_str(line);
                kept.push('\n');
            }
            _ => {}
        }
    }
    kept
}

/// The directives above the first header, of which only those macros stay defined that switch a
/// part of the standard library, such as `_GLIBCXX_DEBUG`.
fn set_up(text: &str, code: &str) -> String {
    let mut kept = String::new();
    let mut own_macros = Vec::new();
    let mut has_switch = false;
    let mut depth = 0_usize;
    let mut goes_on = false;
    for (line, code) in text.lines().zip(code.lines()) {
        let is_continuation = goes_on;
        goes_on = line.ends_with('\\');
        if is_continuation {
            continue;
        }
        let Some((word, rest)) = directive(code) else {
            if depth == 0 && !code.trim().is_empty() {
                break;
            }
            continue;
        };
        match word {
            "include" if depth == 0 => break,
            "define" if goes_on => continue,
            "define" if is_library_switch(macro_name(rest)) => has_switch = true,
            "define" => own_macros.push(macro_name(rest)),
            "if" | "ifdef" | "ifndef" => depth += 1,
            "endif" => depth = depth.saturating_sub(1),
            "elif" | "else" | "undef" => {}
            _ => continue,
        }
        // The code lacks a comment that may go on in the next line, but also a header's name.
        if code.contains("__has_include") {
            kept.push_str(line.trim_end());
        } else {
            kept.push_str(code.trim_end());
        }
        kept.push('\n');
    }
    if !has_switch || depth > 0 || kept.contains("\\\n") {
        return String::new();
    }
    for name in own_macros {
        kept += &format!("#undef {name}\n");
    }
    kept
}

fn macro_name(definition: &str) -> &str {
    let mut words = definition.split(|c: char| !c.is_alphanumeric() && c != '_');
    words.next().unwrap_or_default()
}

fn is_library_switch(name: &str) -> bool {
    name == "NDEBUG" || (name.starts_with('_') && name.len() > 3)
}
