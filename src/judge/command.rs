//! A language's compile and run commands: from the words in the settings to a `Command`.

use std::env;
use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use super::cache;
use crate::base::diagnostic::Diagnostic;
use crate::base::digest::Digest;
use crate::base::file;
use crate::base::workspace::{Workspace, expand_home};
use crate::languages::toolchain::Toolchain;
use crate::platform::{paths, process};
use crate::settings::LanguageSettings;

/// Where a compiler looks for headers, beside the folders in its command.
const SEARCH_VARIABLES: [&str; 3] = ["CPATH", "CPLUS_INCLUDE_PATH", "C_INCLUDE_PATH"];

/// Changes with a language's compile command, with the programs that it names, and with pitcrew.
pub fn compiler_digest(language: &LanguageSettings) -> Digest {
    let mut stamps = Vec::new();
    for word in language.tools.compile.iter().take(2) {
        if let Some(program) = process::find(&expand_home(word).to_string_lossy())
            && let Ok(found) = program.metadata()
        {
            stamps.push(file::stamp(&found));
        }
    }
    let search_paths = SEARCH_VARIABLES.map(|name| env::var(name).ok());
    Digest::of(&(
        env!("CARGO_PKG_VERSION"),
        &language.name,
        &language.tools.compile,
        stamps,
        search_paths,
    ))
}

/// What the keys in a command stand for.
#[derive(Clone, Default)]
pub struct Places {
    /// The build's folder in the cache.
    pub build: PathBuf,
    /// The file to compile, which is the driver if there is one.
    pub source: PathBuf,
    /// Our copy of the user's file.
    pub solution: PathBuf,
    pub program: PathBuf,
    /// The folder of the user's file.
    pub folder: PathBuf,
    pub main_class: Option<String>,
}

impl Places {
    pub fn within(build: &Path) -> Self {
        Self {
            build: build.to_owned(),
            program: build.join(format!("program{EXE_SUFFIX}")),
            folder: build.to_owned(),
            ..Self::default()
        }
    }

    /// The command with its keys filled in, and with no word that names a key which has no value.
    pub fn fill(&self, words: &[String], memory_limit_mb: u32) -> Vec<String> {
        words
            .iter()
            .filter_map(|word| self.fill_word(word, memory_limit_mb))
            .collect()
    }

    fn fill_word(&self, word: &str, memory_limit_mb: u32) -> Option<String> {
        let mut filled = String::new();
        let mut rest = word;
        while let Some((before, opened)) = rest.split_once("${")
            && let Some((key, after)) = opened.split_once('}')
        {
            filled += before;
            filled += &self.value_of(key, memory_limit_mb)?;
            rest = after;
        }
        filled += rest;
        Some(text_of(&expand_home(&filled)))
    }

    /// A key that is not ours stays as it is.
    fn value_of(&self, key: &str, memory_limit_mb: u32) -> Option<String> {
        if let Some(added) = key.strip_prefix("MemoryLimitMB+")
            && let Ok(added) = added.parse()
        {
            return Some(memory_limit_mb.saturating_add(added).to_string());
        }
        Some(match key {
            "Build" => text_of(&self.build),
            "Source" => text_of(&self.source),
            "Solution" => text_of(&self.solution),
            "Program" => text_of(&self.program),
            "Folder" => text_of(&self.folder),
            "MainClass" => self.main_class.clone()?,
            "MemoryLimitMB" => memory_limit_mb.to_string(),
            _ => format!("${{{key}}}"),
        })
    }
}

pub fn text_of(path: &Path) -> String {
    path.to_string_lossy().into_owned()
}

/// A language's commands.
pub struct Tools {
    language: String,
    pub toolchain: &'static dyn Toolchain,
    pub compile: Vec<String>,
    run: Vec<String>,
    pub extra_memory_mb: u32,
    /// `compile` is the command with checks.
    pub is_checked: bool,
}

impl Tools {
    pub fn new(language: &LanguageSettings) -> Self {
        Self {
            language: language.name.clone(),
            toolchain: language.toolchain(),
            compile: language.tools.compile.clone(),
            run: language.tools.run.clone(),
            extra_memory_mb: language.tools.extra_memory_mb,
            is_checked: language.tools.is_checked,
        }
    }

