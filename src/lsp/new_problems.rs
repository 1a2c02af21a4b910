//! Asks the editor to open the stub of a new problem, at its cursor.

use std::fs;

use lsp_server::Request;
use serde_json::json;

use super::client::Client;
use super::position::{columns, range};
use crate::base::workspace::Workspace;
use crate::generate::NewestStub;

pub struct NewProblems {
    workspace: Workspace,
    seen: Option<NewestStub>,
    requests: i32,
}

impl NewProblems {
    /// Those that come from now on.
    pub fn of(workspace: Workspace) -> Self {
        Self {
            seen: NewestStub::read(&workspace),
            workspace,
            requests: 0,
        }
    }

    pub fn next_request(&mut self, client: &Client) -> Option<Request> {
        let newest = NewestStub::read(&self.workspace)?;
        if self.seen.as_ref() == Some(&newest) {
            return None;
        }
        let newest = self.seen.insert(newest);
        let file = self.workspace.path(&newest.file);
        let text = fs::read_to_string(&file).ok()?;
        let line = newest.line.saturating_sub(1);
        let letters = text.lines().nth(line).unwrap_or_default().chars();
        let before: String = letters.take(newest.column.saturating_sub(1)).collect();
        let params = json!({
            "uri": client.uri_of(file)?.as_str(),
            "takeFocus": true,
            "selection": range(line, columns(&before), columns(&before)),
        });
        self.requests += 1;
        let method = "window/showDocument".to_owned();
        Some(Request::new(self.requests.into(), method, params))
    }
}
