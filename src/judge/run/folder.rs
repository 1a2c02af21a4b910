//! Where a run takes place: its folder and its standard streams, new or left by an earlier run.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::base::workspace::Workspace;
use crate::judge::cache::CacheFolder;
use crate::judge::read;
use crate::platform::process::{Ended, Limits, Restarter, Stream, limited};

/// The folder that the program runs in.
const WORK: &str = "work";
const STREAMS: [&str; 3] = ["stdin", "stdout", "stderr"];

/// No other run uses it while this lives, and nothing that the run wrote is left afterwards.
pub struct RunFolder {
    /// Nothing only while it is being dropped.
    place: Option<Place>,
    owner: Owner,
}

enum Owner {
    Run { _scratch: CacheFolder },
    Spares(Arc<Spares>),
}

struct Place {
    path: PathBuf,
    stdin: Stream,
    stdout: Stream,
    stderr: Stream,
    /// The build of the one program that runs here.
    build: PathBuf,
    restarter: Restarter,
}

/// The places that runs have left, each ready to run its program again. Their processes end when
/// this is dropped.
pub struct Spares {
    places: Mutex<Vec<Place>>,
    made: AtomicUsize,
    scratch: CacheFolder,
}

impl Spares {
    pub fn new(workspace: &Workspace) -> io::Result<Arc<Self>> {
        Ok(Arc::new(Self {
            places: Mutex::default(),
            made: AtomicUsize::new(0),
            scratch: CacheFolder::scratch(workspace)?,
        }))
    }

    fn places(&self) -> MutexGuard<'_, Vec<Place>> {
        self.places.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn take(&self, build: &Path) -> Option<Place> {
        let mut places = self.places();
        let index = places
            .iter()
            .rposition(|place| place.build.as_os_str() == build)?;
        Some(places.remove(index))
    }

    fn make(&self, build: &Path) -> io::Result<Place> {
        let number = self.made.fetch_add(1, Ordering::Relaxed);
        let stream = |name: &str| match Stream::in_memory() {
            Some(stream) => Ok(stream),
            None => Stream::on_disk(self.scratch.file(&format!("{number}.{name}"))),
        };
        Place::new(self.scratch.file(&number.to_string()), build, stream)
    }
}

impl Place {
    fn new(
        path: PathBuf,
        build: &Path,
        stream: impl Fn(&str) -> io::Result<Stream>,
    ) -> io::Result<Self> {
        fs::create_dir_all(path.join(WORK))?;
        let [stdin, stdout, stderr] = STREAMS.map(stream);
        Ok(Self {
            path,
            stdin: stdin?,
            stdout: stdout?,
            stderr: stderr?,
            build: build.to_owned(),
            restarter: Restarter::default(),
        })
    }

    /// Removes the files of the last run. It fails if that has made a folder.
    fn clear(&self) -> io::Result<()> {
        let work = self.path.join(WORK);
        for folder in [&self.path, &work] {
            for file in read::paths_in(folder) {
                if file.as_os_str() != work {
                    fs::remove_file(file)?;
                }
            }
        }
        Ok(())
    }
}

impl RunFolder {
    pub fn fresh(workspace: &Workspace) -> io::Result<Self> {
        let scratch = CacheFolder::scratch(workspace)?;
        let stream = |name: &str| Stream::on_disk(scratch.file(name));
        let place = Place::new(scratch.path.clone(), Path::new(""), stream)?;
        Ok(Self {
            place: Some(place),
            owner: Owner::Run { _scratch: scratch },
        })
    }

    /// For the program that was built in `build`.
    pub fn reused(spares: &Arc<Spares>, build: &Path) -> io::Result<Self> {
        let place = match spares.take(build) {
            Some(place) => place,
            None => spares.make(build)?,
        };
        Ok(Self {
            place: Some(place),
            owner: Owner::Spares(Arc::clone(spares)),
        })
    }

    fn place(&self) -> &Place {
        self.place.as_ref().expect("it has not been dropped")
    }

    /// A file that the program finds only if it is told where.
    pub fn file(&self, name: &str) -> PathBuf {
        self.place().path.join(name)
    }

    pub fn work(&self) -> PathBuf {
        self.file(WORK)
    }

    pub fn stdout(&self) -> &Path {
        &self.place().stdout.path
    }

    pub fn stderr(&self) -> &Path {
        &self.place().stderr.path
    }

    /// Has the command run here, with `input` to read.
    pub fn set_up(&self, command: &mut Command, input: &str) -> io::Result<()> {
        let place = self.place();
        place.stdin.reset(input)?;
        place.stdout.reset("")?;
        place.stderr.reset("")?;
        command
            .current_dir(self.work())
            .stdin(place.stdin.for_child()?)
            .stdout(place.stdout.for_child()?)
            .stderr(place.stderr.for_child()?);
        Ok(())
    }

    pub fn run(
        &mut self,
        command: Command,
        limits: &Limits,
        cancel: &AtomicBool,
    ) -> io::Result<Ended> {
        match (&self.owner, &mut self.place) {
            (Owner::Spares(_), Some(place)) => place.restarter.run(command, limits, cancel),
            _ => limited::run(command, limits, cancel),
        }
    }
}

impl Drop for RunFolder {
    fn drop(&mut self) {
        let (Owner::Spares(spares), Some(place)) = (&self.owner, self.place.take()) else {
            return;
        };
        if place.clear().is_ok() {
            spares.places().push(place);
        } else {
            let _ = fs::remove_dir_all(&place.path);
        }
    }
}
