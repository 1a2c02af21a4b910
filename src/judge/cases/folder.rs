//! Cases that are kept in a folder, as a file for each input and a file for each answer.

use std::path::{Path, PathBuf};

use super::case::{Case, CaseSource, next_number};
use crate::base::diagnostic::Diagnostic;
use crate::base::workspace::Workspace;
use crate::catalog::Solution;
use crate::files::create_as_a_save;
use crate::judge::read;
use crate::problem::name::file_name;
use crate::problem::{Example, Value};

/// Kattis, Polygon and ICPC archives call an answer `NAME.ans`.
const ANSWER_EXTENSION: &str = "ans";
/// The built-in one. It holds no problem's name, even where that is `a`.
const SAMPLE_PREFIX: &str = "sample-";

/// How the inputs, or the outputs, are named: a folder, and what stands round a sample's number.
struct Naming {
    folder: PathBuf,
    prefix: String,
    suffix: String,
}

impl Naming {
    /// Learns it from the paths of the first two samples.
    fn of([first, second]: &[PathBuf; 2]) -> Option<Self> {
        let name = first.file_name()?.to_str()?;
        let other_name = second.file_name()?.to_str()?;
        let mut pairs = name.char_indices().zip(other_name.chars());
        let ((last_digit, _), _) = pairs.find(|((_, own), other)| own != other)?;
        Some(Self {
            folder: first.parent()?.to_owned(),
            prefix: name[..last_digit].trim_end_matches('0').to_owned(),
            suffix: name.get(last_digit + 1..)?.to_owned(),
        })
    }

    /// 1 for the case `sample-1`.
    fn number_of(&self, case: &str) -> Option<u32> {
        case.strip_prefix(&self.prefix)?.parse().ok()
    }

    fn path_of(&self, case: &str) -> PathBuf {
        self.folder.join(format!("{case}{}", self.suffix))
    }
}

pub struct CaseFolder<'a> {
    input: Naming,
    output: Naming,
    /// No other problem has files in the folder, so any name counts.
    is_own: bool,
    /// Files that are no cases, whatever their names.
    left_over: &'a [PathBuf],
}

impl<'a> CaseFolder<'a> {
    /// Nothing where the templates make no such files.
    pub fn of(solution: &'a Solution) -> Option<Self> {
        let paths = solution.sample_paths.as_ref()?;
        let input = Naming::of(&paths.inputs)?;
        let output = Naming::of(&paths.outputs)?;
        let is_beside_the_solution = Some(input.folder.as_path()) == solution.first_file.parent();
        let names_the_problem = input.prefix != SAMPLE_PREFIX
            && input.prefix.contains(&file_name(&solution.problem.name));
        Some(Self {
            input,
            output,
            is_own: !is_beside_the_solution && !names_the_problem,
            left_over: &solution.left_over,
        })
    }

    pub fn exists(&self) -> bool {
        self.input.folder.is_dir()
    }

    /// Whether `file` is the input or the answer of a case.
    pub fn holds(&self, file: &Path) -> bool {
        let mut as_output = file.to_owned();
        if file.extension().is_some_and(|own| own == ANSWER_EXTENSION)
            && let Some((_, extension)) = self.output.suffix.rsplit_once('.')
        {
            as_output.set_extension(extension);
        }
        self.case_of(file, &self.input).is_some()
            || self.case_of(&as_output, &self.output).is_some()
    }

    /// The numbered cases, and then those with names, which take the numbers that follow.
    pub fn read(&self, workspace: &Workspace) -> Result<Vec<Case>, Diagnostic> {
        let mut paths = read::paths_in(&self.input.folder);
        paths.retain(|path| !self.left_over.contains(path));
        let mut names: Vec<&str> = paths
            .iter()
            .filter_map(|path| self.case_of(path, &self.input))
            .collect();
        names.sort_by_key(|name| {
            let number = self.input.number_of(name);
            (number.is_none(), number, name.len(), *name)
        });

        let mut cases: Vec<Case> = Vec::new();
        for name in names {
            let example = self.read_example(workspace, name)?;
            let case = match self.input.number_of(name) {
                Some(number) => Case::new(number, example),
                None => Case {
                    name: Some(name.to_owned()),
                    ..Case::new(next_number(&cases).max(1), example)
                },
            };
            cases.push(case);
        }
        Ok(cases)
    }

