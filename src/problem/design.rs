//! A class with a constructor and methods, whose examples are a series of calls.

use serde::{Deserialize, Serialize};

use super::signature::{Convention, Signature};
use super::types::Type;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Design {
    /// Its name is the class's, and its result is void.
    pub constructor: Signature,
    pub methods: Vec<Signature>,
    /// The methods that the problem's `compare` is for. With none, it is for all.
    pub compare_for: Vec<String>,
    /// With this, an example is no series of calls: it has the first method's arguments, and what
    /// the second makes of the string that the first returns.
    pub round_trip: Option<RoundTrip>,
}

/// Whether the object that wrote a string is the one that reads it back.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum RoundTrip {
    OneObject,
    TwoObjects,
}

impl Design {
    pub fn new(constructor: Signature, methods: Vec<Signature>) -> Result<Self, String> {
        if methods.is_empty() {
            return Err("a design problem needs at least one of `methods`".to_owned());
        }
        let mut design = Self {
            constructor,
            methods,
            compare_for: Vec::new(),
            round_trip: None,
        };
        for (index, member) in design.members().enumerate() {
            if design.find(&member.name).map(|(first, _)| first) != Some(index) {
                let name = &member.name;
                return Err(format!("`{name}` is there twice; a call could mean either"));
            }
        }
        // What a method does to its arguments is no part of its result.
        design.constructor.result_in = None;
        for method in &mut design.methods {
            method.result_in = None;
        }
        Ok(design)
    }

    pub fn follow(&mut self, convention: Convention) {
        self.constructor.convention = convention;
        for method in &mut self.methods {
            method.convention = convention;
        }
    }

    /// The constructor, and then the methods.
    pub fn members(&self) -> impl Iterator<Item = &Signature> {
        [&self.constructor].into_iter().chain(&self.methods)
    }

    /// With its place among the members.
    pub fn find(&self, name: &str) -> Option<(usize, &Signature)> {
        let mut members = self.members().enumerate();
        members.find(|(_, member)| member.name == name)
    }

    /// Whether the second of two methods takes only the string that the first returns.
    pub fn can_make_round_trip(&self) -> bool {
        let [there, back] = self.methods.as_slice() else {
            return false;
        };
        self.constructor.params.is_empty()
            && there.returns == Type::String
            && matches!(back.params.as_slice(), [only] if only.ty == Type::String)
            && back.returns != Type::Void
    }

    /// Whether the problem's `compare` holds for this method.
    pub fn is_compare_for(&self, method: &Signature) -> bool {
        self.compare_for.is_empty() || self.compare_for.contains(&method.name)
    }
}
