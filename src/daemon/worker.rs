//! What the daemon does with an event, and when something is due: reload, scan, generate, judge.

use std::fs;
use std::path::Path;
use std::sync::Arc;
use std::time::Instant;

use tracing::{error, info, warn};

use super::arrivals::Arrivals;
use super::event::{Event, FileChange, Sender, TestEnd};
use super::inputs::Inputs;
use super::judging::JudgeOnSave;
use super::pending::{DuePath, earliest};
use super::retry::Retry;
use super::settings_files::{SettingsFiles, is_blank};
use super::sources::{DEFAULT_PORT, Listener, Purpose, Watcher};
use super::state::{Startup, State};
use super::upkeep::Upkeep;
use crate::base::text::count;
use crate::base::workspace::Workspace;
use crate::catalog::Catalog;
use crate::generate::{HookEnd, Hooks, Pass, ProblemReport};
use crate::log::{self, Narrator, Role};
use crate::settings::Settings;
use crate::{project, store};

/// In a daemon's description, before the number of its port.
const LISTENING: &str = ", listening on port ";

/// The port of the daemon that describes itself so.
pub fn port_of(description: &str) -> Option<u16> {
    description.rsplit_once(LISTENING)?.1.parse().ok()
}

pub struct Options {
    pub run_hooks: bool,
    /// Listen even where the settings name no port.
    pub listen: bool,
}

pub struct Worker {
    workspace: Workspace,
    state: State,
    startup: Startup,
    watcher: Watcher,
    listener: Listener,
    settings_files: SettingsFiles,
    inputs: Inputs,
    /// Nothing where hooks are turned off.
    hooks: Option<Hooks>,
    judging: JudgeOnSave,
    arrivals: Arrivals,
    narrator: Narrator,
    retry: Retry,
    upkeep: Upkeep,
}

impl Worker {
    pub fn new(workspace: &Workspace, sender: &Sender, options: &Options) -> Self {
        let hooks = options.run_hooks.then(|| {
            let sender = sender.clone();
            Hooks::new(move |end| sender.send(Event::HookEnded(Box::new(end))))
        });
        let mut worker = Self {
            workspace: workspace.clone(),
            state: State::NoSettings,
            startup: Startup::FirstPass,
            watcher: Watcher::new(workspace.root(), sender.clone()),
            listener: Listener::new(options.listen.then_some(DEFAULT_PORT), sender.clone()),
            settings_files: SettingsFiles::new(workspace),
            inputs: Inputs::new(workspace),
            hooks,
            judging: JudgeOnSave::new(workspace, sender.clone()),
            arrivals: Arrivals::default(),
            narrator: Narrator::new(workspace),
            retry: Retry::new(),
            upkeep: Upkeep::default(),
        };
        log::configure(workspace, &Settings::defaults().logging, Role::Daemon);
        worker.rescan();
        worker
    }

    pub fn next_due(&self) -> Option<Instant> {
        if let State::InPass(_) = self.state {
            return Some(Instant::now());
        }
        earliest([
            self.inputs.next_due(),
            self.judging.next_due(),
            self.retry.next_due(),
            self.upkeep.next_due(),
        ])
    }

    /// What `status` and `doctor` are to know of this daemon.
    pub fn description(&self) -> String {
        let mut description = String::new();
        if let Some(reason) = self.watcher.polling_reason(Purpose::Generating) {
            description += &format!(", polling because {reason}");
        }
        if let Some(port) = self.listener.port() {
            description += &format!("{LISTENING}{port}");
        }
        description
    }

    pub fn on_file(&mut self, change: &FileChange) {
        let concerns_judging = self.watcher.covers(&change.path, Purpose::Judging);
        if change.is_gone {
            self.watcher.forget(&change.path);
        }
        self.inputs.on_file(change, self.state.inbox().as_deref());
        if concerns_judging {
            self.judging.on_file(change, &self.watcher);
        }
    }

    pub fn on_hook_end(&mut self, end: &HookEnd) {
        if end.run.formats
            && let Some(project) = self.state.project()
        {
            match Pass::of(project).adopt(end) {
                Ok(()) => self.state.begin_pass(),
                Err(fault) => self.on_ledger_fault(&fault),
            }
        }
        self.judging.heed(&self.workspace.path(&end.run.file));
        log::hook_ended(end);
    }

    pub fn on_test_end(&mut self, end: TestEnd) {
        self.judging.on_test_end(end);
    }

