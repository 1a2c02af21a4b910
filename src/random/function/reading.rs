//! Reads a function problem's constraints, and keeps the claims that its examples bear out.

use super::arguments::Queues;
use super::claims::{Claim, format_of};
use super::layout::Layout;
use super::names::Names;
use super::wording::{Wording, as_chains};
use super::{chains, phrases};
use crate::base::text::{one_line, pattern};
use crate::input::{Input, InputFormat, Scope, first_violation};
use crate::problem::{Problem, Signature, Value};

/// How a function's arguments lie in the fields of a format.
pub struct Function {
    layouts: Vec<Layout>,
}

impl Function {
    pub fn of(problem: &Problem, signature: &Signature) -> (InputFormat, Self) {
        let wording = Wording::of(problem);
        let text = format!("{}\n{}", wording.constraints.join("\n"), wording.story);
        let widths =
            pattern!(r"(\w+)\[\w\](?:\.length ==? \d| ==? \[[\w, ]+\])").captures_iter(&text);
        let of_fixed_width: Vec<String> = widths.map(|found| found[1].to_owned()).collect();
        let mut layouts = Vec::new();
        for (place, param) in signature.params.iter().enumerate() {
            let seen = problem.examples.iter().filter_map(|it| it.input.get(place));
            let seen: Vec<&Value> = seen.collect();
            let has_fixed_width = of_fixed_width.contains(&param.name);
            layouts.push(Layout::new(&param.name, &param.ty, &seen, has_fixed_width));
        }
        let function = Self { layouts };

        let names = Names::new(&function.layouts, &text);
        let mut reader = Reader {
            function: &function,
            problem,
            claims: Vec::new(),
        };
        let mut unread = Vec::new();
        for sentence in &wording.constraints {
            if !reader.read_constraint(sentence, &names) {
                unread.push(one_line(sentence));
            }
        }
        // The story says what the function is given, and then what it is to find out.
        for sentence in wording.story.split_inclusive(['.', '\n']) {
            if pattern!(r"(?i)\b(given|there (is|are|exists)|you have)\b").is_match(sentence) {
                let task = pattern!(r"(?i)\b(return|determine|find|check)\b").find(sentence);
                let given = &sentence[..task.map_or(sentence.len(), |it| it.start())];
                for mut group in phrases::claims_in(given, &names) {
                    group.retain(|it| matches!(it, Claim::OfItems(..) | Claim::OfRows(..)));
                    reader.keep_if_true(group);
                }
            }
        }
        let mut format = format_of(&function.layouts, &reader.claims).unwrap_or_default();
        format.unread = unread;
        (format, function)
    }

    pub fn parts_of(&self, format: &InputFormat, arguments: &[Value]) -> Option<Input> {
        let mut queues = Queues::default();
        for (layout, value) in self.layouts.iter().zip(arguments) {
            queues.add_value(layout, value)?;
        }
        queues.take_input(&Scope::top(&[], &[]), &format.steps)
    }

    pub fn arguments_of(&self, format: &InputFormat, input: &Input) -> Vec<Value> {
        let mut queues = Queues::default();
        queues.add_input(&format.steps, input);
        self.layouts
            .iter()
            .map(|it| queues.take_value(it))
            .collect()
    }
}

struct Reader<'a> {
    function: &'a Function,
    problem: &'a Problem,
    claims: Vec<Claim>,
}

impl Reader<'_> {
    /// Says whether all of it was understood and kept.
    fn read_constraint(&mut self, sentence: &str, names: &Names) -> bool {
        let nodes: Vec<&str> = names.with_nodes().iter().map(|it| &*it.name).collect();
        let chains = as_chains(sentence, &nodes);
        let of_chains: Option<Vec<_>> = chains
            .iter()
            .map(|it| chains::claims_in(it, names))
            .collect();
        let of_phrases = phrases::claims_in(sentence, names);

        let mut is_read = false;
        if let Some(groups) = of_chains.filter(|groups| !groups.is_empty()) {
            is_read = true;
            for group in groups.concat() {
                is_read &= self.keep_if_true(group);
            }
        }
        for group in of_phrases {
            is_read |= self.keep_if_true(group);
        }
        is_read
    }

    fn keep_if_true(&mut self, group: Vec<Claim>) -> bool {
        let claims = [self.claims.clone(), group].concat();
        let Some(format) = format_of(&self.function.layouts, &claims) else {
            return false;
        };
        let is_true = self.problem.examples.iter().all(|example| {
            let input = self.function.parts_of(&format, &example.input);
            input.is_some_and(|input| first_violation(&format, &input).is_none())
        });
        if is_true {
            self.claims = claims;
        }
        is_true
    }
}
