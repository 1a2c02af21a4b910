//! Design problems: a constructor, and a series of calls.

use serde_json::{Value, json};

use crate::kit::toolchain::Language::{
    self, C, CSharp, Cpp, Go, Java, JavaScript, Kotlin, Python, Rust,
};
use crate::kit::{Contest, Workspace, in_each_language};

fn tally(language: Language) -> Contest {
    let calls = json!([
        ["Tally", "add", "total", "add", "total"],
        [[1], [2], [], [-7], []]
    ]);
    Contest::new(
        language,
        json!({
            "className": "Tally",
            "convention": "leetcode",
            "constructor": "Tally(int start)",
            "methods": ["void add(int n)", "long total()"],
            "examples": [{"input": calls, "output": [null, null, 3, null, -4]}],
        }),
    )
}

const TALLY_IN_PYTHON: &str = "class Tally:
    def __init__(self, start): self.sum = start
    def add(self, n): self.sum += n
    def total(self): return self.sum
";

/// It forgets that a number may be negative.
fn wrong_tally(language: Language) -> String {
    let code = match language {
        Cpp => {
            "class Tally { long long s; public: Tally(int a) : s(a) {} void add(int n) { s += abs(n); } long long total() { return s; } };"
        }
        Python => &TALLY_IN_PYTHON.replace("+= n", "+= abs(n)"),
        Java => {
            "class Tally { long s; Tally(int a) { s = a; } void add(int n) { s += Math.abs(n); } long total() { return s; } }"
        }
        CSharp => {
            "public class Tally { long s; public Tally(int a) { s = a; } public void Add(int n) { s += Math.Abs(n); } public long Total() { return s; } }"
        }
        Rust => {
            "struct Tally(i32); impl Tally { fn new(a: i32) -> Self { Self(a) } fn add(&mut self, n: i32) { self.0 += n.abs() } fn total(&self) -> i64 { self.0.into() } }"
        }
        Go => {
            "type Tally struct{ s int }\nfunc Constructor(a int) Tally { return Tally{a} }\n\
               func (t *Tally) Add(n int) { t.s += max(n, -n) }\nfunc (t *Tally) Total() int64 { return int64(t.s) }"
        }
        Kotlin => {
            "class Tally(var s: Int) { val all = TreeSet<Int>(); fun add(n: Int) { s += abs(n) }; fun total() = s.toLong() }"
        }
        JavaScript => {
            "class Tally { constructor(a) { this.s = a; } add(n) { this.s += Math.abs(n); } total() { return this.s; } }"
        }
        C => unreachable!(),
    };
    code.to_owned()
}

fn a_failure_names_the_first_call_that_differs(language: Language) {
    tally(language)
        .test(&wrong_tally(language))
        .exits(1)
        .says("WA R/A.")
        .says("at call 4, total(): expected -4, received 10")
        .says("total() gave 3\n    |   add(-7)");
}
in_each_language!(a_failure_names_the_first_call_that_differs and go Go, kotlin Kotlin, javascript JavaScript);

/// The stub's methods have awkward names, and each gives back what it gets.
fn each_type_goes_through_the_stubs_class(language: Language) {
    let values = [
        (
            "string[]",
            "type",
            json!(["", "\"\\", "two\nlines", "é日😀", "\\l"]),
        ),
        ("long", "delete", json!(i64::MIN)),
        ("double", "in", json!(1e-9)),
        ("char", "class", json!("'")),
        ("uint", "bits", json!(u32::MAX)),
        ("TreeNode", "tree", json!([1, null, 2])),
        ("NestedInteger", "nested", json!([1, [], [[-1], 2]])),
        ("GraphNode", "graph", json!([[2, 3], [1], [1]])),
    ];
    let (mut methods, mut names) = (Vec::new(), vec![json!("Echo")]);
    let (mut arguments, mut results) = (vec![json!([])], vec![Value::Null]);
    for (ty, name, value) in values {
        methods.push(format!("{ty} {name}({ty} given)"));
        names.push(json!(name));
        arguments.push(json!([value]));
        results.push(value);
    }
    let examples = json!([{"input": [names, arguments], "output": results}]);
    let keys = json!({"constructor": "Echo()", "methods": methods, "examples": examples});
    let contest = Contest::new(language, keys);

    let stub = contest.space.read(&contest.file);
    let mut lines: Vec<&str> = stub.lines().collect();
    let body = if language == Rust {
        "given"
    } else {
        "        return given;"
    };
    for index in 1..lines.len() {
        let above = lines[index - 1];
        if above.contains("given") && above.ends_with(['{', ':']) {
            lines[index] = body;
        }
    }
    contest.test(&lines.join("\n")).exits(0).says("AC R/A.");
}
in_each_language!(each_type_goes_through_the_stubs_class and go Go, kotlin Kotlin, javascript JavaScript);

#[test]
fn a_crash_names_its_call_and_its_line() {
    if Python.is_installed() {
        tally(Python)
            .test(&TALLY_IN_PYTHON.replace("+= n", "+= n // (n + 7) + n"))
            .exits(1)
            .says("RE R/A.py")
            .says("line 3")
            .says("it stopped in call 3");
    }
}

