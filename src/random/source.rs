//! The inputs of one problem, of either kind.

use super::function::Function;
use super::habits::with_habits;
use super::limits::{bounds_of, size_names};
use super::make::make;
use super::recipe::Recipe;
use super::shrink::shrink;
use crate::input::{
    Input, InputFormat, Item, Unit, fields_in, first_violation, read, repeats_in, write,
};
use crate::problem::{Kind, Problem, Value};

/// A longer text is not read back to see that it says what was meant.
const LONGEST_READ_BACK: usize = 1 << 16;

pub struct InputSource {
    /// What the problem itself says.
    stated: InputFormat,
    samples: Vec<Input>,
    /// With the samples' habits.
    format: InputFormat,
    /// Nothing for a stdio problem.
    function: Option<Function>,
}

impl InputSource {
    /// The error says why its inputs cannot be made.
    pub fn of(problem: &Problem) -> Result<Self, String> {
        match problem.kind() {
            Kind::Design => return Err("only the statement says which calls are valid".to_owned()),
            Kind::LinkedFunction => return Err("pitcrew makes no such nodes or bits".to_owned()),
            Kind::Function | Kind::Stdio => {}
        }
        let (stated, function) = match &problem.signature {
            Some(signature) => {
                let (format, function) = Function::of(problem, signature);
                (format, Some(function))
            }
            None => (format_of(problem)?, None),
        };
        let mut source = Self {
            stated,
            samples: Vec::new(),
            format: InputFormat::default(),
            function,
        };
        for example in &problem.examples {
            let sample = source.parts_of(&source.stated, &example.input);
            source.samples.extend(sample);
        }
        source.format = with_habits(&source.stated, &source.samples);
        Ok(source)
    }

    /// What the statement promises and an input of ours may not keep, in its words.
    pub fn unread(&self) -> &[String] {
        &self.stated.unread
    }

    pub fn has_cases(&self) -> bool {
        let repeats = repeats_in(&self.format.steps);
        repeats.iter().any(|repeat| repeat.unit == Unit::Case)
    }

    /// The sizes and the words for whose length the problem states no upper bound.
    pub fn unbounded_sizes(&self) -> Vec<&str> {
        let sizes = size_names(&self.stated);
        let mut fields = fields_in(&self.stated.steps);
        fields.retain(|field| match &field.item {
            Item::Word(spelling) | Item::Text(spelling) => spelling.choices.is_empty(),
            _ => sizes.contains(&field.name),
        });
        fields.retain(|field| bounds_of(field).most.is_none());
        fields.iter().map(|field| field.name.as_str()).collect()
    }

    /// The error says which promise could not be kept.
    pub fn make(&self, recipe: Recipe) -> Result<Vec<Value>, String> {
        let is_usable = |input: &Input| self.is_read_back(&self.format, input);
        match make(&self.format, recipe, &is_usable) {
            Ok(input) => Ok(self.values_of(&self.format, &input)),
            Err(cause) => Err(format!("no valid input could be made: {cause}")),
        }
    }

    /// The smallest input found of which `fails` is true, or nothing if `failing` does not keep to
    /// the format. The search ends early once `goes_on` is false.
    pub fn shrink(
        &self,
        failing: &[Value],
        fails: &mut dyn FnMut(&[Value]) -> bool,
        goes_on: &dyn Fn() -> bool,
    ) -> Option<Vec<Value>> {
        let mut format = self.format.clone();
        let mut input = self.parts_of(&format, failing)?;
        if first_violation(&format, &input).is_some() {
            // It comes from the user's generator, which shows what else is valid.
            let sample = self.parts_of(&self.stated, failing)?;
            format = with_habits(&self.stated, &[&self.samples[..], &[sample]].concat());
            input = self.parts_of(&format, failing)?;
        }
        if first_violation(&format, &input).is_some() {
            return None;
        }
        let mut still_fails = |smaller: &Input| {
            self.is_read_back(&format, smaller) && fails(&self.values_of(&format, smaller))
        };
        let smallest = shrink(&format, input.clone(), &mut still_fails, goes_on);
        // An input that stays as it was keeps its own spacing.
        if smallest == input {
            return Some(failing.to_vec());
        }
        Some(self.values_of(&format, &smallest))
    }

    fn parts_of(&self, format: &InputFormat, values: &[Value]) -> Option<Input> {
        match (&self.function, values) {
            (Some(function), _) => function.parts_of(format, values),
            (None, [Value::String(text)]) => read(format, text).ok(),
            (None, _) => None,
        }
    }

    fn values_of(&self, format: &InputFormat, input: &Input) -> Vec<Value> {
        match &self.function {
            Some(function) => function.arguments_of(format, input),
            None => vec![Value::String(write(format, input))],
        }
    }

    /// It is not, where a row starts with the words that end the rows, or a word is empty.
    fn is_read_back(&self, format: &InputFormat, input: &Input) -> bool {
        if self.function.is_some() {
            return true;
        }
        let text = write(format, input);
        text.len() > LONGEST_READ_BACK || read(format, &text).is_ok_and(|again| again == *input)
    }
}

fn format_of(problem: &Problem) -> Result<InputFormat, String> {
    if problem.interactive && problem.stdio.input_format.is_none() {
        return Err("the problem is interactive".to_owned());
    }
    let notation = problem.stdio.format();
    let notation = notation.ok_or("its input's format is not known; give it an inputFormat")?;
    InputFormat::parse(notation).map_err(|error| format!("in its inputFormat's {error}"))
}
