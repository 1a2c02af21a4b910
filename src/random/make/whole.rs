//! Makes a whole input, and settles how large it can be.

use std::collections::HashSet;

use super::state::{Miss, State};
use super::steps::{Place, make_valid};
use crate::input::{Count, Expr, Input, InputFormat, Scope, Step, Unit, repeats_in};
use crate::random::dice::Dice;
use crate::random::limits::size_names;
use crate::random::recipe::{Recipe, Size};

const MOST_TRIES: u64 = 40;
/// In items.
const EFFORT_FOR_SMALL: i128 = 20_000;
const EFFORT_FOR_LARGE: i128 = 12_000_000;
const MOST_CASES: i128 = 1_000_000;

/// `format` has all its bounds. `is_usable` has the last word on an input. The error says what
/// could not be kept.
pub fn make(
    format: &InputFormat,
    recipe: Recipe,
    is_usable: &dyn Fn(&Input) -> bool,
) -> Result<Input, String> {
    let maker = Maker {
        format,
        is_usable,
        sizes: size_names(format),
        case_counts: case_counts(format),
    };
    if recipe.size != Size::Largest || maker.case_counts.is_empty() {
        return maker.make(recipe, 1);
    }
    if recipe.has_many_cases {
        return maker.make(recipe, MOST_CASES);
    }
    let with_one_case = maker.make(recipe, 1)?;
    match cases_that_fit(format, &with_one_case) {
        ..=1 => Ok(with_one_case),
        cases => Ok(maker.make(recipe, cases).unwrap_or(with_one_case)),
    }
}

struct Maker<'a> {
    format: &'a InputFormat,
    is_usable: &'a dyn Fn(&Input) -> bool,
    sizes: HashSet<String>,
    case_counts: HashSet<String>,
}

impl Maker<'_> {
    fn make(&self, recipe: Recipe, cases: i128) -> Result<Input, String> {
        let mut state = State {
            dice: Dice::new(recipe.seed),
            recipe,
            sizes: &self.sizes,
            case_counts: &self.case_counts,
            cases,
            times: 1,
            misses: 0,
            effort_left: 0,
        };
        let mut cause = "it would be too long".to_owned();
        for _ in 0..MOST_TRIES {
            (state.times, state.misses) = (1, 0);
            state.effort_left = match state.recipe.size {
                Size::UpTo(size) => EFFORT_FOR_SMALL + size * size,
                Size::Near(size) => EFFORT_FOR_LARGE.min(EFFORT_FOR_SMALL + 20 * size * size),
                Size::Largest => EFFORT_FOR_LARGE,
            };
            let top = Scope::top(&[], &[]);
            match make_valid(&mut state, &top, &self.format.steps, &Place::default()) {
                Ok(input) if (self.is_usable)(&input) => return Ok(input),
                Ok(_) => cause = "it would not be read as it was written".to_owned(),
                Err(Miss::Invalid(broken)) => {
                    cause = broken;
                    state.recipe.pattern = None;
                    lower(&mut state, 16);
                }
                Err(Miss::TooLarge) => lower(&mut state, 2),
            }
        }
        Err(cause)
    }
}

/// Asks for fewer cases or, where there is one, for smaller sizes.
fn lower(state: &mut State, factor: i128) {
    if state.cases > 1 {
        state.cases /= 2 * factor;
        return;
    }
    state.recipe.size = match state.recipe.size {
        Size::Largest => Size::Near(2_000_000 / factor),
        Size::Near(size) if size > 16 => Size::Near(size / factor),
        Size::Near(size) => Size::UpTo(size.max(2)),
        Size::UpTo(size) => Size::UpTo((size / 2).max(size.min(10))),
    };
}

fn case_counts(format: &InputFormat) -> HashSet<String> {
    let mut names = HashSet::new();
    for repeat in repeats_in(&format.steps) {
        if let (Unit::Case, Count::Times(Expr::Name(name))) = (repeat.unit, &repeat.count) {
            names.insert(name.clone());
        }
    }
    names
}

/// How many times this input's cases fit under the limits on their sums.
fn cases_that_fit(format: &InputFormat, input: &Input) -> i128 {
    let scope = Scope::top(&format.steps, &input.parts);
    let mut cases = MOST_CASES;
    for step in &format.steps {
        if let Step::Require(condition) = step
            && let Expr::Sum(_) = condition.left
            && let Some(used) = condition.left.value(&scope)
            && let Some(limit) = condition.right.value(&scope)
        {
            cases = cases.min(limit / used.max(1));
        }
    }
    cases
}
