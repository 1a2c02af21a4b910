//! The sequences are those of inotify(7), of Apple's `FSEventStreamEventFlags` and of Microsoft's
//! `FILE_NOTIFY_INFORMATION`, as `notify` hands them on. Each is played after the disk has changed.

use std::fs::{self, File};
use std::time::{Duration, SystemTime};

use notify::event::{DataChange, Flag, MetadataKind, RemoveKind};

use super::Source::{FsEvents, Inotify, Windows};
use super::*;
use crate::daemon::pending::Pending;

const CREATED: EventKind = EventKind::Create(CreateKind::File);
const FOLDER_CREATED: EventKind = EventKind::Create(CreateKind::Folder);
const REMOVED: EventKind = EventKind::Remove(RemoveKind::File);
const RENAMED: EventKind = EventKind::Modify(ModifyKind::Name(RenameMode::Any));
const WRITTEN: EventKind = EventKind::Modify(ModifyKind::Data(DataChange::Content));
const MODE_SET: EventKind = EventKind::Modify(ModifyKind::Metadata(MetadataKind::Any));
const MODIFIED: EventKind = EventKind::Modify(ModifyKind::Any);
const CLOSED: EventKind = EventKind::Access(AccessKind::Close(AccessMode::Write));

/// What the daemon makes of the events, in a workspace with the file `A.cpp` and the folder `R`: each
/// name that it will look at, and whether it first waits for that to settle.
fn looks_after(source: Source, events: &[(EventKind, &str)]) -> Vec<(String, bool)> {
    let root = tempfile::tempdir().unwrap();
    let root = root.path();
    fs::create_dir(root.join("R")).unwrap();
    fs::write(root.join("A.cpp"), "text").unwrap();
    // As after a save that ends with a change of mode, its two times differ.
    let file = File::options()
        .write(true)
        .open(root.join("A.cpp"))
        .unwrap();
    file.set_modified(SystemTime::now() - Duration::from_secs(1))
        .unwrap();

    let mut translator = Translator::new(source, root);
    let mut pending = Pending::default();
    for (kind, name) in events {
        let mut event = notify::Event::new(*kind).add_path(root.join(name));
        if source == Inotify && [RENAMED_FROM, RENAMED_TO].contains(kind) {
            event = event.set_tracker(7);
        }
        for translated in translator.translate(Ok(event)) {
            let Event::File(change) = translated else {
                panic!("nothing was missed");
            };
            // A save is never told by this alone.
            if change.hint != Hint::Touched {
                pending.note(change.path, change.hint);
            }
        }
    }
    let mut looks = Vec::new();
    while let Some(due) = pending.next_due() {
        std::thread::sleep(due.saturating_duration_since(std::time::Instant::now()));
        for due in pending.take_due() {
            let name = due.path.strip_prefix(root).unwrap();
            looks.push((name.display().to_string(), due.is_settled));
        }
    }
    looks.sort();
    looks
}

#[track_caller]
fn sees(source: Source, events: &[(EventKind, &str)], wanted: &[(&str, bool)]) {
    let looks = looks_after(source, events);
    let looks: Vec<(&str, bool)> = looks
        .iter()
        .map(|(name, waits)| (name.as_str(), *waits))
        .collect();
    assert_eq!(looks, wanted, "{source:?}");
}

const SAVED: [(&str, bool); 1] = [("A.cpp", false)];

#[test]
fn a_save_in_place_is_one_prompt_look() {
    sees(
        Inotify,
        &[(WRITTEN, "A.cpp"), (WRITTEN, "A.cpp"), (CLOSED, "A.cpp")],
        &SAVED,
    );
    sees(FsEvents, &[(MODE_SET, "A.cpp"), (WRITTEN, "A.cpp")], &SAVED);
    sees(Windows, &[(MODIFIED, "A.cpp"), (MODIFIED, "A.cpp")], &SAVED);
}

