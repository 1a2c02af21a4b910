//! Lists the files of the inbox that may be descriptors.

use std::ffi::OsStr;
use std::fs::{self, Metadata};
use std::io;
use std::path::{Path, PathBuf};

use super::saved_files;
use crate::base::file;
use crate::platform::paths;

/// What editors, browsers and file managers leave about.
const LITTER_ENDINGS: [&str; 13] = [
    "~",
    ".swp",
    ".swo",
    ".swx",
    ".tmp",
    ".bak",
    ".part",
    ".partial",
    ".crdownload",
    ".download",
    ".crswap",
    "___",
    ":zone.identifier",
];
/// Vim makes and removes `4913` to see whether it can write to a folder.
const LITTER_NAMES: [&str; 4] = ["thumbs.db", "desktop.ini", "__macosx", "4913"];

pub const CPH_FOLDER: &str = ".cph";

/// Whether a file or folder with this name is passed over.
fn is_litter(name: &OsStr) -> bool {
    let name = name.to_string_lossy().to_ascii_lowercase();
    // cph keeps its problems as `.cph/.NAME.prob`.
    let is_cphs_problem =
        name.ends_with(".prob") && !name.starts_with("._") && !name.starts_with(".#");
    let is_hidden = name.starts_with('.') && name != CPH_FOLDER && !is_cphs_problem;
    is_hidden
        || (name.starts_with('#') && name.ends_with('#'))
        || LITTER_NAMES.contains(&name.as_str())
        || LITTER_ENDINGS.iter().any(|ending| name.ends_with(ending))
}

/// A browser saves a page's pictures and scripts in `NAME_files`.
fn is_litter_folder(name: &OsStr) -> bool {
    is_litter(name)
        || name
            .to_string_lossy()
            .to_ascii_lowercase()
            .ends_with("_files")
}

/// Whether `path`, in `inbox`, is litter or inside some.
pub fn is_ignored(inbox: &Path, path: &Path) -> bool {
    let Ok(inside) = path.strip_prefix(inbox) else {
        return false;
    };
    let mut folders = inside.iter();
    let name = folders.next_back();
    folders.any(is_litter_folder) || name.is_some_and(is_litter)
}

pub struct Found {
    pub path: PathBuf,
    pub metadata: io::Result<Metadata>,
    pub way: Way,
}

/// How a file is reached from the inbox.
#[derive(Clone, Copy, PartialEq)]
pub enum Way {
    Direct,
    /// It is a symlink, or in a folder that is one.
    ThroughLink,
}

pub struct Walk<'a> {
    pub inbox: &'a Path,
    /// Told of each folder before it is listed, so that a watcher misses nothing in between.
    pub on_folder: &'a mut dyn FnMut(&Path),
    pub found: Vec<Found>,
}

impl Walk<'_> {
    /// Adds the file at `path`, or all that is in the folder there.
    pub fn visit(&mut self, path: &Path) {
        if is_ignored(self.inbox, path) {
            return;
        }
        let is_below_inbox =
            |folder: &&Path| folder.starts_with(self.inbox) && *folder != self.inbox;
        let mut folders = path.ancestors().skip(1).take_while(is_below_inbox);
        let way = if folders.any(Path::is_symlink) {
            Way::ThroughLink
        } else {
            Way::Direct
        };
        self.add(path.to_owned(), path.symlink_metadata(), way);
    }

    /// `own` is of the link, where `path` is one.
    fn add(&mut self, path: PathBuf, own: io::Result<Metadata>, mut way: Way) {
        if own.as_ref().is_err_and(file::is_missing) {
            return;
        }
        let is_link = own.as_ref().is_ok_and(Metadata::is_symlink);
        if is_link && path != self.inbox {
            way = Way::ThroughLink;
        }
        let metadata = if is_link { fs::metadata(&path) } else { own };
        if !metadata.as_ref().is_ok_and(Metadata::is_dir) {
            if let Some(pictures) = saved_files::folder_of(&path) {
                (self.on_folder)(&pictures);
            }
            self.found.push(Found {
                path,
                metadata,
                way,
            });
            return;
        }
        if path != self.inbox && path.file_name().is_some_and(is_litter_folder) {
            return;
        }
        let checked = if is_link {
            check_for_loop(&path)
        } else {
            Ok(())
        };
        if let Err(error) = checked.and_then(|()| self.list(&path, way)) {
            self.found.push(Found {
                path,
                metadata: Err(error),
                way,
            });
        }
    }

    fn list(&mut self, folder: &Path, way: Way) -> io::Result<()> {
        (self.on_folder)(folder);
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            if !is_litter(&entry.file_name()) {
                self.add(entry.path(), entry.metadata(), way);
            }
        }
        Ok(())
    }
}

fn check_for_loop(link: &Path) -> io::Result<()> {
    let target = paths::canonical(link)?;
    for above in link.ancestors().skip(1) {
        if paths::canonical(above).is_ok_and(|above| above.starts_with(&target)) {
            return Err(io::Error::other(
                "it is a symlink to a folder that contains it",
            ));
        }
    }
    Ok(())
}
