//! Writes that leave a file whole, and never overwrite bytes that have not been looked at.
//!
//! New text goes to a scratch file beside its target. To replace the target, the two are exchanged
//! and what comes out is checked, so a save that lands at the last moment is seen and put back.

use std::fs::{self, File, Permissions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::base::digest::Digest;
use crate::base::file::{self, Limit};
use crate::platform;
use crate::platform::file::{remove, rename};

/// Holds only our own text, maybe half of it. Always safe to delete.
const PARTIAL: &str = "tmp";
/// The same, for a text that is to replace another.
const STAGED: &str = "new.tmp";
/// Holds a whole text: ours before the exchange, and maybe the user's after it.
const WHOLE: &str = "swap";
/// Where the file system cannot exchange, the old file waits here while the new one goes in.
const ASIDE: &str = "old";

const PREFIX: &str = ".pitcrew-";

/// How far a write has got when it returns.
#[derive(Clone, Copy, PartialEq)]
pub enum Durability {
    /// Enough for text that can be made again.
    Cached,
    /// It outlasts a power cut.
    OnDisk,
}

pub fn is_scratch(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default();
    name.as_encoded_bytes().starts_with(PREFIX.as_bytes())
}

/// The names are fixed, so that [`clean_up`] can find them without listing the folder.
fn scratch(path: &Path, ending: &str) -> PathBuf {
    let name = path.file_name().unwrap_or_default().as_encoded_bytes();
    let tag = Digest::of_bytes(name).short(12);
    path.with_file_name(format!("{PREFIX}{tag}.{ending}"))
}

/// A file that is removed unless it has been renamed away.
struct Partial {
    path: PathBuf,
    is_renamed: bool,
}

impl Partial {
    fn write(
        path: PathBuf,
        bytes: &[u8],
        mode: Option<Permissions>,
        durability: Durability,
    ) -> io::Result<Self> {
        let mut file = create_scratch(&path)?;
        let partial = Self {
            path,
            is_renamed: false,
        };
        if let Some(mode) = mode {
            // Some file systems have no modes to set.
            let _ = file.set_permissions(mode);
        }
        file.write_all(bytes)?;
        if durability == Durability::OnDisk {
            platform::file::sync(&file)?;
        }
        Ok(partial)
    }

    fn rename(mut self, move_from: impl FnOnce(&Path) -> io::Result<()>) -> io::Result<()> {
        move_from(&self.path)?;
        self.is_renamed = true;
        Ok(())
    }
}

impl Drop for Partial {
    fn drop(&mut self) {
        if !self.is_renamed {
            let _ = remove(&self.path);
        }
    }
}

fn create_scratch(path: &Path) -> io::Result<File> {
    let error = match File::create_new(path) {
        Ok(file) => return Ok(file),
        Err(error) => error,
    };
    match error.kind() {
        ErrorKind::NotFound => fs::create_dir_all(path.parent().unwrap_or(path))?,
        ErrorKind::AlreadyExists => remove(path)?,
        _ => return Err(error),
    }
    File::create_new(path)
}

fn mode_of(path: &Path) -> Option<Permissions> {
    Some(fs::metadata(path).ok()?.permissions())
}

/// Makes a new file. False where one has appeared in its place.
pub fn create(path: &Path, bytes: &[u8]) -> io::Result<bool> {
    let partial = Partial::write(scratch(path, PARTIAL), bytes, None, Durability::Cached)?;
    match partial.rename(|from| rename_new(from, path)) {
        Ok(()) => Ok(true),
        Err(error) if error.kind() == ErrorKind::AlreadyExists => Ok(false),
        Err(error) => Err(error),
    }
}

/// Makes `copy`, a new file with the mode of `original`.
pub fn create_copy(
    original: &Path,
    copy: &Path,
    bytes: &[u8],
    durability: Durability,
) -> io::Result<()> {
    // Named for the original, so that cleaning up after that one finds it.
    let path = copy.with_file_name(scratch(original, PARTIAL).file_name().unwrap_or_default());
    let partial = Partial::write(path, bytes, mode_of(original), durability)?;
    partial.rename(|from| rename_new(from, copy))?;
    if durability == Durability::OnDisk {
        platform::file::sync_folder(copy.parent().unwrap_or(copy))?;
    }
    Ok(())
}

/// As [`create`], for a file that the user has asked for. A daemon takes it as their save.
pub fn create_as_a_save(path: &Path, bytes: &[u8]) -> io::Result<bool> {
    let is_new = create(path, bytes)?;
    if is_new {
        show_as_a_save(path);
    }
    Ok(is_new)
}

/// A daemon passes over the renames by which we write, but not over a file that is closed.
fn show_as_a_save(path: &Path) {
    if let Ok(file) = File::options().append(true).open(path) {
        let _ = file.set_modified(SystemTime::now());
    }
}

/// For a file of the user's that has no backups. False where it no longer holds `old`.
pub fn replace_if_unchanged(path: &Path, old: &[u8], new: &[u8]) -> io::Result<bool> {
    let rescue = |save: &Path| rename_new(save, &path.with_added_extension("rescued"));
    let is_replaced = Swap::stage(path, new, Durability::OnDisk)?.commit(old, None, rescue)?;
    show_as_a_save(path);
    Ok(is_replaced)
}

/// New text, ready to take a file's place.
pub struct Swap<'a> {
    path: &'a Path,
    bytes: &'a [u8],
    staged: Partial,
}

