//! The event source for files: which folders are watched, what for, and by which means.

use std::collections::BTreeMap;
use std::ops::Bound;
use std::path::{Path, PathBuf};

use tracing::warn;

use super::native::NativeWatcher;
use super::poller::Poller;
use crate::daemon::event::Sender;
use crate::platform::mounts::RemoteMounts;
use crate::settings::WatchMode;

/// What a folder is watched for. One watch can serve both.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// It leads to the settings, a template or a descriptor.
    Generating,
    /// It leads to outputs, which the user may save.
    Judging,
}

/// Knows each folder that is needed, and whether events or polling tell of it.
pub struct Watcher {
    root: PathBuf,
    sender: Sender,
    mode: WatchMode,
    watches: BTreeMap<PathBuf, Watch>,
    native: NativeWatcher,
    /// A poller slows down with the number of its folders. The outputs have one of their own, so
    /// that thousands of them do not delay a drop.
    input_poller: Poller,
    output_poller: Poller,
    remote_mounts: RemoteMounts,
    last_logged_reason: Option<String>,
}

struct Watch {
    for_generating: bool,
    for_judging: bool,
    /// Nothing where the system sends events.
    polling_reason: Option<String>,
}

impl Watch {
    fn is_for(&self, purpose: Purpose) -> bool {
        match purpose {
            Purpose::Generating => self.for_generating,
            Purpose::Judging => self.for_judging,
        }
    }
}

impl Watcher {
    pub fn new(root: &Path, sender: Sender) -> Self {
        Self {
            root: root.to_owned(),
            mode: WatchMode::Auto,
            watches: BTreeMap::new(),
            native: NativeWatcher::new(root, sender.clone()),
            input_poller: Poller::new(sender.clone()),
            output_poller: Poller::new(sender.clone()),
            remote_mounts: RemoteMounts::default(),
            last_logged_reason: None,
            sender,
        }
    }

    pub fn mode(&self) -> WatchMode {
        self.mode
    }

    /// Goes on in this mode, with nothing watched.
    pub fn start_over(&mut self, mode: WatchMode) {
        *self = Self {
            mode,
            last_logged_reason: self.last_logged_reason.take(),
            ..Self::new(&self.root, self.sender.clone())
        };
    }

    pub fn is_watching(&self, folder: &Path, purpose: Purpose) -> bool {
        let watch = self.watches.get(folder);
        watch.is_some_and(|watch| watch.is_for(purpose))
    }

    pub fn is_watching_any(&self, purpose: Purpose) -> bool {
        self.watches.values().any(|watch| watch.is_for(purpose))
    }

    /// Whether `path` is in a folder that is watched for this purpose, is one, or holds one.
    pub fn covers(&self, path: &Path, purpose: Purpose) -> bool {
        if let Some(parent) = path.parent()
            && self.is_watching(parent, purpose)
        {
            return true;
        }
        self.under(path).any(|(_, watch)| watch.is_for(purpose))
    }

    /// Why some folder is polled for this purpose, if one is.
    pub fn polling_reason(&self, purpose: Purpose) -> Option<&str> {
        if !self.input_poller.is_started() && !self.output_poller.is_started() {
            return None;
        }
        self.watches
            .values()
            .filter(|watch| watch.is_for(purpose))
            .find_map(|watch| watch.polling_reason.as_deref())
    }

    /// Says whether the folder is newly watched for this purpose.
    pub fn watch(&mut self, folder: &Path, purpose: Purpose) -> bool {
        if let Some(watch) = self.watches.get_mut(folder) {
            if watch.is_for(purpose) {
                return false;
            }
            watch.for_generating = true;
            watch.for_judging = true;
            self.input_poller.take_over(folder, &self.output_poller);
            return true;
        }

        let polling_reason = self.watch_natively(folder).err();
        if let Some(reason) = &polling_reason {
            if !folder.is_dir() {
                return false;
            }
            match purpose {
                Purpose::Generating => self.input_poller.watch(folder),
                Purpose::Judging => self.output_poller.watch(folder),
            }
            self.log_polling(folder, reason);
        }
        let watch = Watch {
            for_generating: purpose == Purpose::Generating,
            for_judging: purpose == Purpose::Judging,
            polling_reason,
        };
        self.watches.insert(folder.to_owned(), watch);
        true
    }

