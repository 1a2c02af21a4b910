//! Checks an input against the bounds, promises and conditions of its format.

use std::cmp::Ordering;
use std::collections::{HashMap, HashSet};

use super::expr::Expr;
use super::format::{Amount, Bounds, Field, InputFormat, Item, Promise, Repeat, Spelling, Step};
use super::values::{Input, Part, Scope};
use crate::base::text::excerpt;

/// What is wrong, in words. A bound that has no value for this input is not held against it.
pub fn first_violation(format: &InputFormat, input: &Input) -> Option<String> {
    check_steps(&Scope::top(&[], &[]), &format.steps, input, None).err()
}

/// The same for a part of an input. `index` is its place among the rows, from 1.
pub fn violation_in(
    outer: &Scope,
    steps: &[Step],
    part: &Input,
    index: Option<usize>,
) -> Option<String> {
    check_steps(outer, steps, part, index).err()
}

fn check_steps(
    outer: &Scope,
    steps: &[Step],
    input: &Input,
    index: Option<usize>,
) -> Result<(), String> {
    for (number, (step, part)) in steps.iter().zip(&input.parts).enumerate() {
        let scope = outer.inner(steps, &input.parts[..=number], index);
        match (step, part) {
            (Step::Line(fields), Part::Line(values)) => {
                for (field, items) in fields.iter().zip(values) {
                    check_field(&scope, field, items)?;
                }
            }
            (Step::Repeat(repeat), Part::Rows(rows)) => check_rows(&scope, repeat, rows)?,
            (Step::Choice(choice), Part::Arm(arm, body)) => {
                check_steps(&scope, &choice.arms[*arm].body, body, None)?;
            }
            (Step::Require(condition), _) => {
                let sides = (condition.left.value(&scope), condition.right.value(&scope));
                if let (Some(left), Some(right)) = sides
                    && !condition.relation.holds(left, right)
                {
                    return Err(format!("`{condition}` does not hold"));
                }
            }
            _ => {}
        }
    }
    Ok(())
}

fn check_field(scope: &Scope, field: &Field, items: &[String]) -> Result<(), String> {
    let is_list = field.amount != Amount::One;
    for (place, item) in items.iter().enumerate() {
        let scope = scope.inner(&[], &[], is_list.then_some(place + 1));
        if !is_allowed(&scope, &field.item, item) {
            return Err(format!("`{}` cannot be `{}`", field.name, excerpt(item)));
        }
    }
    let items: Vec<&str> = items.iter().map(String::as_str).collect();
    for &promise in &field.promises {
        // A single item's other promises are of its column, which `check_rows` sees.
        if is_list || promise.is_of_each_item() {
            check_promise(scope, field, promise, &items)?;
        }
    }
    Ok(())
}

fn is_allowed(scope: &Scope, item: &Item, word: &str) -> bool {
    match item {
        Item::Integer(bounds) => word.parse().is_ok_and(|n| is_within(scope, bounds, n)),
        Item::Real(bounds) => word.parse().is_ok_and(|x: f64| {
            is_within(scope, bounds, x.floor() as i128)
                && is_within(scope, bounds, x.ceil() as i128)
        }),
        Item::Word(spelling) | Item::Text(spelling) => is_spelt(scope, spelling, word),
    }
}

fn end_of(scope: &Scope, end: &Option<Expr>) -> Option<i128> {
    end.as_ref()?.value(scope)
}

fn is_within(scope: &Scope, bounds: &Bounds, number: i128) -> bool {
    end_of(scope, &bounds.least).is_none_or(|least| least <= number)
        && end_of(scope, &bounds.most).is_none_or(|most| number <= most)
}

fn is_spelt(scope: &Scope, spelling: &Spelling, word: &str) -> bool {
    let Spelling {
        alphabet,
        length,
        choices,
    } = spelling;
    (alphabet.is_empty() || word.chars().all(|c| alphabet.binary_search(&c).is_ok()))
        && (choices.is_empty() || choices.iter().any(|choice| choice == word))
        && is_within(scope, length, word.chars().count() as i128)
}

