//! Leads from a saved file to a verdict in the log.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Instant;

use tracing::{error, info, warn};

use super::folders::OutputFolders;
use super::saves::Saves;
use super::test_queue::{Failure, Job, Task, TestQueue};
use super::warm_up::WarmUp;
use crate::base::workspace::Workspace;
use crate::catalog::{Catalog, Solution};
use crate::daemon::event::{FileChange, Sender, TestEnd};
use crate::daemon::pending::earliest;
use crate::daemon::sources::{Purpose, Watcher};
use crate::generate::ProblemReport;
use crate::judge::Report;
use crate::project::{Mode, Project};
use crate::settings::Settings;
use crate::{judge, log, store};

pub struct JudgeOnSave {
    workspace: Workspace,
    /// Nothing while judging on save is off.
    settings: Option<Arc<Settings>>,
    folders: OutputFolders,
    saves: Saves,
    tests: TestQueue,
    warm_up: WarmUp,
}

impl JudgeOnSave {
    /// It is off until it is given settings to [`follow`](Self::follow).
    pub fn new(workspace: &Workspace, sender: Sender) -> Self {
        Self {
            workspace: workspace.clone(),
            settings: None,
            folders: OutputFolders::default(),
            saves: Saves::default(),
            tests: TestQueue::new(sender),
            warm_up: WarmUp::default(),
        }
    }

    pub fn next_due(&self) -> Option<Instant> {
        if !self.watches_all_folders() {
            return Some(Instant::now());
        }
        earliest([self.saves.next_due(), self.warm_up.next_due()])
    }

    /// Turns on or off, as the settings ask.
    pub fn follow(&mut self, settings: &Arc<Settings>, watcher: &mut Watcher) {
        if !settings.judge_on_save {
            self.settings = None;
            self.folders = OutputFolders::default();
            self.warm_up.cancel();
            watcher.stop_watching_for_judging();
            return;
        }
        let has_other_solutions =
            |old: &Arc<Settings>| !old.own_solutions().eq(settings.own_solutions());
        if self.settings.as_ref().is_none_or(has_other_solutions) {
            self.folders.want_all();
        }
        if watcher.is_watching_any(Purpose::Judging) {
            self.warm_up.schedule();
        }
        self.warm_up.keep_compilers_for(settings.keep_warm);
        self.settings = Some(settings.clone());
    }

    pub fn on_watches_lost(&mut self) {
        if self.settings.is_some() {
            self.folders.want_all();
        }
    }

    /// Has the folders watched that a batch wrote into.
    pub fn on_generated(&mut self, reports: &[ProblemReport]) {
        if self.settings.is_none() {
            return;
        }
        let renders = reports.iter().flat_map(|report| &report.renders);
        let files = renders.filter_map(|render| render.path.as_ref());
        let mut folders: Vec<&Path> = files.filter_map(|file| Path::new(file).parent()).collect();
        folders.dedup();
        for folder in folders {
            self.folders.want(&self.workspace.path(folder));
        }
        for stub in reports.iter().flat_map(ProblemReport::new_stubs) {
            self.warm_up.expect_saves_in(&stub.language);
        }
    }

    pub fn on_file(&mut self, change: &FileChange, watcher: &Watcher) {
        // A folder that a pass has made is watched by the time that its event is taken.
        if !watcher.is_watching(&change.path, Purpose::Judging) {
            self.saves.note(change);
        }
    }

    /// Takes no change of this file for a save, until told to [`heed`](Self::heed) it.
    pub fn ignore(&mut self, file: PathBuf) {
        self.saves.ignore(file);
    }

    pub fn heed(&mut self, file: &Path) {
        self.saves.heed(file);
    }

    pub fn on_test_end(&mut self, end: TestEnd) {
        let Some(Job { solution, task }) = self.tests.finish() else {
            return;
        };
        match end {
            TestEnd::Judged(report) => {
                judge::verdicts::keep(&self.workspace, &report);
                log::verdict(&report);
                self.follow_up(solution, *report);
            }
            TestEnd::Diagnosed(found) => {
                self.warm_up.add_checks_of(&solution.language);
                if let (Some(diagnosis), Task::Diagnose(failure)) = (found, task) {
                    let mut report = failure.report;
                    log::diagnosis(&diagnosis);
                    diagnosis.add_to(&mut report);
                    judge::verdicts::keep(&self.workspace, &report);
                }
            }
            TestEnd::Stressed(hunt, lacks) => {
                let name = self.workspace.name(&solution.file);
                log::hunt_ended(&name.to_string_lossy(), &hunt, lacks.as_deref());
            }
            TestEnd::Cancelled => {}
            TestEnd::Fault(fault) => {
                let name = self.workspace.name(&solution.file);
                match task {
                    Task::Stress => warn!("{} is not stressed: {fault}", name.display()),
                    _ => warn!("{} is not judged: {fault}", name.display()),
                }
            }
            TestEnd::Panicked(message) => error!("{} is not judged: {message}", solution.title),
        }
    }

