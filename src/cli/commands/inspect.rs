//! `inspect`: prints any descriptor as native ones.

use std::path::Path;
use std::process::ExitCode;

use serde_json::Value as Json;

use crate::base::file::{self, Limit};
use crate::base::workspace::{Workspace, real_path};
use crate::cli::args::InspectArgs;
use crate::cli::error::{CommandError, CommandResult};
use crate::cli::output::{print, warn};
use crate::project::{inbox_of, load_settings};
use crate::{document, formats, inbox};

pub fn run(args: &InspectArgs) -> CommandResult {
    let path = &args.file;
    let bytes = file::read(path, Limit::DESCRIPTOR)
        .map_err(|error| CommandError::failed_at(path, &error))?;
    let mut descriptor = formats::read(&bytes, contest_folder(path).as_deref())
        .map_err(|fault| fault.in_file(path.display()))?;
    inbox::take_pictures(path, &mut descriptor.problems);
    for warning in descriptor.warnings {
        warn(warning.in_file(path.display()));
    }
    let problems: Vec<Json> = descriptor.problems.iter().map(formats::to_native).collect();
    if args.json {
        print(&format!("{:#}\n", Json::Array(problems)))?;
    } else {
        let documents: Vec<_> = problems.iter().map(document::to_yaml).collect();
        print(&documents.join("---\n"))?;
    }
    Ok(ExitCode::SUCCESS)
}

/// Where the file is in an inbox, the contest that a pass would give it.
fn contest_folder(path: &Path) -> Option<String> {
    let path = real_path(&std::path::absolute(path).ok()?);
    let workspace = Workspace::find(path.parent()?)?;
    let settings = load_settings(&workspace).ok()?;
    inbox::contest_folder(&path, &inbox_of(&workspace, &settings))
}
