//! Reads one layer of settings: each key is found among the declared ones, and its value is parsed.

use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock};

use super::hints;
use super::keys::root;
use super::origin::Origin;
use super::scalar::AnyScalar;
use super::shape::{Declaration, Shape};
use super::tree::{Content, Setting};
use super::values::Preset;
use crate::base::builtin;
use crate::base::diagnostic::Diagnostic;
use crate::document::{self, Node};

/// The built-in layer: what all languages share, and what each one adds.
pub static DEFAULTS: LazyLock<Setting> = LazyLock::new(|| {
    let mut defaults = built_in(builtin::text("defaults.yaml").expect("it is embedded"));
    for (_, text) in builtin::languages() {
        defaults.overlay(&built_in(text));
    }
    defaults
});

/// The layer that goes over the defaults, and under the user's.
pub fn of_preset(preset: Option<Preset>) -> Setting {
    let name = match preset {
        None => return Setting::empty(),
        Some(Preset::Contest) => "presets/contest.yaml",
    };
    built_in(builtin::text(name).expect("it is embedded"))
}

fn built_in(text: &str) -> Setting {
    let layer = Layer::from_yaml(text, &|_| Origin::BuiltIn, &mut Vec::new());
    layer.expect("the built-in settings are valid").root
}

/// What one file sets and unsets.
pub struct Layer {
    pub(super) root: Setting,
}

impl Layer {
    /// Reads a document that was written in any syntax. `origin_of` says where a node's line is.
    /// An error or a warning has that line too, for the caller to place.
    pub fn from_tree(
        tree: &Node,
        origin_of: &dyn Fn(usize) -> Origin,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Self, Diagnostic> {
        // Unlike a section, the whole file cannot be unset: it has to be a map.
        tree.entries()?;
        let mut parser = LayerParser {
            origin_of,
            warnings,
        };
        let root = Setting {
            content: parser.content(tree, root::SECTION, "")?,
            origin: origin_of(tree.line),
        };
        Ok(Self { root })
    }

    pub(super) fn empty() -> Self {
        Self {
            root: Setting::empty(),
        }
    }

    /// Reads the YAML or JSON of the file called `file`.
    pub(super) fn from_file(
        text: &str,
        file: &str,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Self, Diagnostic> {
        let file: Arc<str> = file.into();
        Self::from_yaml(text, &|line| Origin::File(file.clone(), line), warnings)
    }

    fn from_yaml(
        text: &str,
        origin_of: &dyn Fn(usize) -> Origin,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Self, Diagnostic> {
        match document::parse(text)?.as_slice() {
            [] => Ok(Self::empty()),
            [tree] => Self::from_tree(tree, origin_of, warnings),
            [_, second, ..] => {
                Err(second.error("the settings must be one YAML document; remove the `---` above"))
            }
        }
    }
}

struct LayerParser<'a> {
    origin_of: &'a dyn Fn(usize) -> Origin,
    warnings: &'a mut Vec<Diagnostic>,
}

impl LayerParser<'_> {
    /// `path` is the dotted key that `node` stands under.
    fn content(&mut self, node: &Node, shape: Shape, path: &str) -> Result<Content, Diagnostic> {
        let is_heading = matches!(shape, Shape::Section(_) | Shape::Named { .. });
        match &node.kind {
            // A heading whose keys are all commented out changes nothing.
            document::NodeKind::Null("") if is_heading => return Ok(Content::Map(BTreeMap::new())),
            document::NodeKind::Null(_) => return Ok(Content::Unset),
            document::NodeKind::Text(text) if &**text == "None" => return Ok(Content::Unset),
            _ => {}
        }
        let about_key = |error: Diagnostic| error.about(path);
        match shape {
            Shape::Scalar(scalar) => scalar.parse(node).map(Content::Scalar).map_err(about_key),
            Shape::List(item) => list(node, item).map_err(about_key),
            Shape::Section(keys) => {
                let entries = node.entries().map_err(about_key)?;
                self.section(entries, keys, &prefix_under(path))
            }
            Shape::Named { each, canonical } => {
                let prefix = prefix_under(path);
                let mut map = BTreeMap::new();
                for entry in node.entries().map_err(about_key)? {
                    self.add(&mut map, &canonical(&entry.key), entry, *each, &prefix)?;
                }
                Ok(Content::Map(map))
            }
        }
    }

    fn section(
        &mut self,
        entries: &[document::MapEntry],
        keys: &'static [Declaration],
        prefix: &str,
    ) -> Result<Content, Diagnostic> {
        let mut map = BTreeMap::new();
        for entry in entries {
            let declared = keys
                .iter()
                .find(|key| key.name.eq_ignore_ascii_case(&entry.key));
            match declared {
                Some(key) => self.add(&mut map, key.name, entry, key.shape, prefix)?,
                None => self.warnings.push(hints::unknown_key(entry, keys, prefix)),
            }
        }
        Ok(Content::Map(map))
    }

    /// Parses `entry` into `map`, under `name`: the one spelling of its key that is kept.
    fn add(
        &mut self,
        map: &mut BTreeMap<String, Setting>,
        name: &str,
        entry: &document::MapEntry,
        shape: Shape,
        prefix: &str,
    ) -> Result<(), Diagnostic> {
        let path = format!("{prefix}{name}");
        let setting = Setting {
            content: self.content(&entry.value, shape, &path)?,
            origin: (self.origin_of)(entry.line),
        };
        if map.insert(name.to_owned(), setting).is_some() {
            return Err(Diagnostic::at(entry.line, format!("{path} is given twice")));
        }
        Ok(())
    }
}

fn list(node: &Node, scalar: &dyn AnyScalar) -> Result<Content, Diagnostic> {
    let mut items = Vec::new();
    for item in node.one_or_many() {
        items.push(scalar.parse(item)?);
    }
    Ok(Content::List(items))
}

/// What the dotted keys under `path` start with.
fn prefix_under(path: &str) -> String {
    if path.is_empty() {
        String::new()
    } else {
        format!("{path}.")
    }
}
