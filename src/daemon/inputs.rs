//! What generating reads (the settings, the templates and the inbox), and which of it has changed.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::event::{FileChange, Hint};
use super::pending::{DuePath, Pending, SETTLE};
use super::routes::Routes;
use super::sources::{Purpose, Watcher};
use crate::base::workspace::Workspace;
use crate::inbox::{Inbox, Scan, Scanned, is_ignored, page_of};
use crate::project::Project;
use crate::store;

pub struct Inputs {
    workspace: Workspace,
    pending: Pending,
    routes: Routes,
    /// The template files and linked descriptors that passes have read, in order.
    in_use: Vec<PathBuf>,
}

/// The inputs that are due to be read again.
#[derive(Default)]
pub struct DueInputs {
    /// The inbox, or files and folders in it.
    pub places: Vec<DuePath>,
    /// Settings and templates.
    pub files: Vec<DuePath>,
}

impl Inputs {
    pub fn new(workspace: &Workspace) -> Self {
        Self {
            workspace: workspace.clone(),
            pending: Pending::default(),
            routes: Routes::default(),
            in_use: Vec::new(),
        }
    }

    pub fn on_file(&mut self, change: &FileChange, inbox: Option<&Path>) {
        let path = &change.path;
        let is_touch_of_root = change.hint == Hint::Touched && path == self.workspace.root();
        if !is_touch_of_root {
            for input in self.routes.inputs_at(path) {
                self.pending.note(input.clone(), change.hint);
            }
        }
        let Some(inbox) = inbox.filter(|inbox| path.starts_with(inbox)) else {
            return;
        };
        if let Some(page) = page_of(path).filter(|page| page.starts_with(inbox)) {
            self.read_when_settled(page);
        } else if !is_ignored(inbox, path) {
            self.pending.note(path.clone(), change.hint);
        }
    }

    pub fn read_at_once(&mut self, path: PathBuf) {
        self.pending.note(path, Hint::Done);
    }

    pub fn read_when_settled(&mut self, path: PathBuf) {
        self.pending.note(path, Hint::Unsure);
    }

    pub fn forget_changes(&mut self) {
        self.pending = Pending::default();
    }

    pub fn is_pending(&self, path: &Path) -> bool {
        self.pending.contains(path)
    }

    pub fn next_due(&self) -> Option<Instant> {
        self.pending.next_due()
    }

    pub fn any_is_due(&self) -> bool {
        self.next_due().is_some_and(|due| due <= Instant::now())
    }

    pub fn take_due(&mut self, inbox: Option<&Path>) -> DueInputs {
        let mut inputs = DueInputs::default();
        for due in self.pending.take_due() {
            if inbox.is_some_and(|inbox| due.path.starts_with(inbox)) {
                inputs.places.push(due);
            } else {
                inputs.files.push(due);
            }
        }
        inputs
    }

    /// Scans these places of the inbox and watches their folders: first those that have only just
    /// been written, and then those that have settled. `tell` gets what each scan found.
    pub fn scan(
        &mut self,
        project: &Project,
        due: Vec<DuePath>,
        watcher: &mut Watcher,
        mut tell: impl FnMut(Scanned),
    ) -> store::Result<()> {
        let mut fresh = Vec::new();
        let mut settled = Vec::new();
        for place in due {
            if place.is_settled {
                settled.push(place.path);
            } else {
                fresh.push(place.path);
            }
        }
        for (mut places, patience) in [(fresh, SETTLE), (settled, Duration::ZERO)] {
            if places.is_empty() {
                continue;
            }
            if places.contains(&project.inbox_folder()) {
                // The whole inbox is scanned as such, so that descriptors from an earlier inbox go.
                places.clear();
            }
            let mut watch_folder = |folder: &Path| {
                watcher.watch(folder, Purpose::Generating);
            };
            let mut scanned = Inbox::of(project).scan(Scan {
                places: &places,
                busy: Some(self.pending.writing()),
                patience,
                on_folder: Some(&mut watch_folder),
            })?;
            for path in scanned.unsettled.drain(..) {
                self.pending.note(path, Hint::Touched);
            }
            tell(scanned);
        }
        Ok(())
    }

    /// Notes which templates and linked descriptors are in use. Says whether they are others than
    /// before, and so need watching.
    pub fn update_in_use(&mut self, project: &Project) -> store::Result<bool> {
        let mut in_use = project.library().files();
        for descriptor in Inbox::of(project).linked_descriptors()? {
            in_use.push(self.workspace.path(descriptor.name));
        }
        in_use.sort();
        let has_changed = in_use != self.in_use;
        self.in_use = in_use;
        Ok(has_changed)
    }

    /// Watches whatever leads to the files in use, and to these others.
    pub fn watch(&mut self, others: Vec<PathBuf>, watcher: &mut Watcher) {
        self.routes = Routes::to(self.in_use.iter().cloned().chain(others));
        // A folder that was made while its parent was not yet watched sends no event.
        loop {
            let mut any_is_new = false;
            for folder in self.routes.folders(self.workspace.root()) {
                any_is_new |= watcher.watch(folder, Purpose::Generating);
            }
            if !any_is_new {
                break;
            }
        }
    }
}
