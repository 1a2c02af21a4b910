//! The event source for files.

use std::collections::BTreeSet;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use notify::event::{AccessKind, AccessMode, CreateKind, ModifyKind, RenameMode};
use notify::{Config, EventKind, EventKindMask, RecommendedWatcher, RecursiveMode, Watcher as _, WatcherKind};
use tracing::warn;

use super::pending::Hint;
use super::{Event, Sender};

/// Watches folders one by one. A recursive watch would start only after its folder's event, too
/// late for the scan that the event sets off.
pub struct Watcher {
    inner: RecommendedWatcher,
    watched: BTreeSet<PathBuf>,
}

impl Watcher {
    pub fn new(sender: Sender) -> notify::Result<Self> {
        let handler = move |event: notify::Result<notify::Event>| match event {
            Ok(event) if !event.need_rescan() => {
                if let Some(hint) = hint(&event) {
                    let is_gone = matches!(event.kind, EventKind::Remove(_) | EventKind::Modify(ModifyKind::Name(_)));
                    event.paths.into_iter().for_each(|path| drop(sender.send(Event::File { path, hint, is_gone })));
                }
            }
            _ => drop(sender.send(Event::Rescan)),
        };
        let config = Config::default().with_event_kinds(EventKindMask::CORE | EventKindMask::ACCESS_CLOSE);
        Ok(Self { inner: RecommendedWatcher::new(handler, config)?, watched: BTreeSet::new() })
    }

    /// Says whether the folder was not watched until now.
    pub fn watch(&mut self, folder: &Path) -> bool {
        if self.watched.contains(folder) {
            return false;
        }
        match self.inner.watch(folder, RecursiveMode::NonRecursive) {
            Ok(()) => return self.watched.insert(folder.to_owned()),
            Err(error) if folder.is_dir() => warn!("{} cannot be watched: {error}", folder.display()),
            Err(_) => {}
        }
        false
    }

    /// Lets go of the folders at and under `path`, which is no longer what was watched.
    pub fn forget(&mut self, path: &Path) {
        let gone: Vec<_> =
            self.watched.range(path.to_owned()..).take_while(|folder| folder.starts_with(path)).cloned().collect();
        for folder in gone {
            let _ = self.inner.unwatch(&folder);
            self.watched.remove(&folder);
        }
    }
}

fn hint(event: &notify::Event) -> Option<Hint> {
    // Only inotify says when a write is finished.
    let writing = if RecommendedWatcher::kind() == WatcherKind::Inotify { Hint::Writing } else { Hint::Unsure };
    let is_just_opened = |path: &PathBuf| {
        path.symlink_metadata().is_ok_and(|found| found.is_file() && found.len() == 0 && found.nlink() == 1)
    };
    // Setting only the time of modification is reported as a write, and no close follows it. A real
    // write gives the file one time for both.
    let is_backdated = |path: &PathBuf| {
        path.metadata().is_ok_and(|found| (found.mtime(), found.mtime_nsec()) != (found.ctime(), found.ctime_nsec()))
    };
    Some(match event.kind {
        EventKind::Access(AccessKind::Close(AccessMode::Write)) | EventKind::Create(CreateKind::Folder) => Hint::Done,
        EventKind::Modify(ModifyKind::Name(RenameMode::To | RenameMode::Any)) => Hint::Done,
        EventKind::Access(_) | EventKind::Modify(ModifyKind::Name(RenameMode::Both)) => return None,
        EventKind::Modify(ModifyKind::Data(_)) if event.paths.iter().any(is_backdated) => Hint::Touched,
        EventKind::Modify(ModifyKind::Data(_)) => writing,
        EventKind::Create(_) if event.paths.iter().any(is_just_opened) => writing,
        EventKind::Modify(ModifyKind::Metadata(_)) => Hint::Touched,
        _ => Hint::Unsure,
    })
}
