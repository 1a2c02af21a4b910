//! Tries every change, the boldest first, and again until none is kept.

use super::search::Search;
use crate::input::{Input, InputFormat};

/// Every input that `fails` gets keeps the format's bounds and promises. The search ends early
/// once `goes_on` is false.
pub fn shrink(
    format: &InputFormat,
    input: Input,
    fails: &mut dyn FnMut(&Input) -> bool,
    goes_on: &dyn Fn() -> bool,
) -> Input {
    let mut search = Search::new(format, input, fails, goes_on);
    go_round(&mut search);
    search.best
}

fn go_round(search: &mut Search) -> Option<()> {
    loop {
        let before = search.weight;
        search.drop_uncounted_rows()?;
        let mut slot = 0;
        while slot < search.slots().len() {
            search.go_on()?;
            search.shorten(slot)?;
            slot += 1;
        }
        search.lower_together()?;
        let mut slot = 0;
        while slot < search.slots().len() {
            search.go_on()?;
            search.lower_items(slot)?;
            slot += 1;
        }
        if search.weight == before {
            return Some(());
        }
    }
}
