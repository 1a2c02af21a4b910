//! Works out what adopting a cph folder takes, and then does it.

use std::collections::{BTreeMap, HashSet};
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use super::folder::CphFolder;
use super::{checker, settings_text};
use crate::base::diagnostic::Diagnostic;
use crate::base::file::{self, Limit};
use crate::base::text::excerpt;
use crate::base::workspace::{Workspace, real_path};
use crate::files::{create_as_a_save, replace_if_unchanged};
use crate::formats;
use crate::inbox::{self, DepositError};
use crate::problem::name::fold;
use crate::problem::{Example, Problem, Value};
use crate::project::inbox_of;
use crate::settings::Settings;

/// In the inbox.
const FOLDER: &str = "cph";

pub struct Adoption<'a> {
    workspace: &'a Workspace,
    settings: &'a Settings,
    /// By the full path of the solution.
    adopted: BTreeMap<PathBuf, Adopted>,
    /// What is left out, and why.
    pub remarks: Vec<Diagnostic>,
}

struct Adopted {
    problem: Problem,
    checker: Option<PathBuf>,
}

impl Adopted {
    fn title(&self) -> String {
        format!("{}/{}", self.problem.contest, self.problem.name)
    }
}

/// One `.prob`, as read.
struct ProblemFile<'f> {
    path: &'f Path,
    solution: &'f Path,
    problem: Problem,
    /// Its path where the file was made.
    old_checker: Option<String>,
}

/// What cph adds to Competitive Companion's fields.
#[derive(Default, serde::Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct CphFields {
    src_path: String,
    custom_checker_path: Option<String>,
}

impl<'a> Adoption<'a> {
    /// `titles` are those of the workspace's problems. It writes nothing.
    pub fn plan(
        workspace: &'a Workspace,
        settings: &'a Settings,
        folder: &CphFolder,
        titles: &[String],
    ) -> Self {
        let mut adoption = Self {
            workspace,
            settings,
            adopted: BTreeMap::new(),
            remarks: Vec::new(),
        };
        let mut found = Vec::new();
        for path in &folder.problem_files {
            match adoption.read(folder, path) {
                Ok(file) => found.push(file),
                Err(fault) => adoption.remark(path, fault),
            }
        }
        // Of two files for one solution, the one beside it has the say.
        found.sort_by_key(|file| file.solution.parent() != file.path.ancestors().nth(2));
        for file in found {
            adoption.add(folder, file);
        }
        adoption.give_each_its_own_title(titles);
        adoption
    }

    pub fn count(&self) -> usize {
        self.adopted.len()
    }

    fn remark(&mut self, path: &Path, fault: Diagnostic) {
        let name = self.workspace.name(path);
        self.remarks.push(fault.in_file(name.display()));
    }

