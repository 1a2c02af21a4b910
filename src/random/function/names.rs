//! Turns what a statement calls things, such as `nums[i].length` or `n`, into our fields.

use std::collections::HashMap;

use super::layout::{Form, Layout, column_of, item_of, length_of};
use crate::base::text::pattern;
use crate::input::{Expr, Field, Item, fields_in};

pub struct Names<'a> {
    pub layouts: &'a [Layout],
    fields: Vec<Field>,
    /// For a name of the statement's own, what it stands for in the statement's spelling.
    aliases: HashMap<String, String>,
}

impl<'a> Names<'a> {
    /// `text` is the whole statement, with its constraints.
    pub fn new(layouts: &'a [Layout], text: &str) -> Self {
        let mut fields: Vec<Field> = layouts.iter().flat_map(Layout::heads).collect();
        for layout in layouts {
            fields.extend(fields_in(&layout.body()).into_iter().cloned());
        }
        let mut names = Self {
            layouts,
            fields,
            aliases: HashMap::new(),
        };
        names.learn_aliases(text);
        names
    }

    fn learn_aliases(&mut self, text: &str) {
        for found in
            pattern!(r"(?m)(?:^|= )([A-Za-z]\w*) ==? (\w+(?:\[\w\])?\.length)").captures_iter(text)
        {
            self.alias(&found[1], &found[2]);
        }
        for found in
            pattern!(r"(?m)(\w+(?:\[\w\])?\.length) ==? ([A-Za-z]\w*)\.?$").captures_iter(text)
        {
            self.alias(&found[2], &found[1]);
        }
        for found in pattern!(r"(\w+)\[\w\] ==? [\[(]([\w, ]+)[\])]").captures_iter(text) {
            for (column, name) in found[2].split(',').enumerate() {
                self.alias(name.trim(), &format!("{}[i][{column}]", &found[1]));
            }
        }
        for found in
            pattern!(r"(\w+),? (?:each |both )?of (?:length|size) (\w+)").captures_iter(text)
        {
            self.alias(&found[2], &format!("{}.length", &found[1]));
        }
        let is_table = |layout: &&Layout| matches!(layout.form, Form::Table(_));
        if let Some(table) = self.layouts.iter().find(is_table) {
            self.alias("m", &format!("{}.length", table.name));
            self.alias("n", &format!("{}[i].length", table.name));
        }
        if let Some(list) = self
            .layouts
            .iter()
            .find(|it| !matches!(it.form, Form::Single(_)))
        {
            self.alias("n", &format!("{}.length", list.name));
            self.alias("sz", &format!("{}.length", list.name));
        }
    }

    fn alias(&mut self, name: &str, meaning: &str) {
        let is_free = self.layout(name).is_none() && name.starts_with(char::is_alphabetic);
        if is_free && !self.aliases.contains_key(name) && self.expr(meaning).is_some() {
            self.aliases.insert(name.to_owned(), meaning.to_owned());
        }
    }

    pub fn layout(&self, name: &str) -> Option<&'a Layout> {
        self.layouts.iter().find(|layout| layout.name == name)
    }

    pub fn field(&self, name: &str) -> Option<&Field> {
        self.fields.iter().find(|field| field.name == name)
    }

    pub fn is_word(&self, name: &str) -> bool {
        self.field(name)
            .is_some_and(|it| matches!(it.item, Item::Word(_)))
    }

    /// The trees and the linked lists, or else all the lists: what `Node.val` is about.
    pub fn with_nodes(&self) -> Vec<&'a Layout> {
        let has_nodes =
            |it: &&Layout| matches!(it.form, Form::Tree | Form::List(_) | Form::Nested(_));
        let mut layouts: Vec<_> = self.layouts.iter().filter(has_nodes).collect();
        if layouts.iter().any(|it| matches!(it.form, Form::Tree)) {
            layouts.retain(|it| matches!(it.form, Form::Tree));
        }
        layouts
    }

    /// The fields that hold the values of a parameter, or of a part of one such as `a_item`.
    pub fn values_of(&self, name: &str) -> Vec<String> {
        let mut name = name.to_owned();
        for _ in 0..4 {
            if self.field(&name).is_some() {
                return vec![name];
            }
            let columns = (0..).map(|it| column_of(&name, it));
            let columns: Vec<_> = columns.take_while(|it| self.field(it).is_some()).collect();
            if !columns.is_empty() {
                return columns;
            }
            name = item_of(&name);
        }
        Vec::new()
    }

    /// Each field that the term stands for, where it is one name. The length of a word is given as
    /// that word.
    pub fn subjects(&self, term: &str) -> Vec<String> {
        let term = self
            .aliases
            .get(term.trim())
            .map_or(term.trim(), String::as_str);
        if pattern!(r"(?i)^node\.val(ue)?$").is_match(term) {
            return self
                .with_nodes()
                .iter()
                .flat_map(|it| self.values_of(&it.name))
                .collect();
        }
        if let Some(of) = term.strip_suffix("[j]")
            && let Some(name) = of.strip_suffix("[i]")
            && let Some(Form::Tuples(_)) = self.layout(name).map(|it| &it.form)
        {
            return self.values_of(name);
        }
        match self.expr(term) {
            Some(Expr::Name(name) | Expr::Length(name)) => vec![name],
            _ => Vec::new(),
        }
    }

    /// Nothing where it names something that no field is.
    pub fn expr(&self, text: &str) -> Option<Expr> {
        let mut is_known = true;
        let term = pattern!(r"([A-Za-z_]\w*)((?:\[\w+\])*)(\.length\b(?:\(\))?|\.size\(\))?(\()?");
        let ours = term.replace_all(text, |found: &regex_lite::Captures| {
            if found.get(4).is_some() {
                return found[0].to_owned();
            }
            let spelt = match self.aliases.get(&found[0]) {
                Some(meaning) => self.expr(meaning).map(|expr| expr.to_string()),
                None => self.spell(&found[1], &found[2], found.get(3).is_some()),
            };
            is_known &= spelt.is_some();
            spelt.unwrap_or_default()
        });
        Expr::parse(&ours).filter(|_| is_known)
    }

    fn spell(&self, parameter: &str, indexes: &str, is_length: bool) -> Option<String> {
        let layout = self.layout(parameter)?;
        let mut name = layout.name.clone();
        for (depth, index) in indexes.split_terminator(']').enumerate() {
            name = match (&layout.form, index[1..].parse()) {
                (Form::Tuples(_), Ok(column)) if depth == 1 => column_of(parameter, column),
                _ => item_of(&name),
            };
        }
        if let (Form::Tuples(width), true) = (&layout.form, is_length && !indexes.is_empty()) {
            return Some(width.to_string());
        }
        match (is_length, self.is_word(&name)) {
            (true, true) => Some(format!("len({name})")),
            (true, false) => self.field(&length_of(&name)).map(|it| it.name.clone()),
            (false, true) => None,
            (false, false) => self.field(&name).map(|it| it.name.clone()),
        }
    }
}
