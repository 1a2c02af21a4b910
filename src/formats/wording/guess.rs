//! Weighs what the rules find against each other, for each kind of problem.

use super::sentences::Sentences;
use super::{letter_case, order, several, tolerance};
use crate::problem::{Compare, Example, Judging, Problem, Prose, Type};

/// What a problem's statement, notes and constraints say, and the notes on its examples.
pub fn for_problem(problem: &Problem) -> Judging {
    let mut parts: Vec<&Prose> = Vec::new();
    parts.extend(&problem.statement);
    parts.extend(&problem.output_section);
    parts.extend(&problem.notes);
    parts.extend(&problem.constraints);
    for example in &problem.examples {
        parts.extend(&example.note);
    }
    let texts: Vec<String> = parts.into_iter().map(Prose::words).collect();
    let words = texts.join("\n\n");
    match &problem.signature {
        Some(signature) => for_function(&words, signature.result_type(), &problem.examples),
        None if problem.interactive => Judging::default(),
        None => for_stdio(&words, &problem.examples),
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
