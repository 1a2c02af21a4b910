//! What a format has to do.

use crate::base::diagnostic::Diagnostic;
use crate::document::Node;
use crate::problem::Problem;

/// One way in which a problem is written down. `Source` is what it reads one problem from:
///
/// - `str`, the text of a whole file, such as a statement in plain text;
/// - [`Node`], a YAML or JSON document, or each item of a document that is a list.
pub trait Format<Source: ?Sized> {
    /// Whether `source` is meant to be in this format. A damaged one counts, since only
    /// [`read`](Self::read) can say what is wrong with it.
    fn recognises(&self, source: &Source) -> bool;

    /// The problem may have an empty `contest` and `class_name`, which are then filled in.
    fn read(&self, source: &Source, warnings: &mut Vec<Diagnostic>) -> Result<Problem, Diagnostic>;
}

/// A format of either source, so that one list holds them all.
pub enum AnyFormat {
    Text(&'static dyn Format<str>),
    Tree(&'static dyn Format<Node>),
}