fn check_promise(
    scope: &Scope,
    field: &Field,
    promise: Promise,
    items: &[&str],
) -> Result<(), String> {
    let mut numbers = items.iter().filter_map(|item| item.parse::<i128>().ok());
    let mut orders = items
        .windows(2)
        .map(|pair| compare(&field.item, pair[0], pair[1]));
    let is_kept = match promise {
        Promise::Distinct => items.iter().collect::<HashSet<_>>().len() == items.len(),
        Promise::Permutation => {
            let first = least_of(scope, field).unwrap_or(1);
            let mut sorted: Vec<i128> = numbers.collect();
            sorted.sort_unstable();
            sorted.into_iter().eq((first..).take(items.len()))
        }
        Promise::Sorted => orders.all(Ordering::is_le),
        Promise::Increasing => orders.all(Ordering::is_lt),
        Promise::NonIncreasing => orders.all(Ordering::is_ge),
        Promise::Decreasing => orders.all(Ordering::is_gt),
        Promise::Even => numbers.all(|number| number % 2 == 0),
        Promise::Odd => numbers.all(|number| number % 2 != 0),
        Promise::NonZero => numbers.all(|number| number != 0),
        Promise::Tree | Promise::Connected | Promise::Simple | Promise::Acyclic => true,
    };
    if is_kept {
        return Ok(());
    }
    Err(format!("`{}` is not {}", field.name, promise.name()))
}

fn least_of(scope: &Scope, field: &Field) -> Option<i128> {
    match &field.item {
        Item::Integer(bounds) => end_of(scope, &bounds.least),
        _ => None,
    }
}

fn compare(item: &Item, a: &str, b: &str) -> Ordering {
    match item {
        Item::Integer(_) => a.parse::<i128>().ok().cmp(&b.parse().ok()),
        Item::Real(_) => {
            let real = |word: &str| word.parse::<f64>().unwrap_or_default();
            real(a).total_cmp(&real(b))
        }
        Item::Word(_) | Item::Text(_) => a.cmp(b),
    }
}

/// A single item of each row.
struct Column<'a> {
    field: &'a Field,
    items: Vec<&'a str>,
}

fn columns<'a>(repeat: &'a Repeat, rows: &'a [Input]) -> Vec<Column<'a>> {
    let mut columns = Vec::new();
    for (line, step) in repeat.body.iter().enumerate() {
        let Step::Line(fields) = step else { continue };
        for (place, field) in fields.iter().enumerate() {
            if field.amount != Amount::One {
                continue;
            }
            let mut items = Vec::with_capacity(rows.len());
            for row in rows {
                if let Part::Line(values) = &row.parts[line] {
                    items.push(values[place][0].as_str());
                }
            }
            columns.push(Column { field, items });
        }
    }
    columns
}

fn check_rows(scope: &Scope, repeat: &Repeat, rows: &[Input]) -> Result<(), String> {
    for (place, row) in rows.iter().enumerate() {
        check_steps(scope, &repeat.body, row, Some(place + 1))?;
    }
    let columns = columns(repeat, rows);
    for Column { field, items } in &columns {
        for &promise in &field.promises {
            check_promise(scope, field, promise, items)?;
        }
    }
    for &promise in &repeat.promises {
        let is_kept = if promise.is_of_a_graph() {
            Graph::of(scope, &columns).is_none_or(|graph| graph.keeps(promise))
        } else {
            rows.iter().collect::<HashSet<_>>().len() == rows.len()
        };
        if !is_kept {
            return Err(format!("the rows are not {}", promise.name()));
        }
    }
    Ok(())
}

struct Graph {
    /// Their ends are numbered from 0, in the order in which they first appear.
    edges: Vec<(usize, usize)>,
    vertices_in_edges: usize,
    /// As many as the bounds of the ends allow, where they say.
    vertices_in_all: Option<i128>,
}

impl Graph {
    fn of(scope: &Scope, columns: &[Column]) -> Option<Self> {
        let mut integers = columns
            .iter()
            .filter(|column| matches!(column.field.item, Item::Integer(_)));
        let (from, to) = (integers.next()?, integers.next()?);
        let mut numbers = HashMap::new();
        let mut number_of = |word: &str| {
            let next = numbers.len();
            *numbers.entry(word.parse::<i128>().ok()).or_insert(next)
        };
        let mut edges = Vec::new();
        for (from, to) in from.items.iter().zip(&to.items) {
            edges.push((number_of(from), number_of(to)));
        }
        let most = match &to.field.item {
            Item::Integer(bounds) => end_of(scope, &bounds.most),
            _ => None,
        };
        let ends = least_of(scope, from.field).zip(most);
        Some(Self {
            edges,
            vertices_in_edges: numbers.len(),
            vertices_in_all: ends.map(|(least, most)| most.saturating_sub(least) + 1),
        })
    }

