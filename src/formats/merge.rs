//! Makes one problem of a saved page and another descriptor of it.

use crate::input;
use crate::problem::{Kind, Problem};

/// Gives `problem` what only its saved page has: the statement, and all that follows from it.
pub fn take_from_page(problem: &mut Problem, page: Problem) {
    if problem.kind() != Kind::Stdio || problem.statement.is_some() {
        return;
    }
    problem.statement = page.statement;
    problem.input_section = page.input_section;
    problem.output_section = page.output_section;
    problem.notes.extend(page.notes);
    problem.constraints.extend(page.constraints);
    problem.url = problem.url.take().or(page.url);
    problem.judging = problem.judging.over(&page.judging);
    problem.interactive |= page.interactive;
    if problem.examples.is_empty() {
        problem.examples.clone_from(&page.examples);
    }
    for (own, of_page) in problem.examples.iter_mut().zip(page.examples) {
        own.note = own.note.take().or(of_page.note);
    }
    let fits = |notation: &String| input::parse_for(notation, &problem.examples).is_ok();
    if problem.interactive {
        problem.stdio.inferred_format = None;
    } else if let Some(format) = page.stdio.inferred_format.filter(fits) {
        problem.stdio.inferred_format = Some(format);
    }
}
