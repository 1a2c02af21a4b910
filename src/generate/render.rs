//! Runs the renders of one problem that are stale, in order. It writes nothing.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::hooks::HookRun;
use super::inputs::Input;
use super::layout::{Output, PassContext};
use super::plan::{Plan, PlannedOutput, ProblemInPass, Regen};
use super::renders::{Cause, RenderRecord};
use crate::base::diagnostic::Diagnostic;
use crate::base::digest::Digest;
use crate::project::now;
use crate::render::{self, Cursor, Earlier, Pattern, ProblemInputs, Reads, RenderInputs};
use crate::settings::TemplateDef;
use crate::store::OutputPath;

pub struct Rendered<'p> {
    pub problem: ProblemInPass,
    pub outputs: Vec<RenderedOutput<'p>>,
}

pub struct RenderedOutput<'p> {
    pub output: Output<'p>,
    pub regen: Regen,
    pub state: Rendering,
}

pub enum Rendering {
    /// Another language writes its file, and no template reads its text.
    NotNeeded,
    /// Nothing that it read has changed, so its last record holds.
    Fresh,
    Ran(Box<NewRender>),
    /// It has a fault, or depends on one that has. Its last record stays.
    Failed,
}

pub struct NewRender {
    pub record: RenderRecord,
    /// Nothing where the template said `{% nofile %}`.
    pub text: Option<Arc<str>>,
    pub cursor: Cursor,
    /// It ran only because an earlier render's text had changed.
    pub is_knock_on: bool,
    /// Where its file really is, with symlinks followed. Nothing where it has none to write.
    pub real_path: Option<PathBuf>,
    /// To run if the file does get written.
    pub hook: Option<HookRun>,
}

pub fn render<'p>(context: PassContext<'p>, plan: Plan<'p>) -> Rendered<'p> {
    let Plan {
        mut problem,
        outputs: planned,
    } = plan;
    let problem_inputs = context.problem_inputs(&problem.row, &problem.snapshot.problem);
    let kind = problem.snapshot.problem.kind();
    let mut states = Vec::new();
    for language in planned.chunk_by(|a, b| a.output.language.name == b.output.language.name) {
        let solution = language
            .iter()
            .find(|planned| planned.output.is_solution(kind));
        let mut renderer = LanguageRenderer {
            context,
            problem: &problem_inputs,
            suffix: &problem.row.suffix,
            outputs: language,
            solution: solution.and_then(|planned| planned.output.path.as_ref()),
            needed: HashSet::new(),
            failed: Vec::new(),
            faults: Vec::new(),
            warnings: &mut problem.warnings,
            inputs: &mut problem.inputs,
        };
        states.extend(renderer.render_all());
        problem.faults.append(&mut renderer.faults);
    }
    let mut outputs = Vec::new();
    for (PlannedOutput { output, regen, .. }, state) in planned.into_iter().zip(states) {
        outputs.push(RenderedOutput {
            output,
            regen,
            state,
        });
    }
    Rendered { problem, outputs }
}

/// A render read the text of this earlier template, which had not run and had none stored.
struct TextNeeded(String);

/// Renders the outputs of one language.
struct LanguageRenderer<'a, 'p> {
    context: PassContext<'p>,
    problem: &'a ProblemInputs<'a>,
    suffix: &'a str,
    outputs: &'a [PlannedOutput<'p>],
    solution: Option<&'a OutputPath>,
    /// Templates whose text a later one reads, though no outputKey says so.
    needed: HashSet<String>,
    /// Of the attempt in hand.
    failed: Vec<&'p TemplateDef>,
    faults: Vec<Diagnostic>,
    warnings: &'a mut Vec<Diagnostic>,
    inputs: &'a mut BTreeSet<Input>,
}

