//! Precompiles and starts compilers in a quiet moment, so that the first save gets its verdict sooner.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crate::base::workspace::Workspace;
use crate::daemon::pending::take_if_due;
use crate::judge::{Judge, WarmCompilers};
use crate::settings::{LanguageSettings, Settings};

/// Precompiling waits this long after a pass, in which the user's editor and browser start.
const DELAY: Duration = Duration::from_secs(1);

#[derive(Default)]
pub struct WarmUp {
    due: Option<Instant>,
    thread: Option<JoinHandle<()>>,
    /// The languages that have been built with checks, and so are likely to be again.
    with_checks: BTreeSet<String>,
    /// The languages of new problems. A daemon that has only just started keeps no compiler warm.
    about_to_be_used: BTreeSet<String>,
    /// Nothing where the settings keep none warm.
    pub compilers: Option<Arc<WarmCompilers>>,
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

    pub fn expect_saves_in(&mut self, language: &str) {
        self.about_to_be_used.insert(language.to_owned());
        self.schedule();
    }

    pub fn keep_compilers_for(&mut self, idle: Duration) {
        if idle.is_zero() {
            self.compilers = None;
        } else if self.compilers.as_ref().is_none_or(|own| own.idle != idle) {
            self.compilers = Some(Arc::new(WarmCompilers::new(idle)));
        }
    }

    pub fn cancel(&mut self) {
        self.due = None;
        self.compilers = None;
    }

    pub fn start_if_due(&mut self, workspace: &Workspace, settings: &Arc<Settings>) {
        if !take_if_due(&mut self.due) {
            return;
        }
        if let Some(thread) = &self.thread
            && !thread.is_finished()
        {
            if !self.about_to_be_used.is_empty() {
                self.schedule();
            }
            return;
        }
        let workspace = workspace.clone();
        let settings = settings.clone();
        let with_checks = self.with_checks.clone();
        let about_to_be_used = std::mem::take(&mut self.about_to_be_used);
        let compilers = self.compilers.clone();
        self.thread = Some(thread::spawn(move || {
            let judge = Judge {
                workspace: &workspace,
                settings: &settings,
                warm: compilers.as_deref(),
                cancel: &AtomicBool::new(false),
            };
            precompile(judge, &with_checks);
            for name in about_to_be_used {
                if let Ok(language) = settings.language(&name) {
                    let _ = judge.warm_compiler(language);
                }
            }
        }));
    }
}

fn precompile(judge: Judge<'_>, with_checks: &BTreeSet<String>) {
    let settings = judge.settings;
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
