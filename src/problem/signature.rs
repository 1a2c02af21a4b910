//! A function's signature, and how one is read from the spellings that people use.

use std::collections::HashSet;
use std::fmt;

use serde::{Deserialize, Serialize};

use super::links::Links;
use super::name::is_identifier;
use super::param::Param;
use super::shape::Shape;
use super::types::{Type, check_one_node_type};
use crate::base::text::excerpt;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Signature {
    pub name: String,
    pub params: Vec<Param>,
    pub returns: Type,
    /// The parameter in which the function leaves its result. If it returns an `int` as well, that
    /// is how many of the parameter's items count.
    pub result_in: Option<usize>,
    #[serde(default)]
    pub convention: Convention,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub links: Option<Links>,
}

/// Whose habits a stub follows, so that it can be pasted back.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Convention {
    #[default]
    Plain,
    LeetCode,
}

impl Convention {
    pub fn name(self) -> &'static str {
        match self {
            Self::Plain => "plain",
            Self::LeetCode => "leetcode",
        }
    }

    pub fn parse(name: &str) -> Option<Self> {
        [Self::Plain, Self::LeetCode]
            .into_iter()
            .find(|known| known.name().eq_ignore_ascii_case(name))
    }
}

impl Signature {
    /// Reads `long count(int[] values, long target)`.
    pub fn parse(text: &str) -> Result<Self, String> {
        let (head, list) = text
            .trim()
            .trim_end_matches(';')
            .strip_suffix(')')
            .and_then(|text| text.split_once('('))
            .ok_or("expected a signature such as `long count(int[] values, long target)`")?;
        let head = declaration(head)?;
        let params = parameters(list)?;
        let result_in = match head.ty {
            Type::Void => params.iter().position(|param| param.ty.item().is_some()),
            _ => None,
        };
        let signature = Self {
            name: head.name,
            params,
            returns: head.ty,
            result_in,
            convention: Convention::Plain,
            links: None,
        };
        check_one_node_type(signature.types())?;
        Ok(signature)
    }

    /// Reads `Tally(int start)`.
    pub fn parse_constructor(text: &str) -> Result<Self, String> {
        let text = text.trim().trim_start_matches("public ");
        let name = text.split_once('(').map(|(name, _)| name.trim());
        if !name.is_some_and(is_identifier) {
            return Err("expected a constructor such as `Tally(int start)`".to_owned());
        }
        Self::parse(&format!("void {text}"))
    }

    /// What [`Self::parse_constructor`] reads.
    pub fn as_constructor(&self) -> String {
        self.to_string()["void ".len()..].to_owned()
    }

    /// Whether a tester inside the solution could call it.
    pub fn is_plain(&self) -> bool {
        self.links.is_none() && self.types().all(Type::is_plain)
    }

    /// Whether LeetCode fails a solution that leaves the nodes which it was given changed.
    pub fn must_keep_its_input(&self) -> bool {
        match self.links {
            Some(Links::Meeting) => true,
            Some(Links::Copy) => self.returns == Type::Node(Shape::Random),
            _ => false,
        }
    }

    /// The type of an example's output: what is returned, or the parameter that holds the result.
    pub fn result_type(&self) -> &Type {
        // A value, an index or null.
        if self.links.is_some_and(|links| links.names_a_node(self)) {
            return &Type::NestedInteger;
        }
        match self.result_in {
            Some(index) => &self.params[index].ty,
            None => &self.returns,
        }
    }

    /// Whether the result can be left in parameter `index`.
    pub fn can_hold_result(&self, index: usize) -> bool {
        let Some(param) = self.params.get(index) else {
            return false;
        };
        match self.returns {
            Type::Void => param.ty.item().is_some(),
            Type::Int => param.ty.element().is_some(),
            _ => false,
        }
    }

    /// Whether the caller must see changes to parameter `index`. LeetCode lends a function that
    /// works in place all of its arrays.
    pub fn is_in_place(&self, index: usize) -> bool {
        if self.links.is_some() {
            return false;
        }
        let lends_all = self.convention == Convention::LeetCode && self.result_in.is_some();
        self.result_in == Some(index) || (lends_all && self.params[index].ty.depth() > 0)
    }

    /// The types of the parameters, and then the one that is returned.
    pub fn types(&self) -> impl Iterator<Item = &Type> {
        self.params
            .iter()
            .map(|param| &param.ty)
            .chain([&self.returns])
    }
}

impl fmt::Display for Signature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let params: Vec<_> = self
            .params
            .iter()
            .map(|param| format!("{} {}", param.ty, param.name))
            .collect();
        write!(f, "{} {}({})", self.returns, self.name, params.join(", "))
    }
}

/// Reads what stands between a signature's parentheses.
fn parameters(list: &str) -> Result<Vec<Param>, String> {
    if matches!(list.trim(), "" | "void") {
        return Ok(Vec::new());
    }
    let mut params = Vec::new();
    let mut names = HashSet::new();
    for text in list.split(',') {
        let param = declaration(text)?;
        if param.ty == Type::Void {
            return Err(format!("parameter `{}` cannot be void", param.name));
        }
        if !names.insert(param.name.clone()) {
            return Err(format!("two parameters are named `{}`", param.name));
        }
        params.push(param);
    }
    Ok(params)
}

/// Reads a type and a name, such as `const vector<int>& values` or `int values[]`.
fn declaration(text: &str) -> Result<Param, String> {
    let text = text.trim();
    let named = text.trim_end_matches("[]");
    let brackets = &text[named.len()..];
    let ty = named.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_');
    let name = &named[ty.len()..];
    if ty.trim().is_empty() || name.is_empty() {
        return Err(format!(
            "expected a type and a name, found `{}`",
            excerpt(text)
        ));
    }
    if !is_identifier(name) {
        return Err(format!(
            "`{}` is not a name: use ASCII letters, digits and `_`",
            excerpt(name)
        ));
    }
    Ok(Param {
        name: name.to_owned(),
        ty: Type::parse(&format!("{ty}{brackets}"))?,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn familiar_spellings_become_ours() {
        for (given, ours) in [
            (
                "long long f(const std::vector <long long>& a, String[] b)",
                "long f(long[] a, string[] b)",
            ),
            (
                "public boolean f(List<List<Integer>> a, int b[][]);",
                "bool f(List<List<int>> a, int[][] b)",
            ),
            ("TreeNode* f(ListNode *head)", "TreeNode f(ListNode head)"),
            ("void f( )", "void f()"),
        ] {
            assert_eq!(Signature::parse(given).unwrap().to_string(), ours);
        }
    }

    #[test]
    fn a_void_result_is_left_in_the_first_list() {
        assert_eq!(
            Signature::parse("void f(int k, char[] s)")
                .unwrap()
                .result_in,
            Some(1)
        );
    }

    #[test]
    fn code_is_not_a_signature() {
        for text in [
            "int f(int a); int g()",
            "int f(int a = 1)",
            "f(int a)",
            "int f(int)",
            "int f(int a, int a)",
            "int f(void[] a)",
        ] {
            assert!(Signature::parse(text).is_err(), "{text}");
        }
    }
}
