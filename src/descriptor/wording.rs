//! What a statement's words say of how its result is judged.

use crate::base::text::pattern;
use crate::problem::{Compare, Type};

pub const SEVERAL_ANSWERS: &str = "accepts several answers, so a right one can differ from the example's; `compare: unchecked` under `problems` in the settings turns the comparison off";

/// The error that the statement allows in a `double`.
pub fn tolerance(text: &str) -> Option<f64> {
    let found = pattern!(r"(?i)(?:error|within|precision|误差|相差)[^.]{0,80}?(?:1(?:\.0)?e|10\^?[({]?)[-−](\d\d?)\b")
        .captures(text)?;
    format!("1e-{}", &found[1]).parse().ok()
}

fn sentences(text: &str) -> impl Iterator<Item = &str> {
    text.split(['.', '。', '\n'])
}

/// Whether a list may be returned in any order.
pub fn free_order(text: &str, result: &Type) -> Option<Compare> {
    let free = pattern!(
        r"(?i)(?:return|answer|output).*any\s+order|order of the (?:output|elements).*(?:not matter|may be changed)|任[意何]\s*顺序\s*返回"
    );
    if result.depth() == 0 || !sentences(text).any(|sentence| free.is_match(sentence)) {
        return None;
    }
    let are_sets =
        pattern!(r"(?i)triplets|quadruplets|combinations|subsets|anagrams|critical|duplicate files|in the lists");
    Some(if result.depth() > 1 && are_sets.is_match(text) { Compare::AnyOrderNested } else { Compare::AnyOrder })
}

pub fn accepts_several(text: &str) -> bool {
    pattern!(
        r"(?i)return\s+any\s+(?:one\s+)?(?:of|such|valid|one|solution)|any\s+(?:of them|valid \w+)\s+will be accepted"
    )
    .is_match(text)
}
