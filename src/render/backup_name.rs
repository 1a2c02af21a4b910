//! The pattern for the name of a backup, which has two keys of its own and no others.

use std::sync::Arc;

use liquid_core::model::{ScalarCow, Value, ValueView};

use super::foreign::ForeignSyntax;
use super::liquid::{Compiled, Found, Globals};
use super::pattern;
use crate::base::diagnostic::Diagnostic;
use crate::settings::Located;

const FILE_NAME: &str = "GeneratedFileName";
const NUMBER: &str = "BackupNumber";

/// The name of backup `number` of the file called `file_name`, relative to that file's folder.
pub fn backup_name(
    pattern: &Located,
    file_name: &str,
    number: usize,
    foreign: &'static dyn ForeignSyntax,
) -> Result<String, Diagnostic> {
    let template = pattern::compiled(pattern, foreign)?;
    pattern::run(pattern, &template, &BackupKeys { file_name, number })
}

/// Refuses a pattern that would give two backups one name.
pub fn check_backup_name(
    pattern: &Located,
    foreign: &'static dyn ForeignSyntax,
) -> Result<(), Diagnostic> {
    let name = |file_name, number| backup_name(pattern, file_name, number, foreign);
    let first = name("a", 0)?;
    if first == name("a", 1)? || first == name("b", 0)? {
        let cause = "a backup's name must have both ${GeneratedFileName} and ${BackupNumber}";
        return Err(pattern::fault(pattern, cause));
    }
    Ok(())
}

struct BackupKeys<'a> {
    file_name: &'a str,
    number: usize,
}

impl Globals for BackupKeys<'_> {
    fn names(&self) -> Vec<String> {
        vec![FILE_NAME.to_owned(), NUMBER.to_owned()]
    }

    fn lookup(&self, path: &[ScalarCow<'_>]) -> Option<Found<'_>> {
        let value = match path.first()?.to_kstr().as_str() {
            FILE_NAME => Value::scalar(self.file_name.to_owned()),
            NUMBER => Value::scalar(self.number as i64),
            _ => return None,
        };
        Some(Found::root(value.into()))
    }

    fn partial(&self, _: &str, _: &str) -> Result<Option<Arc<Compiled>>, Diagnostic> {
        Ok(None)
    }
}