#[test]
fn vims_save_counts_although_a_change_of_mode_ends_it() {
    let with_backup = [("A.cpp", false), ("A.cpp~", true)];
    let steps = [
        (RENAMED_FROM, "A.cpp"),
        (RENAMED_TO, "A.cpp~"),
        (CREATED, "A.cpp"),
        (WRITTEN, "A.cpp"),
        (CLOSED, "A.cpp"),
        (MODE_SET, "A.cpp"),
        (REMOVED, "A.cpp~"),
    ];
    sees(Inotify, &steps, &with_backup);
    let flags = [
        (CREATED, "A.cpp"),
        (RENAMED, "A.cpp"),
        (MODE_SET, "A.cpp"),
        (WRITTEN, "A.cpp"),
        (RENAMED, "A.cpp~"),
        (REMOVED, "A.cpp~"),
    ];
    sees(FsEvents, &flags, &with_backup);
    sees(FsEvents, &[(WRITTEN, "A.cpp"), (MODE_SET, "A.cpp")], &SAVED);
}

#[test]
fn a_save_by_rename_is_seen_at_the_new_name() {
    let wanted = [("A.cpp", false), ("A.tmp", true)];
    sees(
        Inotify,
        &[(RENAMED_FROM, "A.tmp"), (RENAMED_TO, "A.cpp")],
        &wanted,
    );
    sees(FsEvents, &[(RENAMED, "A.tmp"), (RENAMED, "A.cpp")], &wanted);
    let steps = [
        (CREATED, "A.tmp"),
        (MODIFIED, "A.tmp"),
        (REMOVED, "A.cpp"),
        (RENAMED_FROM, "A.tmp"),
        (RENAMED_TO, "A.cpp"),
    ];
    sees(Windows, &steps, &wanted);
}

#[test]
fn on_macos_a_removal_may_be_older_than_the_file() {
    sees(
        FsEvents,
        &[(CREATED, "A.cpp"), (WRITTEN, "A.cpp"), (REMOVED, "A.cpp")],
        &SAVED,
    );
    sees(
        FsEvents,
        &[(CREATED, "B.cpp"), (REMOVED, "B.cpp")],
        &[("B.cpp", true)],
    );
}

#[test]
fn a_change_of_mode_alone_is_no_save() {
    for source in [Inotify, FsEvents] {
        sees(source, &[(MODE_SET, "A.cpp")], &[]);
    }
}

#[test]
fn a_new_folder_is_looked_into_but_not_at_each_change_inside_it() {
    for source in [Inotify, FsEvents, Windows] {
        sees(source, &[(FOLDER_CREATED, "R")], &[("R", false)]);
    }
    sees(Windows, &[(MODIFIED, "R")], &[]);
}

#[test]
fn our_own_writes_and_state_are_left_out_and_the_next_rename_is_not() {
    let ours = [
        (CREATED, ".pitcrew-1.tmp"),
        (RENAMED_FROM, ".pitcrew-1.tmp"),
        (RENAMED_TO, "A.cpp"),
        (CREATED, ".pitcrew/cache/run-1/stdout"),
    ];
    for source in [Inotify, Windows] {
        sees(source, &ours, &[]);
        sees(
            source,
            &[&ours[..], &[(RENAMED_TO, "A.cpp")]].concat(),
            &SAVED,
        );
    }
}

#[test]
fn lost_events_ask_for_a_scan() {
    for source in [Inotify, FsEvents, Windows] {
        let mut translator = Translator::new(source, Path::new("/w"));
        // macOS names the folder whose events it has merged.
        let merged = notify::Event::new(EventKind::Other)
            .set_flag(Flag::Rescan)
            .add_path("/w/.pitcrew/cache".into());
        for event in [Ok(merged), Err(notify::Error::generic("the watch broke"))] {
            assert!(matches!(translator.translate(event)[..], [Event::Overflow]));
        }
    }
}