    /// Puts the real interpreter in the place of a version manager's shim, which can take longer to
    /// start than a solution takes to run. It is asked each time, as its choice can change.
    pub fn skip_shim(&mut self, workspace: &Workspace) {
        let Some(name) = self.run.first().cloned() else {
            return;
        };
        let Some(real) = self.program_behind_shim(workspace, &name) else {
            return;
        };
        if self.compile.first() == Some(&name) {
            self.compile[0] = real.clone();
        }
        self.run[0] = real;
    }

    fn program_behind_shim(&self, workspace: &Workspace, name: &str) -> Option<String> {
        let question = self.toolchain.asks_for_real_program(name)?;
        let shim = process::find(name).filter(|found| is_shim(found))?;
        let answer = Command::new(shim)
            .args(question)
            .current_dir(workspace.root())
            .stdin(Stdio::null())
            .output()
            .ok()?;
        let real = String::from_utf8_lossy(&answer.stdout).trim().to_owned();
        Path::new(&real).is_file().then_some(real)
    }

    /// Whether the run command starts with a script on `PATH`.
    pub fn has_launcher(&self) -> bool {
        let Some(name) = self.run.first() else {
            return false;
        };
        if paths::has_separator(name) || name.contains('$') {
            return false;
        }
        process::find(name).is_some_and(|found| process::is_script(&found))
    }

    pub fn compile_command(
        &self,
        workspace: &Workspace,
        places: &Places,
    ) -> Result<Command, Diagnostic> {
        self.command(workspace, &places.fill(&self.compile, 0), "compile")
    }

    pub fn run_command(
        &self,
        workspace: &Workspace,
        places: &Places,
        memory_limit_mb: u32,
    ) -> Result<Command, Diagnostic> {
        let mut words = places.fill(&self.run, memory_limit_mb);
        if self.is_checked
            && let Some(program) = words.first()
        {
            let checks = self.toolchain.arguments_for_checks(program);
            words.splice(1..1, checks.iter().map(|word| (*word).to_owned()));
        }
        let mut command = self.command(workspace, &words, "run")?;
        command.envs(self.toolchain.environment(&places.build, &places.folder));
        // A program runs in an empty folder. This leads a helper to the files that stand round it.
        command.env("PITCREW_FOLDER", &places.folder);
        if self.is_checked {
            command.envs(self.toolchain.environment_for_checks().iter().copied());
        }
        Ok(command)
    }

    /// `key` is the setting that `words` came from.
    fn command(
        &self,
        workspace: &Workspace,
        words: &[String],
        key: &str,
    ) -> Result<Command, Diagnostic> {
        let Some((program, arguments)) = words.split_first() else {
            let message = format!(
                "set language.{}.{key} to judge this language",
                self.language
            );
            return Err(Diagnostic::new(message));
        };
        let found = if paths::has_separator(program) {
            process::find(&workspace.path(program).to_string_lossy())
        } else {
            process::find(program)
        };
        let Some(found) = found else {
            return Err(self.missing_program(workspace, program, key));
        };
        let mut command = Command::new(found);
        command.args(arguments);
        // Numbers and text are then written as on a site, and a path may hold any letter.
        process::use_plain_locale(&mut command);
        if env::var_os("ONLINE_JUDGE").is_none() {
            command.env("ONLINE_JUDGE", "true");
        }
        Ok(command)
    }

    fn missing_program(&self, workspace: &Workspace, program: &str, key: &str) -> Diagnostic {
        let language = &self.language;
        if Path::new(program).starts_with(workspace.real(&workspace.path(cache::FOLDER))) {
            return Diagnostic::new(format!(
                "no program was made; set language.{language}.compile to make ${{Program}}, \
                 or language.{language}.run to run ${{Source}}"
            ));
        }
        Diagnostic::new(format!(
            "`{program}` is not installed, or not on PATH; \
             install it, or set language.{language}.{key}"
        ))
    }
}

/// Whether it is in a folder of shims. Any other script may add flags or variables that the user
/// wants.
fn is_shim(program: &Path) -> bool {
    program
        .parent()
        .is_some_and(|folder| folder.ends_with("shims"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_are_filled_and_a_word_that_lacks_a_value_goes() {
        let words = [
            "${Program}",
            "-m${MemoryLimitMB+8}",
            "-main:${MainClass}",
            "${Other}${",
        ];
        let filled = Places::within(Path::new("/b")).fill(&words.map(str::to_owned), 256);
        assert_eq!(filled, ["/b/program", "-m264", "${Other}${"]);
    }
}
