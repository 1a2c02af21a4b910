//! The folder `NAME_files`, in which a browser saves the pictures of the page `NAME.html`.

use std::path::{Component, Path, PathBuf};

use percent_encoding::percent_decode_str;

use crate::base::digest::Digest;
use crate::base::file::{self, Limit};
use crate::formats::embed_pictures;
use crate::problem::Problem;

const ENDING: &str = "_files";
const PAGE_EXTENSIONS: [&str; 2] = ["html", "htm"];

/// The page that was saved with `path`, which is such a folder or a file in one.
pub fn page_of(path: &Path) -> Option<PathBuf> {
    let mut places = path.ancestors().take(2);
    let stem = places.find_map(|place| place.to_str()?.strip_suffix(ENDING))?;
    let pages = PAGE_EXTENSIONS.map(|extension| PathBuf::from(format!("{stem}.{extension}")));
    pages.into_iter().find(|page| page.is_file())
}

/// The folder that was saved with `page`, if it is there.
pub fn folder_of(page: &Path) -> Option<PathBuf> {
    let (stem, extension) = page.to_str()?.rsplit_once('.')?;
    if !PAGE_EXTENSIONS.contains(&extension) {
        return None;
    }
    Some(PathBuf::from(format!("{stem}{ENDING}"))).filter(|folder| folder.is_dir())
}

/// It changes with the page's pictures. Nothing where there is no such folder.
pub fn stamp(page: &Path) -> Option<Digest> {
    let entries = folder_of(page)?.read_dir().ok()?.flatten();
    let mut stamps: Vec<Digest> = entries
        .filter_map(|entry| Some(file::stamp(&entry.metadata().ok()?)))
        .collect();
    stamps.sort_by_key(|stamp| stamp.0);
    Some(Digest::of(&stamps))
}

/// Puts the saved pictures into the statements that were read from `page`.
pub fn take_pictures(page: &Path, problems: &mut [Problem]) {
    for problem in problems.iter_mut().filter(|problem| problem.is_page) {
        embed_pictures(problem, &|source| picture(page, source));
    }
}

/// A page can name only a file that is directly in such a folder beside it, and no link.
fn picture(page: &Path, source: &str) -> Option<Vec<u8>> {
    let source = percent_decode_str(source).decode_utf8().ok()?;
    let steps: Vec<_> = Path::new(source.trim_start_matches("./"))
        .components()
        .collect();
    let [Component::Normal(folder), Component::Normal(name)] = steps[..] else {
        return None;
    };
    let folder = page.with_file_name(folder);
    let path = folder.join(name);
    if !folder.to_str()?.ends_with(ENDING)
        || folder.is_symlink()
        || !path.symlink_metadata().ok()?.is_file()
    {
        return None;
    }
    file::read(&path, Limit::DESCRIPTOR).ok()
}
