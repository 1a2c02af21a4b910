//! The settings and template files that a problem's renders read.
//!
//! Problems that read the same ones share one set, so the ledger's few sets are an index from a
//! change to the problems that it affects.

use serde::{Deserialize, Serialize};

use crate::base::digest::Digest;
use crate::problem::Kind;
use crate::render::{Library, TemplateInputs};
use crate::settings::{Located, Settings};
use crate::store::ProblemRow;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Input {
    ActiveLanguages,
    /// Which templates a language has, in what order, and where and how they are written.
    Layout {
        language: String,
        #[serde(rename = "function", with = "stored_kind")]
        kind: Kind,
    },
    /// What one template's renders asked for.
    Read {
        language: String,
        template: String,
        keys: Vec<String>,
    },
}

/// Each input with its digest, as they were at some pass.
pub type SharedInputs = Vec<(Input, Option<Digest>)>;

impl Input {
    /// Nothing where the settings have no such thing.
    pub fn digest(&self, settings: &Settings, library: &Library) -> Option<Digest> {
        match self {
            Self::ActiveLanguages => Some(Digest::of(&settings.active_languages)),
            Self::Layout { language, kind } => {
                let recipe = settings.language(language).ok()?.recipe(*kind);
                let text = |located: &Option<Located>| located.as_ref().map(|own| own.text.clone());
                let mut templates = Vec::new();
                for def in &recipe.templates {
                    templates.push((
                        &def.name,
                        text(&def.output),
                        text(&def.output_key),
                        def.for_each_example,
                        def.overwrite,
                        def.hold_edited,
                    ));
                }
                let root = library.workspace().root().to_string_lossy();
                let place = (root, &settings.code_root.text);
                Some(Digest::of(&(place, &recipe.submit, templates)))
            }
            Self::Read {
                language,
                template,
                keys,
            } => {
                let language = settings.language(language).ok()?;
                let def = language.templates().find(|def| def.name == *template)?;
                let inputs = TemplateInputs {
                    library,
                    language,
                    def,
                };
                let digests: Vec<_> = keys.iter().map(|key| inputs.digest(key)).collect();
                Some(Digest::of(&digests))
            }
        }
    }
}

/// Of what the `problems` section says of this one, which it shares with no other.
pub fn overrides_digest(settings: &Settings, row: &ProblemRow) -> Option<Digest> {
    let overrides = settings.overrides(&row.title(), &row.name)?;
    Some(Digest::of(&overrides))
}

/// The ledger has the first two kinds as "is it a function problem", and the others by name.
mod stored_kind {
    use serde::{Deserialize, Deserializer, Serializer};

    use crate::problem::Kind;

    const LINKED: &str = "linked";
    const DESIGN: &str = "design";

    pub fn serialize<S: Serializer>(kind: &Kind, serializer: S) -> Result<S::Ok, S::Error> {
        match kind {
            Kind::Function => serializer.serialize_bool(true),
            Kind::Stdio => serializer.serialize_bool(false),
            Kind::LinkedFunction => serializer.serialize_str(LINKED),
            Kind::Design => serializer.serialize_str(DESIGN),
        }
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Kind, D::Error> {
        Ok(match serde_json::Value::deserialize(deserializer)? {
            stored if stored == true => Kind::Function,
            stored if stored == LINKED => Kind::LinkedFunction,
            stored if stored == DESIGN => Kind::Design,
            _ => Kind::Stdio,
        })
    }
}
