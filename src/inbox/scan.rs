//! Brings the ledger's picture of the inbox up to date.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::identity::{Arrivals, regroup};
use super::pages::join_contests;
use super::read::{ReadFile, Suspect, read, stamp};
use super::walk::{Found, Walk};
use crate::base::diagnostic::Diagnostic;
use crate::base::workspace::Workspace;
use crate::project::{Project, spread};
use crate::store::{DescriptorRow, Ledger, LinkedDescriptor, Result, Title};

/// Bounds how many parsed descriptors are in memory at once.
const CHUNK: usize = 256;

#[derive(Default)]
pub struct Scan<'a> {
    /// Files and folders of the inbox. With none, all of it.
    pub places: &'a [PathBuf],
    /// Files that are still being written. They are left as they were.
    pub busy: Option<&'a HashSet<PathBuf>>,
    /// A file that fails this soon after a write may be half-written, so it is only unsettled.
    pub patience: Duration,
    pub on_folder: Option<&'a mut dyn FnMut(&Path)>,
}

/// What a scan found that is new.
#[derive(Debug, Default)]
pub struct Scanned {
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    /// Files to look at again in a moment.
    pub unsettled: Vec<PathBuf>,
    /// The titles of problems that no descriptor has any more.
    pub gone: Vec<String>,
}

/// What a scan has changed in the ledger so far.
#[derive(Default)]
struct Changes {
    scanned: Scanned,
    /// Those that have gained or lost an entry.
    titles: BTreeSet<Title>,
    /// The descriptors that are new, or were saved again.
    dropped: HashSet<PathBuf>,
}

pub struct Inbox<'p> {
    workspace: &'p Workspace,
    ledger: &'p Ledger,
    folder: PathBuf,
}

impl<'p> Inbox<'p> {
    pub fn of(project: &'p Project) -> Self {
        Self {
            workspace: project.workspace(),
            ledger: project.ledger(),
            folder: project.inbox_folder(),
        }
    }

    pub fn linked_descriptors(&self) -> Result<Vec<LinkedDescriptor>> {
        self.ledger
            .exclusively(|| self.ledger.descriptors().linked())
    }

    /// Reads the descriptors that have changed, and queues their problems ahead of all else.
    pub fn scan(&self, scan: Scan<'_>) -> Result<Scanned> {
        self.ledger
            .exclusively(|| self.ledger.transaction(|| self.scan_locked(scan)))
    }

    fn scan_locked(&self, scan: Scan<'_>) -> Result<Scanned> {
        let mut known = self.known_under(scan.places)?;
        let mut suspects = Vec::new();
        for found in self.walk(scan.places, scan.on_folder) {
            let known = known.remove(&found.path);
            let is_as_it_was = known
                .as_ref()
                .is_some_and(|row| row.settled && row.stamp == stamp(&found, &self.folder));
            let is_busy = scan.busy.is_some_and(|busy| busy.contains(&found.path));
            if !is_as_it_was && !is_busy {
                let name = self.workspace.name(&found.path);
                suspects.push(Suspect { found, name, known });
            }
        }

        let mut changes = Changes::default();
        let descriptors = self.ledger.descriptors();
        for removed in known.values() {
            changes
                .titles
                .extend(descriptors.remove_entries(&removed.path)?);
            descriptors.remove(&removed.path)?;
        }
        let folder = &self.folder;
        let mut suspects = suspects.into_iter();
        while suspects.len() > 0 {
            spread(
                suspects.by_ref().take(CHUNK).map(Ok),
                |suspect| read(suspect, folder),
                |file| self.store(file, scan.patience, &mut changes),
            )?;
        }

        let names: BTreeSet<String> = changes
            .titles
            .iter()
            .map(|title| title.name.clone())
            .collect();
        for name in names {
            changes.titles.extend(join_contests(self.ledger, &name)?);
        }

        let mut scanned = changes.scanned;
        let arrivals = Arrivals {
            descriptors: changes.dropped,
            rank: self.ledger.queue().rank_ahead_of_all()?,
        };
        for title in &changes.titles {
            scanned.gone.extend(regroup(self.ledger, title, &arrivals)?);
        }
        if !scanned.gone.is_empty() {
            // A path that another problem could not have may now be free.
            self.ledger.queue().add_failed()?;
        }
        Ok(scanned)
    }

    /// The ledger's rows for these places, by their full paths.
    fn known_under(&self, places: &[PathBuf]) -> Result<HashMap<PathBuf, DescriptorRow>> {
        let descriptors = self.ledger.descriptors();
        let mut rows = Vec::new();
        if places.is_empty() {
            rows = descriptors.all()?;
        }
        for place in places {
            rows.extend(descriptors.under(&self.workspace.name(place))?);
        }
        let with_path = |row: DescriptorRow| (self.workspace.path(&row.path), row);
        Ok(rows.into_iter().map(with_path).collect())
    }

    /// The files in these places, each once, by name.
    fn walk(&self, places: &[PathBuf], mut on_folder: Option<&mut dyn FnMut(&Path)>) -> Vec<Found> {
        let mut tell = |folder: &Path| {
            if let Some(on_folder) = &mut on_folder {
                on_folder(folder);
            }
        };
        let mut walk = Walk {
            inbox: &self.folder,
            on_folder: &mut tell,
            found: Vec::new(),
        };
        if places.is_empty() {
            walk.visit(&self.folder);
        }
        for place in places {
            walk.visit(place);
        }
        let mut found = walk.found;
        found.sort_by(|a, b| a.path.as_os_str().cmp(b.path.as_os_str()));
        found.dedup_by(|a, b| a.path == b.path);
        found
    }

    fn store(&self, file: ReadFile, patience: Duration, changes: &mut Changes) -> Result<()> {
        let ReadFile {
            row,
            known,
            times,
            problems,
        } = file;
        let scanned = &mut changes.scanned;
        if row.findings.error.is_some() && is_within(times.changed, patience) {
            scanned.unsettled.push(self.workspace.path(&row.path));
            return Ok(());
        }
        let was_said = known
            .as_ref()
            .is_some_and(|known| known.content == row.content && known.findings == row.findings);
        if !was_said {
            scanned.errors.extend(row.findings.error.clone());
            scanned.warnings.extend_from_slice(&row.findings.warnings);
        }
        let descriptors = self.ledger.descriptors();
        if known.as_ref() != Some(&row) {
            descriptors.put(&row)?;
        }
        let Some(problems) = problems else {
            return Ok(());
        };
        if known.is_some() {
            changes
                .titles
                .extend(descriptors.remove_entries(&row.path)?);
        }
        for (position, problem) in (0..).zip(problems) {
            descriptors.add_entry(&row.path, position, times, &problem)?;
            changes.titles.insert(Title {
                contest: problem.contest,
                name: problem.name,
            });
        }
        changes.dropped.insert(row.path);
        Ok(())
    }
}

/// `time` is in nanoseconds since 1970.
fn is_within(time: i64, span: Duration) -> bool {
    jiff::Timestamp::now().as_nanosecond().abs_diff(time.into()) < span.as_nanos()
}
