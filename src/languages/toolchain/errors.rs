//! Finds the place that a compiler's or an interpreter's errors are about.

/// The first line of the file that `errors` name, as in `a:7`, `a(7` or `"a", line 7`.
pub fn first_line_named(errors: &str, file_name: &str) -> Option<usize> {
    errors.split(file_name).skip(1).find_map(line_number)
}

/// The same, but of a traceback that lists the innermost call last, as Python's does, that call's.
pub fn line_at_fault(errors: &str, file_name: &str) -> Option<usize> {
    match errors.rsplit_once("(most recent call last)") {
        Some((_, calls)) => calls
            .split(file_name)
            .skip(1)
            .filter_map(line_number)
            .last(),
        None => first_line_named(errors, file_name),
    }
}

fn line_number(after_name: &str) -> Option<usize> {
    let rest = after_name
        .strip_prefix("\", line ")
        .or_else(|| after_name.strip_prefix([':', '(']))?;
    let digits = rest.split(|c: char| !c.is_ascii_digit()).next()?;
    digits.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn in_a_traceback_the_innermost_call_in_the_file_is_at_fault() {
        let calls = "File \"A.py\", line 9\nFile \"A.py\", line 4\nFile \"heapq.py\", line 2";
        let errors = format!("Traceback (most recent call last):\n{calls}");
        assert_eq!(line_at_fault(&errors, "A.py"), Some(4));
    }

    #[test]
    fn a_mention_with_no_line_is_passed_over() {
        for (errors, line) in [
            ("A.x: In function f:\nA.x:7:2: error", Some(7)),
            ("A.x(8,1): error", Some(8)),
            ("File \"A.x\", line 9, in f", Some(9)),
            ("B.x:1: error in A.x", None),
        ] {
            assert_eq!(first_line_named(errors, "A.x"), line, "{errors}");
        }
    }
}
