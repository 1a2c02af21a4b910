//! A binary tree as two plain lists, so that any values with any shape are a tree.
//!
//! The values go from left to right, so a search tree's are sorted. The nodes are added one by one,
//! and the shape says which of the free places each takes. There is one more place after each node,
//! so the k-th number is from 1 to k. All ones make a path to the left.

use std::collections::VecDeque;

use crate::problem::Value;

/// Each node's left and right child. The root is node 0.
type Children = Vec<[Option<usize>; 2]>;

/// `levels` has the values level by level, with `Null` for a missing child.
pub fn take_apart(levels: &[Value]) -> (Vec<&Value>, Vec<usize>) {
    let (mut values, mut shape, mut children) = (Vec::new(), Vec::new(), Children::new());
    // For each place to come: its number among the free ones, and the parent and side that it is of.
    let mut places = VecDeque::from([(1, None::<(usize, usize)>)]);
    for value in levels {
        let Some((number, parent)) = places.pop_front() else {
            break;
        };
        if *value == Value::Null {
            continue;
        }
        let node = values.len();
        if let Some((parent, side)) = parent {
            children[parent][side] = Some(node);
        }
        values.push(value);
        shape.push(number);
        children.push([None; 2]);
        places.extend([(number, Some((node, 0))), (node + 2, Some((node, 1)))]);
    }
    let in_order = left_to_right(&children)
        .into_iter()
        .map(|node| values[node]);
    (in_order.collect(), shape)
}

pub fn put_together(values: Vec<Value>, shape: &[usize]) -> Vec<Value> {
    let mut children: Children = vec![[None; 2]; shape.len()];
    let mut free = vec![None::<(usize, usize)>];
    for (node, number) in shape.iter().enumerate() {
        if let Some((parent, side)) = free[number - 1].replace((node, 0)) {
            children[parent][side] = Some(node);
        }
        free.push(Some((node, 1)));
    }
    let mut value_of = vec![Value::Null; shape.len()];
    for (node, value) in left_to_right(&children).into_iter().zip(values) {
        value_of[node] = value;
    }

    let mut levels = Vec::new();
    let mut waiting = VecDeque::from([(!shape.is_empty()).then_some(0)]);
    while let Some(node) = waiting.pop_front() {
        levels.push(node.map_or(Value::Null, |node| value_of[node].clone()));
        waiting.extend(node.into_iter().flat_map(|node| children[node]));
    }
    while levels.last() == Some(&Value::Null) {
        levels.pop();
    }
    levels
}

fn left_to_right(children: &Children) -> Vec<usize> {
    let (mut order, mut above) = (Vec::new(), Vec::new());
    let mut next = (!children.is_empty()).then_some(0);
    loop {
        while let Some(node) = next {
            above.push(node);
            next = children[node][0];
        }
        let Some(node) = above.pop() else {
            return order;
        };
        order.push(node);
        next = children[node][1];
    }
}
