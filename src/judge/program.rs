//! A built program, and the commands from the settings that compile and run it.

use std::path::{Path, PathBuf};
use std::process::Command;

use super::cache::Entry;
use super::{Judge, Result};
use crate::base::diagnostic::Diagnostic;
use crate::base::workspace::expand_home;
use crate::process;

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
    pub fn words(&self, pattern: &[String], memory_limit_mb: u32) -> Vec<String> {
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
    pub language: String,
    pub run: Vec<String>,
    pub places: Places,
    pub _held: Entry,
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
pub fn in_users_terms(text: &str, places: &Places, name: &str) -> String {
    let [source, solution] = [&places.source, &places.solution].map(|path| path.to_string_lossy());
    let is_ours =
        |line: &&str| source != solution && line.starts_with("In file included from") && line.contains(&*source);
    let lines = text.lines().filter(|line| !is_ours(line));
    // A driver that holds the solution's text starts with it. Any other reads it from its own file.
    let driver = if text.contains(&*solution) && source != solution { "(driver)" } else { name };
    lines.map(|line| line.replace(&*solution, name).replace(&*source, driver) + "\n").collect()
}

impl Judge<'_> {
    /// `key` is the setting that `words` came from.
    pub(super) fn command(self, words: &[String], language: &str, key: &str) -> Result<Command> {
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
