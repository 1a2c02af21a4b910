//! Finds a function problem's constraints, and respells those that give bounds as chains.

use crate::base::text::pattern;
use crate::problem::{Problem, Prose};

/// Longer prose is cut, which bounds the work.
const MOST_CONSTRAINTS: usize = 60;

pub struct Wording {
    /// The statement, up to its examples.
    pub story: String,
    pub constraints: Vec<String>,
}

impl Wording {
    pub fn of(problem: &Problem) -> Self {
        let statement = problem.statement.as_ref().map(plain).unwrap_or_default();
        let mut listed: Vec<String> = problem.constraints.iter().map(plain).collect();
        if let Some(heading) = pattern!(r"(?m)^\W*(Constraints|提示|限制)\W*$").find(&statement)
        {
            let after = &statement[heading.end()..];
            let end = pattern!(r"(?im)^\W*(follow.?up|note\b|进阶)").find(after);
            let lines = after[..end.map_or(after.len(), |it| it.start())].lines();
            listed.extend(lines.map(|line| line.trim().trim_start_matches("- ").to_owned()));
        }
        listed.retain(|line| !line.trim().is_empty());
        listed.truncate(MOST_CONSTRAINTS);
        let end = pattern!(r"(?m)^\W*(Example|示例|Constraints)").find(&statement);
        Self {
            story: statement[..end.map_or(statement.len(), |it| it.start())].to_owned(),
            constraints: listed,
        }
    }
}

fn plain(prose: &Prose) -> String {
    let mut text = prose.words().replace(['`', '$', '\u{200b}'], "");
    for (sign, ours) in [
        ("≤", "<="),
        ("≥", ">="),
        ("−", "-"),
        ("×", "*"),
        ("\u{a0}", " "),
    ] {
        text = text.replace(sign, ours);
    }
    text
}

/// The sentence as one or more chains, such as `1 <= a.length <= 50`; or as it was.
/// `nodes` are the parameters that have nodes.
pub fn as_chains(sentence: &str, nodes: &[&str]) -> Vec<String> {
    let mut text = sentence.trim().replace(" = ", " == ");
    for (figure, word) in (1..).zip(["one", "two", "three", "four", "five"]) {
        text = text.replace(&format!("exactly {word} "), &format!("exactly {figure} "));
    }
    while let Some(found) = pattern!(r"\d(,)\d{3}\b")
        .captures(&text)
        .and_then(|it| it.get(1))
    {
        text.remove(found.start());
    }
    let text = pattern!(r"(\d)e\+?(\d)").replace_all(&text, "$1*10^$2");
    // `10^9 (1000000000)` and `2n`.
    let text = pattern!(r"(\d) \([\w^* ]+\)").replace_all(&text, "$1");
    let text = pattern!(r"\b(\d+)([a-z])\b").replace_all(&text, "$1*$2");
    let text =
        pattern!(r"(?i)(?:the )?(?:number of (?:elements|characters) (?:in|of)|length of) (\w+)")
            .replace_all(&text, "$1.length");

    let in_range = pattern!(r"(?i)number of (?:the )?nodes.* range:? ?\[(.+?), ?(.+?)\]");
    if let Some(found) = in_range.captures(&text) {
        let chain = |name: &&str| format!("{} <= {name}.length <= {}", &found[1], &found[2]);
        return nodes.iter().map(chain).collect();
    }
    if let Some(found) =
        pattern!(r"(?i)number of (?:the )?nodes.* is (?:equal to )?(\w+)\.?$").captures(&text)
    {
        return nodes
            .iter()
            .map(|name| format!("{name}.length == {}", &found[1]))
            .collect();
    }
    said_in_words(&text).unwrap_or_else(|| vec![text.into_owned()])
}

/// TopCoder's way: `Each element of a will be between 1 and 9, inclusive.`
fn said_in_words(text: &str) -> Option<Vec<String>> {
    let parts = pattern!(
        r"(?i)^(?:both |all )?((?:each|every) (?:element|number|integer|value|string) (?:of|in) |(?:the )?elements (?:of|in) )?",
        r"(?:each of |both )?([\w.\[\], ]+?) (?:will|must|is|are|shall|contains?|has|have)(?: each| both| all)?",
        r"(?: be| contain| have| consist of)?(?: each| an? integer| an int| a value| a length)? (.*)$",
    );
    let found = parts.captures(text)?;
    let (is_of_items, said) = (found.get(1).is_some(), &found[3]);
    let counts = pattern!(r"(?i)\b(elements?|characters?|letters|digits|length)\b");
    let is_length = counts.is_match(&said.replace(".length", ""));
    let mut subjects = Vec::new();
    for name in pattern!(r",? and (?:each element )?(?:of |in )?|, ").split(&found[2]) {
        let item = if is_of_items { "[i]" } else { "" };
        subjects.push(format!(
            "{name}{item}{}",
            if is_length { ".length" } else { "" }
        ));
    }
    let all = subjects.join(", ");

    let same = pattern!(r"(?i)^(?:the same|as many|an? equal)\b.*?(?: as ([\w.]+?))?\.?$");
    if let Some(found) = same.captures(said) {
        let other = match found.get(1) {
            Some(other) => format!("{}.length", other.as_str()),
            None if is_of_items => return None,
            None => subjects.remove(0),
        };
        return Some(
            subjects
                .iter()
                .map(|it| format!("{other} == {it}"))
                .collect(),
        );
    }
    let end = pattern!(
        r"(?i),? ?\(?(inclusive|elements?|characters?|(?:lower|upper)-?case|letters|digits)\b.*$|\.$"
    );
    let said = end.replace(said, "");
    let range =
        pattern!(r"(?i)^(?:between|from|in the range(?: from)?) \[?(.+?)(?: and| to|,) (.+?)\]?$");
    if let Some(found) = range.captures(&said) {
        return Some(vec![format!("{} <= {all} <= {}", &found[1], &found[2])]);
    }
    let signs = [
        ("exactly ", "=="),
        ("at most ", "<="),
        ("no more than ", "<="),
        ("less than or equal to ", "<="),
        ("less than ", "<"),
        ("at least ", ">="),
        ("greater than or equal to ", ">="),
        ("greater than ", ">"),
    ];
    let mut chains = signs.iter();
    chains
        .find_map(|(words, sign)| Some(vec![format!("{all} {sign} {}", said.strip_prefix(words)?)]))
}
