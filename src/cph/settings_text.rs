//! Adds lines to the `problems` section of a settings file, and changes none that is there.

use serde_json::Value as Json;

use crate::base::text::pattern;

/// `solutions` has each problem's key, with its file. The caller checks that the result is sound.
pub fn with_solutions(text: &str, solutions: &[(String, String)]) -> String {
    let mut text = text.to_owned();
    if !text.is_empty() && !text.ends_with('\n') {
        text.push('\n');
    }
    let heading = pattern!(r"(?m)^problems:[ \t]*(?:#.*)?\r?\n");
    if !heading.is_match(&text) {
        text += "\nproblems:\n";
    }
    let end = heading.find(&text).map_or(text.len(), |found| found.end());
    let first_entry = pattern!(r"^(?:[ \t]*(?:#.*)?\r?\n)*( +)[^\s#]").captures(&text[end..]);
    let indent = first_entry.map_or("  ".to_owned(), |found| found[1].to_owned());

    let mut lines = String::new();
    for (key, file) in solutions {
        let (key, file) = (Json::from(key.as_str()), Json::from(file.as_str()));
        lines += &format!("{indent}{key}: {{ solution: {file} }}\n");
    }
    text.insert_str(end, &lines);
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lines_go_into_the_section_that_is_there_or_into_a_new_one() {
        let solutions = [("R/A".to_owned(), "a.cpp".to_owned())];
        assert_eq!(
            with_solutions("problems: # mine\n # x\n    B: {}", &solutions),
            "problems: # mine\n    \"R/A\": { solution: \"a.cpp\" }\n # x\n    B: {}\n"
        );
        assert_eq!(
            with_solutions("inbox: in", &solutions),
            "inbox: in\n\nproblems:\n  \"R/A\": { solution: \"a.cpp\" }\n"
        );
    }
}
