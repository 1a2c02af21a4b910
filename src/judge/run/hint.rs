//! Compares a result with the answer, and names the setting where another would change the verdict.

use std::ops::RangeInclusive;

use super::finding::Finding;
use crate::catalog::Solution;
use crate::judge::compare::CompareRules;
use crate::judge::helpers::{self, Role};
use crate::judge::kinds::{Answer, Harness};
use crate::judge::report::{Doubt, Verdict};
use crate::problem::Compare;

/// The ways of comparing that a wrong answer is tried with, and what each overlooks.
const OTHER_COMPARES: [(Compare, &str); 5] = [
    (Compare::Tokens, "spacing"),
    (Compare::IgnoreCase, "letter case"),
    (Compare::AnyOrder, "order"),
    (Compare::AnyOrderInner, "order"),
    (Compare::AnyOrderNested, "order"),
];
/// The tolerances that a wrong answer is tried with, as powers of ten.
const OTHER_TOLERANCES: RangeInclusive<i32> = -9..=-2;

pub fn compare(solution: &Solution, harness: &dyn Harness, answer: Answer<'_>) -> Finding {
    let mut finding = if harness.is_surely_wrong(answer) {
        Finding::plain(Verdict::WA)
    } else if harness.rules().compare == Compare::Unchecked {
        return Finding::new(Verdict::UNCHECKED, harness.what_is_unchecked());
    } else {
        verdict_on(solution, harness, answer)
    };
    let is_plainly_wrong = finding.cause.is_empty() && harness.rules().heeds_order();
    if finding.verdict != Verdict::AC
        && (is_plainly_wrong || harness.always_shows_place())
        && let Some(place) = harness.first_difference(answer)
    {
        finding.first_difference = format!("first difference at {place}\n");
    }
    finding
}

fn verdict_on(solution: &Solution, harness: &dyn Harness, answer: Answer<'_>) -> Finding {
    let rules = harness.rules();
    let passes = |rules: CompareRules| harness.is_right(answer, &rules);
    if passes(rules) {
        if harness.needs_guessed_tolerance(answer.received, answer.expected) {
            return right_by_guess(solution, rules.tolerance);
        }
        return Finding::plain(Verdict::AC);
    }
    if rules.compare == Compare::Several {
        return another_answer(solution);
    }
    for (compare, overlooked) in OTHER_COMPARES {
        if passes(CompareRules { compare, ..rules }) {
            return near_miss(overlooked, &setting(solution, "compare", compare.name()));
        }
    }
    // Most wrong answers fail the loosest too, which spares trying the rest.
    if passes(with_tolerance(rules, *OTHER_TOLERANCES.end())) {
        for power in OTHER_TOLERANCES {
            if passes(with_tolerance(rules, power)) {
                let setting = setting(solution, "tolerance", &format!("1e{power}"));
                return near_miss("the last digits", &setting);
            }
        }
    }
    Finding::plain(Verdict::WA)
}

fn with_tolerance(rules: CompareRules, power_of_ten: i32) -> CompareRules {
    CompareRules {
        tolerance: 10_f64.powi(power_of_ten),
        is_tolerance_stated: true,
        ..rules
    }
}

fn right_by_guess(solution: &Solution, tolerance: f64) -> Finding {
    let setting = setting(solution, "tolerance", "1e-9");
    let cause = format!("real numbers pass within {tolerance:e}");
    Finding {
        advice: format!("no tolerance is stated; to give the site's, set {setting}\n"),
        ..Finding::new(Verdict::AC, cause)
    }
}

fn another_answer(solution: &Solution) -> Finding {
    let checker = helpers::wanted_name(solution, Role::Checker);
    let setting = setting(solution, "compare", "tokens");
    let cause = "several answers are right, and this is not the one shown";
    Finding {
        doubt: Some(Doubt::AnotherAnswer),
        advice: format!(
            "compare is several; {checker} can decide, \
             or if only one answer is right, set {setting}\n"
        ),
        ..Finding::new(Verdict::UNCHECKED, cause)
    }
}

fn near_miss(difference: &str, setting: &str) -> Finding {
    Finding {
        advice: format!("if the site allows that, set {setting}\n"),
        ..Finding::new(Verdict::WA, format!("it differs only in {difference}"))
    }
}

/// The line for the settings file that sets `key` for this problem.
fn setting(solution: &Solution, key: &str, value: &str) -> String {
    let quoted_title = serde_json::Value::from(solution.title.as_str());
    format!("problems: {{ {quoted_title}: {{ {key}: {value} }} }}")
}
