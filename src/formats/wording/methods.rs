//! Finds what a statement says of one method of a class.

use crate::base::text::pattern;
use crate::problem::{Design, Signature};

/// The lines before the examples that name this method before any other, in lower case. Where it
/// is the only one, all of them.
pub fn description(words: &str, method: &Signature, design: &Design) -> String {
    let examples = pattern!(r"(?m)^\s*(?:Example\b|示例)").find(words);
    let words = &words[..examples.map_or(words.len(), |found| found.start())];
    let mut own = String::new();
    for line in words.lines() {
        let mut names = pattern!(r"\w+").find_iter(line).map(|name| name.as_str());
        let first = names.find(|name| design.methods.iter().any(|it| it.name == *name));
        if design.methods.len() == 1 || first == Some(&method.name) {
            own += &line.replace(&method.name, "it").to_lowercase();
            own += "\n\n";
        }
    }
    own
}

pub fn is_random(description: &str) -> bool {
    let phrases = pattern!(
        // "returns a random element", "picks an index randomly"
        r"\b(?:returns?|picks?|chooses?|generates?|outputs?)\b[^.\n]*\brandom(?:ly)?\b",
        // "randomly picks an index"
        r"|\brandomly (?:return|pick|choose|generate|output|shuffle)",
        // "随机返回": returns at random
        r"|随机",
    );
    phrases.is_match(description)
}

pub fn returns_any(description: &str) -> bool {
    let phrases = pattern!(
        // "returns one of the keys", "return any of them"
        r"\breturns? (?:one of|any (?:one|of))\b",
        // "返回任意一个": returns any one
        r"|返回(?:任意|其中)",
    );
    phrases.is_match(description)
}