impl<'a> Swap<'a> {
    pub fn stage(path: &'a Path, bytes: &'a [u8], durability: Durability) -> io::Result<Self> {
        let staged = Partial::write(scratch(path, STAGED), bytes, mode_of(path), durability)?;
        Ok(Self {
            path,
            bytes,
            staged,
        })
    }

    /// Replaces the file if it still holds `old`, and says whether it did.
    ///
    /// The old file itself moves to `backup`, in place of any copy there, so that an editor that
    /// has it open writes into that. `rescue` takes a file that has no other place to go.
    pub fn commit(
        self,
        old: &[u8],
        backup: Option<&Path>,
        rescue: impl Fn(&Path) -> io::Result<()>,
    ) -> io::Result<bool> {
        let path = self.path;
        let other = scratch(path, WHOLE);
        let holds =
            |bytes: &[u8]| file::read(&other, Limit::OUTPUT).is_ok_and(|found| found == bytes);
        if other.symlink_metadata().is_ok() {
            rescue(&other)?;
        }
        self.staged.rename(|from| rename(from, &other))?;
        if let Err(error) = exchange(&other, path) {
            if holds(self.bytes) {
                remove(&other)?;
            }
            return match error.kind() {
                ErrorKind::NotFound | ErrorKind::AlreadyExists => Ok(false),
                _ => Err(error),
            };
        }
        if holds(old) {
            let is_moved = backup.is_some_and(|backup| rename(&other, backup).is_ok());
            if !is_moved {
                remove(&other)?;
            }
            return Ok(true);
        }
        let is_put_back = exchange(&other, path).is_ok();
        if is_put_back && holds(self.bytes) {
            remove(&other)?;
        } else {
            // Yet another save has landed. The newer one belongs in the file.
            if is_put_back {
                let _ = exchange(&other, path);
            }
            rescue(&other)?;
        }
        Ok(false)
    }
}

/// Removes the scratch files of `path`. Gives one back if it holds a text that is not `known`.
pub fn clean_up(path: &Path, known: &[Option<Digest>]) -> io::Result<Option<PathBuf>> {
    let aside = scratch(path, ASIDE);
    if aside.exists() && !path.exists() {
        rename_new(&aside, path)?;
    }
    let _ = remove(&scratch(path, PARTIAL));
    let _ = remove(&scratch(path, STAGED));
    let mut foreign = None;
    for left in [scratch(path, WHOLE), aside] {
        let Some(bytes) = file::read_if_present(&left, Limit::OUTPUT)? else {
            continue;
        };
        if known.contains(&Some(Digest::of_bytes(&bytes))) {
            remove(&left)?;
        } else {
            foreign = Some(left);
        }
    }
    Ok(foreign)
}

