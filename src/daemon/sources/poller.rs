//! The event source for folders from which no events come: it compares listings.
//!
//! notify's `PollWatcher` compares only a file's size and time of modification, so it misses a file
//! or a folder that another has replaced, and a second write within one tick of a coarse clock.

use std::collections::{BTreeMap, HashMap};
use std::ffi::OsString;
use std::fs::{self, DirEntry, Metadata};
use std::mem;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::thread;
use std::time::{Duration, Instant};

use crate::base::digest::Digest;
use crate::base::file;
use crate::daemon::event::{Event, FileChange, Hint, Sender};
use crate::platform::file::{FileId, FileTimes};

/// Shorter than the time to settle, so that a write which goes on is seen to.
const INTERVAL: Duration = Duration::from_millis(250);
/// Where a look takes long, the rest that follows is this many times as long.
const REST_PER_LOOK: u32 = 10;
const NANOS_PER_SECOND: i64 = 1_000_000_000;

/// A stamp for each name in a folder.
type Listing = HashMap<OsString, Digest>;
type Listings = BTreeMap<PathBuf, Listing>;

/// Its thread starts with the first folder, and ends when it is dropped.
pub struct Poller {
    sender: Sender,
    listings: Arc<Mutex<Listings>>,
    is_started: bool,
}

impl Poller {
    pub fn new(sender: Sender) -> Self {
        Self {
            sender,
            listings: Arc::default(),
            is_started: false,
        }
    }

    pub fn is_started(&self) -> bool {
        self.is_started
    }

    pub fn watch(&mut self, folder: &Path) {
        self.insert(folder, list(folder));
    }

    pub fn unwatch(&self, folder: &Path) {
        lock(&self.listings).remove(folder);
    }

    /// Goes on from the other's last listing of the folder, so that no change is missed.
    pub fn take_over(&mut self, folder: &Path, other: &Self) {
        let listing = lock(&other.listings).remove(folder);
        if let Some(listing) = listing {
            self.insert(folder, listing);
        }
    }

    fn insert(&mut self, folder: &Path, listing: Listing) {
        lock(&self.listings).insert(folder.to_owned(), listing);
        if !self.is_started {
            self.is_started = true;
            let listings = Arc::downgrade(&self.listings);
            let sender = self.sender.clone();
            thread::spawn(move || poll(&listings, &sender));
        }
    }
}

fn lock(listings: &Mutex<Listings>) -> MutexGuard<'_, Listings> {
    listings.lock().unwrap_or_else(PoisonError::into_inner)
}

fn poll(shared: &Weak<Mutex<Listings>>, sender: &Sender) {
    let mut rest = INTERVAL;
    loop {
        thread::sleep(rest);
        let Some(listings) = shared.upgrade() else {
            return;
        };
        let started = Instant::now();
        let folders: Vec<PathBuf> = lock(&listings).keys().cloned().collect();
        for folder in folders {
            look_at(&folder, &listings, sender);
        }
        rest = INTERVAL.max(started.elapsed() * REST_PER_LOOK);
    }
}

fn look_at(folder: &Path, listings: &Mutex<Listings>, sender: &Sender) {
    let after = list(folder);
    let before = match lock(listings).get_mut(folder) {
        Some(known) => mem::replace(known, after.clone()),
        None => return,
    };
    let differs = |name: &&OsString| before.get(*name) != after.get(*name);
    let changed = after.keys().filter(differs);
    let removed = before.keys().filter(|name| !after.contains_key(*name));
    for name in changed.chain(removed) {
        sender.send(Event::File(FileChange {
            path: folder.join(name),
            hint: Hint::Unsure,
            // A folder is listed by its identity, so one that differs is another folder.
            is_gone: true,
        }));
    }
}

fn list(folder: &Path) -> Listing {
    let mut listing = Listing::new();
    let Ok(entries) = fs::read_dir(folder) else {
        return listing;
    };
    for entry in entries.flatten() {
        if let Ok(metadata) = entry.metadata() {
            listing.insert(entry.file_name(), stamp(&entry, &metadata));
        }
    }
    listing
}

fn stamp(entry: &DirEntry, metadata: &Metadata) -> Digest {
    if metadata.is_dir() {
        return Digest(FileId::at(&entry.path()).map_or(0, |id| id.number));
    }
    // Where times are whole seconds, a second write can hide behind the first one's stamp. So a
    // file is reported once more when that can no longer happen.
    let has_coarse_times = FileTimes::of(metadata).modified % NANOS_PER_SECOND == 0;
    let is_young = has_coarse_times && file::is_within_a_tick(metadata);
    Digest::of(&(file::stamp(metadata), is_young))
}