    /// Looks into a failure, or for one.
    fn follow_up(&mut self, solution: Solution, report: Report) {
        let Some(settings) = &self.settings else {
            return;
        };
        if let Ok(language) = settings.language(&solution.language)
            && let Some(case) = judge::case_to_diagnose(&report, language)
        {
            let failure = Box::new(Failure { report, case });
            self.tests.put_last(solution, Task::Diagnose(failure));
        } else if settings.stress_on_save
            && !report.has_failed()
            && judge::has_brute_force(settings, &solution)
        {
            self.tests.put_last(solution, Task::Stress);
        }
    }

    pub fn watches_all_folders(&self) -> bool {
        self.folders.all_are_watched()
    }

    pub fn watch_some_folders(&mut self, watcher: &mut Watcher) {
        if self.folders.take_want_of_all() {
            // Generating reports a ledger that cannot be used.
            let _ = self.list_folders();
        }
        if self.folders.watch_some(self.workspace.root(), watcher) {
            self.warm_up.schedule();
        }
    }

    /// Looks at some of the saves that are due, and starts what is next.
    pub fn work(&mut self, watcher: &mut Watcher) {
        if !self.saves.is_gathering() {
            // Generating reports a ledger that cannot be used.
            let _ = self.look_at_saves(watcher);
            if let Some(settings) = &self.settings
                && self
                    .tests
                    .start_next(&self.workspace, settings, self.warm_up.compilers.clone())
            {
                // The compiler may have changed since the header was built.
                self.warm_up.schedule();
            }
        }
        if let Some(settings) = &self.settings {
            self.warm_up.start_if_due(&self.workspace, settings);
        }
    }

    /// Nothing while judging is off. It is opened for each use, so that saves are judged even while
    /// generating has closed its ledger after a fault.
    fn open_project(&self) -> store::Result<Option<Project>> {
        let Some(settings) = &self.settings else {
            return Ok(None);
        };
        Project::open(&self.workspace, settings.clone(), Mode::Write).map(Some)
    }

    fn list_folders(&mut self) -> store::Result<()> {
        if let Some(project) = self.open_project()? {
            for folder in Catalog::of(&project).output_folders()? {
                self.folders.want(&folder);
                // The user's own cases may be in one that no output is in.
                if !is_cases_folder(&folder) {
                    let inside = files_in(&folder).into_iter();
                    for cases in inside.filter(|path| is_cases_folder(path)) {
                        self.folders.want(&cases);
                    }
                }
            }
        }
        Ok(())
    }

    fn look_at_saves(&mut self, watcher: &mut Watcher) -> store::Result<()> {
        let paths = self.saves.take_some_due();
        if paths.is_empty() {
            return Ok(());
        }
        let Some(project) = self.open_project()? else {
            return Ok(());
        };

        let mut files = Vec::new();
        let mut folders_with_outputs = Vec::new();
        for path in paths {
            if !path.is_dir() {
                files.push(path);
            } else if is_cases_folder(&path) && watcher.watch(&path, Purpose::Judging) {
                files.extend(files_in(&path));
            } else if Catalog::of(&project).has_outputs_in(&path)? {
                folders_with_outputs.push(path);
            }
        }
        if !folders_with_outputs.is_empty() {
            for folder in Catalog::of(&project).output_folders()? {
                let holds_it = |outer: &PathBuf| folder.starts_with(outer);
                if folders_with_outputs.iter().any(holds_it) {
                    self.folders.want(&folder);
                }
            }
        }

        let was_bulk = self.saves.is_bulk();
        let solutions = self.saves.solutions_of(&project, &files)?;
        if self.saves.is_bulk() {
            self.tests.cancel_all();
            if !was_bulk {
                info!("many solutions changed at once, so none is judged");
            }
            return Ok(());
        }
        for solution in solutions {
            self.tests.put_first(solution);
        }
        Ok(())
    }
}

fn is_cases_folder(folder: &Path) -> bool {
    folder.extension().is_some_and(|end| end == "tests")
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    match fs::read_dir(folder) {
        Ok(entries) => entries.flatten().map(|entry| entry.path()).collect(),
        Err(_) => Vec::new(),
    }
}
