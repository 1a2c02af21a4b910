//! The places where no output may land.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use crate::base::workspace::{SETTINGS_FILES, STATE_FOLDER, TEMPLATE_FOLDER};
use crate::platform::paths;
use crate::problem::name::fold;
use crate::project::Project;
use crate::settings::TemplateFile;
use crate::store::Result;

pub struct Guard {
    places: Vec<Place>,
}

struct Place {
    /// Its real path, as [`folded`] gives it.
    path: String,
    /// As in "that is …".
    what: &'static str,
}

/// With a `/` at the end, so that one starts with another only where it is at or inside that other.
fn folded(path: &Path) -> String {
    let path = paths::with_slashes(path.to_owned());
    fold(path.to_string_lossy().trim_end_matches('/')) + "/"
}

impl Guard {
    pub fn new(project: &Project) -> Result<Self> {
        let workspace = project.workspace();
        let log_folder = workspace.path(workspace.resolve(&project.settings().logging.folder));
        let mut places = Vec::new();
        let mut add = |path: PathBuf, what| {
            places.push(Place {
                path: folded(&workspace.real(&path)),
                what,
            })
        };
        add(project.inbox_folder(), "in the inbox");
        add(workspace.path(STATE_FOLDER), "in pitcrew's own folder");
        add(workspace.path(TEMPLATE_FOLDER), "in the templates folder");
        add(log_folder.join("pitcrew.log"), "the log");
        for name in SETTINGS_FILES {
            add(workspace.path(name), "the settings file");
        }
        for template in templates_elsewhere(project) {
            add(template, "a template");
        }
        for descriptor in project.ledger().descriptors().linked()? {
            places.push(Place {
                path: folded(&descriptor.target),
                what: "a descriptor",
            });
        }
        Ok(Self { places })
    }

    /// What is at the real path `path`, if that is something to be kept from outputs.
    pub fn forbids(&self, path: &Path) -> Option<&'static str> {
        let path = folded(path);
        let place = self
            .places
            .iter()
            .find(|place| path.starts_with(&place.path))?;
        Some(place.what)
    }
}

/// The templates and partials that guarding the templates folder does not cover.
fn templates_elsewhere(project: &Project) -> BTreeSet<PathBuf> {
    let workspace = project.workspace();
    let mut templates = BTreeSet::from_iter(project.library().files());
    for language in project.settings().languages() {
        for def in language.templates() {
            if let TemplateFile::Path(path) = &def.file {
                templates.insert(workspace.path(workspace.resolve(path)));
            }
        }
    }
    let own_folder = workspace.path(TEMPLATE_FOLDER);
    templates.retain(|path| !path.starts_with(&own_folder) || path.is_symlink());
    templates
}
