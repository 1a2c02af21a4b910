//! Finds a problem's solution and its samples, for the judge and for snippets.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::find;
use crate::base::diagnostic::Diagnostic;
use crate::generate::{Layout, Output, PassContext, Paths, Snapshot};
use crate::problem::{Kind, Problem, Stdio};
use crate::project::Project;
use crate::render::{self, ProblemInputs, Reads, RenderInputs};
use crate::settings::{LanguageSettings, TemplateDef, TemplateFile};
use crate::store::{self, OutputPath, ProblemRow};

/// All paths here are full ones.
#[derive(Clone, Debug)]
pub struct Solution {
    pub title: String,
    /// The problem's name as its files spell it, with the suffix that tells it from a namesake.
    pub file_stem: String,
    /// With what the settings say of its judging.
    pub problem: Problem,
    pub language: String,
    pub file: PathBuf,
    /// The problem's first solution, after which its helpers are named. Most often it is `file`.
    pub first_file: PathBuf,
    pub sample_file: Option<SampleFile>,
    pub sample_paths: Option<SamplePaths>,
    /// Files that no render goes to any more, and that hold no edit.
    pub left_over: Vec<PathBuf>,
}

impl Solution {
    /// Of a problem that no workspace holds, and whose only cases are its examples.
    pub fn alone(problem: Problem, file: PathBuf, language: &LanguageSettings) -> Self {
        Self {
            title: problem.name.clone(),
            file_stem: problem.name.clone(),
            problem,
            language: language.name.clone(),
            first_file: file.clone(),
            file,
            sample_file: None,
            sample_paths: None,
            left_over: Vec::new(),
        }
    }

    /// Whether its name has more to it than the first solution's, as `B1_slow.py` has.
    pub fn is_a_variant(&self) -> bool {
        self.file.file_stem() != self.first_file.file_stem()
    }

    /// Another solution of the same problem, with the same cases and helpers.
    pub fn in_file(self, file: &Path, language: &LanguageSettings) -> Self {
        Self {
            file: file.to_owned(),
            language: language.name.clone(),
            ..self
        }
    }
}

/// The one file with all of a function problem's samples.
#[derive(Clone, Debug)]
pub struct SampleFile {
    pub path: PathBuf,
    /// Its template is the built-in one, so its format is known.
    pub is_built_in: bool,
}

/// Where a stdio problem's first two samples go, from which the names of the rest follow.
#[derive(Clone, Debug)]
pub struct SamplePaths {
    pub inputs: [PathBuf; 2],
    pub outputs: [PathBuf; 2],
}

pub enum SolutionError {
    Ledger(store::Error),
    Missing(Diagnostic),
}

impl From<store::Error> for SolutionError {
    fn from(error: store::Error) -> Self {
        Self::Ledger(error)
    }
}

/// How likely a solution is to be the one that is meant. The later, the likelier.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Use {
    Removed,
    Untouched,
    SavedAt(SystemTime),
}

struct Candidate<'a> {
    language: &'a LanguageSettings,
    path: &'a OutputPath,
    used: Use,
}

/// The solution in `language`, or else the one that was saved last.
pub fn find(
    project: &Project,
    row: &ProblemRow,
    language: Option<&str>,
) -> Result<Solution, SolutionError> {
    let context = PassContext::of(project);
    let snapshot = Snapshot::load(project.ledger(), row.clone())?;
    let layout = Layout::new(context, &snapshot, row, Paths::of(row));
    let kind = snapshot.problem.kind();
    let Some(chosen) = choose(project, &layout, kind, language)? else {
        let language = language
            .map(|name| format!(" in {name}"))
            .unwrap_or_default();
        return Err(SolutionError::Missing(Diagnostic::new(format!(
            "{} has no solution file{language}; see activeLanguages and submitTemplate",
            row.title()
        ))));
    };
    if chosen.used == Use::Removed {
        let fault = Diagnostic::new(match layout.own_solution {
            Some(_) => "there is no such file; see this problem's `solution` in the settings",
            None => "there is no such file; `pitcrew build` makes it",
        });
        return Err(SolutionError::Missing(fault.in_file(chosen.path)));
    }

    let mut left_over = Vec::new();
    for owned in &snapshot.paths {
        if !owned.still_generated && !project.has_edit(&owned.path)? {
            left_over.push(project.workspace().path(&owned.path));
        }
    }
    let inputs = context.problem_inputs(row, &snapshot.problem);
    let samples = Samples {
        context,
        layout: &layout,
        problem: &inputs,
        language: chosen.language,
        kind,
    };
    // A `compare` in the settings is for all of a class's methods.
    let mut design = snapshot.problem.design.clone();
    if let Some(design) = &mut design
        && inputs.judging.compare != snapshot.problem.judging.compare
    {
        design.compare_for.clear();
    }
    Ok(Solution {
        title: row.title(),
        file_stem: row.file_stem(),
        problem: Problem {
            judging: inputs.judging.clone(),
            design,
            stdio: Stdio {
                input_format: inputs.notation().map(str::to_owned),
                ..snapshot.problem.stdio.clone()
            },
            ..snapshot.problem.clone()
        },
        language: chosen.language.name.clone(),
        file: project.workspace().path(chosen.path),
        first_file: project.workspace().path(chosen.path),
        sample_file: samples.one_file(),
        sample_paths: samples.file_pairs(),
        left_over,
    })
}

