//! What a language builds once for each compiler and set of flags: its precompiled header, and its
//! support code. It finds the quickest linker then too.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;
use std::time::SystemTime;

use super::compiler::{Compiled, Compiler, LISTING, OUTPUT};
use crate::base::digest::Digest;
use crate::base::workspace::Workspace;
use crate::judge::cache::{self, CacheFolder};
use crate::judge::command::{Places, Tools, compiler_digest};
use crate::judge::error::Result;
use crate::judge::read;
use crate::judge::used::UsedFiles;
use crate::languages::toolchain::{Compilation, Prebuilt};
use crate::platform::file::rename;
use crate::platform::process;
use crate::settings::LanguageSettings;

/// There once the header has been tried, whether or not the compiler made it, with the files that
/// went into it.
const TRIED: &str = "tried";
const SUPPORT: &str = "support.o";
/// It holds the linker's name.
const LINKER: &str = "linker";

pub struct Header {
    folder: CacheFolder,
    pub used: UsedFiles,
}

impl Header {
    /// It does not wait for one that is being built.
    pub fn if_ready(workspace: &Workspace, language: &LanguageSettings) -> Option<Self> {
        language.toolchain().prebuilt()?;
        let Ok(Some(folder)) = CacheFolder::try_open(workspace, &folder_name(workspace, language))
        else {
            return None;
        };
        let used = UsedFiles::read_if_unchanged(workspace, &folder.file(TRIED))?;
        Some(Self { folder, used })
    }

    /// Builds the header, unless it is there or someone else is at it.
    pub fn build(
        workspace: &Workspace,
        language: &LanguageSettings,
        cancel: &AtomicBool,
    ) -> Result<()> {
        let Some(prebuilt) = language.toolchain().prebuilt() else {
            return Ok(());
        };
        let Some(folder) = CacheFolder::try_open(workspace, &folder_name(workspace, language))?
        else {
            return Ok(());
        };
        if is_ready(workspace, &folder) {
            return Ok(());
        }
        let compiler = Compiler {
            workspace,
            tools: &Tools::new(language),
            warm: None,
            cancel,
        };
        folder.change(cancel, || {
            // Someone else may have built it while we waited for the folder.
            if is_ready(workspace, &folder) {
                return Ok(());
            }
            build_in(&folder, &compiler, &prebuilt)
        })?;
        cache::trim(workspace);
        Ok(())
    }

    /// For the compiler to search first.
    pub fn folder(&self) -> &Path {
        &self.folder.path
    }

    pub fn support(&self) -> Option<PathBuf> {
        let object = self.folder.file(SUPPORT);
        object.exists().then_some(object)
    }

    pub fn linker(&self) -> Option<String> {
        let name = fs::read_to_string(self.folder.file(LINKER)).ok()?;
        is_installed(&name).then_some(name)
    }
}

/// Clang's header names its sources in full, so it is of no use in a workspace that has moved.
fn folder_name(workspace: &Workspace, language: &LanguageSettings) -> String {
    let place = workspace.real(&workspace.path(cache::FOLDER));
    let digest = Digest::of(&(compiler_digest(language), place.to_string_lossy()));
    format!("header-{}", digest.short(16))
}

fn is_ready(workspace: &Workspace, folder: &CacheFolder) -> bool {
    UsedFiles::read_if_unchanged(workspace, &folder.file(TRIED)).is_some()
}

fn build_in(folder: &CacheFolder, compiler: &Compiler<'_>, prebuilt: &Prebuilt) -> Result<()> {
    let started = SystemTime::now();

    let support = folder.file("support.cpp");
    fs::write(&support, prebuilt.support)?;
    compile_alone(folder, compiler, &support, &folder.file(SUPPORT))?;
    choose_linker(folder, compiler, prebuilt.linkers)?;

    let name = prebuilt.header;
    let stand_in = folder.file(name);
    let precompiled = stand_in.with_added_extension("gch");
    let includer = folder.file("all.hpp");
    let _ = fs::remove_file(&stand_in);
    for text in [prebuilt.text_of_header, &format!("#include <{name}>\n")] {
        fs::write(&includer, text)?;
        compile_alone(folder, compiler, &includer, &precompiled)?;
        if precompiled.exists() {
            break;
        }
    }
    if precompiled.exists() {
        // The compiler reads this text where it cannot use the built one, as on a second
        // `#include`.
        fs::write(&stand_in, format!("#include_next <{name}>\n"))?;
    }

    let used = UsedFiles::listed_in(compiler.workspace, &folder.file(LISTING), started);
    used.write(&folder.file(TRIED))?;
    Ok(())
}

fn is_installed(linker: &str) -> bool {
    process::find(&format!("ld.{linker}")).is_some()
}

/// Notes the first that links a program with no complaint.
fn choose_linker(folder: &CacheFolder, compiler: &Compiler<'_>, linkers: &[&str]) -> Result<()> {
    let _ = fs::remove_file(folder.file(LINKER));
    let source = folder.file("empty.cpp");
    fs::write(&source, "int main() {}\n")?;
    for linker in linkers.iter().filter(|linker| is_installed(linker)) {
        let flags = flags_in(folder, compiler, Some(linker));
        let places = places_of(folder, &source);
        let compiled = compiler.compile(&places, &flags)?;
        let _ = fs::remove_file(&places.program);
        if matches!(compiled, Compiled::Done) && read::start(&folder.file(OUTPUT)).is_empty() {
            return Ok(fs::write(folder.file(LINKER), linker)?);
        }
    }
    Ok(())
}

/// Compiles `source` without linking it. Where the compiler refuses, there is no `target`.
fn compile_alone(
    folder: &CacheFolder,
    compiler: &Compiler<'_>,
    source: &Path,
    target: &Path,
) -> Result<()> {
    let mut flags = flags_in(folder, compiler, None);
    flags.push("-c".to_owned());
    let places = places_of(folder, source);
    let _ = fs::remove_file(target);
    let compiled = compiler.compile(&places, &flags)?;
    if matches!(compiled, Compiled::Done) && places.program.exists() {
        fs::create_dir_all(target.parent().unwrap_or(target))?;
        rename(&places.program, target)?;
    }
    Ok(())
}

fn flags_in(folder: &CacheFolder, compiler: &Compiler<'_>, linker: Option<&str>) -> Vec<String> {
    compiler.tools.toolchain.compile_flags(&Compilation {
        command: &compiler.tools.compile,
        program_text: None,
        build: &folder.path,
        folder: &folder.path,
        listing: &folder.file(LISTING),
        header: None,
        support: None,
        linker,
    })
}

fn places_of(folder: &CacheFolder, source: &Path) -> Places {
    Places {
        source: source.to_owned(),
        solution: source.to_owned(),
        ..Places::within(&folder.path)
    }
}
