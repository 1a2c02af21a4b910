//! A note of the newest problem's stub, from which the language server has the editor open it.

use std::fs;

use serde::{Deserialize, Serialize};

use super::report::RenderReport;
use crate::base::file;
use crate::base::workspace::Workspace;

const FILE: &str = "newest";

#[derive(PartialEq, Serialize, Deserialize)]
pub struct NewestStub {
    /// Its name in the workspace.
    pub file: String,
    /// Of its cursor. Both are counted from 1, and the column in characters.
    pub line: usize,
    pub column: usize,
}

impl NewestStub {
    /// The note is a courtesy, so a failure to write it is no error.
    pub fn note(workspace: &Workspace, stub: &RenderReport) {
        let newest = Self {
            file: stub.path.clone().unwrap_or_default(),
            line: stub.cursor.line,
            column: stub.cursor.column,
        };
        if let Ok(bytes) = serde_json::to_vec(&newest) {
            let _ = file::replace(&workspace.state(FILE), &bytes);
        }
    }

    pub fn read(workspace: &Workspace) -> Option<Self> {
        serde_json::from_slice(&fs::read(workspace.state(FILE)).ok()?).ok()
    }
}
