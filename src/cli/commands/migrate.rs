//! `migrate`: takes over a Greed workspace, or a folder of cph's solutions.

use std::process::ExitCode;

use super::build;
use crate::base::text::count;
use crate::base::workspace::{GREED_FILE, Workspace};
use crate::catalog::Catalog;
use crate::cli::args::{BuildArgs, PresetName};
use crate::cli::context::Context;
use crate::cli::error::{CommandError, CommandResult};
use crate::cli::output::{print_list, say};
use crate::cli::starter::{copy_starter_settings, make_workspace};
use crate::cph::{Adoption, CphFolder};
use crate::files::create_as_a_save;
use crate::greed::conf::migrate::{new_files, why_not};
use crate::inbox::{Inbox, Scan};
use crate::log::Role;
use crate::store::ProblemRow;

pub fn run(context: &Context) -> CommandResult {
    let workspace = match context.workspace_if_any()? {
        Some(workspace) => workspace,
        None => make_workspace(&context.current_folder)?,
    };
    let Some(why_not_greed) = why_not(&workspace) else {
        return from_greed(context, &workspace);
    };
    let folder = CphFolder::scan(workspace.root());
    if folder.is_empty() {
        return Err(CommandError::usage(format!(
            "nothing to migrate: {why_not_greed}, and no folder in {} has a .cph",
            workspace.root().display()
        )));
    }
    from_cph(context, &workspace, &folder)
}

fn from_cph(context: &Context, workspace: &Workspace, folder: &CphFolder) -> CommandResult {
    // The preset would move the files of a workspace that has problems already.
    let is_new =
        Workspace::find(workspace.root()).is_none_or(|found| found.root() != workspace.root());
    copy_starter_settings(workspace, is_new.then_some(PresetName::Contest))?;
    let titles = context.with_project(Role::DryRun, |_, project| {
        Inbox::of(project).scan(Scan::default())?;
        let problems = Catalog::of(project).problems()?;
        Ok(problems.iter().map(ProblemRow::title).collect::<Vec<_>>())
    })?;
    let settings = context.settings(workspace)?;
    let adoption = Adoption::plan(workspace, &settings, folder, &titles);
    adoption.write()?;
    let pass = BuildArgs {
        json: false,
        dry_run: false,
    };
    let status = build::run(context, &pass)?;
    say!(
        "adopted {}; no source is changed, and `pitcrew watch` judges each where it lies",
        count(adoption.count(), "solution")
    )?;
    print_list("left out", &adoption.remarks)?;
    Ok(status)
}

fn from_greed(context: &Context, workspace: &Workspace) -> CommandResult {
    let settings = context.settings(workspace)?;
    for file in new_files(workspace, &settings)? {
        let path = workspace.path(workspace.resolve(&file.name));
        create_as_a_save(&path, file.text.as_bytes())
            .map_err(|error| CommandError::failed_at(&path, &error))?;
        say!("wrote {}", file.name)?;
    }
    say!("{GREED_FILE} and its templates are untouched, and no longer used")?;
    Ok(ExitCode::SUCCESS)
}
