//! A format beside the samples of its problem.

use super::format::InputFormat;
use super::read::read;
use crate::problem::{Example, Value};

/// The input of each example of a stdio problem.
pub fn sample_inputs(examples: &[Example]) -> Vec<&str> {
    let mut inputs = Vec::new();
    for example in examples {
        if let [Value::String(text)] = example.input.as_slice() {
            inputs.push(text.as_str());
        }
    }
    inputs
}

/// Parses a format that a user gave. The error says where it is wrong, or does not fit a sample.
pub fn parse_for(notation: &str, examples: &[Example]) -> Result<InputFormat, String> {
    let format = InputFormat::parse(notation).map_err(|error| format!("in its {error}"))?;
    for (index, text) in sample_inputs(examples).into_iter().enumerate() {
        if let Err(misfit) = read(&format, text) {
            return Err(format!("it does not fit sample {}, {misfit}", index + 1));
        }
    }
    Ok(format)
}
