//! What the editor says that it can do, and how it names files.

use std::path::PathBuf;

use serde_json::Value as Json;
use url::Url;

use super::completion::InsertFormat;
use crate::base::workspace::{Workspace, real_path};

pub struct Client {
    pub format: InsertFormat,
    /// It takes `pitcrew/verdict`, for a status bar.
    pub shows_verdicts: bool,
    pub opens_new_problems: bool,
    /// The folder that it has open, in its own spelling.
    pub root: Option<PathBuf>,
}

impl Client {
    /// From the parameters of `initialize`.
    pub fn of(params: &Json) -> Self {
        let options = &params["initializationOptions"];
        let can_open = params["capabilities"]["window"]["showDocument"]["support"] == true;
        let root = params["rootUri"]
            .as_str()
            .and_then(|uri| Url::parse(uri).ok());
        Self {
            format: insert_format(params),
            shows_verdicts: options["verdicts"] == true,
            opens_new_problems: can_open && options["openNewProblems"] == true,
            root: root.and_then(|url| url.to_file_path().ok()),
        }
    }

    pub fn workspace(&self) -> Option<Workspace> {
        Workspace::find(&real_path(self.root.as_ref()?))
    }

    /// By way of the editor's own root, so that a link to that opens no file a second time.
    pub fn uri_of(&self, mut file: PathBuf) -> Option<Url> {
        if let Some(root) = &self.root
            && let Ok(inside) = file.strip_prefix(real_path(root))
        {
            file = root.join(inside);
        }
        Url::from_file_path(file).ok()
    }
}

fn insert_format(params: &Json) -> InsertFormat {
    let item = &params["capabilities"]["textDocument"]["completion"]["completionItem"];
    let name = params["clientInfo"]["name"].as_str().unwrap_or_default();
    if item["snippetSupport"] != true {
        InsertFormat::PlainText
    } else if ["eglot", "emacs"].contains(&name.to_lowercase().as_str()) {
        InsertFormat::Yasnippet
    } else {
        InsertFormat::TabStops
    }
}

pub fn path_of(uri: &str) -> Option<PathBuf> {
    let path = Url::parse(uri).ok()?.to_file_path().ok()?;
    Some(real_path(path.parent()?).join(path.file_name()?))
}
