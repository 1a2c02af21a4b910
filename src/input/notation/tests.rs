use crate::base::mutate;
use crate::input::InputFormat;

const EVERYTHING: &str = "\
t: 1..10^4
repeat t cases:
  n: 2..2*10^5, even, k: ..-(n-1)/2, x: real 0..1
  a[2*n]: -10^9..10^9, distinct, sorted
  p[n-1]: 1..index
  repeat n-1, tree: u: 1..n, v: min(u+1, n)..n
  s: string of 0-9a-z-, length n, w: one of A \"b c\", length: 1..
  repeat len(s):
    kind
    when kind = 1: l, r
    when kind = 2:
  rest[]: real
  title: line of \" ,ab\", length 1..9
require sum(n) <= 2*10^5
repeat until 0 0: y, z
repeat cases to the end: word: string
unread: The answer exists.
";

#[test]
fn a_format_is_spelt_as_it_was_written() {
    assert_eq!(
        InputFormat::parse(EVERYTHING).unwrap().to_string(),
        EVERYTHING
    );
}

#[test]
fn shorter_spellings_are_read() {
    let format = InputFormat::parse("# sizes\nn: int 1..2e5\n\na[2n]\nrepeat n: repeat n: x");
    assert_eq!(
        format.unwrap().to_string(),
        "n: 1..2*10^5\na[2*n]\nrepeat n:\n  repeat n: x\n"
    );
}

#[test]
fn a_fault_has_its_line_and_cause() {
    for (notation, error) in [
        ("", "line 1: it reads nothing"),
        ("n\na[m]", "line 2: `m` has not been read at this place"),
        ("n\nrepeat n: k\na[k]", "line 3: `k` has not been read"),
        ("s: string\na[s]", "line 2: `s` is not a single integer"),
        ("n, n", "line 1: the name `n` is taken"),
        ("n m", "line 1: expected `,` or the end of the line at `m`"),
        ("n\nrepeat n\n  x", "line 2: expected `:` at the end"),
        ("n\n  m", "line 2: only the lines of a `repeat`"),
        ("n\na[n]: tree", "line 2: `tree` goes after `repeat`"),
        ("n: 1..5, length 2", "line 1: only a `string` or a `line`"),
        (
            &format!("a[{}", "(".repeat(9000)),
            "line 1: this expression",
        ),
        (&"repeat 2: ".repeat(99), "line 1: this is over 8 levels"),
    ] {
        let found = InputFormat::parse(notation).unwrap_err().to_string();
        assert!(found.starts_with(error), "{found}");
    }
}

#[test]
fn whatever_is_parsed_is_spelt_so_that_it_parses_the_same() {
    mutate::each(&[EVERYTHING], |text| {
        if let Ok(format) = InputFormat::parse(text) {
            let spelt = format.to_string();
            let again = InputFormat::parse(&spelt).map(|format| format.to_string());
            assert_eq!(again, Ok(spelt), "{text}");
        }
    });
}