#[test]
fn the_page_the_samples_added_cases_and_export_work() {
    if !Python.is_installed() {
        return;
    }
    let contest = tally(Python);
    let space = &contest.space;
    assert!(space.read("R/A.html").contains("add(-7)"));
    space.append(
        "R/A.sample",
        "\n-- Example 1\n[\"Tally\",\"total\"]\n[[8],[]]\n\n[null,8]\n",
    );
    let add = ["case", "add", "--problem", "A", "--output", "[null, 6]"];
    space
        .run_with("[\"Tally\", \"total\"]\n[[5], []]", &add)
        .exits(0);
    contest.test(TALLY_IN_PYTHON).exits(1).says("2 of 3 passed");
    space
        .run(&["case", "accept", "added-1", "--problem", "A"])
        .exits(0);
    contest.test_again().exits(0).says("3 of 3 passed");
    assert_eq!(space.run(&["export", "A"]).exits(0).out, TALLY_IN_PYTHON);
    space
        .run_with("[\"Tally\", \"totl\"]\n[[5], []]", &add)
        .exits(1)
        .says("`totl`");
}

#[test]
fn what_inspect_prints_is_the_same_problem_again() {
    let space = tally(Cpp).space;
    let first = space.run(&["inspect", "inbox/R/a.json"]).exits(0).out;
    let again = space
        .write("again.json", &first)
        .run(&["inspect", "again.json"]);
    assert!(first.contains("Tally(int start)"), "{first}");
    assert_eq!(again.exits(0).out, first);
}

#[test]
fn a_call_that_does_not_fit_is_named() {
    for (input, cause) in [
        ("[[T, nope], [[], []]]", "`nope`"),
        ("[[T, f], [[], [1, 2]]]", "call 1: `f` takes 1 argument"),
        ("[[T, f], [[], [9999999999]]]", "out of range"),
        ("[[f], [[1]]]", "constructor"),
    ] {
        let descriptor = format!(
            "name: A\nconstructor: T()\nmethods: [int f(int n)]\nexamples:\n  - input: {input}\n"
        );
        Workspace::new()
            .write("inbox/a.yaml", descriptor)
            .build_fails(1, "inbox/a.yaml:5")
            .says(cause);
    }
}

fn question(content: &str, metadata: &Value, snippet: &str, cases: &str) -> Workspace {
    let question = json!({
        "title": "Bag", "titleSlug": "bag", "questionId": "1", "content": content,
        "metaData": metadata.to_string(), "exampleTestcases": cases,
        "codeSnippets": [{"langSlug": "cpp", "code": snippet}],
    });
    let space = Workspace::new();
    space
        .settings("activeLanguages: [python]")
        .write(
            "inbox/q.json",
            json!({"data": {"question": question}}).to_string(),
        )
        .build();
    space.share_cache();
    space
}

#[test]
fn only_the_random_method_of_leetcodes_class_is_unchecked() {
    if !Python.is_installed() {
        return;
    }
    let method = |name: &str| json!({"name": name, "params": [], "return": {"type": "integer"}});
    let metadata = json!({
        "classname": "Bag", "systemdesign": true, "methods": [method("size"), method("draw")],
        "constructor": {"params": [{"name": "items", "type": "integer[]"}]},
    });
    let cases = "[\"Bag\",\"size\",\"draw\"]\n[[[4,5]],[],[]]";
    let content = format!(
        "<ul><li><code>int size()</code> Counts the items.</li>\
         <li><code>int draw()</code> Returns a random item.</li></ul>\
         <pre><strong>Input</strong>\n{cases}\n<strong>Output</strong>\n[null, 2, 5]\n</pre>"
    );
    let snippet = "class Bag {\npublic:\n    Bag(vector<int>& items) {\n    }\n    int size() {\n    }\n    int draw() {\n    }\n};";
    let space = question(&content, &metadata, snippet, cases);
    let stub = space.read("Practice/Bag.py");
    assert!(
        stub.contains("class Bag:\n    def __init__(self, items: List[int]):"),
        "{stub}"
    );
    space
        .run(&["test", "Bag"])
        .exits(1)
        .says("WA ")
        .says("size()");
    space.write("Practice/Bag.py", stub.replace("return 0", "return 2"));
    space
        .run(&["test", "Bag"])
        .says("UNCHECKED Practice/Bag.py");
}

#[test]
fn a_manual_question_is_read_from_its_snippet() {
    if !Python.is_installed() {
        return;
    }
    let metadata = json!({
        "name": "loops", "manual": true, "return": {"type": "boolean"},
        "params": [{"name": "head", "type": "ListNode"}, {"name": "pos", "type": "integer"}],
    });
    let content =
        "<pre><strong>Input:</strong> head = [7,8], pos = 0\n<strong>Output:</strong> true</pre>";
    let snippet = "class Solution {\npublic:\n    bool loops(ListNode *head) {\n    }\n};";
    question(content, &metadata, snippet, "[7,8]\n0")
        .write(
            "Practice/Bag.py",
            "class Solution:\n    def loops(self, a): return a.next.next is a\n",
        )
        .run(&["test", "Bag"])
        .exits(0)
        .says("AC ");
}

#[test]
fn a_round_trip_between_two_objects_cannot_keep_the_answer() {
    if !Python.is_installed() {
        return;
    }
    let contest = Contest::new(
        Python,
        json!({
            "constructor": "Codec()", "roundTrip": "two-objects",
            "methods": ["string pack(int[] a)", "int[] unpack(string s)"],
            "examples": [{"input": [[1, 2]], "output": [1, 2]}],
        }),
    );
    let class = |pack: &str, unpack: &str| {
        format!(
            "class Codec:\n    a = []\n    def pack(self, a): {pack}\n    def unpack(self, s): return {unpack}\n"
        )
    };
    contest.test(&class("return str(a)", "eval(s)")).exits(0);
    contest
        .test(&class("self.a = a; return ''", "self.a"))
        .exits(1)
        .says("WA ");
}