impl<'p> LanguageRenderer<'_, 'p> {
    /// Starts again each time that one more template turns out to be needed.
    fn render_all(&mut self) -> Vec<Rendering> {
        loop {
            match self.attempt() {
                Ok(states) => return states,
                Err(TextNeeded(template)) => {
                    self.needed.insert(template);
                }
            }
        }
    }

    fn attempt(&mut self) -> Result<Vec<Rendering>, TextNeeded> {
        self.failed.clear();
        self.faults.clear();
        let mut unplaced = Vec::new();
        for planned in self.outputs {
            if planned.output.has_bad_pattern() {
                unplaced.push(&planned.output.def.name);
            }
        }
        let mut earlier = Vec::new();
        let mut states = Vec::new();
        for planned in self.outputs {
            let output = &planned.output;
            let state = if unplaced.contains(&&output.def.name) || self.is_blocked(output.def) {
                Rendering::Failed
            } else {
                self.render_if_stale(planned, &earlier)?
            };
            if let Rendering::Failed = state {
                self.failed.push(output.def);
            }
            // Under `forEach`, the first example stands for the template.
            if output.example.unwrap_or(0) == 0 {
                earlier.push(match &state {
                    Rendering::Ran(new) => output.as_earlier(Some(&new.record), new.text.clone()),
                    Rendering::Fresh | Rendering::Failed => {
                        output.as_earlier(output.last.as_ref(), None)
                    }
                    Rendering::NotNeeded => output.as_earlier(None, None),
                });
            }
            states.push(state);
        }
        Ok(states)
    }

    /// Whether a template that it depends on has failed.
    fn is_blocked(&self, def: &TemplateDef) -> bool {
        let has_failed = |clause| self.failed.iter().any(|failed| failed.meets(clause));
        def.dependencies.iter().any(has_failed)
    }

    /// Whether a later template reads its text, or once did.
    fn is_read(&self, output: &Output<'_>) -> bool {
        self.needed.contains(&output.def.name)
            || output.def.output_key.is_some()
            || output.last.as_ref().is_some_and(|last| last.text.is_some())
    }

    fn render_if_stale(
        &mut self,
        planned: &PlannedOutput<'p>,
        earlier: &[Earlier],
    ) -> Result<Rendering, TextNeeded> {
        let output = &planned.output;
        if output.owned_by_other_language && !self.is_read(output) {
            return Ok(Rendering::NotNeeded);
        }
        let inputs = RenderInputs {
            earlier,
            file: output.path.as_ref().map(OutputPath::as_path),
            solution: self.solution.map(OutputPath::as_path),
            ..self.context.render_inputs(output, self.problem)
        };
        let Some(last) = &output.last else {
            return self.run(output, &inputs, vec![Cause::New]);
        };
        let mut causes = Vec::new();
        for key in inputs.changed(&last.reads) {
            causes.push(Cause::Changed(key.to_owned()));
        }
        if causes.is_empty() {
            if let Some(cause) = &planned.forced {
                causes.push(cause.clone());
            } else if last.failed {
                causes.push(Cause::Retry);
            } else if self.needed.contains(&output.def.name) {
                causes.push(Cause::Needed);
            } else {
                self.context.note_reads(output, &last.reads, self.inputs);
                return Ok(Rendering::Fresh);
            }
        }
        self.run(output, &inputs, causes)
    }

    fn run(
        &mut self,
        output: &Output<'p>,
        inputs: &RenderInputs<'_>,
        causes: Vec<Cause>,
    ) -> Result<Rendering, TextNeeded> {
        let render = render::render(inputs);
        self.context.note_reads(output, &render.reads, self.inputs);
        if self
            .failed
            .iter()
            .any(|failed| reads_text_of(&render.reads, failed))
        {
            return Ok(Rendering::Failed);
        }
        if let Some(template) = render.lacks
            && !self.needed.contains(&template)
        {
            return Err(TextNeeded(template));
        }
        self.warnings.extend(render.warnings);
        if let Some(mut fault) = render.fell_back {
            fault.message += " (the last good version is in use)";
            self.faults.push(fault);
        }
        let text: Option<Arc<str>> = match render.text {
            Ok(text) => text.map(Arc::from),
            Err(fault) => {
                self.faults.push(fault);
                return Ok(Rendering::Failed);
            }
        };
        let is_text_kept = self.is_read(output) || output.path.is_none();
        let mut new = NewRender {
            is_knock_on: causes.iter().all(|cause| is_from(inputs.earlier, cause)),
            record: RenderRecord {
                language: output.language.name.clone(),
                template: output.def.name.clone(),
                example: output.example,
                path: output.own_path().cloned(),
                pattern: output.pattern.clone(),
                reads: render.reads,
                digest: text.as_deref().map(Digest::of_bytes),
                text: if is_text_kept { text.clone() } else { None },
                failed: false,
                causes,
                ran: now(),
            },
            text,
            cursor: render.cursor,
            real_path: None,
            hook: None,
        };
        if let (Some(path), Some(digest)) = (output.own_path(), new.record.digest) {
            let workspace = self.context.library.workspace();
            let file = workspace.path(path);
            new.real_path = Some(workspace.real(&file));
            match self.hook(output, inputs, &file, digest, render.cursor) {
                Ok(hook) => new.hook = hook,
                // A fault in the hook does not stop the write.
                Err(fault) => self.faults.push(fault),
            }
        }
        Ok(Rendering::Ran(Box::new(new)))
    }

    fn hook(
        &self,
        output: &Output<'_>,
        inputs: &RenderInputs<'_>,
        file: &Path,
        rendered: Digest,
        cursor: Cursor,
    ) -> Result<Option<HookRun>, Diagnostic> {
        let Some(hook) = &output.def.hook else {
            return Ok(None);
        };
        let mut filler = Pattern {
            inputs,
            suffix: self.suffix,
            reads: &mut Reads::new(),
        };
        let mut words = vec![filler.argument(&hook.execute, file, cursor)?];
        for argument in &hook.arguments {
            words.push(filler.argument(argument, file, cursor)?);
        }
        let workspace = self.context.library.workspace();
        Ok(Some(HookRun::new(workspace, hook, words, file, rendered)))
    }
}

/// Whether the cause is a change to what an earlier template gave.
fn is_from(earlier: &[Earlier], cause: &Cause) -> bool {
    let Cause::Changed(key) = cause else {
        return false;
    };
    key.starts_with("Dependencies")
        || earlier
            .iter()
            .any(|earlier| earlier.output_key.as_ref() == Some(key))
}

fn reads_text_of(reads: &Reads, def: &TemplateDef) -> bool {
    reads.contains_key(&format!("Dependencies.{}.Output", def.name))
        || def
            .output_key
            .as_ref()
            .is_some_and(|key| reads.contains_key(&key.text))
}