/// Renames, and fails with `AlreadyExists` rather than replace anything.
pub fn rename_new(from: &Path, to: &Path) -> io::Result<()> {
    platform::file::rename_new(from, to).unwrap_or_else(|| rename_new_by_link(from, to))
}

/// Each file takes the other's name.
fn exchange(ours: &Path, theirs: &Path) -> io::Result<()> {
    platform::file::exchange(ours, theirs).unwrap_or_else(|| exchange_in_steps(ours, theirs))
}

/// For NFS and the like, which cannot do it in one step.
fn rename_new_by_link(from: &Path, to: &Path) -> io::Result<()> {
    match fs::hard_link(from, to) {
        Ok(()) => remove(from),
        Err(_) if to.symlink_metadata().is_ok() => Err(ErrorKind::AlreadyExists.into()),
        Err(_) => rename(from, to),
    }
}

/// For the same, and for Windows. The target is missing for a moment, but nothing is overwritten.
fn exchange_in_steps(ours: &Path, theirs: &Path) -> io::Result<()> {
    let aside = scratch(theirs, ASIDE);
    rename(theirs, &aside)?;
    if let Err(error) = rename_new(ours, theirs) {
        match rename_new(&aside, theirs) {
            // A save has made the file anew, and the one set aside is what that save replaced.
            Err(refusal) if refusal.kind() == ErrorKind::AlreadyExists => remove(&aside)?,
            other => other?,
        }
        return Err(error);
    }
    rename(&aside, ours)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(folder: &Path) -> Vec<String> {
        let mut names: Vec<_> = fs::read_dir(folder)
            .unwrap()
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    #[test]
    fn a_save_between_the_comparison_and_the_replacement_stays_in_the_file() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.cpp");
        fs::write(&path, "old").unwrap();
        let swap = Swap::stage(&path, b"new", Durability::Cached).unwrap();
        fs::write(&path, "saved").unwrap();
        assert!(
            !swap
                .commit(b"old", None, |_| panic!("nothing needs rescue"))
                .unwrap()
        );
        assert_eq!(fs::read_to_string(&path).unwrap(), "saved");
        assert_eq!(names(folder.path()), ["a.cpp"]);
    }

    #[test]
    fn an_editor_that_has_the_file_open_writes_into_the_backup() {
        let folder = tempfile::tempdir().unwrap();
        let (path, backup) = (folder.path().join("a.cpp"), folder.path().join("a.cpp.bak"));
        let mut editor = File::create(&path).unwrap();
        editor.write_all(b"half").unwrap();
        create_copy(&path, &backup, b"half", Durability::OnDisk).unwrap();
        assert!(
            Swap::stage(&path, b"new", Durability::Cached)
                .unwrap()
                .commit(b"half", Some(&backup), |_| Ok(()))
                .unwrap()
        );
        editor.write_all(b" and the rest").unwrap();
        assert_eq!(fs::read_to_string(&backup).unwrap(), "half and the rest");
    }

    #[test]
    fn the_portable_calls_exchange_and_never_overwrite() {
        let folder = tempfile::tempdir().unwrap();
        let [a, b, c] = ["a", "b", "c"].map(|name| folder.path().join(name));
        fs::write(&a, "1").unwrap();
        fs::write(&b, "2").unwrap();
        assert_eq!(
            rename_new_by_link(&a, &b).unwrap_err().kind(),
            ErrorKind::AlreadyExists
        );
        exchange_in_steps(&a, &b).unwrap();
        rename_new_by_link(&a, &c).unwrap();
        assert_eq!(
            [&b, &c].map(|path| fs::read_to_string(path).unwrap()),
            ["1", "2"]
        );
        assert_eq!(names(folder.path()), ["b", "c"]);
    }
}