    fn keeps(&self, promise: Promise) -> bool {
        match promise {
            Promise::Tree => {
                self.is_connected() && self.edges.len() + 1 == self.vertices_in_edges.max(1)
            }
            Promise::Connected => self.is_connected(),
            Promise::Acyclic => self.is_acyclic(),
            _ => {
                let mut seen = HashSet::new();
                let mut is_new = |a: usize, b: usize| seen.insert((a.min(b), a.max(b)));
                self.edges.iter().all(|&(a, b)| a != b && is_new(a, b))
            }
        }
    }

    fn is_connected(&self) -> bool {
        let used = self.vertices_in_edges;
        if self
            .vertices_in_all
            .is_some_and(|all| all > used.max(1) as i128)
        {
            return false;
        }
        let mut neighbours = vec![Vec::new(); used.max(1)];
        for &(a, b) in &self.edges {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
        let mut is_reached = vec![false; neighbours.len()];
        let mut to_visit = vec![0];
        while let Some(vertex) = to_visit.pop() {
            if !is_reached[vertex] {
                is_reached[vertex] = true;
                to_visit.extend(&neighbours[vertex]);
            }
        }
        !is_reached.contains(&false)
    }

    /// Takes away vertices with no arrow into them for as long as there are any.
    fn is_acyclic(&self) -> bool {
        let mut targets = vec![Vec::new(); self.vertices_in_edges];
        let mut arrows_into = vec![0; self.vertices_in_edges];
        for &(from, to) in &self.edges {
            targets[from].push(to);
            arrows_into[to] += 1;
        }
        let mut free: Vec<usize> = (0..targets.len())
            .filter(|&vertex| arrows_into[vertex] == 0)
            .collect();
        while let Some(vertex) = free.pop() {
            for &target in &targets[vertex] {
                arrows_into[target] -= 1;
                if arrows_into[target] == 0 {
                    free.push(target);
                }
            }
        }
        arrows_into.iter().all(|&arrows| arrows == 0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::read::read;

    #[test]
    fn each_bound_and_promise_tells_a_valid_input_from_an_invalid_one() {
        let graph = |promise| format!("n, m\nrepeat m, {promise}: u: 1..n, v: 1..n");
        let sum = "t\nrepeat t cases: n, m\nrequire sum(n*m) <= 10";
        for (notation, valid, invalid) in [
            ("l: 1..9, r: l..9", "3 3", "3 2"),
            ("x: real 0..1", "1.0", "1.5"),
            ("n\np[n-1]: 1..index", "3 1 2", "3 2 1"),
            ("n\np[n]: permutation", "2 2 1", "2 3 1"),
            ("n\nrepeat n: x: increasing", "2 9 10", "2 9 9"),
            ("n: even", "-2", "3"),
            ("n\ns: string of a-c, length n", "2 ca", "2 cd"),
            ("n\ns: string of a-c, length n", "2 ca", "2 c"),
            ("s: one of YES NO", "NO", "no"),
            ("a[2]\nrequire sum(a) = 5", "2 3", "2 2"),
            (sum, "2 2 2 2 3", "2 2 2 7 1"),
            (&graph("tree"), "3 2 1 2 3 2", "3 2 1 2 2 1"),
            (&graph("connected"), "1 0", "3 1 1 2"),
            (&graph("simple"), "3 2 1 2 1 3", "3 2 1 2 2 1"),
            (&graph("acyclic"), "3 3 1 2 2 3 1 3", "3 3 1 2 2 3 3 1"),
            (&graph("distinct"), "2 2 1 2 2 1", "2 2 1 2 1 2"),
        ] {
            let format = InputFormat::parse(notation).unwrap();
            let violation = |text| first_violation(&format, &read(&format, text).unwrap());
            assert_eq!(violation(valid), None, "{notation}");
            assert!(violation(invalid).is_some(), "{notation}");
        }
    }
}
