//! Which problem, language and solution the words on a command line mean.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::args::{ProblemArg, SolutionArg};
use super::context::Context;
use super::error::{CommandError, CommandResult};
use crate::base::diagnostic::suggestion;
use crate::base::text::printable;
use crate::base::workspace::Workspace;
use crate::catalog::{Catalog, LanguageFrom, Latest, Solution, SolutionError};
use crate::inbox::{Inbox, Scan};
use crate::judge::{Build, Judge};
use crate::languages::language_name;
use crate::log::Role;
use crate::platform::process;
use crate::project::Project;
use crate::settings::Settings;
use crate::store::ProblemRow;

pub struct ChosenProblem {
    pub row: ProblemRow,
    /// Where one is asked for, by name or by naming one of its files.
    pub language: Option<String>,
}

impl ChosenProblem {
    pub fn find(
        context: &Context,
        project: &Project,
        wanted: &ProblemArg,
        language_from: LanguageFrom,
    ) -> CommandResult<Self> {
        let query = &wanted.problem;
        let row = only_match(context, project, query)?;
        let folder = &context.current_folder;
        let of_file = Catalog::of(project).language_of(&row, query, folder, language_from)?;
        let by_name = wanted.language.as_deref().map(language_name);
        let language = of_file.or(by_name);
        if let Some(name) = &language
            && let Err(unknown) = project.settings().language(name)
        {
            return Err(CommandError::usage(unknown));
        }
        Ok(Self { row, language })
    }
}

/// The one problem that `query` means.
fn only_match(context: &Context, project: &Project, query: &str) -> CommandResult<ProblemRow> {
    let catalog = Catalog::of(project);
    let mut found = catalog.find(query, &context.current_folder)?;
    let query = printable(query);
    if found.len() > 1 {
        let mut message = format!("`{query}` could be any of these; give its contest too:");
        for row in &found {
            message += &format!("\n  {}", printable(&row.title()));
        }
        return Err(CommandError::Usage(message));
    }
    if let Some(row) = found.pop() {
        return Ok(row);
    }
    let all = catalog.problems().unwrap_or_default();
    let mut hint = suggestion(&query, all.iter().map(|row| row.name.as_str()));
    if context.current_folder.join(&query).is_file() {
        hint = format!("; to judge that file, name its problem, and add --solution {query}");
    }
    Err(CommandError::Usage(format!(
        "no problem in the inbox is called `{query}`{hint}"
    )))
}

/// A solution, found with the workspace locked and judged with it free.
pub struct ChosenSolution {
    pub workspace: Workspace,
    pub settings: Arc<Settings>,
    pub solution: Solution,
}

impl ChosenSolution {
    pub fn find(context: &Context, wanted: &SolutionArg) -> CommandResult<Self> {
        context.with_last_good_project(Role::DryRun, |workspace, project| {
            Inbox::of(project).scan(Scan::default())?;
            let mut solution = match &wanted.problem {
                Some(query) => named_solution(context, project, query, &wanted.language)?,
                None => latest_solution(context, project, &wanted.language)?,
            };
            if let Some(file) = &wanted.solution {
                solution = in_other_file(context, project, solution, file)?;
            }
            Ok(Self {
                workspace: workspace.clone(),
                settings: project.settings().clone(),
                solution,
            })
        })
    }

    /// The solution's name in the workspace.
    pub fn name(&self) -> String {
        self.workspace
            .name(&self.solution.file)
            .display()
            .to_string()
    }

