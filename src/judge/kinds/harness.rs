//! What each kind of problem has to tell the judge.

use std::path::{Path, PathBuf};

use crate::base::diagnostic::Diagnostic;
use crate::base::workspace::Workspace;
use crate::judge::cases::{Case, CaseSource};
use crate::judge::compare::CompareRules;
use crate::problem::{Problem, Value};

/// The code that is put round a solution which is no program by itself.
pub struct Driver<'a> {
    /// For the language's `driver` template.
    pub problem: &'a Problem,
    /// What it calls, in the words of a message.
    pub calls: String,
}

/// How a driver gets its case, and gives its result.
#[derive(Clone, Copy, PartialEq)]
pub enum Protocol {
    /// The arguments as a sample file has them, and one result. A driver of the user's own may
    /// still speak this, which serves only a plain function.
    OneCall,
    /// Nodes and a series of calls: see `wire.rs`.
    Calls,
}

/// Where a run has left what it wrote.
pub struct OutputFiles<'a> {
    pub stdout: &'a Path,
    /// The folder that it ran in.
    pub work: &'a Path,
}

/// What a run that ended well has given as its result.
pub enum Received {
    Value(Value),
    /// The text that is not a value, or words that say why there is none.
    NoValue(String),
}

/// A result beside the right one.
#[derive(Clone, Copy)]
pub struct Answer<'a> {
    pub input: &'a [Value],
    pub received: &'a Value,
    pub expected: &'a Value,
}

/// How one solution gets its cases, and how its results are read, compared and shown.
pub trait Harness: Sync {
    // Cases.

    /// The cases on disk or, where there are no such files, the descriptor's.
    fn cases(&self, workspace: &Workspace) -> Result<Vec<Case>, Diagnostic>;

    /// Adds a case on disk, and gives its file. It replaces nothing.
    fn save_case(
        &self,
        workspace: &Workspace,
        case: &Case,
        source: CaseSource,
    ) -> Result<PathBuf, Diagnostic>;

    /// Reads what a generator has printed as the input of a case.
    fn parse_input(&self, printed: String) -> Result<Vec<Value>, Diagnostic>;

    /// Reads an input as a person types or pastes it.
    fn parse_typed_input(&self, typed: &str) -> Result<Vec<Value>, Diagnostic>;

    fn parse_typed_result(&self, typed: &str, input: &[Value]) -> Result<Value, Diagnostic>;

    /// What [`Self::parse_typed_result`] reads back.
    fn typed_result(&self, result: Value) -> String;

    // Running.

    fn driver(&self) -> Option<Driver<'_>>;

    fn can_have_interactor(&self) -> bool;

    /// A case's input, as the solution or its driver reads it.
    fn text_for_solution(&self, input: &[Value], protocol: Protocol) -> String;

    /// An input or a result, as a checker or an interactor reads it.
    fn text_for_helper(&self, values: &[Value]) -> String;

    fn read_result(&self, files: &OutputFiles<'_>, input: &[Value]) -> Received;

    /// Lines that say how far a run got before it failed.
    fn progress(&self, _files: &OutputFiles<'_>, _input: &[Value]) -> String {
        String::new()
    }

    /// Where it is not, what the solution prints is shown apart from its result.
    fn is_result_printed(&self) -> bool;

    // Comparing.

    /// Whether the solution gives anything that could be judged.
    fn has_result(&self) -> bool {
        true
    }

    fn rules(&self) -> CompareRules;

    fn is_right(&self, answer: Answer<'_>, rules: &CompareRules) -> bool;

    /// Whether it is wrong in a part that `compare: unchecked` or `several` is not for.
    fn is_surely_wrong(&self, _answer: Answer<'_>) -> bool {
        false
    }

    /// A few words on what `compare: unchecked` leaves out, where that is not everything.
    fn what_is_unchecked(&self) -> String {
        String::new()
    }

    /// Whether a result that is right may be so only by a tolerance that we have guessed.
    fn needs_guessed_tolerance(&self, _received: &Value, _expected: &Value) -> bool {
        false
    }

    // Showing.

    fn show_input(&self, input: &[Value]) -> String;

    fn show_result(&self, result: &Value) -> String;

    /// The place at which a wrong result first parts from the answer, with what each has there.
    fn first_difference(&self, answer: Answer<'_>) -> Option<String>;

    /// Whether that place is worth showing even where the order is free, or the miss is near.
    fn always_shows_place(&self) -> bool {
        false
    }

    /// Whether a diff of two shown results is to count these lines as the same.
    fn is_same_line(&self, received: &str, expected: &str) -> bool {
        received == expected
    }
}
