//! The cases that a user adds to a function problem: `NAME.in` and `NAME.out`, in JSON.
//!
//! They have files of their own, since `regen` replaces the sample file.

use std::path::{Path, PathBuf};

use super::case::{Case, CaseSource, next_number};
use super::folder::own_folder;
use super::typed;
use crate::base::diagnostic::Diagnostic;
use crate::base::file;
use crate::base::workspace::Workspace;
use crate::catalog::Solution;
use crate::files::create_as_a_save;
use crate::judge::read;
use crate::problem::{Example, Interface, Value};

pub const INPUT: &str = "in";
pub const OUTPUT: &str = "out";

/// Puts them after `cases`, with the numbers that follow.
pub fn read_into(
    cases: &mut Vec<Case>,
    workspace: &Workspace,
    solution: &Solution,
    interface: Interface<'_>,
) -> Result<(), Diagnostic> {
    let mut inputs = read::paths_in(&own_folder(solution));
    inputs.retain(|path| !solution.left_over.contains(path));
    inputs.retain(|path| path.extension() == Some(INPUT.as_ref()) && !file::is_hidden(path));
    inputs.sort_by_key(|path| (path.as_os_str().len(), path.clone()));
    for input in inputs {
        let Some(text) = read::users_file(workspace, &input)? else {
            continue;
        };
        let mut example = Example {
            input: typed::arguments(&text, interface)
                .map_err(|fault| fault.in_file(read::name_of(workspace, &input)))?,
            ..Example::default()
        };
        let output = input.with_extension(OUTPUT);
        if let Some(text) = read::users_file(workspace, &output)? {
            let answer = typed::result(&text, interface, &example.input)
                .map_err(|fault| fault.in_file(read::name_of(workspace, &output)))?;
            example.output = Some(answer);
        }
        cases.push(Case {
            name: input
                .file_stem()
                .map(|stem| stem.to_string_lossy().into_owned()),
            ..Case::new(next_number(cases), example)
        });
    }
    Ok(())
}

/// Gives the file of its input. It replaces nothing.
pub fn add(
    workspace: &Workspace,
    solution: &Solution,
    example: &Example,
    source: CaseSource,
) -> Result<PathBuf, Diagnostic> {
    let folder = own_folder(solution);
    let is_free = |input: &PathBuf| !input.exists() && !input.with_extension(OUTPUT).exists();
    let input = (0..)
        .map(|attempt| folder.join(format!("{}.{INPUT}", source.name(attempt))))
        .find(is_free)
        .expect("there is no end of names");
    let create = |path: &Path, values: &[Value]| {
        create_as_a_save(path, typed::lines(values).as_bytes())
            .map_err(|error| read::fault_in(workspace, path, &error))
    };
    // The answer comes first, so that no judging finds the case without it.
    if example.output.is_some() {
        create(&input.with_extension(OUTPUT), example.output.as_slice())?;
    }
    create(&input, &example.input)?;
    Ok(input)
}
