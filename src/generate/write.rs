//! Carries out a batch's writes, and hands on each problem as soon as its files are done.

use std::collections::HashMap;
use std::io;

use super::hooks::HookRun;
use super::intent::{Intent, OutputIndex, Write, is_disposable};
use super::layout::Output;
use super::plan::ProblemInPass;
use super::render::{NewRender, Rendered, Rendering};
use super::renders::RenderRecord;
use super::report::RenderReport;
use crate::base::diagnostic::Diagnostic;
use crate::base::digest::Digest;
use crate::base::file;
use crate::files::{Action, Target, WriteOutcome};
use crate::project::{Project, spread};
use crate::settings::When;
use crate::store::{Ledger, Mode, Packer, Result};

/// Larger texts are data, which nobody merges.
const MAX_MERGE_BASE: usize = 1 << 20;

pub struct Written {
    pub problem: ProblemInPass,
    /// The record that now stands for each output.
    pub records: Vec<RenderRecord>,
    /// One for each render that ran.
    pub reports: Vec<RenderReport>,
    pub hooks: Vec<HookRun>,
    /// A file could not be written, for a reason that may pass.
    pub retry: bool,
}

/// A write that has been tried.
struct Attempt {
    /// With the file's state as it is now.
    write: Write,
    /// The render that the file had before.
    previous: Option<Digest>,
    result: io::Result<WriteOutcome>,
}

/// What a write came to, for one of the outputs that share it.
enum Share {
    Done {
        outcome: WriteOutcome,
        /// `Created` for the first write ever and for `regen`; `Always` for any other write.
        occasion: Option<When>,
    },
    Failed {
        fault: Diagnostic,
        may_pass: bool,
    },
}

/// The files are written on all cores, while this thread gives `take` the finished problems.
pub fn write(
    project: &Project,
    intent: Intent<'_>,
    mut take: impl FnMut(Written) -> Result<()>,
) -> Result<()> {
    let ledger = project.ledger();
    let workspace = project.workspace();
    let backups = project.backups();
    let mode = ledger.mode();
    let attempt = |mut write: Write| {
        let previous = write.state.rendered;
        let mut target = Target {
            path: workspace.path(&write.path),
            state: write.state,
            backups,
            mode,
        };
        let result = target.write(&write.text, &write.rules, write.merge.as_ref());
        write.state = target.state;
        Attempt {
            write,
            previous,
            result,
        }
    };

    let mut waiting = intent.problems.into_iter().enumerate().peekable();
    let mut shares = HashMap::new();
    let mut packer = ledger.texts().packer();
    spread(intent.writes.into_iter().map(Ok), attempt, |mut attempt| {
        // Writes come in the order of their problems, so those before this one's are done.
        let first_sharer = attempt.write.sharers[0];
        while let Some((index, rendered)) =
            waiting.next_if(|(index, _)| *index < first_sharer.problem)
        {
            take(finish(index, rendered, &mut shares, mode))?;
        }
        note_in_ledger(ledger, &mut packer, &mut attempt)?;
        for &position in &attempt.write.sharers {
            shares.insert(position, share_of(&attempt, position));
        }
        Ok(())
    })?;
    for (index, rendered) in waiting {
        take(finish(index, rendered, &mut shares, mode))?;
    }
    Ok(())
}

fn note_in_ledger(ledger: &Ledger, packer: &mut Packer<'_>, attempt: &mut Attempt) -> Result<()> {
    let write = &mut attempt.write;
    match &attempt.result {
        Ok(outcome) => {
            if let Some(edit) = outcome.saved_edit() {
                ledger
                    .texts()
                    .keep_merge_base_for(&write.path, edit, attempt.previous)?;
            }
        }
        // No later pass tries a merge again.
        Err(_) if write.merge.is_some() => write.state.pending = None,
        Err(_) => {}
    }
    ledger.files().put(&write.path, &write.state)?;
    let is_in_the_file = write.state.rendered == Some(write.digest);
    if is_in_the_file && !is_disposable(&write.rules) && write.text.len() <= MAX_MERGE_BASE {
        packer.put_merge_base(&write.path, &write.text)?;
    }
    Ok(())
}

