//! Numbered backups beside a file, and the attic for edits that rotate out of them.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};
use std::{fs, io};

use super::atomic::{self, Durability};
use super::displaced;
use crate::base::digest::Digest;
use crate::base::file::{self, Limit};
use crate::base::workspace::{Workspace, normalize};
use crate::greed::Greed;
use crate::platform;
use crate::render::backup_name;
use crate::settings;

#[derive(Clone, Copy)]
pub struct Backups<'a> {
    pub workspace: &'a Workspace,
    pub settings: &'a settings::Backup,
}

/// An earlier version of a file, and the number by which `restore` knows it.
#[derive(Debug)]
pub struct Version {
    pub number: usize,
    pub path: PathBuf,
    pub in_attic: bool,
}

/// What a file that is being replaced holds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Contents {
    /// Only what pitcrew wrote.
    Render,
    /// Maybe some work of the user's.
    Edit,
}

impl Contents {
    pub fn durability(self) -> Durability {
        match self {
            Self::Render => Durability::Cached,
            Self::Edit => Durability::OnDisk,
        }
    }
}

/// A backup that has been read.
struct Kept {
    path: PathBuf,
    /// Nothing where it cannot be read.
    digest: Option<Digest>,
}

fn digest_at(path: &Path) -> Option<Digest> {
    file::read(path, Limit::OUTPUT).ok().map(Digest::of_bytes)
}

impl Backups<'_> {
    fn numbered(&self, file: &Path, number: usize) -> io::Result<PathBuf> {
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        let backup = backup_name(&self.settings.file_name, &name, number, &Greed)
            .map_err(io::Error::other)?;
        Ok(normalize(&file.with_file_name(backup)))
    }

    /// The backups beside `file`, oldest first. There may be gaps, and more than the limit allows.
    fn beside(&self, file: &Path) -> io::Result<Vec<Version>> {
        let mut found = Vec::new();
        for number in 0.. {
            let path = self.numbered(file, number)?;
            if path.is_file() {
                found.push(Version {
                    number,
                    path,
                    in_attic: false,
                });
            } else if number > self.settings.limit {
                break;
            }
        }
        Ok(found)
    }

    pub fn is_backup_of(&self, file: &Path, other: &Path) -> bool {
        let backups = self.beside(file).unwrap_or_default();
        backups.iter().any(|backup| backup.path == other)
    }

    pub(super) fn newest_digest(&self, file: &Path) -> io::Result<Option<Digest>> {
        let backups = self.beside(file)?;
        Ok(backups.last().and_then(|newest| digest_at(&newest.path)))
    }

    /// The backups of `file`, and then what the attic has, numbered on from the limit.
    pub(super) fn versions(&self, file: &Path) -> io::Result<Vec<Version>> {
        let mut versions = self.beside(file)?;
        let after_backups = versions.last().map_or(0, |last| last.number + 1);
        let first = after_backups.max(self.settings.limit);
        for (number, path) in (first..).zip(self.in_attic(file).into_values()) {
            versions.push(Version {
                number,
                path,
                in_attic: true,
            });
        }
        Ok(versions)
    }

    /// Keeps `bytes`, which `file` holds, as its newest backup. Nothing where none is kept.
    ///
    /// `clean` has the digests of the backups that hold no edit. Only those are ever deleted.
    pub(super) fn keep(
        &self,
        file: &Path,
        bytes: &[u8],
        contents: Contents,
        clean: &mut Vec<Digest>,
    ) -> io::Result<Option<PathBuf>> {
        let mut backups = Vec::new();
        for Version { path, .. } in self.beside(file)? {
            backups.push(Kept {
                digest: digest_at(&path),
                path,
            });
        }
        let digest = Digest::of_bytes(bytes);
        // A write that failed, or was killed, after this point has left the same backup.
        if let Some(twin) = backups.pop_if(|newest| newest.digest == Some(digest)) {
            displaced::discard(self.workspace, file, &twin.path, digest)?;
        }
        while !backups.is_empty() && backups.len() >= self.settings.limit {
            self.rotate_one_out(file, &mut backups, clean)?;
        }
        // In rising order each rename has a free name to go to, so a crash leaves only a gap.
        for (number, backup) in backups.iter().enumerate() {
            let wanted = self.numbered(file, number)?;
            if backup.path != wanted {
                atomic::rename_new(&backup.path, &wanted)?;
            }
        }
        clean.retain(|known| backups.iter().any(|backup| backup.digest == Some(*known)));
        let path = match (self.settings.limit, contents) {
            (0, Contents::Render) => return Ok(None),
            (0, Contents::Edit) => self.next_in_attic(file)?,
            _ => self.numbered(file, backups.len())?,
        };
        atomic::create_copy(file, &path, bytes, contents.durability())?;
        if contents == Contents::Render {
            clean.push(digest);
        }
        Ok(Some(path))
    }

    /// Discards the oldest backup that holds no edit. Failing that, the attic takes the oldest.
    fn rotate_one_out(
        &self,
        file: &Path,
        backups: &mut Vec<Kept>,
        clean: &[Digest],
    ) -> io::Result<()> {
        for index in 0..backups.len() {
            if let Some(digest) = backups[index].digest
                && clean.contains(&digest)
            {
                let discarded = backups.remove(index);
                return displaced::discard(self.workspace, file, &discarded.path, digest);
            }
        }
        self.move_to_attic(file, &backups.remove(0).path)?;
        Ok(())
    }

    /// Moves `version`, which is some text of `file`, into the attic.
    pub(super) fn move_to_attic(&self, file: &Path, version: &Path) -> io::Result<PathBuf> {
        let place = self.next_in_attic(file)?;
        match atomic::rename_new(version, &place) {
            Ok(()) => {}
            Err(error) if error.kind() == io::ErrorKind::CrossesDevices => {
                let bytes = file::read(version, Limit::OUTPUT)?;
                atomic::create_copy(version, &place, &bytes, Durability::OnDisk)?;
                platform::file::remove(version)?;
            }
            Err(error) => return Err(error),
        }
        Ok(place)
    }

    /// The attic mirrors the workspace, with a folder for each file and a number for each version.
    fn attic_of(&self, file: &Path) -> PathBuf {
        let mut folder = self.workspace.state("attic");
        let name = self.workspace.name(file);
        if name.has_root() {
            folder.push(".outside");
        }
        for part in name.components() {
            match part {
                Component::RootDir => {}
                Component::Prefix(drive) => {
                    let drive = drive.as_os_str().to_string_lossy();
                    folder.push(drive.replace(|c: char| !c.is_alphanumeric(), "_"));
                }
                _ => folder.push(part),
            }
        }
        folder
    }

    fn in_attic(&self, file: &Path) -> BTreeMap<u64, PathBuf> {
        let mut found = BTreeMap::new();
        let Ok(entries) = fs::read_dir(self.attic_of(file)) else {
            return found;
        };
        for entry in entries.flatten() {
            if let Ok(number) = entry.file_name().to_string_lossy().parse() {
                found.insert(number, entry.path());
            }
        }
        found
    }

    fn next_in_attic(&self, file: &Path) -> io::Result<PathBuf> {
        let folder = self.attic_of(file);
        fs::create_dir_all(&folder)?;
        let next = self.in_attic(file).keys().last().map_or(0, |last| last + 1);
        Ok(folder.join(next.to_string()))
    }
}
