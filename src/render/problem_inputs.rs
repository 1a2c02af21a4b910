//! What all the renders of one problem share.

use std::sync::OnceLock;

use crate::input::{self, InputFormat};
use crate::problem::{Judging, Kind, Place, Problem, modulus, name};
use crate::settings::{Options, Overrides};

/// One problem, with what the settings and the ledger add to its descriptor.
pub struct ProblemInputs<'a> {
    pub problem: &'a Problem,
    /// The descriptor's, under what the settings say of this problem.
    pub judging: Judging,
    /// Those that the settings give this problem alone.
    pub(super) options: Options,
    pub(super) created: i64,
    /// The settings' own, unless it is wrong.
    own_format: Option<String>,
    format: OnceLock<Option<InputFormat>>,
    modulus: OnceLock<Option<i64>>,
    place: OnceLock<Place>,
    slug: OnceLock<String>,
}

impl<'a> ProblemInputs<'a> {
    pub fn new(problem: &'a Problem, overrides: Option<Overrides>, created: i64) -> Self {
        let judging = match &overrides {
            Some(own) => own.judging.over(&problem.judging),
            None => problem.judging.clone(),
        };
        let own_format = overrides.as_ref().and_then(|own| own.input_format.as_ref());
        let own_format =
            own_format.filter(|own| input::parse_for(&own.text, &problem.examples).is_ok());
        Self {
            problem,
            judging,
            own_format: own_format.map(|own| own.text.clone()),
            format: OnceLock::new(),
            options: overrides.map(|own| own.options).unwrap_or_default(),
            created,
            modulus: OnceLock::new(),
            place: OnceLock::new(),
            slug: OnceLock::new(),
        }
    }

    /// The input's format in its notation: the settings', or else the problem's.
    pub fn notation(&self) -> Option<&str> {
        let notation = self.own_format.as_deref().or(self.problem.stdio.format());
        notation.filter(|_| self.problem.kind() == Kind::Stdio)
    }

    /// An interactive problem has none to read by.
    pub(super) fn format(&self) -> Option<&InputFormat> {
        let parse = || InputFormat::parse(self.notation()?).ok();
        self.format
            .get_or_init(parse)
            .as_ref()
            .filter(|_| !self.problem.interactive)
    }

    pub(super) fn place(&self) -> &Place {
        self.place.get_or_init(|| Place::of(self.problem))
    }

    pub(super) fn slug(&self) -> &str {
        self.slug.get_or_init(|| name::slug(&self.problem.name))
    }

    /// It takes a search of the statement, so it is found once, and only if it is read.
    pub(super) fn modulus(&self) -> Option<i64> {
        *self.modulus.get_or_init(|| modulus::of(self.problem))
    }
}
