//! How a system spells paths.
//!
//! A name in the workspace has `/` between its parts on every system, so that what is stored can be
//! copied to another. A full path is in the system's own spelling, which its programs expect.

use std::io;
use std::path::{Component, Path, PathBuf, is_separator};

/// Stands between the folders of a list such as `PATH`.
pub const LIST_SEPARATOR: char = if cfg!(windows) { ';' } else { ':' };

/// Where a file really is, spelt as a person would.
pub fn canonical(path: &Path) -> io::Result<PathBuf> {
    let real = path.canonicalize()?;
    if cfg!(windows)
        && let Some(plain) = real.to_str().and_then(without_verbatim_mark)
    {
        return Ok(plain.into());
    }
    Ok(real)
}

/// Few programs take a path that starts with `\\?\`. A long path does without it too, as `std` puts
/// it back for each call.
fn without_verbatim_mark(path: &str) -> Option<String> {
    if let Some(share) = path.strip_prefix(r"\\?\UNC\") {
        return Some(format!(r"\\{share}"));
    }
    let rest = path.strip_prefix(r"\\?\")?;
    (rest.get(1..3) == Some(r":\")).then(|| rest.to_owned())
}

pub fn with_slashes(path: PathBuf) -> PathBuf {
    respelt_on_windows(path, '\\', "/")
}

pub fn native(path: PathBuf) -> PathBuf {
    respelt_on_windows(path, '/', "\\")
}

fn respelt_on_windows(path: PathBuf, separator: char, other: &str) -> PathBuf {
    if cfg!(windows)
        && let Some(text) = path.to_str()
    {
        return text.replace(separator, other).into();
    }
    path
}

/// Whether a word is a path, and not a bare name.
pub fn has_separator(word: &str) -> bool {
    word.contains(is_separator)
}

/// Whether a path starts at a root, a drive or a share, and not in the current folder.
pub fn starts_at_the_top(path: &str) -> bool {
    let first = Path::new(path).components().next();
    matches!(first, Some(Component::RootDir | Component::Prefix(_)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_drive_and_a_share_lose_the_verbatim_mark() {
        for (path, plain) in [
            (r"\\?\C:\a b\é", Some(r"C:\a b\é")),
            (r"\\?\UNC\nas\me\a", Some(r"\\nas\me\a")),
            (r"\\?\Volume{26a21bda}\a", None),
            (r"C:\a", None),
        ] {
            assert_eq!(without_verbatim_mark(path).as_deref(), plain);
        }
    }
}
