//! Makes the edges of trees and other graphs.

use std::collections::HashSet;

use super::state::State;
use crate::input::Promise;
use crate::random::dice::{Pattern, Range};

/// A graph with fewer possible edges than this for each one that is wanted counts as dense.
const DENSE: usize = 4;

/// Nothing where there is no such graph. It has no loop unless it has only one vertex.
pub fn make_edges(
    state: &mut State,
    names: Range,
    count: usize,
    promises: &[Promise],
) -> Option<Vec<(i128, i128)>> {
    let promised = |promise| promises.contains(&promise);
    let is_tree = promised(Promise::Tree);
    let is_connected = is_tree || promised(Promise::Connected);
    let vertices = if is_tree {
        count + 1
    } else {
        // Where most vertices can have no edge, the rest are enough.
        names.count().min(2 * count as i128 + 2) as usize
    };
    if is_connected && vertices > count + 1 {
        return None;
    }

    // Each edge goes from an earlier vertex to a later one, so that arrows make no cycle.
    let pattern = state.pattern();
    let mut edges = Vec::with_capacity(count);
    if is_connected || pattern != Pattern::Random {
        for vertex in 1..vertices.min(count + 1) {
            edges.push((parent_of(state, vertex, pattern), vertex));
        }
    }
    if promised(Promise::Simple) || promised(Promise::Distinct) {
        add_new_edges(state, &mut edges, vertices, count)?;
    }
    while edges.len() < count {
        edges.push(any_edge(state, vertices));
    }

    let mut name_of: Vec<i128> = (names.least..).take(vertices).collect();
    let is_in_order = match state.recipe.pattern {
        Some(pattern) => pattern != Pattern::Random,
        None => state.dice.one_in(3),
    };
    if !is_in_order {
        state.dice.shuffle(&mut name_of);
        state.dice.shuffle(&mut edges);
    }
    let mut named = Vec::with_capacity(count);
    for (from, to) in edges {
        if !is_in_order && !promised(Promise::Acyclic) && state.dice.one_in(2) {
            named.push((name_of[to], name_of[from]));
        } else {
            named.push((name_of[from], name_of[to]));
        }
    }
    Some(named)
}

fn parent_of(state: &mut State, vertex: usize, pattern: Pattern) -> usize {
    match pattern {
        Pattern::Greatest | Pattern::Ends => vertex - 1,
        Pattern::Least | Pattern::Equal => 0,
        Pattern::Ascending => (vertex - 1) / 2,
        // A path with a leaf on each vertex.
        Pattern::Descending => (vertex - 1) / 2 * 2,
        // Deep, with short branches.
        Pattern::Few => vertex - 1 - state.dice.below(vertex.min(3)),
        Pattern::Random => state.dice.below(vertex),
    }
}

fn any_edge(state: &mut State, vertices: usize) -> (usize, usize) {
    if vertices == 1 {
        return (0, 0);
    }
    let one = state.dice.below(vertices);
    let other = (one + 1 + state.dice.below(vertices - 1)) % vertices;
    (one.min(other), one.max(other))
}

fn add_new_edges(
    state: &mut State,
    edges: &mut Vec<(usize, usize)>,
    vertices: usize,
    count: usize,
) -> Option<()> {
    let possible = vertices * (vertices - 1) / 2;
    if possible < count {
        return None;
    }
    let mut taken: HashSet<(usize, usize)> = edges.iter().copied().collect();
    if possible < count * DENSE {
        let all = (0..vertices).flat_map(|to| (0..to).map(move |from| (from, to)));
        let mut free: Vec<_> = all.filter(|edge| !taken.contains(edge)).collect();
        state.dice.shuffle(&mut free);
        free.truncate(count - edges.len());
        edges.extend(free);
    }
    while edges.len() < count {
        let edge = any_edge(state, vertices);
        if taken.insert(edge) {
            edges.push(edge);
        }
    }
    Some(())
}
