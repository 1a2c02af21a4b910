//! Where things are in a workspace, and how its paths are spelt.
//!
//! A path is *named* relative to the workspace where it lies inside, and in full where it does not.
//! A name has `/` between its parts on every system.

use std::io;
use std::path::{Component, Path, PathBuf};

use crate::platform::paths;

/// The first of these that exists is the settings file.
pub const SETTINGS_FILES: [&str; 7] = [
    "pitcrew.yaml",
    "pitcrew.yml",
    "pitcrew.YAML",
    "pitcrew.YML",
    "Pitcrew.yaml",
    "PITCREW.YAML",
    GREED_FILE,
];
pub const GREED_FILE: &str = "greed.conf";
pub const TEMPLATE_FOLDER: &str = "templates";
pub const STATE_FOLDER: &str = ".pitcrew";

#[derive(Clone, Debug)]
pub struct Workspace {
    root: PathBuf,
}

impl Workspace {
    pub fn open(folder: &Path) -> io::Result<Self> {
        let root = paths::canonical(folder)?;
        if !root.is_dir() {
            return Err(io::Error::other("not a folder"));
        }
        Ok(Self { root })
    }

    /// The nearest workspace at or above `folder`.
    pub fn find(folder: &Path) -> Option<Self> {
        let marked = folder.ancestors().find(|folder| has_mark(folder));
        // One that has never been built may have nothing but an inbox.
        let root = marked.or_else(|| folder.ancestors().find(|folder| has_inbox(folder)))?;
        Self::open(root).ok()
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    /// The full path of a name.
    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        paths::native(self.root.join(name))
    }

    /// The name of the settings file, or the name to give one.
    pub fn settings_file(&self) -> &'static str {
        SETTINGS_FILES
            .into_iter()
            .find(|name| self.path(name).symlink_metadata().is_ok())
            .unwrap_or(SETTINGS_FILES[0])
    }

    /// The full path of one of pitcrew's own files.
    pub fn state(&self, name: &str) -> PathBuf {
        self.root.join(STATE_FOLDER).join(name)
    }

    /// The name of a path from the settings: `~` expands, and `.` and `..` are worked out.
    pub fn resolve(&self, setting: &str) -> PathBuf {
        self.name(&self.path(expand_home(setting)))
    }

    /// As [`real_path`], but inside the workspace it asks the disk only about the parts below the
    /// root.
    pub fn real(&self, path: &Path) -> PathBuf {
        let Ok(name) = path.strip_prefix(&self.root) else {
            return real_path(path);
        };
        let mut real = self.root.clone();
        for part in name.components() {
            real.push(part);
            let is_plain = matches!(part, Component::Normal(_)) && real.read_link().is_err();
            if !is_plain {
                return real_path(path);
            }
        }
        real
    }

    /// The name of a full path.
    pub fn name(&self, path: &Path) -> PathBuf {
        let path = normalize(path);
        paths::with_slashes(match path.strip_prefix(&self.root) {
            Ok(name) => name.to_owned(),
            Err(_) => path,
        })
    }
}

/// Whether the folder has settings, or pitcrew's own files.
fn has_mark(folder: &Path) -> bool {
    let has = |name: &str| folder.join(name).exists();
    SETTINGS_FILES.into_iter().any(has) || has(STATE_FOLDER)
}

fn has_inbox(folder: &Path) -> bool {
    folder.join("inbox").is_dir()
}

pub fn expand_home(path: &str) -> PathBuf {
    if let Ok(rest) = Path::new(path).strip_prefix("~")
        && let Some(home) = std::env::home_dir()
    {
        return home.join(rest);
    }
    PathBuf::from(path)
}

/// Works out `.` and `..` without asking the disk.
pub fn normalize(path: &Path) -> PathBuf {
    let mut out = PathBuf::with_capacity(path.as_os_str().len());
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir if out.file_name().is_some() => {
                out.pop();
            }
            Component::ParentDir if out.has_root() => {}
            _ => out.push(part),
        }
    }
    out
}

/// The way from the folder `from` to `to`; both are full paths.
pub fn relative(from: &Path, to: &Path) -> PathBuf {
    let common = from
        .components()
        .zip(to.components())
        .take_while(|(a, b)| a == b)
        .count();
    // No way leads from one drive to another.
    if common == 0 {
        return paths::with_slashes(to.to_owned());
    }
    let mut way = PathBuf::new();
    for _ in from.components().skip(common) {
        way.push(Component::ParentDir);
    }
    way.extend(to.components().skip(common));
    paths::with_slashes(way)
}

/// Where `path` really is, with symlinks followed, even if its last parts do not exist yet.
pub fn real_path(path: &Path) -> PathBuf {
    const MAX_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        let Some(folder) = path.parent() else {
            break;
        };
        let Some(name) = path.file_name() else {
            break;
        };
        let folder = paths::canonical(folder).unwrap_or_else(|_| real_path(folder));
        match folder.join(name).read_link() {
            Ok(target) => path = folder.join(target),
            Err(_) => return folder.join(name),
        }
    }
    paths::canonical(&path).unwrap_or(path)
}
