//! Puts the user's C or C++ headers in the place of the lines that include them.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use regex_lite::Captures;

use super::headers::{self, SearchPath};
use super::syntax::{SYNTAX, directive, has_else, has_include_guard, is_pragma_once};
use crate::base::diagnostic::Diagnostic;
use crate::base::digest::Digest;
use crate::base::text::pattern;
use crate::languages::toolchain::{Bundle, BundleLimits, Sources};
use crate::platform::paths;

const DEEPEST_BRANCH: usize = 256;

pub fn bundle(file: &Path, sources: &Sources<'_>) -> Result<Bundle, Diagnostic> {
    let mut bundler = Bundler {
        sources,
        search_path: SearchPath::of(file, sources),
        branches: vec![HashSet::new()],
        given_a_guard: HashSet::new(),
        open: Vec::new(),
        limits: BundleLimits::default(),
        bundle: Bundle::default(),
    };
    for name in headers::forced_by(&sources.compile) {
        if let Some(header) = bundler.search_path.find(&name, sources.root) {
            bundler.put_header(&header)?;
        }
    }
    let text = (sources.read)(file)?;
    bundler.put_file(file, &text, Guard::Absent)?;
    Ok(bundler.bundle)
}

/// Whether a file's text has an include guard of its own.
#[derive(Clone, Copy, PartialEq)]
enum Guard {
    Present,
    Absent,
}

struct Bundler<'a> {
    sources: &'a Sources<'a>,
    search_path: SearchPath,
    /// For the top and for each `#if` that is open, the headers that are in. The site may skip a
    /// branch, so a header that is only in one has to come again after it.
    branches: Vec<HashSet<PathBuf>>,
    given_a_guard: HashSet<PathBuf>,
    /// The files that are being put in, one inside another.
    open: Vec<PathBuf>,
    limits: BundleLimits,
    bundle: Bundle,
}

