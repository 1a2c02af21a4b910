//! Asks the system for the events of folders.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use notify::{Config, ErrorKind, EventKindMask, RecommendedWatcher, RecursiveMode, Watcher as _};

use super::translate::{Source, Translator};
use crate::base::file;
use crate::daemon::event::Sender;
use crate::platform::{paths, watches};

/// It starts when it is first needed, and its thread ends when it is dropped.
///
/// With inotify each folder has a watch: a recursive one would reach a new folder only after its
/// event, too late for the scan that the event sets off. Elsewhere one watch serves the workspace,
/// since macOS allows few, and on Windows each would keep the folders above it from being renamed.
pub struct NativeWatcher {
    root: PathBuf,
    sender: Sender,
    started: Option<RecommendedWatcher>,
    served_by_the_root: HashSet<PathBuf>,
}

impl NativeWatcher {
    pub fn new(root: &Path, sender: Sender) -> Self {
        Self {
            root: root.to_owned(),
            sender,
            started: None,
            served_by_the_root: HashSet::new(),
        }
    }

    /// An error says why the folder has to be polled.
    pub fn watch(&mut self, folder: &Path) -> Result<(), String> {
        self.try_watch(folder)
            .map_err(|error| explain(Source::here(), &error))
    }

    fn try_watch(&mut self, folder: &Path) -> notify::Result<()> {
        if !is_served_by(&self.root, Source::here(), folder) {
            return self.watcher()?.watch(folder, RecursiveMode::NonRecursive);
        }
        if self.served_by_the_root.is_empty() {
            let root = self.root.clone();
            self.watcher()?.watch(&root, RecursiveMode::Recursive)?;
        }
        self.served_by_the_root.insert(folder.to_owned());
        Ok(())
    }

    fn watcher(&mut self) -> notify::Result<&mut RecommendedWatcher> {
        let watcher = match self.started.take() {
            Some(watcher) => watcher,
            None => self.start()?,
        };
        Ok(self.started.insert(watcher))
    }

    fn start(&self) -> notify::Result<RecommendedWatcher> {
        watches::make_room();
        let mut translator = Translator::new(Source::here(), &self.root);
        let sender = self.sender.clone();
        let send_on = move |event| {
            for translated in translator.translate(event) {
                sender.send(translated);
            }
        };
        let kinds = EventKindMask::CORE | EventKindMask::ACCESS_CLOSE;
        RecommendedWatcher::new(send_on, Config::default().with_event_kinds(kinds))
    }

    pub fn unwatch(&mut self, folder: &Path) {
        let Some(watcher) = &mut self.started else {
            return;
        };
        // The watch of a folder that is gone may have gone with it.
        if !self.served_by_the_root.remove(folder) {
            let _ = watcher.unwatch(folder);
        } else if self.served_by_the_root.is_empty() {
            let _ = watcher.unwatch(&self.root);
        }
    }
}

/// A recursive watch follows no link, and spells each path as the disk does.
fn is_served_by(root: &Path, source: Source, folder: &Path) -> bool {
    source != Source::Inotify
        && folder.starts_with(root)
        && paths::canonical(folder).is_ok_and(|real| real == folder)
}

fn explain(source: Source, error: &notify::Error) -> String {
    let limit = |name: &str| match source {
        Source::Inotify => format!(
            "the limit fs.inotify.{name} is reached; raise it with sysctl, and restart pitcrew"
        ),
        _ => "the limit on open files is reached; keep the outputs inside the workspace".to_owned(),
    };
    match &error.kind {
        ErrorKind::MaxFilesWatch => limit("max_user_watches"),
        ErrorKind::Io(error) if watches::is_out_of_watchers(error) => limit("max_user_instances"),
        ErrorKind::Io(error) => format!("it cannot be watched: {}", file::cause(error)),
        _ => format!("it cannot be watched: {error}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_watch_serves_the_real_folders_of_the_workspace_except_with_inotify() {
        let scratch = tempfile::tempdir().unwrap();
        let outside = paths::canonical(scratch.path()).unwrap();
        let (root, round) = (outside.join("root"), outside.join("root/round"));
        std::fs::create_dir_all(&round).unwrap();
        for source in [Source::FsEvents, Source::Windows] {
            assert!(is_served_by(&root, source, &root) && is_served_by(&root, source, &round));
            assert!(!is_served_by(&root, source, &outside));
            assert!(!is_served_by(&root, source, &root.join("missing")));
        }
        assert!(!is_served_by(&root, Source::Inotify, &round));
    }

    #[test]
    fn only_linux_is_told_of_inotify() {
        let error = notify::Error::new(ErrorKind::MaxFilesWatch);
        assert!(explain(Source::Inotify, &error).contains("fs.inotify.max_user_watches"));
        assert!(explain(Source::FsEvents, &error).contains("limit on open files"));
    }
}