    fn read_example(&self, workspace: &Workspace, case: &str) -> Result<Example, Diagnostic> {
        let mut example = Example::default();
        let answer = self.answer_of(case);
        if !self.left_over.contains(&answer) {
            example.output = read::users_file(workspace, &answer)?.map(Value::String);
        }
        if let Some(input) = read::users_file(workspace, &self.input.path_of(case))? {
            example.input.push(Value::String(input));
        }
        Ok(example)
    }

    /// The name of the case whose file this is: `sample-1` for `sample-1.in`.
    fn case_of<'p>(&self, path: &'p Path, naming: &Naming) -> Option<&'p str> {
        let name = path.file_name()?.to_str()?.strip_suffix(&naming.suffix)?;
        if path.parent() != Some(&naming.folder) || name.starts_with('.') {
            return None;
        }
        (self.is_own || naming.number_of(name).is_some()).then_some(name)
    }

    fn output_of(&self, case: &str) -> PathBuf {
        match case.strip_prefix(&self.input.prefix) {
            Some(number) => {
                let name = format!("{}{number}", self.output.prefix);
                self.output.path_of(&name)
            }
            None => self.output.path_of(case),
        }
    }

    /// The file with a case's answer.
    fn answer_of(&self, case: &str) -> PathBuf {
        let output = self.output_of(case);
        let answer = output.with_extension(ANSWER_EXTENSION);
        if !output.exists() && answer.exists() {
            answer
        } else {
            output
        }
    }

    /// A name for a new case, which no file has.
    fn free_name(&self, number: u32, source: CaseSource) -> String {
        let mut attempt = 0;
        loop {
            let name = if self.is_own {
                source.name(attempt)
            } else {
                format!("{}{}", self.input.prefix, number.max(1) + attempt)
            };
            if !self.output_of(&name).exists() && !self.input.path_of(&name).exists() {
                return name;
            }
            attempt += 1;
        }
    }
}

/// A folder that no other problem has files in, for what the user adds to this one's cases.
pub fn own_folder(solution: &Solution) -> PathBuf {
    if let Some(folder) = CaseFolder::of(solution)
        && folder.is_own
    {
        return folder.input.folder;
    }
    // Each language has the same sample file, though it may spell its solution's name otherwise.
    let sample_file = solution.sample_file.as_ref().map(|file| &file.path);
    sample_file
        .unwrap_or(&solution.first_file)
        .with_extension("tests")
}

/// Adds a case, and gives its input's file. It replaces nothing.
pub fn add(
    workspace: &Workspace,
    solution: &Solution,
    case: &Case,
    source: CaseSource,
) -> Result<PathBuf, Diagnostic> {
    let Some(folder) = CaseFolder::of(solution) else {
        return Err(Diagnostic::new(
            "the case is not saved, as the templates make no sample files",
        ));
    };
    let name = folder.free_name(case.number, source);
    if let Some(answer) = &case.example.output {
        create(workspace, &folder.output_of(&name), answer)?;
    }
    let input_file = folder.input.path_of(&name);
    for input in &case.example.input {
        create(workspace, &input_file, input)?;
    }
    Ok(input_file)
}

fn create(workspace: &Workspace, path: &Path, text: &Value) -> Result<(), Diagnostic> {
    create_as_a_save(path, text.bare(&str::to_owned).as_bytes())
        .map_err(|error| read::fault_in(workspace, path, &error))?;
    Ok(())
}
