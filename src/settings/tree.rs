//! Parsed settings as a tree: how a key is looked up in it, and how one tree goes over another.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde_json::Value as Json;

use super::origin::{Located, Origin};
use super::scalar::{AnyParsed, Parsed};
use super::shape::{Key, List, Named};
use super::values::Options;

/// What stands under one key. A whole file is one too.
#[derive(Clone, Debug)]
pub struct Setting {
    pub origin: Origin,
    pub content: Content,
}

#[derive(Clone, Debug)]
pub enum Content {
    /// Takes away what an earlier layer set.
    Unset,
    Scalar(AnyParsed),
    List(Vec<AnyParsed>),
    Map(BTreeMap<String, Setting>),
}

/// One line of `config show`.
pub struct ShownValue<'a> {
    pub dotted_key: String,
    pub text: String,
    pub origin: &'a Origin,
}

/// Looking up.
impl Setting {
    /// What stands under `key`, unless it is missing or unset.
    pub fn get<T>(&self, key: Key<T>) -> Option<&Self> {
        self.child(key.name())
    }

    /// Whether the key is given, even if only to unset it.
    pub fn mentions<T>(&self, key: Key<T>) -> bool {
        self.map().is_some_and(|map| map.contains_key(key.name()))
    }

    pub fn value<T: Clone + 'static>(&self, key: Key<T>) -> Option<T> {
        self.get(key)?.scalar()
    }

    pub fn located(&self, key: Key<String>) -> Option<Located> {
        let setting = self.get(key)?;
        Some(Located {
            text: setting.scalar()?,
            origin: setting.origin.clone(),
        })
    }

    /// A list that is not set has no items.
    pub fn list<T: Clone + 'static>(&self, key: Key<List<T>>) -> Vec<T> {
        self.get(key).map(Self::items).unwrap_or_default()
    }

    /// The items of a list, each with the list's origin.
    pub fn located_list(&self, key: Key<List<String>>) -> Vec<Located> {
        let Some(list) = self.get(key) else {
            return Vec::new();
        };
        let locate = |text| Located {
            text,
            origin: list.origin.clone(),
        };
        list.items().into_iter().map(locate).collect()
    }

    /// What stands under one of the user's names under `key`.
    pub fn named(&self, key: Key<Named>, name: &str) -> Option<&Self> {
        self.get(key)?.child(name)
    }

    /// All of the user's names under `key`, even those that are only unset.
    pub fn all_named(&self, key: Key<Named>) -> impl Iterator<Item = (&str, &Self)> {
        self.get(key).into_iter().flat_map(Self::children)
    }

    pub fn options(&self, key: Key<Named>) -> Options {
        let mut options = Options::new();
        for (name, option) in self.all_named(key) {
            options.insert(name.to_owned(), option.scalar().unwrap_or_default());
        }
        options
    }

    pub fn has_no_keys(&self) -> bool {
        self.children().next().is_none()
    }

    fn map(&self) -> Option<&BTreeMap<String, Self>> {
        match &self.content {
            Content::Map(map) => Some(map),
            _ => None,
        }
    }

    fn child(&self, name: &str) -> Option<&Self> {
        let child = self.map()?.get(name)?;
        match child.content {
            Content::Unset => None,
            _ => Some(child),
        }
    }

    fn children(&self) -> impl Iterator<Item = (&str, &Self)> {
        let entries = self.map().into_iter().flatten();
        entries.map(|(name, child)| (name.as_str(), child))
    }

    fn scalar<T: Clone + 'static>(&self) -> Option<T> {
        match &self.content {
            Content::Scalar(parsed) => Some(value_of(parsed)),
            _ => None,
        }
    }

    fn items<T: Clone + 'static>(&self) -> Vec<T> {
        match &self.content {
            Content::List(items) => items.iter().map(value_of).collect(),
            _ => Vec::new(),
        }
    }
}

