//! Puts what the sanitizers and the checked containers of C and C++ report into a few plain words.

use super::Crash;
use crate::base::text::{one_line, pattern};

/// With these, an abort and a trap show their stack too, and memory that is never freed is no fault.
pub const ENVIRONMENT: [(&str, &str); 2] = [
    (
        "ASAN_OPTIONS",
        "handle_abort=1:handle_sigill=1:handle_sigtrap=1:detect_leaks=0",
    ),
    ("UBSAN_OPTIONS", "print_stacktrace=1"),
];

/// AddressSanitizer's name for a fault, and what it means in a solution.
const MEANINGS: [(&str, &str); 10] = [
    ("heap-buffer-overflow", "an index out of range"),
    ("stack-buffer-overflow", "an index out of range"),
    ("stack-buffer-underflow", "an index out of range"),
    ("dynamic-stack-buffer-overflow", "an index out of range"),
    ("global-buffer-overflow", "an index out of range"),
    ("container-overflow", "an index out of range"),
    ("heap-use-after-free", "a use of memory that has been freed"),
    ("stack-overflow", "too deep a recursion"),
    ("SEGV", "a bad pointer, or an index far out of range"),
    ("FPE", "a division by zero"),
];

pub fn is_flag(word: &str) -> bool {
    word.starts_with("-fsanitize") || word.starts_with("-fno-sanitize")
}

/// The most exact account comes first, since an abort follows it and has a report of its own.
pub fn crash_in(stderr: &str) -> Option<Crash> {
    bad_index(stderr)
        .or_else(|| account_in_words(stderr))
        .or_else(|| bad_address(stderr))
}

fn bad_index(stderr: &str) -> Option<Crash> {
    let found = pattern!(
        r"out-of-bounds\s+index\s+(-?\d+),",
        r"\s+but\s+container\s+only\s+holds\s+(\d+)"
    )
    .captures(stderr)?;
    let (index, size) = (&found[1], &found[2]);
    Some(Crash {
        start: found.get(0)?.start(),
        cause: format!("index {index} is out of range: the size is {size}"),
    })
}

fn account_in_words(stderr: &str) -> Option<Crash> {
    let found = pattern!(
        r"(?m)^.*: runtime error: (.+)",
        r"|^Error: ((?:.+\n)+)\nObjects involved",
        r"|^terminate called after throwing an instance of '(.+'\n\s+what\(\):.+|[^']+)",
        r"|^.*: ([Aa]ssertion .+ failed.*)",
    )
    .captures(stderr)?;
    let words = found.iter().skip(1).flatten().next()?.as_str();
    let words = words.replace("'\n", ":\n").replace("what():", "");
    // The library's adaptors, such as a stack, put it so.
    let words = words.replace(
        "Assertion '!this->empty()' failed",
        "the container is empty",
    );
    Some(Crash {
        start: found.get(0)?.start(),
        cause: one_line(&words).trim_end_matches('.').to_owned(),
    })
}

fn bad_address(stderr: &str) -> Option<Crash> {
    let found = pattern!(r"ERROR: AddressSanitizer: ([\w-]+)").captures(stderr)?;
    let fault = &found[1];
    let cause = match MEANINGS.iter().find(|(name, _)| *name == fault) {
        Some((_, meaning)) => format!("{meaning} ({fault})"),
        None => fault.to_owned(),
    };
    let start = found.get(0)?.start();
    Some(Crash { start, cause })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_most_exact_account_is_taken() {
        let abort = "==1==ERROR: AddressSanitizer: ABRT on unknown address\n";
        for (account, expected) in [
            (
                "Error: attempt to subscript container with out-of-bounds index 5, but \n\
                 container only holds 3 elements.\n",
                "index 5 is out of range: the size is 3",
            ),
            (
                "Error: attempt to access an element\nin an empty container.\n\nObjects involved\n",
                "attempt to access an element in an empty container",
            ),
            (
                "terminate called after throwing an instance of 'std::x'\n  what():  why\n",
                "std::x: why",
            ),
            ("a.cpp:1:2: runtime error: overflow\n", "overflow"),
            (
                "==1==ERROR: AddressSanitizer: stack-overflow on address\n",
                "too deep a recursion (stack-overflow)",
            ),
        ] {
            let crash = crash_in(&format!("{account}{abort}")).unwrap();
            assert_eq!(crash.cause, expected);
        }
        assert!(crash_in("Error: my own words\n").is_none());
    }
}
