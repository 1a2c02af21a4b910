//! What all the renders of one problem share.

use std::sync::OnceLock;

use crate::problem::{Judging, Place, Problem, modulus, name};
use crate::settings::{Options, Overrides};

/// One problem, with what the settings and the ledger add to its descriptor.
pub struct ProblemInputs<'a> {
    pub problem: &'a Problem,
    /// The descriptor's, under what the settings say of this problem.
    pub judging: Judging,
    /// Those that the settings give this problem alone.
    pub(super) options: Options,
    pub(super) created: i64,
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
        Self {
            problem,
            judging,
            options: overrides.map(|own| own.options).unwrap_or_default(),
            created,
            modulus: OnceLock::new(),
            place: OnceLock::new(),
            slug: OnceLock::new(),
        }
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