fn value_of<T: Clone + 'static>(parsed: &AnyParsed) -> T {
    let value: Option<&T> = parsed.value.downcast_ref();
    value
        .expect("a key is looked up only in the section that declares it")
        .clone()
}

/// Merging.
impl Setting {
    pub fn empty() -> Self {
        Self::built_in(BTreeMap::new())
    }

    /// A map that stands in no file.
    pub fn built_in(map: BTreeMap<String, Self>) -> Self {
        Self {
            origin: Origin::BuiltIn,
            content: Content::Map(map),
        }
    }

    /// A list that stands in no file.
    pub fn texts(texts: Vec<String>) -> Self {
        let parsed = |text: String| -> AnyParsed {
            let value = text.clone();
            Arc::new(Parsed { text, value })
        };
        Self {
            origin: Origin::BuiltIn,
            content: Content::List(texts.into_iter().map(parsed).collect()),
        }
    }

    /// Puts `later` over this: maps merge, anything else replaces, and an unset value goes.
    pub fn overlay(&mut self, later: &Self) {
        let (Content::Map(mine), Content::Map(theirs)) = (&mut self.content, &later.content) else {
            *self = later.clone();
            return;
        };
        self.origin = later.origin.clone();
        for (name, setting) in theirs {
            if matches!(setting.content, Content::Unset) {
                mine.remove(name);
            } else {
                let earlier = mine.entry(name.clone()).or_insert_with(Self::empty);
                earlier.overlay(setting);
            }
        }
    }

    /// Sets a key outright, with no merging.
    pub fn set<T>(&mut self, key: Key<T>, setting: Self) {
        if let Some(map) = self.map_mut() {
            map.insert(key.name().to_owned(), setting);
        }
    }

    pub fn remove<T>(&mut self, key: Key<T>) {
        if let Some(map) = self.map_mut() {
            map.remove(key.name());
        }
    }

    pub fn named_mut(&mut self, key: Key<Named>, name: &str) -> Option<&mut Self> {
        let all = self.map_mut()?.get_mut(key.name())?;
        all.map_mut()?.get_mut(name)
    }

    fn map_mut(&mut self) -> Option<&mut BTreeMap<String, Self>> {
        match &mut self.content {
            Content::Map(map) => Some(map),
            _ => None,
        }
    }
}

/// Showing.
impl Setting {
    pub fn to_json(&self) -> Json {
        match &self.content {
            Content::Unset => Json::Null,
            Content::Scalar(parsed) => unquoted(&parsed.text),
            Content::List(items) => texts(items).into(),
            Content::Map(map) => map
                .iter()
                .map(|(name, child)| (name.clone(), child.to_json()))
                .collect(),
        }
    }

    /// Every value under this map.
    pub fn shown_values(&self) -> Vec<ShownValue<'_>> {
        let mut shown = Vec::new();
        self.show_children("", &mut shown);
        shown
    }

    fn show_children<'a>(&'a self, prefix: &str, shown: &mut Vec<ShownValue<'a>>) {
        for (name, child) in self.children() {
            let dotted_key = format!("{prefix}{name}");
            let text = match &child.content {
                Content::Scalar(parsed) => parsed.text.clone(),
                Content::List(items) => format!("[{}]", texts(items).join(", ")),
                Content::Unset | Content::Map(_) => {
                    child.show_children(&format!("{dotted_key}."), shown);
                    continue;
                }
            };
            shown.push(ShownValue {
                dotted_key,
                text,
                origin: &child.origin,
            });
        }
    }
}

fn texts(items: &[AnyParsed]) -> Vec<&str> {
    items.iter().map(|item| item.text.as_str()).collect()
}

/// Text that reads as a flag or a number becomes one, so that YAML needs no quotes round it.
fn unquoted(text: &str) -> Json {
    if let Ok(flag) = text.parse::<bool>() {
        return flag.into();
    }
    match text.parse::<u32>() {
        Ok(number) if number.to_string() == text => number.into(),
        _ => text.into(),
    }
}
