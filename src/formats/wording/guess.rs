//! Weighs what the rules find against each other, for each kind of problem.

use super::sentences::Sentences;
use super::{letter_case, methods, order, several, tolerance};
use crate::problem::{Compare, Design, Example, Interface, Judging, Problem, Prose, Type};

/// What a problem's statement, notes and constraints say, and the notes on its examples.
pub fn for_problem(problem: &Problem) -> Judging {
    let words = words_of(problem);
    match problem.interface() {
        Some(Interface::Function(signature)) => {
            for_function(&words, signature.result_type(), &problem.examples)
        }
        Some(Interface::Design(design)) => for_design(&words, design).judging,
        None if problem.interactive => Judging::default(),
        None => for_stdio(&words, &problem.examples),
    }
}

pub fn words_of(problem: &Problem) -> String {
    let mut parts: Vec<&Prose> = Vec::new();
    parts.extend(&problem.statement);
    parts.extend(&problem.output_section);
    parts.extend(&problem.notes);
    parts.extend(&problem.constraints);
    for example in &problem.examples {
        parts.extend(&example.note);
    }
    let texts: Vec<String> = parts.into_iter().map(Prose::words).collect();
    texts.join("\n\n")
}

pub struct DesignGuess {
    pub judging: Judging,
    /// The methods that its `compare` is for.
    pub compare_for: Vec<String>,
}

/// How a class's results are compared. Each method is judged by the lines that describe it.
pub fn for_design(words: &str, design: &Design) -> DesignGuess {
    let mut found: Vec<(Compare, &str)> = Vec::new();
    for method in design.methods.iter().filter(|it| it.returns != Type::Void) {
        let own = methods::description(words, method, design);
        let compare = if methods::is_random(&own) {
            Some(Compare::Unchecked)
        } else if method.returns != Type::Bool && methods::returns_any(&own) {
            Some(Compare::Several)
        } else {
            order::of_lists(&Sentences::of(&own), &method.returns)
        };
        found.extend(compare.map(|compare| (compare, method.name.as_str())));
    }
    let has = |wanted| found.iter().any(|(compare, _)| *compare == wanted);
    let compare = match found.first() {
        None => None,
        Some(_) if has(Compare::Unchecked) => Some(Compare::Unchecked),
        Some((first, _)) if found.iter().all(|(other, _)| other == first) => Some(*first),
        Some(_) => Some(Compare::Several),
    };
    let mut judging = Judging {
        compare,
        ..Judging::default()
    };
    let mut results = design.methods.iter().map(|it| it.returns.innermost());
    if results.any(|ty| *ty == Type::Double) {
        judging.tolerance = tolerance::read(&Sentences::of(words)).map(|it| it.error);
    }
    DesignGuess {
        judging,
        compare_for: found.iter().map(|(_, name)| (*name).to_owned()).collect(),
    }
}

/// How a function's result is compared, as far as the words say.
pub fn for_function(words: &str, result: &Type, examples: &[Example]) -> Judging {
    let sentences = Sentences::of(words);
    let order = order::of_lists(&sentences, result);
    let shows_several = match order {
        Some(_) => several::is_more_than_the_order(&sentences, examples),
        None => several::is_shown_by_an_example(&sentences, result),
    };
    // A question of yes or no has one answer, whatever choices lead to it.
    let has_several = shows_several || (*result != Type::Bool && several::is_stated(&sentences));

    let mut judging = Judging {
        compare: order,
        ..Judging::default()
    };
    if has_several {
        judging.compare = Some(Compare::Several);
    }
    if *result.innermost() == Type::Double {
        judging.tolerance = tolerance::read(&sentences).map(|tolerance| tolerance.error);
    }
    judging
}

/// How a program's output is compared, as far as the words say.
pub fn for_stdio(words: &str, samples: &[Example]) -> Judging {
    let sentences = Sentences::of(words);
    let order = order::of_output(&sentences, samples);
    let is_any_case = letter_case::is_free(&sentences);
    let tolerance = tolerance::read(&sentences);
    // Any of these explains why a sample calls another output accepted.
    let has_other_spellings = order.is_some() || is_any_case || tolerance.is_some();
    let shows_several = !has_other_spellings && several::is_shown_by_a_sample(&sentences);
    // No one way of comparing frees both.
    let frees_order_and_case = order.is_some() && is_any_case;

    let compare = if several::is_stated(&sentences) || shows_several || frees_order_and_case {
        Some(Compare::Several)
    } else if is_any_case {
        Some(Compare::IgnoreCase)
    } else {
        order
    };
    let mut judging = Judging {
        compare,
        ..Judging::default()
    };
    if let Some(tolerance) = tolerance {
        judging.tolerance = Some(tolerance.error);
        if tolerance.is_only_absolute {
            judging.relative_error = Some(false);
        }
    }
    judging
}