fn share_of(attempt: &Attempt, position: OutputIndex) -> Share {
    let write = &attempt.write;
    let outcome = match &attempt.result {
        Ok(outcome) => outcome,
        Err(error) => {
            let message = format!("not written: {}", file::cause(error));
            return Share::Failed {
                fault: Diagnostic::new(message).in_file(&write.path),
                may_pass: write.merge.is_none(),
            };
        }
    };
    if position != write.sharers[0] {
        // Only the first is said to have written the file.
        let outcome = if outcome.action.is_write() {
            WriteOutcome::of(Action::Unchanged)
        } else {
            outcome.clone()
        };
        return Share::Done {
            outcome,
            occasion: None,
        };
    }
    let is_first_ever = attempt.previous.is_none() && outcome.action == Action::Created;
    let occasion = if is_first_ever || write.rules.regen {
        Some(When::Created)
    } else if outcome.action.is_write() {
        Some(When::Always)
    } else {
        None
    };
    Share::Done {
        outcome: outcome.clone(),
        occasion,
    }
}

/// All of this problem's writes are in `shares`.
fn finish(
    problem_index: usize,
    rendered: Rendered<'_>,
    shares: &mut HashMap<OutputIndex, Share>,
    mode: Mode,
) -> Written {
    let mut written = Written {
        problem: rendered.problem,
        records: Vec::new(),
        reports: Vec::new(),
        hooks: Vec::new(),
        retry: false,
    };
    for (output_index, one) in rendered.outputs.into_iter().enumerate() {
        let output = one.output;
        let mut new = match one.state {
            Rendering::NotNeeded => continue,
            Rendering::Fresh => {
                written.records.extend(output.last.map(|last| RenderRecord {
                    failed: false,
                    ..last
                }));
                continue;
            }
            Rendering::Failed => {
                written.add_failed(output);
                continue;
            }
            Rendering::Ran(new) => new,
        };
        match shares.remove(&OutputIndex {
            problem: problem_index,
            output: output_index,
        }) {
            None => written.add_new(&output, *new, None),
            Some(Share::Done { outcome, occasion }) => {
                if mode == Mode::Write && is_hook_due(&output, occasion) {
                    written.hooks.extend(new.hook.take());
                }
                written.add_new(&output, *new, Some(outcome));
            }
            Some(Share::Failed { fault, may_pass }) => {
                written.problem.faults.push(fault);
                written.retry |= may_pass;
                written.add_failed(output);
            }
        }
    }
    written
}

fn is_hook_due(output: &Output<'_>, occasion: Option<When>) -> bool {
    let Some(hook) = &output.def.hook else {
        return false;
    };
    match hook.when {
        When::Always => occasion.is_some(),
        When::Created => occasion == Some(When::Created),
    }
}

impl Written {
    fn add_failed(&mut self, output: Output<'_>) {
        if let Some(last) = output.last {
            self.records.push(RenderRecord {
                failed: true,
                ..last
            });
        }
    }

    /// There is no `outcome` where the render has no file.
    fn add_new(&mut self, output: &Output<'_>, new: NewRender, outcome: Option<WriteOutcome>) {
        let path = match (&outcome, &new.record.path) {
            (Some(_), Some(path)) => Some(path.to_string()),
            _ => None,
        };
        self.reports.push(RenderReport {
            language: new.record.language.clone(),
            template: new.record.template.clone(),
            path,
            is_solution: output.is_solution(self.problem.snapshot.problem.kind()),
            causes: new.record.causes.clone(),
            is_knock_on: new.is_knock_on,
            text: new.text,
            cursor: new.cursor,
            outcome: outcome.unwrap_or(WriteOutcome::of(Action::Bound)),
        });
        self.records.push(new.record);
    }
}
