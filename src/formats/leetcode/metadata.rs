//! A question's `metaData`, and what it says of the kind of question that this is.

use std::fmt;

use crate::base::diagnostic::Diagnostic;
use crate::document::{self, Node, NodeKind};
use crate::problem::Signature;

/// `metaData` is JSON inside a string. Its faults get the line of that string.
pub struct Metadata {
    pub tree: Node,
    line: usize,
}

impl Metadata {
    /// Refuses, by name, each kind of question that is neither a function nor a class.
    pub fn of_algorithm(question: &Node) -> Result<Self, Diagnostic> {
        let category = question.field("categoryTitle", Node::text)?;
        let category = category.unwrap_or_default().to_lowercase();
        let metadata = Self::of(question)?;
        if let Some(kind) = metadata.unsupported_kind(&category) {
            let message = format!("it is {kind} question, which pitcrew cannot do yet");
            return Err(metadata.error(message));
        }
        Ok(metadata)
    }

    pub fn error(&self, message: impl fmt::Display) -> Diagnostic {
        Diagnostic::at(self.line, message)
    }

    pub fn is_design(&self) -> bool {
        self.has("classname")
    }

    /// The site's judge does more than the metadata says.
    pub fn is_manual(&self) -> bool {
        self.has("manual")
    }

    /// The function that it declares.
    pub fn function(&self) -> Result<Signature, Diagnostic> {
        signature_in(&self.tree, required(&self.tree, "name")?)
    }

    /// The constructor that it declares, and then the methods.
    pub fn members(&self) -> Result<Vec<Signature>, Diagnostic> {
        let class = required(&self.tree, "classname")?;
        let constructor = match self.tree.get("constructor") {
            Some(constructor) => signature_in(constructor, class)?,
            None => Signature::parse(&format!("void {class}()")).map_err(|it| self.error(it))?,
        };
        let mut members = vec![constructor];
        for method in self.tree.field("methods", Node::list)?.unwrap_or_default() {
            members.push(signature_in(method, required(method, "name")?)?);
        }
        Ok(members)
    }

    /// How many values an example has.
    pub fn count_of_inputs(&self) -> usize {
        let params = self.tree.get("params");
        params.map_or(0, |params| params.one_or_many().len())
    }

    /// The index of the parameter that the result is left in, if it names one.
    pub fn result_parameter(&self, signature: &Signature) -> Result<Option<usize>, Diagnostic> {
        let index = |node: &Node| {
            node.scalar("a parameter's index", |text| {
                let index = text.parse().ok()?;
                signature.can_hold_result(index).then_some(index)
            })
        };
        let found = self
            .tree
            .field("output", |it| it.field("paramindex", index))?;
        Ok(found.flatten())
    }

    fn of(question: &Node) -> Result<Self, Diagnostic> {
        let Some(field) = question.get("metaData") else {
            return Err(question.error("it has no `metaData`, so its signature is unknown"));
        };
        let mut parsed = None;
        if let NodeKind::Text(json) = &field.kind {
            let documents = document::parse(json)
                .map_err(|error| field.error(error.message).about("metaData"))?;
            parsed = documents.into_iter().next();
        }
        Ok(Self {
            tree: parsed.unwrap_or_else(|| field.clone()),
            line: field.line,
        })
    }

    fn unsupported_kind(&self, category: &str) -> Option<&'static str> {
        if category == "pandas" {
            Some("a pandas")
        } else if category == "javascript" {
            Some("a JavaScript")
        } else if category == "concurrency" {
            Some("a concurrency")
        } else if category == "database" || self.has("database") || self.has("mysql") {
            Some("an SQL")
        } else if category == "shell" || self.has("shell") {
            Some("a shell")
        } else {
            None
        }
    }

    /// Whether `key` is there with any value but `false`.
    fn has(&self, key: &str) -> bool {
        let value = self.tree.get(key);
        value.is_some_and(|value| value.boolean() != Ok(false))
    }
}

fn signature_in(node: &Node, name: &str) -> Result<Signature, Diagnostic> {
    let params = node.field("params", Node::list)?.unwrap_or_default();
    let returns = node.field("return", |node| required(node, "type"))?;
    let returns = returns.unwrap_or("void");
    let mut declarations = Vec::new();
    for param in params {
        let ty = required(param, "type")?;
        let name = required(param, "name")?;
        declarations.push(format!("{ty} {name}"));
    }
    Signature::parse(&format!("{returns} {name}({})", declarations.join(", ")))
        .map_err(|cause| node.error(format!("metaData: {cause}")))
}

fn required<'n>(node: &'n Node, key: &str) -> Result<&'n str, Diagnostic> {
    node.field(key, Node::text)?
        .ok_or_else(|| node.error(format!("metaData has no `{key}` where one is needed")))
}
