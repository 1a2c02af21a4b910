//! Answers Liquid's lookups from the model, and so through the recorder.

use std::path::Path;
use std::sync::Arc;

use liquid_core::model::{ObjectView, ScalarCow, ValueCow, ValueView};

use super::fact::{Fact, FactSource};
use super::keys;
use super::liquid::{Compiled, Data, Found, Globals};
use super::model::{Dialect, Purpose, View, class, examples, path_argument, values};
use super::recorder::ReadRecorder;
use crate::base::diagnostic::Diagnostic;
use crate::languages::Language;

/// The keys that only a hook's arguments have.
const HOOK_ROOTS: [&str; 2] = ["CursorLine", "CursorColumn"];

/// The keys of one render, each built when it is first asked for.
pub struct RenderGlobals<'a> {
    recorder: &'a ReadRecorder<'a>,
    view: View<'a>,
    roots: Data<'a>,
}

impl<'a> RenderGlobals<'a> {
    pub fn new(
        recorder: &'a ReadRecorder<'a>,
        purpose: Purpose<'a>,
        dialect: &'static dyn Dialect,
    ) -> Self {
        let view = View::new(recorder, purpose, dialect);
        let mut names = [keys::roots(), dialect.extra_roots()].concat();
        if matches!(purpose, Purpose::Argument { .. }) {
            names.extend(HOOK_ROOTS);
        }
        let roots = Data::record(&names, move |key| {
            dialect
                .root(view, key)
                .unwrap_or_else(|| root(view, purpose, key))
        });
        Self {
            recorder,
            view,
            roots,
        }
    }

    /// Reads the key that the first `parts_taken` parts of a path make.
    fn read(&self, parts: &[&str], parts_taken: usize) -> Option<Found<'_>> {
        let key = parts[..parts_taken].join(".");
        let fact = self.recorder.read(&key);
        if matches!(fact, Fact::Absent) {
            return None;
        }
        let value = self.view.show(&key, fact).to_value().into();
        Some(Found { value, parts_taken })
    }
}

fn root<'a>(view: View<'a>, purpose: Purpose<'a>, key: &str) -> Data<'a> {
    if let Purpose::Argument { file, cursor, .. } = purpose {
        match key {
            "GeneratedFileName" => return path_argument(file.file_name().map_or(file, Path::new)),
            "GeneratedFilePath" => return path_argument(file),
            "CursorLine" => return Data::count(cursor.line),
            "CursorColumn" => return Data::count(cursor.column),
            _ => {}
        }
    }
    match key {
        "Method" => values::method(view),
        "Examples" => examples::all(view),
        "Example" => examples::current(view),
        keys::CLASS => match view.read(key) {
            Fact::Absent => class::data(view),
            bound => view.show(key, bound),
        },
        _ => view.get(key),
    }
}

impl Globals for RenderGlobals<'_> {
    fn language(&self) -> &'static dyn Language {
        self.recorder.spelling()
    }

    fn names(&self) -> Vec<String> {
        let roots = keys::roots().iter().copied();
        roots
            .chain(self.recorder.output_keys())
            .map(str::to_owned)
            .collect()
    }

    fn lookup(&self, path: &[ScalarCow<'_>]) -> Option<Found<'_>> {
        let first = path.first()?.to_kstr();
        let is_open_ended = matches!(first.as_str(), "Options" | "AnyOption" | "Dependencies");
        if !is_open_ended && let Some(value) = self.roots.get(&first) {
            return Some(Found::root(ValueCow::Borrowed(value)));
        }
        // No key has more than three parts, and an array keeps each lookup off the heap.
        let texts =
            [0, 1, 2].map(|index| path.get(index).map(ValueView::to_kstr).unwrap_or_default());
        let parts = texts.each_ref().map(|text| text.as_str());
        let parts = &parts[..path.len().min(3)];
        match *parts {
            [] | ["forloop", ..] => None,
            // These maps are open-ended, so a read of one entry is not a read of the rest.
            ["Options" | "AnyOption", _, ..] => self.read(parts, 2),
            ["Dependencies", _, field] if keys::find_dependency_field(field).is_some() => {
                self.read(parts, 3)
            }
            [root, ..] => match self.roots.get(root) {
                Some(value) => Some(Found::root(ValueCow::Borrowed(value))),
                None => self.read(parts, 1),
            },
        }
    }

    fn partial(&self, name: &str, from: &str) -> Result<Option<Arc<Compiled>>, Diagnostic> {
        self.recorder.partial(name, from)
    }
}
