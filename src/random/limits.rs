//! What a format allows at one place of an input.

use std::collections::HashSet;

use super::dice::Range;
use crate::input::{
    Amount, Bounds, Expr, Field, InputFormat, Item, Repeat, Scope, Step, fields_in, fields_in_mut,
    repeats_in, sizes_in,
};

/// Stands for a bound that has no value, or one that 128 bits would not leave room beside.
const FAR: i128 = 10_i128.pow(36);

/// Nothing where the bounds leave no number.
pub fn range_of(bounds: &Bounds, scope: &Scope) -> Option<Range> {
    let value = |end: &Option<Expr>| end.as_ref()?.value(scope);
    let least = value(&bounds.least).unwrap_or(-FAR);
    let most = value(&bounds.most).unwrap_or(FAR);
    Range::new(least.clamp(-FAR, FAR), most.clamp(-FAR, FAR))
}

/// Those of its value or, for a word, of its length.
pub fn bounds_of(field: &Field) -> &Bounds {
    match &field.item {
        Item::Integer(bounds) | Item::Real(bounds) => bounds,
        Item::Word(spelling) | Item::Text(spelling) => &spelling.length,
    }
}

pub fn bounds_of_mut(field: &mut Field) -> &mut Bounds {
    match &mut field.item {
        Item::Integer(bounds) | Item::Real(bounds) => bounds,
        Item::Word(spelling) | Item::Text(spelling) => &mut spelling.length,
    }
}

pub fn is_integer(field: &Field) -> bool {
    matches!(field.item, Item::Integer(_))
}

/// The single items of each row.
pub fn columns_of(repeat: &Repeat) -> Vec<&Field> {
    let mut columns = Vec::new();
    for step in &repeat.body {
        if let Step::Line(fields) = step {
            columns.extend(fields.iter().filter(|field| field.amount == Amount::One));
        }
    }
    columns
}

/// The first two integers of each row.
pub fn edge_of(repeat: &Repeat) -> Option<[&Field; 2]> {
    let mut integers = columns_of(repeat).into_iter().filter(|it| is_integer(it));
    Some([integers.next()?, integers.next()?])
}

/// The integers that make an input longer as they grow.
pub fn size_names(format: &InputFormat) -> HashSet<String> {
    let mut sizes = sizes_in(format);
    let add = |sizes: &mut HashSet<String>, end: &Option<Expr>| {
        sizes.extend(end.iter().flat_map(Expr::names).map(str::to_owned));
    };
    for repeat in repeats_in(&format.steps) {
        if repeat.promises.iter().any(|it| it.is_of_a_graph())
            && let Some([_, to]) = edge_of(repeat)
        {
            add(&mut sizes, &bounds_of(to).most);
        }
    }
    // From the last, since a bound names only what came before it.
    for field in fields_in(&format.steps).into_iter().rev() {
        if matches!(field.item, Item::Word(_) | Item::Text(_)) || sizes.contains(&field.name) {
            add(&mut sizes, &bounds_of(field).least);
        }
    }
    let fields = fields_in(&format.steps);
    sizes.retain(|name| fields.iter().any(|it| it.name == *name && is_integer(it)));
    sizes
}

/// The field of `steps` that has this place in the order of reading.
pub fn nth_field(steps: &mut [Step], place: usize) -> &mut Field {
    fields_in_mut(steps).swap_remove(place)
}
