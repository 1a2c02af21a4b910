use super::infer;
use crate::base::mutate;
use crate::input::parse_for;
use crate::problem::{Example, Problem, Prose, Value};

fn problem(section: &str, constraints: &str, samples: &[&str]) -> Problem {
    let example = |input: &&str| Example {
        input: vec![Value::String(input.to_string())],
        ..Example::default()
    };
    let text = |text: &str| Prose::Text(text.to_owned());
    Problem {
        input_section: Some(text(section)),
        constraints: constraints.lines().map(text).collect(),
        examples: samples.iter().map(example).collect(),
        ..Problem::default()
    }
}

#[track_caller]
fn check(section: &str, constraints: &str, samples: &[&str], expected: &str) {
    let format = infer(&problem(section, constraints, samples));
    assert_eq!(
        format
            .map(|it| it.to_string())
            .unwrap_or_default()
            .trim_end(),
        expected
    );
}

#[test]
fn samples_alone_give_the_simplest_shape() {
    for (samples, expected) in [
        (&["4\n1 2 3 9\n", "1\n5\n"][..], "n\na[n]"),
        (&["3\n1 2 3 4 5 6\n", "2\n7 8 9 9\n"], "n\na[2*n]"),
        (&["2 3\n.#.\n#..\n"], "n, m\nrepeat n: s: string, length m"),
        (&["2 4\n1 2 3 4\n5 6 7 8\n"], "n, m\nrepeat n: a[m]"),
        (&["2\n3\n1 2 3\n1\n7\n"], "t\nrepeat t cases:\n  n\n  a[n]"),
        (&["3\n2 7 8\n0\n3 4 5 6\n"], "n\nrepeat n: k, a[k]"),
        (&["0.5 ab\n"], "x: real, s: string"),
        (&["1 2\n3 4\n5 6\n0 0\n"], "repeat until 0 0: x, y"),
        (
            &["4\n1 50\n2 30 40\n1 70\n3\n"],
            "q\nrepeat q:\n  kind\n  when kind = 1: x\n  when kind = 2: x, y\n  when kind = 3:",
        ),
        (&[""], ""),
    ] {
        check("", "", samples, expected);
    }
}

#[test]
fn prose_gives_names_bounds_and_promises() {
    check(
        r"The first line has the number of test cases $t$ ($1 \le t \le 10^4$).
Each case starts with a line of two integers $m$ and $k$ ($1 \le k < m \le 200\,000$).
The next line contains $m$ distinct integers $h_1, h_2, \ldots, h_m$ ($|h_i| \le 2.5 \cdot 10^9$).
The last line contains a string $w$ of $m$ lowercase letters.
The sum of $m$ over all cases does not exceed $3 \cdot 10^5$. It is guaranteed that an answer exists.",
        "",
        &["2\n3 1\n5 -1 2\nfox\n2 1\n4 8\nno\n"],
        "t: 1..10^4
repeat t cases:
  m: 2..200000, k: 1..m-1
  h[m]: -2500000000..2500000000, distinct
  w: string of a-z, length m
require sum(m) <= 3*10^5
unread: It is guaranteed that an answer exists",
    );
}

#[test]
fn a_picture_is_taken_at_its_word() {
    check(
        "$N$ $Q$\n$u_1$ $v_1$\n$\\vdots$\n$u_{N-1}$ $v_{N-1}$\n$p_1$ $\\ldots$ $p_N$\n$L_1$ $R_1$\n:\n$L_Q$ $R_Q$",
        "$2 \\le N, Q \\le 10^5$\nThe graph is a tree.\n$p$ is a permutation.\n$1 \\le L_i \\le R_i \\le N$",
        &["3 2\n1 2\n3 1\n2 3 1\n1 3\n2 2\n"],
        "N: 2..10^5, Q: 2..10^5
repeat N-1, tree: u: 1..N, v: 1..N
p[N]: permutation
repeat Q: L: 1..N, R: L..N",
    );
}

#[test]
fn a_statement_tells_of_kinds_and_of_the_end() {
    check(
        "The first line has an integer $q$. Each of the next $q$ lines is either \"1 k u\" or \"2 a b\".",
        "$1 \\le a \\le b \\le 9$",
        &["4\n1 7 5\n2 1 4\n1 8 6\n2 2 2\n"],
        "q\nrepeat q:\n  kind\n  when kind = 1: k, u\n  when kind = 2: a: 1..9, b: a..9",
    );
    check(
        "Each line has two integers $a$ and $b$, between 0 and 50. Input ends at end of file.",
        "",
        &["7 2\n3 4\n9 9\n"],
        "repeat to the end: a: 0..50, b: 0..50",
    );
}

#[test]
fn a_claim_that_a_sample_breaks_is_dropped() {
    check(
        "One integer $n$ ($5 \\le n \\le 9$).",
        "",
        &["3\n"],
        "n: ..9",
    );
}

#[test]
fn whatever_is_inferred_fits_its_samples() {
    let section = r"Two integers $n$, $m$ ($1 \le m < n^{2} \le \min(5, \frac{n}{2})$), then $n$ lines of $s_i$. 정수 N개";
    let sample = "2 3\nab 1\ncd 2\n";
    mutate::each(&[&format!("{section}\u{1}{sample}")], |text| {
        let (section, sample) = text.split_once('\u{1}').unwrap_or((text, sample));
        let problem = problem(section, "", &[sample]);
        if let Some(format) = infer(&problem) {
            assert_eq!(
                parse_for(&format.to_string(), &problem.examples).err(),
                None,
                "{text}"
            );
        }
    });
}

#[test]
fn conditions_in_words_are_read() {
    check(
        "The only line contains three integers $n$, $k$ and $m$ ($n$ is divisible by $k$; $m \\bmod n = 0$).",
        "$k+m$ is at most $99$.",
        &["6 3 12\n"],
        "n, k, m: ..99\nrequire k+m <= 99\nrequire m%n = 0\nrequire n%k = 0",
    );
    check(
        "The only line contains three integers $a$, $b$ and $n$ ($1 \\le a, b \\le n \\le 9$).",
        "",
        &["2 1 4\n"],
        "a: 1..9, b: 1..9, n: b..9\nrequire a <= n",
    );
}

#[test]
fn one_list_bounds_another_item_by_item() {
    check(
        "The first line contains $n$. The second line contains $n$ integers $a_1, \\dots, a_n$. \
         The third line contains $n$ integers $b_1, \\dots, b_n$.",
        "$1 \\le a_i < b_i \\le 99$",
        &["3\n4 1 7\n5 9 8\n"],
        "n\na[n]: 1..98\nb[n]: max(a+1, 2)..99",
    );
}
