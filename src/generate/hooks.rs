//! Runs `afterFileGen` commands beside the pass, never in its way.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crate::base::digest::Digest;
use crate::base::file::{self, Limit};
use crate::base::workspace::{Workspace, expand_home};
use crate::platform::process::hook::{self, Finished};
use crate::platform::{paths, process};
use crate::settings::Hook;

/// So many hooks run at once.
const AT_ONCE: usize = 8;
/// A hook that outlasts this may be an editor, and no longer counts among them.
const COUNTED_FOR: Duration = Duration::from_millis(250);
/// A person could have saved the file while a formatter slower than this ran.
const QUICK_FORMAT: Duration = Duration::from_secs(2);

#[derive(Clone, Debug)]
pub struct HookRun {
    /// The output's name in the workspace.
    pub file: String,
    /// The program as the settings name it, and its arguments.
    pub words: Vec<String>,
    pub timeout: Option<Duration>,
    pub formats: bool,
    program: PathBuf,
    path: PathBuf,
    rendered: Digest,
}

#[derive(Debug)]
pub struct HookEnd {
    pub run: HookRun,
    pub result: io::Result<Finished>,
    pub(super) formatted: Option<Formatted>,
}

/// What a formatter did to a file that it found as pitcrew had written it.
#[derive(Debug)]
pub(super) struct Formatted {
    pub from: Digest,
    pub to: Digest,
    pub may_hold_an_edit: bool,
}

impl HookRun {
    pub(super) fn new(
        workspace: &Workspace,
        hook: &Hook,
        words: Vec<String>,
        path: &Path,
        rendered: Digest,
    ) -> Self {
        Self {
            file: workspace.name(path).to_string_lossy().into_owned(),
            program: find_program(workspace, &words[0], path),
            words,
            timeout: hook.timeout,
            formats: hook.formats,
            path: path.to_owned(),
            rendered,
        }
    }

    /// Whether a command that exits must wait for it: to kill it in time, or to see what it did.
    pub fn must_be_awaited(&self) -> bool {
        self.formats || self.timeout.is_some()
    }

    fn content(&self) -> Option<Digest> {
        file::read(&self.path, Limit::OUTPUT)
            .ok()
            .map(Digest::of_bytes)
    }

    fn run(self) -> HookEnd {
        let started = Instant::now();
        let formats_our_text = self.formats && self.content() == Some(self.rendered);
        let mut command = process::command(&self.program);
        command.args(&self.words[1..]);
        command.current_dir(self.path.parent().unwrap_or(&self.path));
        let result = hook::run(command, self.timeout);
        let status = result.as_ref().ok().and_then(|finished| finished.status);
        let mut formatted = None;
        if formats_our_text
            && status.is_some_and(|status| status.success())
            && let Some(to) = self.content()
        {
            formatted = Some(Formatted {
                from: self.rendered,
                to,
                may_hold_an_edit: started.elapsed() > QUICK_FORMAT,
            });
        }
        HookEnd {
            run: self,
            result,
            formatted,
        }
    }
}

/// A bare name is left for PATH. A relative path is the workspace's if it is there, or else that of
/// the output's folder.
fn find_program(workspace: &Workspace, name: &str, output: &Path) -> PathBuf {
    let named = expand_home(name);
    if paths::has_separator(name) {
        for place in [workspace.path(&named), output.with_file_name(&named)] {
            if process::find(&place.to_string_lossy()).is_some() {
                return place;
            }
        }
    }
    named
}

pub struct Hooks {
    queue: mpsc::Sender<HookRun>,
    starter: JoinHandle<()>,
}

impl Hooks {
    /// `on_end` is called once for each hook, on a thread of that hook's own.
    pub fn new(on_end: impl Fn(HookEnd) + Clone + Send + 'static) -> Self {
        let (queue, waiting) = mpsc::channel::<HookRun>();
        let starter = thread::spawn(move || {
            let mut running = Vec::new();
            for run in waiting {
                wait_for_a_place(&mut running);
                let on_end = on_end.clone();
                running.push(Running {
                    since: Instant::now(),
                    thread: thread::spawn(move || on_end(run.run())),
                });
            }
        });
        Self { queue, starter }
    }

    pub fn start(&self, run: HookRun) {
        // The starter ends only when this is dropped.
        let _ = self.queue.send(run);
    }

    /// Waits until every hook has been started.
    pub fn start_all(self) {
        drop(self.queue);
        let _ = self.starter.join();
    }
}

struct Running {
    since: Instant,
    thread: JoinHandle<()>,
}

fn wait_for_a_place(running: &mut Vec<Running>) {
    loop {
        running.retain(|hook| hook.since.elapsed() < COUNTED_FOR && !hook.thread.is_finished());
        if running.len() < AT_ONCE {
            return;
        }
        thread::sleep(Duration::from_millis(1));
    }
}