/// Of equals, the first language wins.
fn choose<'a>(
    project: &Project,
    layout: &'a Layout<'_>,
    kind: Kind,
    language: Option<&str>,
) -> store::Result<Option<Candidate<'a>>> {
    let mut files = Vec::new();
    if let Some(own) = &layout.own_solution {
        files.push((own.language, &own.path));
    }
    for output in &layout.outputs {
        if let Some(path) = &output.path
            && output.is_solution(kind)
        {
            files.push((output.language, path));
        }
    }
    files.retain(|(own, _)| language.is_none_or(|name| name == own.name));

    let mut best: Option<Candidate<'_>> = None;
    for (language, path) in files {
        let metadata = project.workspace().path(path).metadata();
        let used = match metadata.and_then(|metadata| metadata.modified()) {
            Ok(saved) if project.has_edit(path)? => Use::SavedAt(saved),
            Ok(_) => Use::Untouched,
            Err(_) => Use::Removed,
        };
        if best.as_ref().is_none_or(|best| used > best.used) {
            best = Some(Candidate {
                language,
                path,
                used,
            });
        }
    }
    Ok(best)
}

/// Where one language puts a problem's samples, or would if it had that many.
struct Samples<'a, 'p> {
    context: PassContext<'p>,
    layout: &'a Layout<'p>,
    problem: &'a ProblemInputs<'a>,
    language: &'p LanguageSettings,
    kind: Kind,
}

impl<'p> Samples<'_, 'p> {
    fn one_file(&self) -> Option<SampleFile> {
        let def = self.template("testcase")?;
        let is_built_in = matches!(def.file, TemplateFile::BuiltIn(_));
        Some(SampleFile {
            path: self.path(def, None)?,
            is_built_in,
        })
    }

    fn file_pairs(&self) -> Option<SamplePaths> {
        Some(SamplePaths {
            inputs: self.first_two("stdio-input")?,
            outputs: self.first_two("stdio-output")?,
        })
    }

    fn first_two(&self, template: &str) -> Option<[PathBuf; 2]> {
        let def = self.template(template)?;
        Some([self.path(def, Some(0))?, self.path(def, Some(1))?])
    }

    fn template(&self, name: &str) -> Option<&'p TemplateDef> {
        let templates = &self.language.recipe(self.kind).templates;
        templates.iter().find(|def| def.name == name)
    }

    fn path(&self, def: &'p TemplateDef, example: Option<usize>) -> Option<PathBuf> {
        let mut pattern = def.output.clone()?;
        // A problem that keeps its old paths has its old pattern in the layout.
        for output in &self.layout.outputs {
            if output.language.name == self.language.name && output.def.name == def.name {
                pattern.text = output.pattern.clone()?;
                break;
            }
        }
        let output = Output::new(self.language, def, example);
        let path = self
            .layout
            .path_of(
                self.context,
                &output,
                self.problem,
                &pattern,
                &mut Reads::new(),
            )
            .ok()?;
        Some(self.context.library.workspace().path(path))
    }
}

/// The solution whose file is `path`.
pub fn at(project: &Project, path: &OutputPath) -> store::Result<Option<Solution>> {
    let Some(row) = find::problems_of(project, path)?.pop() else {
        return Ok(None);
    };
    let language = find::language_of_solution(project, row.id, path)?;
    match find(project, &row, language.as_deref()) {
        Ok(solution) if solution.file == project.workspace().path(path) => Ok(Some(solution)),
        Ok(_) | Err(SolutionError::Missing(_)) => Ok(None),
        Err(SolutionError::Ledger(error)) => Err(error),
    }
}

/// As the solution in `language` sees them, or else as the output that is most like it does.
pub fn values_of(
    project: &Project,
    row: &ProblemRow,
    language: &str,
    keys: &[&str],
) -> store::Result<HashMap<String, String>> {
    let context = PassContext::of(project);
    let snapshot = Snapshot::load(project.ledger(), row.clone())?;
    let layout = Layout::new(context, &snapshot, row, Paths::of(row));
    let kind = snapshot.problem.kind();
    let unlikeness =
        |output: &&Output<'_>| (output.language.name != language, !output.is_solution(kind));
    let mut values = HashMap::new();
    let Some(output) = layout.outputs.iter().min_by_key(unlikeness) else {
        return Ok(values);
    };
    let problem = context.problem_inputs(row, &snapshot.problem);
    let file = output.path.as_ref().map(OutputPath::as_path);
    let inputs = RenderInputs {
        example: None,
        file,
        solution: file,
        ..context.render_inputs(output, &problem)
    };
    for &key in keys {
        if let Some(value) = render::value_of(&inputs, key) {
            values.insert(key.to_owned(), value);
        }
    }
    Ok(values)
}