    fn read<'f>(
        &self,
        folder: &'f CphFolder,
        path: &'f Path,
    ) -> Result<ProblemFile<'f>, Diagnostic> {
        let bytes = file::read(path, Limit::DESCRIPTOR).map_err(cause_of)?;
        let Some(mut problem) = formats::read(&bytes, None)?.problems.pop() else {
            return Err(Diagnostic::new("it holds no problem"));
        };
        problem.examples = without_blanks(problem.examples);
        // An inferred one is not to become the descriptor's own.
        problem.stdio.inferred_format = None;
        let fields: CphFields = serde_json::from_slice(&bytes).map_err(Diagnostic::new)?;
        let Some(solution) = folder.locate(path, &fields.src_path) else {
            let name = fields
                .src_path
                .rsplit(['/', '\\'])
                .next()
                .unwrap_or_default();
            return Err(Diagnostic::new(format!("its solution {name} is not found")));
        };
        if self.settings.language_of_file(solution).is_none() {
            let name = self.workspace.name(solution);
            let cause = format!("no language has the extension of {}", name.display());
            return Err(Diagnostic::new(cause));
        }
        Ok(ProblemFile {
            path,
            solution,
            problem,
            old_checker: fields
                .custom_checker_path
                .filter(|path| !path.trim().is_empty()),
        })
    }

    fn add(&mut self, folder: &CphFolder, file: ProblemFile<'_>) {
        let ProblemFile { path, problem, .. } = file;
        // cph makes a new file each time that a solution's folder moves.
        if let Some(Adopted { problem: known, .. }) = self.adopted.get_mut(file.solution) {
            if known.name != problem.name {
                let cause = format!("its solution now belongs to `{}`", excerpt(&known.name));
                return self.remark(path, Diagnostic::new(cause));
            }
            for example in problem.examples {
                if !known.examples.iter().any(|own| own.input == example.input) {
                    known.examples.push(example);
                }
            }
            return;
        }
        let mut checker = None;
        if let Some(old_path) = &file.old_checker {
            checker = folder.locate(path, old_path.trim()).map(Path::to_owned);
            if checker.is_none() {
                let cause = format!("its checker {old_path} is not in this folder");
                self.remark(path, Diagnostic::new(cause));
            }
        }
        self.adopted
            .insert(file.solution.to_owned(), Adopted { problem, checker });
    }

    /// One that was adopted before keeps its title, and is dropped here if it is in the inbox.
    fn give_each_its_own_title(&mut self, titles: &[String]) {
        let mut earlier = BTreeMap::new();
        for (key, file) in self.settings.own_solutions() {
            earlier.insert(self.workspace.path(self.workspace.resolve(file)), key);
        }
        let in_inbox = |key: &&str| {
            titles
                .iter()
                .any(|title| title == key || title.ends_with(&format!("/{key}")))
        };
        self.adopted
            .retain(|solution, _| !earlier.get(solution).is_some_and(in_inbox));

        let mut taken: HashSet<String> = titles.iter().map(|title| fold(title)).collect();
        taken.extend(self.settings.overridden().map(|(key, _)| fold(key)));
        for (solution, adopted) in &mut self.adopted {
            let name = adopted.problem.name.clone();
            let mut number = 1;
            while earlier.get(solution) != Some(&adopted.title().as_str())
                && !taken.insert(fold(&adopted.title()))
            {
                number += 1;
                adopted.problem.name = format!("{name} ({number})");
            }
        }
    }

    /// The settings come first, so that no problem is ever seen without its solution.
    pub fn write(&self) -> Result<(), Diagnostic> {
        self.write_settings()?;
        let inbox = inbox_of(self.workspace, self.settings).join(FOLDER);
        for (solution, adopted) in &self.adopted {
            if let Some(own) = &adopted.checker {
                let path = checker::path_for(solution);
                create_as_a_save(&path, checker::text_for(solution, own).as_bytes())
                    .map_err(|error| self.fault_at(&path, error))?;
            }
            let descriptor = formats::to_native(&adopted.problem);
            match inbox::deposit(&inbox, format!("{descriptor:#}\n").as_bytes()) {
                Ok(_) => {}
                Err(DepositError::Descriptor(fault)) => return Err(fault.about(adopted.title())),
                Err(DepositError::Disk(error)) => return Err(self.fault_at(&inbox, error)),
            }
        }
        Ok(())
    }

    fn write_settings(&self) -> Result<(), Diagnostic> {
        let mut solutions = Vec::new();
        for (solution, adopted) in &self.adopted {
            let title = adopted.title();
            if self.settings.own_solutions().all(|(key, _)| key != title) {
                let name = Path::new(".").join(self.workspace.name(solution));
                solutions.push((title, name.display().to_string()));
            }
        }
        if solutions.is_empty() {
            return Ok(());
        }
        let name = self.workspace.settings_file();
        let path = real_path(&self.workspace.path(name));
        let old = fs::read_to_string(&path).map_err(|error| self.fault_at(&path, error))?;
        let new = settings_text::with_solutions(&old, &solutions);
        let wanted = self.settings.own_solutions().count() + solutions.len();
        let parsed = Settings::parse(new.as_bytes(), name);
        if !parsed.is_ok_and(|settings| settings.own_solutions().count() == wanted) {
            let cause = "no lines can be added to it; write `problems:` on a line of its own, \
                         with each problem on a line below it";
            return Err(Diagnostic::new(cause).in_file(name));
        }
        match replace_if_unchanged(&path, old.as_bytes(), new.as_bytes()) {
            Ok(true) => Ok(()),
            Ok(false) => Err(Diagnostic::new("it was saved meanwhile; try again").in_file(name)),
            Err(error) => Err(self.fault_at(&path, error)),
        }
    }

    fn fault_at(&self, path: &Path, error: io::Error) -> Diagnostic {
        cause_of(error).in_file(self.workspace.name(path).display())
    }
}

fn cause_of(error: io::Error) -> Diagnostic {
    Diagnostic::new(file::cause(&error))
}

/// cph starts each new case with two empty boxes.
fn without_blanks(mut examples: Vec<Example>) -> Vec<Example> {
    let is_blank = |side: &Value| matches!(side, Value::String(text) if text.trim().is_empty());
    for example in &mut examples {
        example.output.take_if(|output| is_blank(output));
    }
    examples.retain(|example| example.output.is_some() || !example.input.iter().all(is_blank));
    examples
}
