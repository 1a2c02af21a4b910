//! A function's arguments from an example's input, and its result from the nodes that it left.

use super::build::{counted_from, first_of};
use super::heap::{FIRST_LINK, Heap, VAL};
use crate::problem::links::Links;
use crate::problem::signature::Signature;
use crate::problem::types::Type;
use crate::problem::value::Value;

pub struct Arguments<'s> {
    signature: &'s Signature,
    /// The nodes as they were before the call.
    pub heap: Heap,
    /// One for each parameter, and then the one that the driver only watches, if there is such.
    pub values: Vec<Value>,
    /// The nodes that the result has to be among, where a rule says so.
    allowed: Vec<Value>,
}

impl<'s> Arguments<'s> {
    /// `input` has a value of the right type for each of the example's inputs.
    pub fn new(signature: &'s Signature, input: &[Value]) -> Result<Self, String> {
        let mut arguments = Self {
            signature,
            heap: Heap::default(),
            values: Vec::new(),
            allowed: Vec::new(),
        };
        match (signature.links, input) {
            (Some(Links::ByValue), [head, val]) if signature.params.len() == 1 => {
                let head = arguments.heap.build(head, &Type::ListNode)?;
                arguments.values = vec![arguments.with_value(val)?, head];
            }
            (Some(Links::ByValue), _) => arguments.by_value(input)?,
            (Some(Links::ByValueInCopy), [whole, val]) => arguments.in_copy(whole, val)?,
            (Some(Links::Cycle), [list, pos]) => arguments.cycle(list, pos)?,
            (Some(Links::Meeting), [val, a, b, skip_a, skip_b]) => {
                arguments.meeting(val, [a, b], [skip_a, skip_b])?;
            }
            _ => {
                for (param, value) in signature.params.iter().zip(input) {
                    let built = arguments.heap.build(value, &param.ty)?;
                    arguments.values.push(built);
                }
            }
        }
        if signature.must_keep_its_input() {
            arguments.values.push(Value::List(arguments.all_nodes()));
        }
        Ok(arguments)
    }

    fn all_nodes(&self) -> Vec<Value> {
        self.heap.nodes.keys().copied().map(Value::Int).collect()
    }

    /// The first such node.
    fn with_value(&self, val: &Value) -> Result<Value, String> {
        let mut nodes = self.heap.nodes.iter();
        let found = nodes.find(|(_, node)| node.fields[VAL] == *val);
        let (id, _) = found.ok_or_else(|| format!("no node has the value {}", val.json()))?;
        Ok(Value::Int(*id))
    }

    fn by_value(&mut self, input: &[Value]) -> Result<(), String> {
        let params = &self.signature.params;
        for (index, (param, value)) in params.iter().zip(input).enumerate() {
            let argument = if index > 0 && param.ty == params[0].ty {
                self.with_value(value)?
            } else {
                self.heap.build(value, &param.ty)?
            };
            self.values.push(argument);
        }
        Ok(())
    }

    fn in_copy(&mut self, whole: &Value, val: &Value) -> Result<(), String> {
        let ty = &self.signature.params[0].ty;
        let original = self.heap.build(whole, ty)?;
        let node = self.with_value(val)?;
        let count = self.heap.nodes.len();
        self.values = vec![original, self.heap.build(whole, ty)?, node];
        self.allowed = self.all_nodes().split_off(count);
        Ok(())
    }

    fn cycle(&mut self, list: &Value, pos: &Value) -> Result<(), String> {
        let nodes = self.heap.build_list(list.items(), &Type::ListNode)?;
        if *pos != Value::Int(-1) {
            let entry = counted_from(0, pos, &nodes)?;
            self.heap.set(&nodes[nodes.len() - 1], FIRST_LINK, entry);
        }
        self.values = vec![first_of(&nodes)];
        self.allowed = nodes;
        Ok(())
    }

    /// With a `val` of 0 the lists do not meet.
    fn meeting(
        &mut self,
        val: &Value,
        lists: [&Value; 2],
        skips: [&Value; 2],
    ) -> Result<(), String> {
        let [a, b] = lists.map(Value::items);
        let mut own = [a.len(), b.len()];
        if *val != Value::Int(0) {
            own = skips.map(|skip| skip.int().unwrap_or(-1) as usize);
        }
        let tail = a
            .get(own[0]..)
            .filter(|tail| Some(*tail) == b.get(own[1]..));
        let Some(tail) = tail.filter(|tail| tail.first().unwrap_or(&Value::Int(0)) == val) else {
            let val = val.json();
            return Err(format!(
                "after skipA and skipB nodes, the lists do not meet at {val}"
            ));
        };
        self.allowed = self.heap.build_list(tail, &Type::ListNode)?;
        for start in [&a[..own[0]], &b[..own[1]]] {
            let mut nodes = self.heap.build_list(start, &Type::ListNode)?;
            if let Some(last) = nodes.last() {
                self.heap.set(last, FIRST_LINK, first_of(&self.allowed));
            }
            nodes.push(first_of(&self.allowed));
            self.values.push(first_of(&nodes));
        }
        self.allowed.truncate(1);
        Ok(())
    }

    /// What was returned, as an example's output spells it. `after` has the nodes that it leads
    /// to, and those that were watched. The error can follow "received".
    pub fn result(&self, returned: &Value, after: &Heap) -> Result<Value, String> {
        let signature = self.signature;
        if signature.must_keep_its_input() {
            for (id, before) in &self.heap.nodes {
                if after.nodes.get(id) != Some(before) {
                    let val = before.fields[VAL].json();
                    return Err(format!("a result, but the input's node {val} was changed"));
                }
            }
        }
        let Some(links) = signature.links else {
            return after.show(returned, &signature.returns);
        };
        if links == Links::Copy && self.is_shared(returned, after) {
            return Err("nodes of the input itself, and no copy".to_owned());
        }
        if !links.names_a_node(signature) {
            return after.show(returned, &signature.returns);
        }
        let val = after.field(returned, VAL).clone();
        let place = self.allowed.iter().position(|node| node == returned);
        match (links, place) {
            (Links::Cycle, _) if *returned == Value::Null => Ok(Value::Int(-1)),
            (Links::Cycle, Some(place)) => Ok(Value::Int(place as i64)),
            (Links::ByValue, _) | (_, Some(_)) => Ok(val),
            _ if *returned == Value::Null => Ok(val),
            (Links::Meeting, _) => Err(format!(
                "a node {} at which the lists do not meet",
                val.json()
            )),
            (Links::Cycle, _) => Err(format!("a node {} that is not in the list", val.json())),
            _ => Err(format!("a node {} that is not in the copy", val.json())),
        }
    }

    /// Whether `start` leads to a node that was given.
    fn is_shared(&self, start: &Value, after: &Heap) -> bool {
        let mut unseen = after.clone();
        let mut waiting = vec![start.clone()];
        while let Some(next) = waiting.pop() {
            waiting.extend_from_slice(next.items());
            let Some(id) = next.int() else {
                continue;
            };
            if self.heap.nodes.contains_key(&id) {
                return true;
            }
            if let Some(node) = unseen.nodes.remove(&id) {
                waiting.extend(node.links());
            }
        }
        false
    }
}
