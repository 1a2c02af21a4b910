//! The variables of a reader: a legal name for each field, and a type that holds its values.

use std::collections::HashSet;

use super::spelling::{Read, Scalar};
use crate::input::{Field, InputFormat, Item, sizes_in, small_integers_in};
use crate::languages::language::Language;
use crate::languages::names::legal_name;

pub struct Variables {
    language: &'static dyn Language,
    sizes: HashSet<String>,
    small: HashSet<String>,
    /// Each field that is in reach, with how it was read.
    in_reach: Vec<(String, Read)>,
    /// C# lets no block have a name that a block round it has, even later. So only the arms of a
    /// choice share names.
    used: HashSet<String>,
}

impl Variables {
    pub fn new(language: &'static dyn Language, taken: &str, format: &InputFormat) -> Self {
        let ours = "solve main MOD item";
        Self {
            language,
            sizes: sizes_in(format),
            small: small_integers_in(format),
            in_reach: Vec::new(),
            used: taken
                .split(' ')
                .chain(ours.split(' '))
                .map(str::to_owned)
                .collect(),
        }
    }

    pub fn find(&self, field: &str) -> Option<&Read> {
        let (_, read) = self.in_reach.iter().rfind(|(name, _)| name == field)?;
        Some(read)
    }

    pub fn type_of(&self, field: &Field) -> Scalar {
        match field.item {
            Item::Word(_) | Item::Text(_) => Scalar::Word,
            Item::Real(_) => Scalar::Real,
            Item::Integer(_) if self.sizes.contains(&field.name) => Scalar::Size,
            Item::Integer(_) if self.small.contains(&field.name) => Scalar::Int,
            Item::Integer(_) => Scalar::Long,
        }
    }

    /// `wish`, or else that with a number or a `_` after it.
    pub fn new_name(&mut self, wish: &str) -> String {
        let wish = self.language.variable_name(wish);
        let mut name = legal_name(self.language, &wish, |_| false);
        let mut number = 1;
        while !self.used.insert(name.clone()) {
            number += 1;
            name = legal_name(self.language, &format!("{wish}{number}"), |_| false);
        }
        name
    }

    pub fn add(&mut self, field: &Field, read: Read) {
        self.in_reach.push((field.name.clone(), read));
    }

    pub fn count_in_reach(&self) -> usize {
        self.in_reach.len()
    }

    /// Ends a block, before which so many were in reach.
    pub fn leave_block(&mut self, count_before: usize) {
        self.in_reach.truncate(count_before);
    }

    /// The same, and its names are free again.
    pub fn leave_arm(&mut self, count_before: usize) -> Vec<String> {
        let names: Vec<String> = self
            .in_reach
            .drain(count_before..)
            .map(|(_, read)| read.name)
            .collect();
        self.used.retain(|name| !names.contains(name));
        names
    }

    pub fn keep_used(&mut self, names: Vec<String>) {
        self.used.extend(names);
    }
}
