//! Adding a case, accepting an answer, and reading a wrong one.

use serde_json::json;

use crate::kit::toolchain::Language::Python;
use crate::kit::{Contest, has_tool};

#[test]
fn a_stdio_case_is_added_chosen_by_name_and_given_an_answer() {
    if !has_tool("python3") {
        return;
    }
    let contest = Contest::stdio(Python, "3\n");
    let space = &contest.space;
    contest
        .test("print(sum(map(int, input().split())))")
        .exits(0);
    space
        .run_with(" \n", &["case", "add"])
        .exits(2)
        .says("is empty");
    space
        .run_with("1 -5", &["case", "add", "--output", "-4"])
        .exits(0);
    space
        .run_with("7 7\n", &["case", "add"])
        .exits(0)
        .says("case accept added-2");
    assert_eq!(space.read("R/A.tests/added-1.in"), "1 -5\n");
    let run = space
        .run(&["test", "--case", "added-2"])
        .says("UNCHECKED case 3 (added-2)");
    assert!(!run.out.contains("case 1"));
    space
        .run(&["test", "--case", "aded-1"])
        .exits(1)
        .says("added-1");

    space.run(&["case", "accept", "added-2"]).exits(0);
    space
        .run(&["case", "accept", "3"])
        .exits(0)
        .says("passes case 3 already");
    contest.test_again().exits(0).says("3 of 3 passed");
    space
        .run(&["case", "list"])
        .says("3  added-2     7 7  ->  14\n");
    contest.test("print(1 / 0)").exits(1);
    space
        .run(&["case", "accept", "1"])
        .exits(1)
        .says("no answer to accept");
}

#[test]
fn an_accepted_answer_is_right_too_and_stays_with_its_input() {
    if !has_tool("python3") {
        return;
    }
    let contest = Contest::stdio(Python, "1 2\n");
    let space = &contest.space;
    contest.test("print(2, 1)").exits(1);
    space.run(&["case", "accept", "sample-1"]).exits(0);
    space.run(&["status"]).says("(out of date)");
    space.run(&["regen", "A"]).exits(0);
    contest.test("print(2, 1)").exits(0);
    contest.test("print(1, 2)").exits(0);
    contest.test("print(2, 2)").exits(1);
    space.write("R/A.tests/sample-1.in", "5 6\n");
    contest.test("print(2, 1)").exits(1);
}

#[test]
fn a_function_case_is_pasted_as_the_site_shows_it_and_survives_regen() {
    if !has_tool("python3") {
        return;
    }
    let contest = Contest::leetcode(
        Python,
        "int[] top(int[] a, int k)",
        json!([[1, 2], 1]),
        json!([1]),
    );
    let space = &contest.space;
    let code = "class Solution:\n    def top(self, a, k): return a[:k]\n";
    contest.test(code).exits(0);
    let add = |input, output| space.run_with(input, &["case", "add", "--output", output]);
    add("[1]\nx", "[]").exits(1).says("line 2: expected `k`");
    add("[1] 1", "one")
        .exits(1)
        .says("--output: expected int[]");
    assert!(!space.has("R/A.tests"));
    add("a = [5, 6, 7], k = 2", "[5, 7]").exits(0);
    contest
        .test_again()
        .exits(1)
        .says("first difference at [1]: expected 7, received 6");
    space.run(&["case", "accept", "added-1"]).exits(0);
    space.run(&["regen", "A"]).exits(0);
    contest.test(code).exits(0).says("2 of 2 passed");
    space.run(&["case", "list"]).says("or");
    assert_eq!(space.run_with("[3, 4] 1", &["run"]).exits(0).out, "[3]\n");

    space.write("R/A.tests/added-1.in", "[1]\n");
    contest.test_again().exits(1).says("R/A.tests/added-1.in:");
}

#[test]
fn a_long_wrong_answer_is_cut_round_its_first_difference() {
    if !has_tool("python3") {
        return;
    }
    let line = (0..2000)
        .map(|n| n.to_string())
        .collect::<Vec<_>>()
        .join(" ")
        + "\n";
    let contest = Contest::stdio(Python, &line.repeat(50));
    let code =
        "for i in range(50): print(*[-1 if (i, j) == (30, 1500) else j for j in range(2000)])";
    let run = contest.test(code).exits(1);
    let run = run.says("first difference at line 31, token 1501: expected 1500, received -1");
    assert!(
        run.out.contains("1499 -1 1501") && run.out.len() < 4000,
        "{}",
        run.out
    );
}
