//! Precompiles in a quiet moment, so that the first save gets its verdict sooner.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crate::base::workspace::Workspace;
use crate::daemon::pending::take_if_due;
use crate::judge::Judge;
use crate::settings::{LanguageSettings, Settings};

/// Precompiling waits this long after a pass, in which the user's editor and browser start.
const DELAY: Duration = Duration::from_secs(1);

#[derive(Default)]
pub struct WarmUp {
    due: Option<Instant>,
    thread: Option<JoinHandle<()>>,
    /// The languages that have been built with checks, and so are likely to be again.
    with_checks: BTreeSet<String>,
}

impl WarmUp {
    pub fn next_due(&self) -> Option<Instant> {
        self.due
    }

    pub fn schedule(&mut self) {
        self.due = Some(Instant::now() + DELAY);
    }

    pub fn add_checks_of(&mut self, language: &str) {
        self.with_checks.insert(language.to_owned());
        self.schedule();
    }

    pub fn cancel(&mut self) {
        self.due = None;
    }

    pub fn start_if_due(&mut self, workspace: &Workspace, settings: &Arc<Settings>) {
        if !take_if_due(&mut self.due) {
            return;
        }
        if let Some(thread) = &self.thread
            && !thread.is_finished()
        {
            return;
        }
        let workspace = workspace.clone();
        let settings = settings.clone();
        let with_checks = self.with_checks.clone();
        self.thread = Some(thread::spawn(move || {
            precompile(&workspace, &settings, &with_checks)
        }));
    }
}

fn precompile(workspace: &Workspace, settings: &Settings, with_checks: &BTreeSet<String>) {
    let judge = Judge {
        workspace,
        settings,
        cancel: &AtomicBool::new(false),
    };
    for name in &settings.active_languages {
        if let Ok(language) = settings.language(name)
            && language.has_solutions()
        {
            // What stops this will stop the first save too, and is said then.
            let _ = judge.precompile(language);
        }
    }
    for name in with_checks {
        if let Ok(Some(language)) = settings.language(name).map(LanguageSettings::for_debugging) {
            let _ = judge.precompile(&language);
        }
    }
}
