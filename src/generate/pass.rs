//! Takes problems from the queue through the stages, a batch at a time.

use super::hooks::HookEnd;
use super::intent::{intend, recover};
use super::layout::PassContext;
use super::plan::{FileFacts, PassRequest, Planner, Regen};
use super::record::Recorder;
use super::render::render;
use super::report::ProblemReport;
use super::snapshot::Snapshot;
use super::stale;
use super::write::write;
use crate::inbox::{Inbox, Scan};
use crate::project::{Project, spread};
use crate::store::{Ledger, OutputPath, ProblemId, ProblemRow, Result};

/// Large enough to keep the cores busy, and small enough that a new drop does not wait long.
const BATCH: u32 = 128;
/// The cores wait for one another at each batch's end, and for the ledger.
const LARGE_BATCH: u32 = 512;

pub struct Pass<'p> {
    project: &'p Project,
    ledger: &'p Ledger,
}

impl<'p> Pass<'p> {
    pub fn of(project: &'p Project) -> Self {
        Self {
            project,
            ledger: project.ledger(),
        }
    }

    /// Queues each problem that a change of settings or templates affects, and each that failed.
    pub fn queue_stale(&self) -> Result<()> {
        self.ledger
            .exclusively(|| self.ledger.transaction(|| stale::queue_stale(self.project)))
    }

    /// Queues each problem with a file that was removed or is held back.
    pub fn queue_missing(&self) -> Result<()> {
        self.ledger.exclusively(|| {
            self.ledger
                .transaction(|| stale::queue_missing(self.project))
        })
    }

    pub fn queue_length(&self) -> Result<u32> {
        self.ledger.exclusively(|| self.ledger.queue().length())
    }

    /// Brings the problems at the head of the queue up to date. Gives nothing once it is empty.
    pub fn step(&self) -> Result<Vec<ProblemReport>> {
        self.step_by(BATCH)
    }

    /// The same, for a command, which has no drops to see to between its steps.
    pub fn long_step(&self) -> Result<Vec<ProblemReport>> {
        self.step_by(LARGE_BATCH)
    }

    fn step_by(&self, problems: u32) -> Result<Vec<ProblemReport>> {
        self.ledger.exclusively(|| {
            let rows = self.ledger.queue().head(problems)?;
            self.run_batch(rows, PassRequest::ONLY_STALE)
        })
    }

    /// Renders these problems anew, with `skip` and `refresh` taken as `backup`: all their files,
    /// or those that one language uses.
    pub fn regenerate(
        &self,
        problems: &[ProblemRow],
        regen: Regen,
        language: Option<&str>,
    ) -> Result<Vec<ProblemReport>> {
        self.ledger.exclusively(|| {
            // Another process may have changed them since they were found.
            let mut rows = Vec::new();
            for problem in problems {
                rows.extend(self.ledger.problems().get(problem.id)?);
            }
            self.run_batch(rows, PassRequest { regen, language })
        })
    }

    /// For a dry run: with no daemon the ledger may be behind the disk, and this catches it up.
    /// Gives the files that a pass would write, sorted.
    pub fn rehearse(&self) -> Result<Vec<String>> {
        Inbox::of(self.project).scan(Scan::default())?;
        self.queue_stale()?;
        let mut paths = Vec::new();
        loop {
            let reports = self.step()?;
            if reports.is_empty() {
                break;
            }
            for render in reports.into_iter().flat_map(|report| report.renders) {
                if render.outcome.action.is_write() {
                    paths.extend(render.path);
                }
            }
        }
        paths.sort();
        Ok(paths)
    }

    fn run_batch(
        &self,
        mut rows: Vec<ProblemRow>,
        request: PassRequest<'_>,
    ) -> Result<Vec<ProblemReport>> {
        rows.retain(|row| row.source.is_some());
        if rows.is_empty() {
            return Ok(Vec::new());
        }
        let context = PassContext::of(self.project);
        let unfinished = recover(self.project)?;
        let mut planner = Planner::new(context, self, request, &unfinished);

        // Outside a transaction, each query would take and drop the database's locks.
        let intent = self.ledger.transaction(|| {
            let plans = rows
                .into_iter()
                .map(|row| planner.plan(Snapshot::load(self.ledger, row)?));
            let mut rendered = Vec::new();
            spread(
                plans,
                |plan| render(context, plan),
                |problem| {
                    rendered.push(problem);
                    Ok(())
                },
            )?;
            intend(self.project, rendered, &unfinished)
        })?;

        self.ledger.transaction(|| {
            let mut recorder = Recorder::new(self.project);
            let mut reports = Vec::new();
            write(self.project, intent, |written| {
                reports.push(recorder.record(written)?);
                Ok(())
            })?;
            for (key, text) in self.project.library().take_proven() {
                self.ledger
                    .templates()
                    .set_last_good(&key, text.as_deref())?;
            }
            if self.ledger.queue().is_empty()? {
                self.ledger.texts().remove_unused_dictionaries()?;
            }
            Ok(reports)
        })
    }

    /// Takes what a `formats` hook made of its file as pitcrew's own text.
    pub fn adopt(&self, end: &HookEnd) -> Result<()> {
        let Some(formatted) = &end.formatted else {
            return Ok(());
        };
        let path = OutputPath::named(&end.run.file);
        self.ledger.exclusively(|| {
            let mut state = self.ledger.files().get(&path)?;
            if state.rendered != Some(formatted.from) {
                return Ok(());
            }
            state.on_disk = Some(formatted.to);
            state.unsure = formatted.may_hold_an_edit;
            self.ledger.files().put(&path, &state)?;
            // A newer render may have been held back, as the file looked edited until now.
            for owner in self.ledger.owners().of_path(&path)? {
                if owner.out_of_date {
                    self.ledger.queue().add(owner.problem)?;
                }
            }
            Ok(())
        })
    }
}

impl FileFacts for Pass<'_> {
    fn exists(&self, path: &OutputPath) -> bool {
        self.project.has_file(path)
    }

    fn has_edit(&self, path: &OutputPath) -> Result<bool> {
        self.project.has_edit(path)
    }

    fn is_anothers(&self, path: &OutputPath, problem: ProblemId) -> Result<bool> {
        for owner in self.ledger.owners().of_path_but(path, Some(problem))? {
            if owner.is_in_use() || self.project.has_edit(&owner.path)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
