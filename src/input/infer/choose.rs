//! Chooses the format that fits the samples and agrees best with the statement.

use super::align::align;
use super::evidence::{Evidence, samples_of};
use super::finish::finish;
use super::items::item_of;
use super::outline::{cost_of_accidents, cost_of_outline, mark_cases, reads_anything};
use super::picture::shapes_drawn;
use super::places::{places, set_items};
use super::promises::with_promises;
use super::sample::Sample;
use super::search::Search;
use super::statement::{Facts, Kind, Sections, Token, tokens};
use super::survey::{Column, survey};
use super::typed::with_arms;
use crate::input::format::{InputFormat, Item, Step};
use crate::input::read::read;
use crate::problem::Problem;

/// A shape that costs this much is more likely an accident than the format.
const UNCONVINCING: u32 = 320;
/// How much dearer than the simplest shape the statement's can be.
const WIDEST_MARGIN: u32 = 90;
const MOST_SHAPES: usize = 60;
/// Samples that are longer in all are gone through for fewer shapes.
const LONG_SAMPLES: usize = 32 << 10;
const MOST_SHAPES_OF_LONG_SAMPLES: usize = 4;

struct Candidate {
    steps: Vec<Step>,
    columns: Vec<Column>,
    cost: u32,
}

/// A format that consumes each sample exactly; or none that is convincing.
pub fn infer(problem: &Problem) -> Option<InputFormat> {
    let samples = samples_of(&problem.examples);
    if samples.iter().all(|sample| sample.lines.is_empty()) {
        return None;
    }
    let sections = Sections::of(problem);
    let shape = shape_of(&samples, &sections)?;
    let texts: Vec<&str> = samples.iter().map(|sample| sample.text).collect();
    with_promises(shape, &sections, &texts)
}

fn shape_of(samples: &[Sample], sections: &Sections) -> Option<InputFormat> {
    let section = tokens(&sections.input);
    let mut facts = Facts::default();
    facts.add(&tokens(&sections.constraints));
    facts.add(&section);

    let drawn = from_picture(&section, &facts, samples);
    if let Some(format) = drawn.and_then(|steps| checked(steps, samples)) {
        return Some(format);
    }
    let evidence = Evidence::new(sections, &section, samples);
    let mut best = best_candidate(samples, &evidence)?;
    if let Some(typed) = with_arms(&best.steps, &evidence.forms)
        && let Some(columns) = survey(&typed, samples)
    {
        (best.steps, best.columns) = (typed, columns);
    }
    let steps = finish(best.steps, &best.columns, &evidence, &facts, sections);
    checked(steps, samples)
}

fn from_picture(section: &[Token], facts: &Facts, samples: &[Sample]) -> Option<Vec<Step>> {
    for mut steps in shapes_drawn(section) {
        let Some(columns) = survey(&steps, samples) else {
            continue;
        };
        let places = places(&steps, &columns);
        let mut items = Vec::new();
        for place in &places {
            let kind = match place.field.item {
                Item::Word(_) => Some(Kind::Word),
                _ => facts.kind_of(&place.field.name, None),
            };
            items.push(item_of(place, kind, &places));
        }
        set_items(&mut steps, &mut items.into_iter());
        return Some(steps);
    }
    None
}

fn best_candidate(samples: &[Sample], evidence: &Evidence) -> Option<Candidate> {
    let bytes: usize = samples.iter().map(|sample| sample.text.len()).sum();
    let most_shapes = match bytes {
        ..=LONG_SAMPLES => MOST_SHAPES,
        _ => MOST_SHAPES_OF_LONG_SAMPLES,
    };
    let mut search = Search::new(samples, evidence.open_end());
    let mut best: Option<Candidate> = None;
    let mut limit = UNCONVINCING;
    for _ in 0..most_shapes {
        let Some(mut shape) = search.next_under(limit) else {
            break;
        };
        let Some(columns) = survey(&shape.steps, samples) else {
            continue;
        };
        mark_cases(&mut shape.steps, &columns, evidence);
        let places = places(&shape.steps, &columns);
        if places.iter().any(|place| place.column.words == 0) || reads_anything(&places, evidence) {
            continue;
        }
        let cost = shape.cost
            + cost_of_accidents(&places)
            + cost_of_outline(&shape.steps, &places, evidence)
            + align(&places, &evidence.mentions, &evidence.forms).cost;
        limit = limit.min(cost).min(shape.cost + WIDEST_MARGIN);
        if best.as_ref().is_none_or(|best| cost < best.cost) {
            best = Some(Candidate {
                steps: shape.steps,
                columns,
                cost,
            });
        }
    }
    best
}

/// The last check, by the parser and the reader that everything else uses.
fn checked(steps: Vec<Step>, samples: &[Sample]) -> Option<InputFormat> {
    let unread = Vec::new();
    let format = InputFormat { steps, unread };
    InputFormat::parse(&format.to_string()).ok()?;
    // The survey has read each word already, and differs from the reader only over blank lines.
    let minds_lines = format.minds_lines();
    for sample in samples {
        if minds_lines || sample.text.len() <= LONG_SAMPLES {
            read(&format, sample.text).ok()?;
        }
    }
    Some(format)
}
