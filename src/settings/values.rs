//! The small types that single settings are parsed into.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Deserialize, Serialize};

/// A template's options. A missing one and `false` both test false.
pub type Options = BTreeMap<String, String>;

/// A built-in layer of settings, between the defaults and the user's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Preset {
    Contest,
}

/// The way by which a solution gets to its site.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SubmitVia {
    Browser,
    Command,
    Clipboard,
}

/// How changes to files are noticed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum WatchMode {
    Auto,
    Native,
    Poll,
}

/// What to do when an output exists and differs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Overwrite {
    Force,
    Backup,
    Skip,
    Refresh,
}

impl fmt::Display for Overwrite {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

/// A clean-up of rendered text.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub enum Transformer {
    EmptyBlock,
    ContBlankLine,
}

/// The writes after which a hook runs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum When {
    Always,
    Created,
}

/// The `x` of a value that is written `function(x)`.
pub fn argument_of<'a>(function: &str, text: &'a str) -> Option<&'a str> {
    let in_brackets = text.strip_prefix(function)?.trim_start();
    let argument = in_brackets.strip_prefix('(')?.strip_suffix(')')?;
    Some(argument.trim())
}
