//! Plans and renders a made-up problem of each kind, to try the templates. It writes nothing.

use std::collections::BTreeSet;

use super::layout::PassContext;
use super::plan::{NoFiles, PassRequest, Planner};
use super::render::{Rendered, RenderedOutput, Rendering, render};
use super::snapshot::Snapshot;
use crate::base::builtin;
use crate::base::diagnostic::Diagnostic;
use crate::base::workspace::Workspace;
use crate::formats;
use crate::greed::Greed;
use crate::problem::{Kind, Problem};
use crate::project::now;
use crate::render::{Library, TemplateInputs, check_template, is_about_a_missing_value};
use crate::settings::Settings;
use crate::store::{ProblemId, ProblemRow};

#[derive(Default)]
pub struct Trial {
    pub errors: BTreeSet<Diagnostic>,
    pub warnings: BTreeSet<Diagnostic>,
}

/// What is wrong with the templates of the active languages, and with the names of their files.
pub fn try_templates(workspace: &Workspace, settings: &Settings) -> Trial {
    let library = &Library::new(workspace, Vec::new(), &Greed);
    let mut trial = Trial::default();
    for name in &settings.active_languages {
        let Ok(language) = settings.language(name) else {
            continue;
        };
        for def in language.templates() {
            if let Err(fault) = check_template(TemplateInputs {
                library,
                language,
                def,
            }) {
                trial.errors.insert(fault);
            }
        }
    }
    for problem in made_up_problems() {
        trial.render(PassContext { settings, library }, problem);
    }
    trial
}

impl Trial {
    fn render(&mut self, context: PassContext<'_>, problem: Problem) {
        let kind = problem.kind().name();
        let rendered = render_alone(context, problem).problem;
        self.warnings.extend(rendered.warnings);
        for fault in rendered.faults {
            // A name that is nobody's fails for every problem. A value that this one lacks may be
            // there in the user's.
            if is_about_a_missing_value(&fault) {
                self.warnings
                    .insert(fault.about(format!("for a {kind} problem")));
            } else {
                self.errors.insert(fault);
            }
        }
    }
}

fn render_alone(context: PassContext<'_>, problem: Problem) -> Rendered<'_> {
    let row = ProblemRow::new(ProblemId::FIRST, &problem.contest, &problem.name, now());
    let mut planner = Planner::new(context, &NoFiles, PassRequest::ONLY_STALE, &[]);
    let plan = planner
        .plan(Snapshot::new(row, problem))
        .expect("only a ledger can fail a plan");
    render(context, plan)
}

/// A made-up problem's solution, as a user would get it.
pub struct TrialStub {
    pub problem: Problem,
    pub file_name: String,
    pub text: String,
}

/// That of a stdio problem, if the language has one; or else that of another kind.
pub fn trial_stub(workspace: &Workspace, settings: &Settings, language: &str) -> Option<TrialStub> {
    let library = &Library::new(workspace, Vec::new(), &Greed);
    let mut problems = made_up_problems();
    problems.sort_by_key(|problem| problem.kind() != Kind::Stdio);
    for mut problem in problems {
        problem.languages = vec![language.to_owned()];
        let rendered = render_alone(PassContext { settings, library }, problem.clone());
        for RenderedOutput { output, state, .. } in rendered.outputs {
            if output.is_solution(problem.kind())
                && output.language.name == language
                && let Rendering::Ran(new) = state
            {
                let file_name = output.path?.as_path().file_name()?.display().to_string();
                return Some(TrialStub {
                    problem,
                    file_name,
                    text: new.text?.to_string(),
                });
            }
        }
    }
    None
}

fn made_up_problems() -> Vec<Problem> {
    let text = builtin::text("trial.yaml").expect("it is embedded");
    formats::read(text.as_bytes(), None)
        .expect("it is valid")
        .problems
}