impl Bundler<'_> {
    fn put_header(&mut self, header: &Path) -> Result<(), Diagnostic> {
        let is_open = self.open.iter().any(|open| open == header);
        let is_in = self.branches.iter().any(|branch| branch.contains(header));
        if is_open || is_in {
            return Ok(());
        }
        let text = (self.sources.read)(header)?;
        let code = SYNTAX.only_code(&text);
        let has_pragma = code.lines().any(is_pragma_once);
        let has_guard = has_include_guard(&code);
        // A header with neither is meant to be read each time.
        if (has_pragma || has_guard)
            && let Some(branch) = self.branches.last_mut()
        {
            branch.insert(header.to_owned());
        }
        if !self.bundle.inside.iter().any(|inside| inside == header) {
            self.bundle.inside.push(header.to_owned());
        }
        if has_guard {
            return self.put_file(header, &text, Guard::Present);
        }
        // `#pragma once` does nothing in a single file.
        let may_come_twice = self.branches.len() > 1 || self.given_a_guard.contains(header);
        if has_pragma && may_come_twice {
            return self.put_in_new_guard(header, &text);
        }
        self.put_file(header, &text, Guard::Absent)
    }

    fn put_in_new_guard(&mut self, header: &Path, text: &str) -> Result<(), Diagnostic> {
        self.given_a_guard.insert(header.to_owned());
        let file_name = header.file_name().map(|name| name.to_string_lossy());
        let digest = Digest::of(&(file_name, text)).short(12).to_uppercase();
        self.put_line(&format!("#ifndef INCLUDED_{digest}"));
        self.put_line(&format!("#define INCLUDED_{digest}"));
        self.put_file(header, text, Guard::Absent)?;
        self.put_line("#endif");
        Ok(())
    }

    fn put_file(&mut self, file: &Path, text: &str, guard: Guard) -> Result<(), Diagnostic> {
        let name = self.sources.name_of(file);
        self.limits.admit(name, text.len(), self.open.len())?;
        let real_path = paths::canonical(file).unwrap_or_else(|_| file.to_owned());
        self.open.push(real_path);
        let here = file.parent().unwrap_or(file);
        let branches_outside = self.branches.len();
        let whole_code = SYNTAX.only_code(text);
        let code_lines: Vec<&str> = whole_code.split_terminator('\n').collect();
        // The guard's own `#ifndef` is no branch that could be skipped.
        let mut is_guard_next = guard == Guard::Present;
        for (index, line) in text.split_terminator('\n').enumerate() {
            let code = code_lines[index];
            let Some((word, _)) = directive(code) else {
                self.put_line(line);
                continue;
            };
            let is_in_own_branch = self.branches.len() > branches_outside;
            match word {
                "include" => self.put_include(line, code, here)?,
                "pragma" if is_pragma_once(code) => {
                    let before = &line[..code.find('#').unwrap_or(0)];
                    let after = &line[code.trim_end().len()..];
                    self.put_comments(&format!("{before}{after}"));
                }
                "if" | "ifdef" | "ifndef" => {
                    if self.branches.len() > DEEPEST_BRANCH {
                        let cause = format!("this `#if` is over {DEEPEST_BRANCH} levels deep");
                        return Err(Diagnostic::at(index + 1, cause).in_file(name.display()));
                    }
                    if !is_guard_next {
                        self.branches.push(HashSet::new());
                    }
                    is_guard_next = false;
                    // Another branch is meant for a site without the header.
                    if has_else(&code_lines[index + 1..]) {
                        self.put_line(line);
                    } else {
                        self.put_line(&self.with_headers_found(line, here));
                    }
                }
                "elif" | "elifdef" | "elifndef" | "else" if is_in_own_branch => {
                    self.branches.pop();
                    self.branches.push(HashSet::new());
                    self.put_line(line);
                }
                "endif" if is_in_own_branch => {
                    self.branches.pop();
                    self.put_line(line);
                }
                _ => self.put_line(line),
            }
        }
        self.open.pop();
        Ok(())
    }

    fn put_line(&mut self, line: &str) {
        self.bundle.text.push_str(line);
        self.bundle.text.push('\n');
    }

    /// What stands round a directive that is left out. It may open or close a longer comment.
    fn put_comments(&mut self, comments: &str) {
        if !comments.trim().is_empty() {
            self.put_line(comments.trim());
        }
    }

    fn put_include(&mut self, line: &str, code: &str, here: &Path) -> Result<(), Diagnostic> {
        let start = code.find('#').unwrap_or(0);
        let include = pattern!(r#"^#\s*include\s*(?:/\*.*?\*/\s*)*("[^"]+"|<[^>]+>)"#);
        let Some(found) = include.captures(&line[start..]) else {
            if !code.contains('<') {
                self.bundle.warnings.push(format!(
                    "`{}` names its file by a macro, so it is not put in",
                    line.trim()
                ));
            }
            self.put_line(line);
            return Ok(());
        };
        let name = &found[1];
        let Some(header) = self.search_path.find(name, here) else {
            if let Some(folder) = headers::installed_in(name) {
                self.bundle.warnings.push(format!(
                    "{name} is installed in {folder}, and is not put in; to have it put in, \
                     move it to a folder of your own, and name that with -I"
                ));
            }
            self.put_line(line);
            return Ok(());
        };
        let end = start + found[0].len();
        self.put_comments(&line[..start]);
        self.put_header(&header)?;
        self.put_comments(&line[end..]);
        Ok(())
    }

    /// The site would not find a header that is put in, and would skip it.
    fn with_headers_found(&self, line: &str, here: &Path) -> String {
        let question = pattern!(r#"__has_include\s*\(\s*("[^"]+"|<[^>]+>)\s*\)"#);
        let answer = |found: &Captures<'_>| match self.search_path.find(&found[1], here) {
            Some(_) => " 1".to_owned(),
            None => found[0].to_owned(),
        };
        question.replace_all(line, answer).into_owned()
    }
}
