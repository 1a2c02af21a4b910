//! Turns each system's own events for files into the daemon's.

#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};

use notify::event::{AccessKind, AccessMode, CreateKind, ModifyKind, RenameMode};
use notify::{EventKind, RecommendedWatcher, Watcher as _, WatcherKind};

use crate::base::workspace::STATE_FOLDER;
use crate::daemon::event::{Event, FileChange, Hint};
use crate::files::is_scratch;
use crate::platform::file::{FileTimes, link_count};

const RENAMED_FROM: EventKind = EventKind::Modify(ModifyKind::Name(RenameMode::From));
const RENAMED_TO: EventKind = EventKind::Modify(ModifyKind::Name(RenameMode::To));

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Source {
    /// Linux. It tells each step in order, and when a write is finished.
    Inotify,
    /// macOS. It gives all that has lately happened to a path as one set of flags, in no order.
    FsEvents,
    /// `ReadDirectoryChangesW`. It tells each step in order, but a write looks like any change.
    Windows,
}

impl Source {
    pub fn here() -> Self {
        match RecommendedWatcher::kind() {
            WatcherKind::Inotify => Self::Inotify,
            WatcherKind::ReadDirectoryChangesWatcher => Self::Windows,
            _ => Self::FsEvents,
        }
    }
}

/// Leaves out the events of pitcrew's own writes, as far as they can be told.
pub struct Translator {
    source: Source,
    state_folder: PathBuf,
    /// The two halves of a rename come in a row. This is the first, if it was of a scratch file.
    own_rename: Option<OwnRename>,
}

struct OwnRename {
    /// inotify gives both halves one.
    number: Option<usize>,
}

impl Translator {
    pub fn new(source: Source, root: &Path) -> Self {
        Self {
            source,
            state_folder: root.join(STATE_FOLDER),
            own_rename: None,
        }
    }

    pub fn translate(&mut self, event: notify::Result<notify::Event>) -> Vec<Event> {
        let event = match event {
            Ok(event) if !event.need_rescan() => event,
            _ => return vec![Event::Overflow],
        };
        if self.is_our_own(&event) {
            return Vec::new();
        }
        let is_gone = matches!(
            event.kind,
            EventKind::Remove(_) | EventKind::Modify(ModifyKind::Name(_))
        );
        let mut changes = Vec::new();
        for path in event.paths {
            let hint = match self.source {
                Source::Inotify => hint_from_inotify(event.kind, &path),
                Source::FsEvents | Source::Windows => hint_from_the_disk(event.kind, &path),
            };
            if let Some(hint) = hint {
                changes.push(Event::File(FileChange {
                    path,
                    hint,
                    is_gone,
                }));
            }
        }
        changes
    }

    fn is_our_own(&mut self, event: &notify::Event) -> bool {
        let number = event.tracker();
        let first_half = self.own_rename.take();
        if event.paths.iter().any(|path| is_scratch(path)) {
            self.own_rename = (event.kind == RENAMED_FROM).then_some(OwnRename { number });
            return true;
        }
        if event.kind == RENAMED_TO && first_half.is_some_and(|half| half.number == number) {
            return true;
        }
        let is_state = |path: &PathBuf| {
            path.parent()
                .is_some_and(|it| it.starts_with(&self.state_folder))
        };
        event.paths.iter().any(is_state)
    }
}

/// Nothing for an event that tells of no change, or that repeats others.
fn hint_from_inotify(kind: EventKind, path: &Path) -> Option<Hint> {
    Some(match kind {
        EventKind::Access(AccessKind::Close(AccessMode::Write)) => Hint::Done,
        EventKind::Access(_) => return None,
        EventKind::Create(CreateKind::Folder) => Hint::Done,
        EventKind::Create(_) if is_just_opened(path) => Hint::Writing,
        EventKind::Modify(ModifyKind::Name(RenameMode::To | RenameMode::Any)) => Hint::Done,
        EventKind::Modify(ModifyKind::Name(RenameMode::Both)) => return None,
        EventKind::Modify(ModifyKind::Data(_)) if is_backdated(path) => Hint::Touched,
        EventKind::Modify(ModifyKind::Data(_)) => Hint::Writing,
        EventKind::Modify(ModifyKind::Metadata(_)) => Hint::Touched,
        _ => Hint::Unsure,
    })
}

/// Such an event says little more than where to look: even a removal may be older than the file
/// that is there now.
fn hint_from_the_disk(kind: EventKind, path: &Path) -> Option<Hint> {
    let Ok(found) = path.symlink_metadata() else {
        return Some(Hint::Unsure);
    };
    Some(match kind {
        EventKind::Access(_) => return None,
        EventKind::Modify(ModifyKind::Metadata(_)) => Hint::Touched,
        // Windows says this of a folder whenever something in it changes.
        EventKind::Modify(ModifyKind::Any) if found.is_dir() => return None,
        _ => Hint::Paused,
    })
}

fn is_just_opened(path: &Path) -> bool {
    let Ok(metadata) = path.symlink_metadata() else {
        return false;
    };
    metadata.is_file() && metadata.len() == 0 && link_count(&metadata) == 1
}

/// Setting only the time of modification is reported as a write, and no close follows it. A real
/// write gives the file one time for both.
fn is_backdated(path: &Path) -> bool {
    let Ok(metadata) = path.metadata() else {
        return false;
    };
    let times = FileTimes::of(&metadata);
    times.modified != times.changed
}
