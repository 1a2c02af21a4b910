//! Nodes that point at each other, and the rules that tie a function's nodes together.

use serde_json::{Value, json};

use crate::kit::toolchain::Language::{self, Python};
use crate::kit::{Contest, in_each_language};

fn problem(language: Language, signature: &str, links: Option<&str>, example: &str) -> Contest {
    let (input, output) = example.split_once(" -> ").unwrap();
    let [input, output] = [input, output].map(|text| serde_json::from_str::<Value>(text).unwrap());
    let examples = json!([{"input": input, "output": output}]);
    let keys = json!({"className": "Solution", "signature": signature, "links": links, "examples": examples});
    Contest::new(language, keys)
}

/// A signature, its rule, an example, a right body and a wrong one.
#[rustfmt::skip]
const RULES: [(&str, Option<&str>, &str, &str, &str); 11] = [
    ("ListNode f(ListNode a)", Some("cycle"), "[[5, 5, 5], 1] -> 1", "return a.next.next.next", "return a"),
    ("ListNode f(ListNode a, ListNode b)", Some("meeting"), "[8, [8, 8, 9], [8, 9], 1, 0] -> 8", "return b if a.next is b else None", "return a"),
    ("TreeNode f(TreeNode a, TreeNode b)", Some("by-value"), "[[1, 2, 3], 3] -> 3", "return b if a.right is b else None", "return a"),
    ("void f(ListNode a)", Some("by-value"), "[[4, 5, 6], 5] -> [4, 6]", "a.val, a.next = 6, None", "pass"),
    ("TreeNode f(TreeNode a, TreeNode b, TreeNode c)", Some("by-value-in-copy"), "[[1, 2], 2] -> 2", "return b.left", "return c"),
    ("RandomNode f(RandomNode a)", Some("copy"), "[[[7, 1], [8, null]]] -> [[7, 1], [8, null]]", "return copy.deepcopy(a)", "return copy.copy(a)"),
    ("NaryNode f(NaryNode a)", None, "[[1, null, 2, 3, null, 4]] -> [2, null, 4]", "return a.children[0]", "return a"),
    ("NextNode f(NextNode a)", None, "[[1, 2, 3]] -> [1, \"#\", 2, 3, \"#\"]", "a.left.next = a.right; return a", "return a"),
    ("MultilevelNode f(MultilevelNode a)", None, "[[1, null, 2]] -> [1, 2]",
        "a.next, a.child = a.child, None; a.next.prev = a; return a", "a.next, a.child = a.child, None; return a"),
    ("QuadNode f(QuadNode a)", None, "[[[0, 1], [1, 0], [1, 1], [1, 1], [1, 0]]] -> [[1, 0]]", "return a.topLeft", "return a.topRight"),
    ("int f(List<Employee> a)", None, "[[[1, 5, [2]], [2, 3, []]]] -> 5", "return a[1].importance + a[0].subordinates[0]", "return 0"),
];

#[test]
fn each_rule_passes_the_right_node_and_no_other() {
    if !Python.is_installed() {
        return;
    }
    for (signature, links, example, right, wrong) in RULES {
        let contest = problem(Python, signature, links, example);
        let class = |body: &str| {
            format!("import copy\nclass Solution:\n    def f(self, a, b=None, c=None): {body}\n")
        };
        contest.test(&class(right)).exits(0).says("AC R/A.py");
        contest.test(&class(wrong)).exits(1).says("WA R/A.py");
    }
}

fn a_node_keeps_its_identity_through_the_driver(language: Language) {
    let signature = "TreeNode work(TreeNode root, TreeNode wanted)";
    let contest = problem(language, signature, Some("by-value"), "[[1, 2, 3], 3] -> 3");
    let stub = contest.space.read(&contest.file);
    let heading = stub
        .lines()
        .position(|line| line.contains("wanted") && line.ends_with(['{', ':']));
    let mut lines: Vec<&str> = stub.lines().collect();
    lines[heading.unwrap() + 1] = "        return wanted;";
    contest.test(&lines.join("\n")).exits(0).says("AC R/A.");
}
in_each_language!(a_node_keeps_its_identity_through_the_driver and go Go, javascript JavaScript);
