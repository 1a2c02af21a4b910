//! The rows for the inbox: each file, and the problems in it.

use std::path::{Path, PathBuf};

use rusqlite::{Row, params};
use serde::{Deserialize, Serialize};

use super::database::{Database, Json, json_or_default, json_or_null, optional_path, path};
use super::error::Result;
use super::ids::Identity;
use crate::base::diagnostic::Diagnostic;
use crate::base::digest::Digest;
use crate::platform::file::{FileTimes, path_to_bytes};
use crate::problem::Problem;

#[derive(Clone, Debug, PartialEq)]
pub struct DescriptorRow {
    pub path: PathBuf,
    pub stamp: Digest,
    /// The stamp alone shows whether the file has changed.
    pub settled: bool,
    pub content: Option<Digest>,
    /// Where it really is, if it is reached through a symlink.
    pub target: Option<PathBuf>,
    pub findings: Findings,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Findings {
    pub error: Option<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
}

/// One problem in one descriptor. Several of these can be one problem.
#[derive(Clone, Debug)]
pub struct ProblemEntry {
    pub path: PathBuf,
    pub position: u32,
    pub identity: Identity,
    pub content: Digest,
    pub is_page: bool,
}

/// An entry, among those of all contests that have its name.
pub struct Namesake {
    pub entry: ProblemEntry,
    /// The one that it counts under.
    pub contest: String,
    /// The one that its descriptor gives.
    pub own_contest: String,
}

/// One that is reached through a symlink.
pub struct LinkedDescriptor {
    pub name: PathBuf,
    /// Where it really is.
    pub target: PathBuf,
}

/// What namesakes have in common.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Title {
    pub contest: String,
    pub name: String,
}

const SELECT: &str = "SELECT path, stamp, settled, content, target, findings FROM descriptor";

fn read_row(row: &Row<'_>) -> rusqlite::Result<DescriptorRow> {
    Ok(DescriptorRow {
        path: path(row, 0)?,
        stamp: row.get(1)?,
        settled: row.get(2)?,
        content: row.get(3)?,
        target: optional_path(row, 4)?,
        findings: json_or_default(row, 5)?,
    })
}

const ENTRY: &str = "path, position, url, examples, content, model ->> 'is_page' IS TRUE";
const OLDEST_FIRST: &str = "ORDER BY modified, changed, path, position";

fn read_entry(row: &Row<'_>) -> rusqlite::Result<ProblemEntry> {
    Ok(ProblemEntry {
        path: path(row, 0)?,
        position: row.get(1)?,
        identity: Identity {
            url: row.get(2)?,
            examples: row.get(3)?,
        },
        content: row.get(4)?,
        is_page: row.get(5)?,
    })
}

pub struct Descriptors<'l>(pub(super) &'l Database);

impl Descriptors<'_> {
    pub fn all(&self) -> Result<Vec<DescriptorRow>> {
        self.0.all(SELECT, [], read_row)
    }

    /// The descriptor at `place`, or those in the folder there.
    pub fn under(&self, place: &Path) -> Result<Vec<DescriptorRow>> {
        let place = path_to_bytes(place);
        let first = [place, b"/"].concat();
        // `0` is the byte after `/`.
        let past = [place, b"0"].concat();
        let sql = format!("{SELECT} WHERE path = ? OR (path >= ? AND path < ?)");
        self.0.all(&sql, (place, first, past), read_row)
    }

    pub fn findings(&self) -> Result<Vec<Findings>> {
        let sql = "SELECT findings FROM descriptor WHERE findings IS NOT NULL";
        self.0.all(sql, [], |row| json_or_default(row, 0))
    }

    pub fn linked(&self) -> Result<Vec<LinkedDescriptor>> {
        let sql = "SELECT path, target FROM descriptor WHERE target IS NOT NULL";
        self.0.all(sql, [], |row| {
            Ok(LinkedDescriptor {
                name: path(row, 0)?,
                target: path(row, 1)?,
            })
        })
    }

    pub fn put(&self, row: &DescriptorRow) -> Result<()> {
        let sql = "INSERT OR REPLACE INTO descriptor VALUES (?, ?, ?, ?, ?, ?)";
        let values = params![
            path_to_bytes(&row.path),
            row.stamp,
            row.settled,
            row.content,
            row.target.as_deref().map(path_to_bytes),
            json_or_null(&row.findings),
        ];
        self.0.run(sql, values)
    }

    pub fn remove(&self, place: &Path) -> Result<()> {
        self.0.run(
            "DELETE FROM descriptor WHERE path = ?",
            [path_to_bytes(place)],
        )
    }

    /// Gives the title of each entry that it removes.
    pub fn remove_entries(&self, place: &Path) -> Result<Vec<Title>> {
        let sql = "DELETE FROM entry WHERE path = ? RETURNING contest, name";
        self.0.all(sql, [path_to_bytes(place)], |row| {
            Ok(Title {
                contest: row.get(0)?,
                name: row.get(1)?,
            })
        })
    }

    /// By the file's `times`, the newer of two entries wins.
    pub fn add_entry(
        &self,
        place: &Path,
        position: u32,
        times: FileTimes,
        problem: &Problem,
    ) -> Result<()> {
        let mut cases = Vec::new();
        for example in &problem.examples {
            cases.push((&example.input, &example.output));
        }
        let sql = "INSERT INTO entry VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)";
        let values = params![
            path_to_bytes(place),
            position,
            problem.contest,
            problem.name,
            times.modified,
            times.changed,
            problem.url,
            Digest::of(&cases),
            Digest::of(problem),
            Json(problem),
        ];
        self.0.run(sql, values)
    }

    /// Every entry with this title, oldest first.
    pub fn entries(&self, title: &Title) -> Result<Vec<ProblemEntry>> {
        let sql =
            format!("SELECT {ENTRY} FROM entry WHERE name = ? AND contest = ? {OLDEST_FIRST}");
        self.0.all(&sql, (&title.name, &title.contest), read_entry)
    }

    /// Every entry with this name, oldest first.
    pub fn namesakes(&self, name: &str) -> Result<Vec<Namesake>> {
        let sql = format!(
            "SELECT {ENTRY}, contest, model ->> 'contest' FROM entry WHERE name = ? {OLDEST_FIRST}"
        );
        self.0.all(&sql, [name], |row| {
            Ok(Namesake {
                entry: read_entry(row)?,
                contest: row.get(6)?,
                own_contest: row.get(7)?,
            })
        })
    }

    pub fn set_contest(&self, entry: &ProblemEntry, contest: &str) -> Result<()> {
        let sql = "UPDATE entry SET contest = ? WHERE path = ? AND position = ?";
        self.0
            .run(sql, (contest, path_to_bytes(&entry.path), entry.position))
    }

    /// The problem as it was read from the descriptor at `place`.
    pub fn problem(&self, place: &Path, position: u32) -> Result<Option<Problem>> {
        let sql = "SELECT model FROM entry WHERE path = ? AND position = ?";
        self.0.one(sql, (path_to_bytes(place), position), |row| {
            let Json(problem) = row.get(0)?;
            Ok(problem)
        })
    }
}
