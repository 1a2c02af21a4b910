//! The tree, and the ways to read a node with an error that names its line.

use std::collections::HashSet;
use std::fmt;

use crate::base::diagnostic::Diagnostic;
use crate::base::text::excerpt;

pub const MAX_DEPTH: usize = 64;

/// The cause to give for a tree that is deeper than any that is read.
pub fn too_deep() -> String {
    format!("nested deeper than the limit of {MAX_DEPTH} levels")
}

#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    pub line: usize,
    pub kind: NodeKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum NodeKind {
    /// With its YAML spelling (`null`, `~`); empty where there is none, and in JSON.
    Null(&'static str),
    Text(Box<str>),
    List(Box<[Node]>),
    Map(Box<[MapEntry]>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct MapEntry {
    pub key: String,
    /// The line of the key.
    pub line: usize,
    pub value: Node,
}

impl Node {
    /// A map, unless a key is in it twice.
    pub(super) fn map(line: usize, entries: Vec<MapEntry>) -> Result<Self, Diagnostic> {
        let mut seen = HashSet::new();
        for entry in &entries {
            if !seen.insert(entry.key.as_str()) {
                let key = excerpt(&entry.key);
                let message = format!("`{key}` is given twice; put everything under one");
                return Err(Diagnostic::at(entry.line, message));
            }
        }
        let kind = NodeKind::Map(entries.into());
        Ok(Self { line, kind })
    }

    pub fn is_null(&self) -> bool {
        matches!(self.kind, NodeKind::Null(_))
    }

    pub fn is_map(&self) -> bool {
        matches!(self.kind, NodeKind::Map(_))
    }

    pub fn error(&self, message: impl fmt::Display) -> Diagnostic {
        Diagnostic::at(self.line, message)
    }

    pub fn expected(&self, wanted: &str) -> Diagnostic {
        let found = match &self.kind {
            NodeKind::Null(_) => "nothing".to_owned(),
            NodeKind::Text(text) => format!("`{}`", excerpt(text)),
            NodeKind::List(_) => "a list".to_owned(),
            NodeKind::Map(_) => "a map".to_owned(),
        };
        self.error(format!("expected {wanted}, found {found}"))
    }

    pub fn text(&self) -> Result<&str, Diagnostic> {
        match &self.kind {
            NodeKind::Text(text) => Ok(text),
            NodeKind::Null("") => Err(self.expected("text")),
            NodeKind::Null(spelling) => Ok(spelling),
            NodeKind::Map(_) | NodeKind::List(_) => {
                Err(self.expected("text (quote text that holds `: `, `[` or `{`)"))
            }
        }
    }

    /// Reads a scalar with `read`; where that gives nothing, the error says what was `wanted`.
    pub fn scalar<T>(
        &self,
        wanted: &str,
        read: impl FnOnce(&str) -> Option<T>,
    ) -> Result<T, Diagnostic> {
        let Ok(text) = self.text() else {
            return Err(self.expected(wanted));
        };
        read(text.trim()).ok_or_else(|| self.expected(wanted))
    }

    pub fn boolean(&self) -> Result<bool, Diagnostic> {
        self.scalar("true or false", |text| {
            match text.to_ascii_lowercase().as_str() {
                "true" | "yes" | "on" => Some(true),
                "false" | "no" | "off" => Some(false),
                _ => None,
            }
        })
    }

    pub fn list(&self) -> Result<&[Node], Diagnostic> {
        match &self.kind {
            NodeKind::List(items) => Ok(items),
            _ => Err(self.expected("a list")),
        }
    }

    /// The items of a list, or the node itself as a list of one.
    pub fn one_or_many(&self) -> &[Node] {
        match &self.kind {
            NodeKind::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    pub fn entries(&self) -> Result<&[MapEntry], Diagnostic> {
        match &self.kind {
            NodeKind::Map(entries) => Ok(entries),
            _ => Err(self.expected("a map of `key: value` pairs")),
        }
    }

    /// The value of `key`, in any letter case, unless it is missing or null.
    pub fn get(&self, key: &str) -> Option<&Node> {
        let NodeKind::Map(entries) = &self.kind else {
            return None;
        };
        let entry = entries
            .iter()
            .find(|entry| entry.key.eq_ignore_ascii_case(key))?;
        if entry.value.is_null() {
            return None;
        }
        Some(&entry.value)
    }

    /// Whether [`get`](Self::get) finds a value for one of `keys`.
    pub fn has_any(&self, keys: &[&str]) -> bool {
        keys.iter().any(|key| self.get(key).is_some())
    }

    /// Reads the value of `key` where there is one, and names the key in an error.
    pub fn field<'a, T>(
        &'a self,
        key: &str,
        read: impl FnOnce(&'a Node) -> Result<T, Diagnostic>,
    ) -> Result<Option<T>, Diagnostic> {
        let Some(value) = self.get(key) else {
            return Ok(None);
        };
        read(value).map(Some).map_err(|error| error.about(key))
    }
}
