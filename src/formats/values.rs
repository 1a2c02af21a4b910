//! Reads a value as its declared type says.

use crate::base::diagnostic::Diagnostic;
use crate::base::text::excerpt;
use crate::document::{Node, NodeKind};
use crate::problem::nodes::Heap;
use crate::problem::{Shape, Type, Value};

pub fn read(node: &Node, ty: &Type) -> Result<Value, Diagnostic> {
    match ty {
        Type::Int => integer(node, ty, i32::MIN.into(), i32::MAX.into()),
        Type::Long => integer(node, ty, i64::MIN, i64::MAX),
        Type::Double => node.scalar("a finite double", finite).map(Value::Double),
        Type::Bool => node.boolean().map(Value::Bool),
        Type::Char => match node.text() {
            Ok(text) if text.len() == 1 => Ok(Value::String(text.to_owned())),
            _ => Err(node.expected("one ASCII character")),
        },
        Type::String => node.text().map(|text| Value::String(text.to_owned())),
        Type::Unsigned => unsigned(node),
        Type::NestedInteger => nested(node, &|node| read(node, &Type::Int)),
        Type::TreeNode | Type::ListNode | Type::Node(_) if node.is_null() => {
            Ok(Value::List(Vec::new()))
        }
        Type::Node(_) => {
            let value = nested(node, &int_or_null)?;
            let built = Heap::default().build(&value, ty);
            built.map_err(|cause| node.error(cause))?;
            Ok(value)
        }
        Type::TreeNode => tree(node),
        Type::ListNode => list(node, &Type::Int),
        Type::Array(element) | Type::List(element) => list(node, element),
        Type::Void => {
            Err(node.error("a void function with no array, list or node parameter has no result"))
        }
    }
}

/// Reads a result, in the one spelling that the judge gives to equal ones.
pub fn read_result(node: &Node, ty: &Type) -> Result<Value, Diagnostic> {
    if !matches!(ty.innermost(), Type::Node(_)) {
        return read(node, ty);
    }
    // Its levels are shown as `next` leads along them, which is not how it is built.
    if *ty.innermost() == Type::Node(Shape::Next) {
        return nested(node, &int_or_null);
    }
    let mut heap = Heap::default();
    let built = heap.build(&read(node, ty)?, ty);
    let shown = built.and_then(|built| heap.show(&built, ty));
    shown.map_err(|cause| node.error(cause))
}

/// `#` is LeetCode's null at the end of a level.
pub fn int_or_null(node: &Node) -> Result<Value, Diagnostic> {
    if node.is_null() || node.text() == Ok("#") {
        return Ok(Value::Null);
    }
    read(node, &Type::Int)
}

/// Lists to any depth, of what `leaf` reads.
fn nested(
    node: &Node,
    leaf: &dyn Fn(&Node) -> Result<Value, Diagnostic>,
) -> Result<Value, Diagnostic> {
    let NodeKind::List(items) = &node.kind else {
        return leaf(node);
    };
    let values = items.iter().map(|item| nested(item, leaf));
    Ok(Value::List(values.collect::<Result<_, _>>()?))
}

/// A number, or all 32 of its bits.
fn unsigned(node: &Node) -> Result<Value, Diagnostic> {
    if let Ok(bits) = node.text()
        && bits.len() == 32
        && let Ok(number) = u32::from_str_radix(bits, 2)
    {
        return Ok(Value::Int(number.into()));
    }
    integer(node, &Type::Unsigned, 0, u32::MAX.into())
}

fn finite(text: &str) -> Option<f64> {
    let number: f64 = text.parse().ok()?;
    number.is_finite().then_some(number)
}

fn integer(node: &Node, ty: &Type, least: i64, greatest: i64) -> Result<Value, Diagnostic> {
    let text = node.scalar(&format!("a whole number ({ty})"), |text| {
        is_whole_number(text).then(|| text.to_owned())
    })?;
    match text.parse() {
        Ok(number) if (least..=greatest).contains(&number) => Ok(Value::Int(number)),
        _ => Err(node.error(format!(
            "{} is out of range for {ty} ({least} to {greatest})",
            excerpt(&text)
        ))),
    }
}

fn is_whole_number(text: &str) -> bool {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

fn list(node: &Node, element: &Type) -> Result<Value, Diagnostic> {
    let mut values = Vec::new();
    for item in node.list()? {
        values.push(read(item, element)?);
    }
    Ok(Value::List(values))
}

/// A binary tree, level by level.
fn tree(node: &Node) -> Result<Value, Diagnostic> {
    let mut values = Vec::new();
    // The root has a place, and each node makes two more for its children.
    let mut places = 1;
    for item in node.list()? {
        if item.is_null() {
            values.push(Value::Null);
        } else if values.len() < places {
            values.push(read(item, &Type::Int)?);
            places += 2;
        } else {
            return Err(item.error("this node of the tree has no parent"));
        }
    }
    while values.last() == Some(&Value::Null) {
        values.pop();
    }
    Ok(Value::List(values))
}
