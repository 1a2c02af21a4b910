//! Turns a source file into a program, unless the cache has that already.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::time::Duration;

use super::cache::{self, Entry};
use super::program::{Places, Program, in_users_terms};
use super::{Judge, Result, report, source};
use crate::base::diagnostic::Diagnostic;
use crate::base::digest::Digest;
use crate::base::file::{self, Limit};
use crate::base::workspace::expand_home;
use crate::config::LanguageSettings;
use crate::engine::Solution;
use crate::process::limited::{self, Limits};
use crate::{language, process, template};

const COMPILE_TIME: Duration = Duration::from_secs(60);
const COMPILE_MEMORY: u64 = 4 << 30;
/// In a finished build: each other file that went into it, with its digest.
const MANIFEST: &str = "built.json";

/// The inner error is what the compiler said.
pub type Built = Result<std::result::Result<Program, String>>;

/// Changes with a language's commands, and with the programs that they name.
pub fn toolchain(language: &LanguageSettings) -> Digest {
    let programs = language
        .tools
        .compile
        .iter()
        .take(2)
        .filter_map(|word| process::find(&expand_home(word).to_string_lossy())?.metadata().ok());
    Digest::of(&(
        &language.name,
        &language.tools.compile,
        programs.map(|found| file::stamp(&found)).collect::<Vec<_>>(),
    ))
}

fn digest_of(path: &Path) -> Option<Digest> {
    file::read(path, Limit::OUTPUT).ok().map(Digest::of_bytes)
}

