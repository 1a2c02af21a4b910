//! The settings that can change a spelling.

/// Each is asked for only when it matters, so that a render depends only on those that it used.
pub trait Style {
    fn long_int_type_name(&self) -> Option<String>;
    fn option(&self, name: &str) -> Option<bool>;
    /// Whether the problem follows LeetCode's convention.
    fn is_leetcode(&self) -> bool;
    fn is_design(&self) -> bool;
    /// Whether two of the problem's nodes may lead to the same one, or an argument into another.
    fn shares_nodes(&self) -> bool;
}

/// The style of a value that belongs to no problem.
pub struct NoStyle;

impl Style for NoStyle {
    fn long_int_type_name(&self) -> Option<String> {
        None
    }

    fn option(&self, _name: &str) -> Option<bool> {
        None
    }

    fn is_leetcode(&self) -> bool {
        false
    }

    fn is_design(&self) -> bool {
        false
    }

    fn shares_nodes(&self) -> bool {
        false
    }
}
