//! What a constraint says of a field, and the format that all the claims make.

use super::layout::{Layout, length_of};
use crate::input::{
    Amount, Bounds, Condition, Count, Expr, Field, InputFormat, Item, Operator, Promise, Step,
    fields_in,
};
use crate::random::limits::{bounds_of, bounds_of_mut, nth_field};

/// Each names a field. The bounds of a word are those of its length.
#[derive(Clone, Debug)]
pub enum Claim {
    Least(String, Expr),
    Most(String, Expr),
    Letters(String, Vec<char>),
    Words(String, Vec<String>),
    OfItems(String, Promise),
    /// It names the parameter.
    OfRows(String, Promise),
    Holds(Condition),
}

/// Nothing where a claim names what is not there, or not known in its place.
pub fn format_of(layouts: &[Layout], claims: &[Claim]) -> Option<InputFormat> {
    let mut steps = vec![Step::Line(layouts.iter().flat_map(Layout::heads).collect())];
    steps.extend(layouts.iter().flat_map(Layout::body));
    for claim in claims {
        apply(&mut steps, claim)?;
    }
    if let Step::Line(heads) = &mut steps[0] {
        *heads = in_order_of_need(std::mem::take(heads))?;
    }
    are_bounds_known(&steps, &mut Vec::new()).then_some(InputFormat {
        steps,
        unread: Vec::new(),
    })
}

fn apply(steps: &mut Vec<Step>, claim: &Claim) -> Option<()> {
    match claim {
        Claim::Least(name, least) => {
            tighten(
                &mut bounds_of_mut(named(steps, name)?).least,
                Operator::Max,
                least,
            );
        }
        Claim::Most(name, most) => {
            tighten(
                &mut bounds_of_mut(named(steps, name)?).most,
                Operator::Min,
                most,
            );
        }
        Claim::Letters(name, letters) => match &mut named(steps, name)?.item {
            Item::Word(spelling) => spelling.alphabet = letters.clone(),
            _ => return None,
        },
        Claim::Words(name, words) => match &mut named(steps, name)?.item {
            Item::Word(spelling) => spelling.choices = words.clone(),
            _ => return None,
        },
        Claim::OfItems(name, promise) => named(steps, name)?.promises.push(*promise),
        Claim::OfRows(name, promise) => {
            let count = Count::Times(Expr::Name(length_of(name)));
            let rows = steps.iter_mut().find_map(|step| match step {
                Step::Repeat(repeat) if repeat.count == count => Some(repeat),
                _ => None,
            });
            rows?.promises.push(*promise);
        }
        Claim::Holds(condition) => require(steps, condition, &[]).then_some(())?,
    }
    Some(())
}

fn named<'a>(steps: &'a mut [Step], name: &str) -> Option<&'a mut Field> {
    let place = fields_in(steps).iter().position(|it| it.name == name)?;
    Some(nth_field(steps, place))
}

fn tighten(end: &mut Option<Expr>, operator: Operator, new: &Expr) {
    *end = Some(match end.take() {
        Some(old) if old != *new => Expr::binary(old, operator, new.clone()),
        _ => new.clone(),
    });
}

/// Puts the condition after the first step at which all its names are known.
fn require(steps: &mut Vec<Step>, condition: &Condition, outer: &[String]) -> bool {
    let needed = [condition.left.names(), condition.right.names()].concat();
    let mut known = outer.to_vec();
    for place in 0..steps.len() {
        match &mut steps[place] {
            Step::Line(fields) => known.extend(fields.iter().map(|it| it.name.clone())),
            Step::Repeat(repeat) => {
                let is_placed_inside = require(&mut repeat.body, condition, &known);
                if is_placed_inside {
                    return true;
                }
            }
            _ => {}
        }
        if needed.iter().all(|name| known.iter().any(|it| it == name)) {
            steps.insert(place + 1, Step::Require(condition.clone()));
            return true;
        }
    }
    false
}

fn needs(field: &Field) -> Vec<&str> {
    let Bounds { least, most } = bounds_of(field);
    least.iter().chain(most).flat_map(Expr::names).collect()
}

/// Each field after those that its bounds name. Nothing where they name one another.
fn in_order_of_need(mut waiting: Vec<Field>) -> Option<Vec<Field>> {
    let mut placed: Vec<Field> = Vec::new();
    while !waiting.is_empty() {
        let is_placed = |name: &&str| placed.iter().any(|it| it.name == *name);
        let next = waiting
            .iter()
            .position(|it| needs(it).iter().all(is_placed))?;
        placed.push(waiting.remove(next));
    }
    Some(placed)
}

/// `known` are the single items that have been read.
fn are_bounds_known<'a>(steps: &'a [Step], known: &mut Vec<&'a str>) -> bool {
    steps.iter().all(|step| match step {
        Step::Line(fields) => fields.iter().all(|field| {
            let is_known = needs(field).iter().all(|name| known.contains(name));
            known.extend((field.amount == Amount::One).then_some(&*field.name));
            is_known
        }),
        Step::Repeat(repeat) => are_bounds_known(&repeat.body, &mut known.clone()),
        _ => true,
    })
}
