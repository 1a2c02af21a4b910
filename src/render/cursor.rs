//! The mark that `{% cursor %}` leaves in a text until the transformers have run.

use std::sync::LazyLock;

/// Random non-characters, so that no descriptor's text can be taken for it.
pub static MARK: LazyLock<String> = LazyLock::new(|| {
    std::iter::repeat_with(|| fastrand::char('\u{fdd0}'..='\u{fdef}'))
        .take(16)
        .collect()
});

/// Both are counted from 1, and the column in characters.
#[derive(Clone, Copy, Debug)]
pub struct Cursor {
    pub line: usize,
    pub column: usize,
}

impl Cursor {
    pub const START: Self = Self { line: 1, column: 1 };

    /// Removes the marks from `text`, and gives the place of the last.
    pub(super) fn take_from(text: &mut String) -> Self {
        let Some(at) = text.rfind(&*MARK) else {
            return Self::START;
        };
        let before = text[..at].replace(&*MARK, "");
        let column = before.chars().rev().take_while(|c| *c != '\n').count() + 1;
        let cursor = Self {
            line: before.matches('\n').count() + 1,
            column,
        };
        *text = before + &text[at + MARK.len()..];
        cursor
    }
}
