//! Turns a source file into a program, unless the cache has that already.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use super::cache::{self, Entry};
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

/// What the keys in a command stand for.
#[derive(Clone, Default)]
pub struct Places {
    pub build: PathBuf,
    pub source: PathBuf,
    pub solution: PathBuf,
    pub program: PathBuf,
    pub folder: PathBuf,
    pub main_class: Option<String>,
}

impl Places {
    pub fn within(build: &Path) -> Self {
        Self { build: build.to_owned(), program: build.join("program"), folder: build.to_owned(), ..Self::default() }
    }

    /// The command, with no word that names a key which has no value.
    fn words(&self, pattern: &[String], memory_limit_mb: u32) -> Vec<String> {
        let path = |path: &Path| Some(path.to_string_lossy().into_owned());
        let fill = |word: &String| {
            let (mut out, mut rest) = (String::new(), word.as_str());
            while let Some((before, (key, after))) =
                rest.split_once("${").and_then(|(before, key)| Some((before, key.split_once('}')?)))
            {
                out += before;
                out += &match key {
                    "Build" => path(&self.build),
                    "Source" => path(&self.source),
                    "Solution" => path(&self.solution),
                    "Program" => path(&self.program),
                    "Folder" => path(&self.folder),
                    "MainClass" => self.main_class.clone(),
                    "MemoryLimitMB" => Some(memory_limit_mb.to_string()),
                    _ => Some(format!("${{{key}}}")),
                }?;
                rest = after;
            }
            path(&expand_home(&(out + rest)))
        };
        pattern.iter().filter_map(fill).collect()
    }
}

pub struct Program {
    /// The name in the workspace of the file that it was made from.
    pub name: String,
    pub extra_memory_mb: u32,
    language: String,
    run: Vec<String>,
    places: Places,
    _held: Entry,
}

impl Program {
    pub fn command(&self, judge: Judge<'_>, memory_limit_mb: u32) -> Result<Command> {
        let mut command = judge.command(&self.places.words(&self.run, memory_limit_mb), &self.language, "run")?;
        let search_path = [self.places.folder.clone()].into_iter().chain(
            std::env::split_paths(&std::env::var_os("PYTHONPATH").unwrap_or_default())
                .filter(|folder| folder.is_absolute())
                .collect::<Vec<_>>(),
        );
        // A copy of the solution runs, and should find the modules beside the original and leave nothing there.
        command
            .env("PYTHONPATH", std::env::join_paths(search_path).unwrap_or_default())
            .env("PYTHONDONTWRITEBYTECODE", "1");
        Ok(command)
    }

    pub fn in_users_terms(&self, text: &str) -> String {
        in_users_terms(text, &self.places, &self.name)
    }
}

/// `text`, with the user's file named in place of our copy.
fn in_users_terms(text: &str, places: &Places, name: &str) -> String {
    let [source, solution] = [&places.source, &places.solution].map(|path| path.to_string_lossy());
    let is_ours =
        |line: &&str| source != solution && line.starts_with("In file included from") && line.contains(&*source);
    let lines = text.lines().filter(|line| !is_ours(line));
    // A driver that holds the solution's text starts with it. Any other reads it from its own file.
    let driver = if text.contains(&*solution) && source != solution { "(driver)" } else { name };
    lines.map(|line| line.replace(&*solution, name).replace(&*source, driver) + "\n").collect()
}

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
            None => Err(super::execute::read_start(&said)),
            Some(_) => {
                Err(format!("the compiler passed its limit of {COMPILE_TIME:?}, 4 GiB of memory or 1 GiB of output"))
            }
        })
    }

    /// `key` is the setting that `words` came from.
    fn command(self, words: &[String], language: &str, key: &str) -> Result<Command> {
        let Some((program, arguments)) = words.split_first() else {
            return Err(Diagnostic::new(format!("set language.{language}.{key} to judge this language")).into());
        };
        let found = process::find(&if program.contains('/') {
            self.workspace.path(program).to_string_lossy().into_owned()
        } else {
            program.clone()
        });
        let missing = || {
            Diagnostic::new(format!(
                "`{program}` is not installed, or not on PATH; install it, or set language.{language}.{key}"
            ))
        };
        let mut command = Command::new(found.ok_or_else(missing)?);
        command.args(arguments);
        Ok(command)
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