    /// A judge that is ready for the solution's language.
    pub fn judge(&self) -> CommandResult<Judge<'_>> {
        self.judge_for(Build::AsOnTheSite)
    }

    pub fn judge_for(&self, build: Build) -> CommandResult<Judge<'_>> {
        process::kill_all_when_interrupted()?;
        let judge = self.cold_judge();
        let language = self.settings.language(&self.solution.language)?;
        match language.for_debugging() {
            Some(checked) if build == Build::ForDebugging => judge.precompile(&checked)?,
            _ => judge.precompile(language)?,
        }
        Ok(judge)
    }

    /// For work that compiles nothing.
    pub fn cold_judge(&self) -> Judge<'_> {
        static NEVER_CANCELLED: AtomicBool = AtomicBool::new(false);
        Judge {
            workspace: &self.workspace,
            settings: &self.settings,
            warm: None,
            cancel: &NEVER_CANCELLED,
        }
    }
}

fn named_solution(
    context: &Context,
    project: &Project,
    query: &str,
    language: &Option<String>,
) -> CommandResult<Solution> {
    let catalog = Catalog::of(project);
    let name = catalog.name_of(Path::new(query), &context.current_folder)?;
    if let Some(own) = catalog.users_own_solution(&project.workspace().path(name))? {
        return Ok(own);
    }
    if catalog.find(query, &context.current_folder)?.is_empty() {
        let found = catalog.solutions_by_end_of_path(query, &context.current_folder)?;
        if let Some(newest) = found.first()
            && found.iter().all(|other| other.title == newest.title)
        {
            return Ok(newest.clone());
        }
    }
    let wanted = ProblemArg {
        problem: query.to_owned(),
        language: language.clone(),
    };
    let ChosenProblem { row, language } =
        ChosenProblem::find(context, project, &wanted, LanguageFrom::SolutionsOnly)?;
    match (catalog.solution(&row, language.as_deref()), language) {
        // With no preset, a script may rely on a name for the solution that pitcrew made.
        (Ok(first), None) if project.settings().preset.is_some() => {
            Ok(catalog.latest_of(first, &|other| !other.is_a_variant())?)
        }
        (Err(SolutionError::Missing(fault)), Some(language)) => {
            let Ok(first) = catalog.solution(&row, None) else {
                return Err(fault.into());
            };
            let second = catalog.latest_of(first, &|other| other.language == language)?;
            if second.language != language {
                return Err(fault.into());
            }
            Ok(second)
        }
        (found, _) => Ok(found?),
    }
}

/// An untouched stub is meant only where there is no other.
fn latest_solution(
    context: &Context,
    project: &Project,
    language: &Option<String>,
) -> CommandResult<Solution> {
    const MOST_SHOWN: usize = 8;
    let mut name = None;
    if let Some(language) = language {
        let language = project.settings().language(language);
        name = Some(language.map_err(CommandError::usage)?.name.as_str());
    }
    let catalog = Catalog::of(project);
    let stubs = match catalog.latest(&context.current_folder, name)? {
        Latest::Saved(solution) => return Ok(*solution),
        Latest::OnlyStubs(stubs) => stubs,
    };
    if let [only] = stubs.as_slice()
        && let Some(solution) = catalog.solution_at(only)?
    {
        return Ok(solution);
    }
    if stubs.is_empty() {
        return Err(CommandError::usage(
            "there is no solution yet; drop a problem into the inbox, and run `pitcrew watch`",
        ));
    }
    let mut message = "no solution has been saved yet; save one, or name it:".to_owned();
    for stub in stubs.iter().take(MOST_SHOWN) {
        message += &format!("\n  {}", printable(stub));
    }
    Err(CommandError::Usage(message))
}

fn in_other_file(
    context: &Context,
    project: &Project,
    first: Solution,
    given: &Path,
) -> CommandResult<Solution> {
    let name = Catalog::of(project).name_of(given, &context.current_folder)?;
    let file = project.workspace().path(&name);
    if !file.is_file() {
        return Err(CommandError::usage(format!(
            "{name}: there is no such file"
        )));
    }
    let Some(language) = project.settings().language_of_file(&file) else {
        return Err(CommandError::usage(format!(
            "{name}: no language has this extension; see language.NAME.extensions"
        )));
    };
    Ok(first.in_file(&file, language))
}