    /// Trusts nothing that it knows: watches anew, and reads every input.
    pub fn rescan(&mut self) {
        self.watcher.forget_all();
        self.inputs.forget_changes();
        self.inputs.read_at_once(self.settings_files.main());
        self.on_watches_lost();
    }

    pub fn stop(&mut self) {
        self.narrator.finish();
    }

    /// Reads the inputs that are due, and then generates at most one batch, so that the loop soon
    /// sees new events. An error is one that trying again cannot mend.
    pub fn generate(&mut self) -> store::Result<()> {
        match self.read_inputs().and_then(|()| self.generate_batch()) {
            Err(fault @ store::Error::TooNew(_)) => return Err(fault),
            Err(fault) => self.on_ledger_fault(&fault),
            Ok(()) => {}
        }
        Ok(())
    }

    /// Does a short share of judging's work. The tests themselves run on another thread.
    pub fn judge(&mut self) {
        // An input that is about to be read may need a watch, and watches can run out.
        if !self.inputs.any_is_due() {
            self.judging.watch_some_folders(&mut self.watcher);
        }
        if let Startup::WatchingOutputs { announcement } = &self.startup
            && self.judging.watches_all_folders()
        {
            info!(detail = self.what_to_do_next(), "{announcement}");
            self.startup = Startup::Done;
        }
        self.judging.work(&mut self.watcher);
    }

    fn what_to_do_next(&self) -> String {
        let mut steps = String::from(if self.listener.is_wanted() {
            "1. click Competitive Companion's + on a problem or a contest, or drop its file there\n"
        } else {
            "1. drop a problem's file there; `watch --listen` takes them from the browser too\n"
        });
        steps += match self.state.settings() {
            Some(settings) if settings.judge_on_save => {
                "2. write the solution; each save puts its verdict here\n"
            }
            _ => "2. write the solution; `pitcrew test` judges it\n",
        };
        steps
            + "3. in another terminal, `pitcrew submit` sends it, and `pitcrew status` is the board"
    }

    fn on_ledger_fault(&mut self, fault: &store::Error) {
        self.state.close_ledger();
        self.retry.on_ledger_fault(fault);
    }

    /// Has the templates and the inbox read again, which watches them, and the outputs watched.
    fn on_watches_lost(&mut self) {
        if let Some(project) = self.state.project() {
            for template in project.library().files() {
                self.inputs.read_at_once(template);
            }
            self.inputs.read_at_once(project.inbox_folder());
        }
        self.judging.on_watches_lost();
    }

    /// Watches whatever leads to the settings, the inbox and the templates in use.
    fn watch_inputs(&mut self) {
        let mut paths = self.settings_files.all();
        paths.extend(self.state.inbox());
        self.inputs.watch(paths, &mut self.watcher);
    }

    /// Reloads and scans what is due, and begins a pass if that may have left anything to do.
    fn read_inputs(&mut self) -> store::Result<()> {
        let old_inbox = self.state.inbox();
        let mut due = self.inputs.take_due(old_inbox.as_deref());
        let mut may_be_stale = self.retry.take_due();
        self.upkeep.run_if_due(self.state.project())?;

        let is_whole_inbox = |place: &DuePath| Some(&place.path) == old_inbox.as_ref();
        if !due.files.is_empty() || due.places.iter().any(is_whole_inbox) {
            self.watch_inputs();
        }
        for file in &due.files {
            may_be_stale |= self.reload(file);
        }
        if may_be_stale {
            self.state.open_ledger(&self.workspace)?;
        }

        if let Some(inbox) = self.state.inbox()
            && old_inbox.as_ref() != Some(&inbox)
        {
            // Where it cannot be made, the scan says why.
            let _ = fs::create_dir_all(&inbox);
            self.watch_inputs();
            due.places = vec![DuePath {
                path: inbox,
                is_settled: false,
            }];
            may_be_stale = true;
        }
        if !due.places.is_empty()
            && let Some(project) = self.state.project()
        {
            let tell = |scanned| self.narrator.scanned(scanned);
            self.inputs
                .scan(project, due.places, &mut self.watcher, tell)?;
            self.state.begin_pass();
        }
        if may_be_stale {
            self.queue_stale()?;
        }
        Ok(())
    }

    /// Reads a settings file or a template again. Says whether that may have made anything stale.
    fn reload(&mut self, file: &DuePath) -> bool {
        let is_settings = self.settings_files.all().contains(&file.path);
        let is_emptied = if is_settings {
            self.settings_files.is_emptied(&file.path)
        } else {
            is_blank(&file.path)
        };
        if is_emptied && !file.is_settled {
            // It is likely to be in the middle of a save.
            self.inputs.read_when_settled(file.path.clone());
            false
        } else if is_settings {
            self.reload_settings(&file.path)
        } else {
            self.reload_template(&file.path)
        }
    }