    /// An error says why the folder has to be polled.
    fn watch_natively(&mut self, folder: &Path) -> Result<(), String> {
        if self.mode == WatchMode::Poll {
            return Err("watch.mode is poll".to_owned());
        }
        if self.mode == WatchMode::Auto
            && let Some(file_system) = self.remote_mounts.file_system_of(folder)
        {
            return Err(format!("a {file_system} file system sends no events"));
        }
        self.native.watch(folder)
    }

    fn log_polling(&mut self, folder: &Path, reason: &str) {
        if self.mode == WatchMode::Poll || self.last_logged_reason.as_deref() == Some(reason) {
            return;
        }
        let folder = folder.display();
        warn!("polling {folder} and any like it, because {reason}");
        self.last_logged_reason = Some(reason.to_owned());
    }

    /// Lets go of the folders at and under `path`, which is no longer what was watched.
    pub fn forget(&mut self, path: &Path) {
        let folders: Vec<PathBuf> = self.under(path).map(|(folder, _)| folder.clone()).collect();
        for folder in folders {
            self.unwatch(&folder);
        }
    }

    pub fn forget_all(&mut self) {
        // Every path starts with the empty one.
        self.forget(Path::new(""));
    }

    /// Lets go of the folders that only judging needs.
    pub fn stop_watching_for_judging(&mut self) {
        let mut unneeded = Vec::new();
        for (folder, watch) in &mut self.watches {
            watch.for_judging = false;
            if !watch.for_generating {
                unneeded.push(folder.clone());
            }
        }
        for folder in unneeded {
            self.unwatch(&folder);
        }
    }

    fn unwatch(&mut self, folder: &Path) {
        let Some(watch) = self.watches.remove(folder) else {
            return;
        };
        if watch.polling_reason.is_none() {
            self.native.unwatch(folder);
        } else if watch.for_generating {
            self.input_poller.unwatch(folder);
        } else {
            self.output_poller.unwatch(folder);
        }
    }

    /// The watches at and under `path`.
    fn under(&self, path: &Path) -> impl Iterator<Item = (&PathBuf, &Watch)> {
        self.watches
            .range::<Path, _>((Bound::Included(path), Bound::Unbounded))
            .take_while(move |(folder, _)| folder.starts_with(path))
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::Purpose::{Generating, Judging};
    use super::*;
    use crate::daemon::event;

    #[test]
    fn a_folder_that_both_need_stays_watched_when_judging_stops() {
        for mode in [WatchMode::Native, WatchMode::Poll] {
            let scratch = tempfile::tempdir().unwrap();
            let root = scratch.path();
            let contest = root.join("contest");
            fs::create_dir(&contest).unwrap();
            let mut watcher = Watcher::new(root, event::channel().0);
            watcher.start_over(mode);

            assert!(watcher.watch(root, Judging) && watcher.watch(&contest, Judging));
            assert_eq!(watcher.polling_reason(Generating), None);
            assert!(watcher.watch(root, Generating));
            assert!(!watcher.watch(root, Generating));

            watcher.stop_watching_for_judging();
            assert!(watcher.is_watching(root, Generating));
            assert!(!watcher.is_watching_any(Judging));
            assert_eq!(watcher.watches.len(), 1);
        }
    }

    #[test]
    fn a_watch_covers_its_folder_what_is_in_it_and_what_is_above_it() {
        let scratch = tempfile::tempdir().unwrap();
        let root = scratch.path();
        let contest = root.join("contest");
        fs::create_dir(&contest).unwrap();
        let mut watcher = Watcher::new(root, event::channel().0);
        watcher.watch(&contest, Judging);

        for path in [root, &contest, &contest.join("A.cpp")] {
            assert!(watcher.covers(path, Judging) && !watcher.covers(path, Generating));
        }
        assert!(!watcher.covers(&root.join("contes"), Judging));
        assert!(!watcher.covers(&contest.join("A.tests/1.in"), Judging));

        watcher.forget(root);
        assert!(!watcher.covers(&contest, Judging));
    }
}