impl Judge<'_> {
    /// `file` is the solution, or another with the same job. A function problem's gets the driver.
    pub(super) fn build_solution(self, solution: &Solution, file: &Path) -> Built {
        let by_extension =
            || self.helper(solution, "brute").filter(|(brute, _)| brute == file).map(|(_, language)| language);
        let language = by_extension().map_or_else(|| self.settings.language(&solution.language), Ok)?;
        let text = match source::for_compiling(self.workspace, language, file) {
            Err(fault) if fault.line.is_some() => return Ok(Err(fault.to_string())),
            text => text?,
        };
        let extension = file.extension().unwrap_or_default().to_string_lossy();
        let keys = [("Solution", text.as_str()), ("Extension", &extension)];
        let driver = solution
            .problem
            .signature
            .as_ref()
            .map(|_| template::render_driver(self.workspace, language, &solution.problem, keys));
        self.build(language, file, &text, driver.transpose()?.as_deref())
    }

    /// The helper with this role, if the solution has one. One that does not compile is a fault.
    pub(super) fn build_helper(self, solution: &Solution, role: &str) -> Result<Option<Program>> {
        let Some((file, language)) = self.helper(solution, role) else { return Ok(None) };
        let built = match role {
            "brute" => self.build_solution(solution, &file)?,
            _ => self.build(language, &file, &source::for_compiling(self.workspace, language, &file)?, None)?,
        };
        let first_error = |errors: &str| {
            errors.lines().find(|line| line.to_lowercase().contains("error")).unwrap_or(errors).to_owned()
        };
        Ok(Some(built.map_err(|errors| {
            Diagnostic::new(format!("it does not compile: {}", first_error(&errors))).in_file(self.name(&file))
        })?))
    }

    fn build(self, settings: &LanguageSettings, file: &Path, text: &str, driver: Option<&str>) -> Built {
        let (language, whole, folder) =
            (language::find(&settings.name), driver.unwrap_or(text), file.parent().unwrap_or(file));
        let key = Digest::of(&(toolchain(settings), text, driver, file.to_string_lossy()));
        let entry = Entry::open(self.workspace, &format!("build-{}", key.short(16)), self.cancel)?;
        let named = |stem: &str| entry.folder.join(stem).with_added_extension(file.extension().unwrap_or_default());
        let source = named(&language.source_stem(whole));
        let solution = if driver.is_some() { named("submitted") } else { source.clone() };
        let places = Places {
            source,
            solution,
            folder: folder.to_owned(),
            main_class: language.main_class(whole),
            ..Places::within(&entry.folder)
        };
        let is_current = || {
            let manifest = fs::read(entry.folder.join(MANIFEST))
                .ok()
                .and_then(|bytes| serde_json::from_slice::<Vec<(PathBuf, Option<Digest>)>>(&bytes).ok());
            manifest.is_some_and(|files| files.iter().all(|(path, digest)| digest_of(path) == *digest))
        };
        let make = || {
            let _ = fs::remove_file(entry.folder.join(MANIFEST));
            fs::write(&places.solution, text).and_then(|()| fs::write(&places.source, whole))?;
            let (header, listing) = (self.header(settings), entry.folder.join("included.d"));
            let flags = language.compile_flags(folder, &listing, header.as_ref().map(|header| header.folder.as_path()));
            let compiled = self.compile(settings, &places, &flags)?;
            if compiled.is_ok() {
                let included = dependencies(&fs::read_to_string(listing).unwrap_or_default())
                    .into_iter()
                    .map(|path| self.workspace.path(path));
                let included = included.filter(|path| !path.starts_with(self.workspace.path(cache::FOLDER)));
                let manifest: Vec<_> = included.map(|path| (path.clone(), digest_of(&path))).collect();
                fs::write(entry.folder.join(MANIFEST), serde_json::to_vec(&manifest).map_err(std::io::Error::other)?)?;
            }
            cache::trim(self.workspace);
            Ok::<_, super::Error>(compiled)
        };
        let name = self.name(file);
        if !is_current()
            && let Err(said) = entry.change(self.cancel, make)??
        {
            let said = in_users_terms(&said, &places, &name);
            // Warnings may come first. The line before an error often says what it is in.
            let first = said.lines().position(|line| line.contains("error")).unwrap_or(0).saturating_sub(1);
            return Ok(Err(report::shortened(&said.lines().skip(first).collect::<Vec<_>>().join("\n"))));
        }
        let (language, run, extra_memory_mb) =
            (settings.name.clone(), settings.tools.run.clone(), settings.tools.extra_memory_mb);
        Ok(Ok(Program { name, extra_memory_mb, language, run, places, _held: entry }))
    }

    /// Runs the language's compile command in the workspace's folder, if it has one.
    pub(super) fn compile(
        self,
        language: &LanguageSettings,
        places: &Places,
        flags: &[String],
    ) -> Result<std::result::Result<(), String>> {
        if language.tools.compile.is_empty() {
            return Ok(Ok(()));
        }
        let (mut command, said) = (
            self.command(&places.words(&language.tools.compile, 0), &language.name, "compile")?,
            places.build.join("compiler.txt"),
        );
        let log = File::create(&said)?;
        command
            .args(flags)
            .current_dir(self.workspace.root())
            .env("TMPDIR", &places.build)
            .stdin(Stdio::null())
            .stdout(log.try_clone()?)
            .stderr(log);
        let limits = Limits {
            time: COMPILE_TIME,
            memory: COMPILE_MEMORY,
            stack: 64 << 20,
            output: 1 << 30,
            outputs: vec![said.clone()],
        };
        let ended = limited::run(command, &limits, self.cancel)?;
        Ok(match ended.exceeded {
            None if ended.status.success() => Ok(()),
            None => Err(super::run::read_start(&said)),
            Some(_) => {
                Err(format!("the compiler passed its limit of {COMPILE_TIME:?}, 4 GiB of memory or 1 GiB of output"))
            }
        })
    }
}

/// The files that a rule for `make` depends on.
fn dependencies(rule: &str) -> Vec<String> {
    let list = rule
        .split_once(": ")
        .map_or("", |(_, list)| list)
        .replace("\\\n", " ")
        .replace("\\ ", "\0")
        .replace("\\#", "#")
        .replace("$$", "$");
    list.split([' ', '\n']).filter(|name| !name.is_empty()).map(|name| name.replace('\0', " ")).collect()
}