    fn reload_template(&mut self, path: &Path) -> bool {
        let Some(project) = self.state.project() else {
            return false;
        };
        let has_changed = project.library().refresh(|file| file == path);
        if has_changed {
            let occasion = format!("{} changed", self.workspace.name(path).display());
            self.narrator.occasion(occasion);
        }
        has_changed
    }

    fn reload_settings(&mut self, changed: &Path) -> bool {
        let old_files = self.settings_files.all();
        let loaded = self.settings_files.load(changed);
        if self.settings_files.all() != old_files {
            self.watch_inputs();
        }
        match loaded {
            Ok(settings) => {
                self.put_in_force(Arc::new(settings));
                true
            }
            Err(fault) => {
                match self.state {
                    State::NoSettings => error!("{fault}; waiting for the fix"),
                    _ => error!("{fault}; the last good settings stay in force"),
                }
                false
            }
        }
    }

    fn put_in_force(&mut self, settings: Arc<Settings>) {
        project::keep_settings(&self.workspace, &settings);
        log::configure(&self.workspace, &settings.logging, Role::Daemon);
        for warning in &settings.warnings {
            warn!("{warning}");
        }
        self.listener.follow(&self.workspace, &settings);
        if self.watcher.mode() != settings.watch_mode {
            self.watcher.start_over(settings.watch_mode);
            self.watch_inputs();
            self.on_watches_lost();
        }
        if !matches!(self.startup, Startup::FirstPass) {
            self.judging.follow(&settings, &mut self.watcher);
        }
        if !matches!(self.state, State::NoSettings) {
            self.narrator.occasion("settings reloaded".to_owned());
        }
        self.state.set_settings(settings);
    }

    fn queue_stale(&mut self) -> store::Result<()> {
        if let Some(project) = self.state.project() {
            Pass::of(project).queue_stale()?;
            self.state.begin_pass();
        }
        Ok(())
    }

    fn generate_batch(&mut self) -> store::Result<()> {
        let State::InPass(project) = &self.state else {
            return Ok(());
        };
        let mut reports = Pass::of(project).step()?;
        self.narrator.visited(&reports);
        self.upkeep.count_generated(reports.len());
        self.judging.on_generated(&reports);
        self.arrivals.on_generated(&self.workspace, &reports);
        if let Some(hooks) = &self.hooks {
            start_hooks(hooks, &mut reports, &mut self.judging, &self.workspace);
        }
        let uses_other_files = self.inputs.update_in_use(project)?;

        if reports.is_empty() {
            self.state.end_pass();
            self.narrator.finish();
            self.upkeep.on_pass_end();
            self.retry.on_pass_end();
        } else if reports.iter().any(|report| report.retry) {
            self.retry.schedule();
        }
        if uses_other_files {
            self.watch_inputs();
            self.catch_up_with_templates()?;
        }
        self.end_first_pass()
    }

    /// A template may have changed between being read and being watched.
    fn catch_up_with_templates(&mut self) -> store::Result<()> {
        let Some(project) = self.state.project() else {
            return Ok(());
        };
        let library = project.library();
        if library.refresh(|file| !self.inputs.is_pending(file)) {
            self.queue_stale()?;
        }
        Ok(())
    }

    /// Turns judging on, the first time that the daemon is idle.
    fn end_first_pass(&mut self) -> store::Result<()> {
        let (Startup::FirstPass, State::Idle(project)) = (&self.startup, &self.state) else {
            return Ok(());
        };
        let mut announcement = format!("watching {}", project.inbox_folder().display());
        let faults = Catalog::of(project).errors()?.len();
        if faults > 0 {
            announcement += &format!("; `pitcrew status` shows {}", count(faults, "fault"));
        }
        self.judging.follow(project.settings(), &mut self.watcher);
        self.startup = Startup::WatchingOutputs { announcement };
        Ok(())
    }
}

fn start_hooks(
    hooks: &Hooks,
    reports: &mut [ProblemReport],
    judging: &mut JudgeOnSave,
    workspace: &Workspace,
) {
    for report in reports {
        for run in report.hooks.drain(..) {
            // What a formatter writes is not a save.
            let file = workspace.path(&run.file);
            if run.formats {
                judging.ignore(file);
            } else {
                judging.heed(&file);
            }
            hooks.start(run);
        }
    }
}
