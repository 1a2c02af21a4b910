//! A solution runs as it would on its site, and nothing of the judge's shows in its verdict.

use serde_json::{Value, json};

use crate::kit::toolchain::Language::{
    self, C, CSharp, Cpp, Go, Java, JavaScript, Kotlin, Python, Rust,
};
use crate::kit::{Contest, NO_LIBRARY, Run, has_tool, in_each_language};

fn a_pasted_solution_has_leetcodes_imports(language: Language) {
    let code = match language {
        Cpp => {
            "class Solution { public: int f(int n) { return std::gcd(n, 6) + multiset<int>().size(); } };"
        }
        Python => {
            "class Solution:\n    @cache\n    def f(self, n: Optional[int]):\n        \
             return pow(n, 3, 31) + bisect_left([inf], len(string.digits + ascii_lowercase)) + len(collections.deque())"
        }
        Java => {
            "import javafx.util.Pair;\nclass Solution { public int f(int n) { \
             return Stream.of(new Pair<>(BigInteger.ONE, n / 2)).collect(Collectors.toList()).get(0).getValue(); } }"
        }
        CSharp => {
            "using System.Linq;\npublic class Solution { public int F(int n) { var q = new PriorityQueue<int, int>(); \
             q.Enqueue(9, 5); q.Enqueue(2, 1); return q.Dequeue() + new StringBuilder().ToString().Count(); } }"
        }
        Rust => {
            "use std::collections::*;\nimpl Solution { pub fn f(n: i32) -> i32 { BTreeSet::from([n, 0]).len() as i32 } }"
        }
        Go => {
            "func f(n int) int { return bits.OnesCount(uint(n)) + slices.Max([]int{len(strconv.Itoa(n))}) }"
        }
        JavaScript => {
            "var f = function(n) { const q = new MinPriorityQueue(); q.enqueue(n); q.enqueue(2); \
             return q.dequeue() + new Queue().size(); };"
        }
        Kotlin | C => unreachable!(),
    };
    let contest = Contest::leetcode(language, "int f(int n)", json!([4]), json!(2));
    contest.test(&contest.pasted(code)).exits(0).says("AC R/A.");
}
in_each_language!(a_pasted_solution_has_leetcodes_imports and go Go, javascript JavaScript);

fn a_solution_may_declare_the_nodes_itself(language: Language) {
    let code = match language {
        Cpp => {
            "struct ListNodeOrder {};\nstruct TreeNode { int val; TreeNode *left = 0, *right = 0; TreeNode(int x) : val(x) {} };
             class Solution { public: TreeNode* f(ListNode* a, TreeNode* t) { t->left = new TreeNode(a->val); return t; } };"
        }
        Python => {
            "class TreeNode:\n    def __init__(self, x): self.val, self.left, self.right = x, None, None\n\
             class Solution:\n    def f(self, a, t):\n        t.left = TreeNode(a.val)\n        return t"
        }
        Java => {
            "class TreeNode { int val; TreeNode left, right; TreeNode(int x) { val = x; } }
             class Solution { public TreeNode f(ListNode a, TreeNode t) { t.left = new TreeNode(a.val); return t; } }"
        }
        CSharp => {
            "public class TreeNode { public int val; public TreeNode left, right; public TreeNode(int x) { val = x; } }
             public class Solution { public TreeNode F(ListNode a, TreeNode t) { t.left = new TreeNode(a.val); return t; } }"
        }
        Rust => {
            "use std::cell::RefCell;\nuse std::rc::Rc;\ntype Tree = Option<Rc<RefCell<TreeNode>>>;
             pub struct TreeNode { pub val: i32, pub left: Tree, pub right: Tree }
             impl Solution { pub fn f(a: Option<Box<ListNode>>, t: Tree) -> Tree {
                 let leaf = TreeNode { val: a.unwrap().val, left: None, right: None };
                 t.as_ref().unwrap().borrow_mut().left = Some(Rc::new(RefCell::new(leaf))); t } }"
        }
        Go => {
            "package leetcode\ntype TreeNode struct { Val int; Left, Right *TreeNode }\nfunc main() {}
             func f(a *ListNode, t *TreeNode) *TreeNode { t.Left = &TreeNode{Val: a.Val}; return t }"
        }
        JavaScript => {
            "class TreeNode { constructor(x) { this.val = x; this.left = this.right = null; } }
             export function f(a, t) { t.left = new TreeNode(a.val); return t; }"
        }
        Kotlin | C => unreachable!(),
    };
    let contest = Contest::leetcode(
        language,
        "TreeNode f(ListNode a, TreeNode t)",
        json!([[7], [1, null, 2]]),
        json!([1, 7, 2]),
    );
    contest.test(&contest.pasted(code)).exits(0).says("AC R/A.");
}
in_each_language!(a_solution_may_declare_the_nodes_itself and go Go, javascript JavaScript);

fn online_judge_is_defined(language: Language) {
    let code = match language {
        Cpp | C => {
            "#include <stdio.h>\nint main() {\n#ifdef ONLINE_JUDGE\nputs(\"yes\");\n#endif\n}"
        }
        Python => "import os\nif 'ONLINE_JUDGE' in os.environ: print('yes')",
        Java => {
            "class Main { public static void main(String[] a) { \
             if (System.getProperty(\"ONLINE_JUDGE\") != null) System.out.println(\"yes\"); } }"
        }
        CSharp => {
            "class P { static void Main() {\n#if ONLINE_JUDGE\nSystem.Console.WriteLine(\"yes\");\n#endif\n} }"
        }
        Rust => "fn main() { if cfg!(ONLINE_JUDGE) { println!(\"yes\"); } }",
        Go => {
            "package main\nimport \"os\"\nfunc main() { if os.Getenv(\"ONLINE_JUDGE\") != \"\" { os.Stdout.WriteString(\"yes\") } }"
        }
        JavaScript => "if (process.env.ONLINE_JUDGE) console.log('yes');",
        Kotlin => unreachable!(),
    };
    Contest::stdio(language, "yes")
        .test(code)
        .exits(0)
        .says("AC R/A.");
}
in_each_language!(online_judge_is_defined and go Go, javascript JavaScript, c C);

#[test]
fn java_writes_the_same_text_in_any_locale_and_can_fill_the_limit() {
    if !Java.is_installed() {
        return;
    }
    let contest = Contest::new(
        Java,
        json!({"timeLimitMillis": 20000, "examples": [{"input": "é", "output": "0.5 éя"}]}),
    );
    contest.space.write(
        &contest.file,
        "class Main { public static void main(String[] x) { byte[] all = new byte[230 << 20]; java.util.Arrays.fill(all, (byte) 1);
         System.out.printf(\"%.1f %sя\", 0.5, new java.util.Scanner(System.in).next()); } }",
    );
    let mut command = contest.space.command(&["test", "A"]);
    command
        .env_remove("LANG")
        .env("LC_ALL", "POSIX")
        .env("JAVA_TOOL_OPTIONS", "-Duser.language=de");
    Run::of(&mut command).exits(0).says("AC R/A.java");
}

#[test]
fn no_macro_of_the_solution_reaches_the_cpp_driver() {
    if !Cpp.is_installed() {
        return;
    }
    let ours = concat!(
        include_str!("../../templates/cpp/parts/wire.liquid"),
        include_str!("../../templates/cpp/driver.liquid")
    );
    let mut words: Vec<&str> = ours
        .split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
        .collect();
    words.sort_unstable();
    words.dedup();
    words.retain(|word| word.starts_with(char::is_alphabetic) && !word.starts_with("pitcrew"));
    // These spell the method's own types and its call, or are the library's macros.
    let taken = "EOF FILE ListNode Solution TreeNode and or not bool char class int namespace new return std string using vector void volatile";
    words.retain(|word| !taken.split(' ').any(|own| own == *word));
    let macros: String = words
        .iter()
        .map(|word| format!("#undef {word}\n#define {word} )(\n"))
        .collect();
    let signature = "TreeNode work(ListNode a, TreeNode t, string[] s, bool b, char c)";
    let contest = Contest::leetcode(
        Cpp,
        signature,
        json!([[1], [2, 3], ["x"], true, "c"]),
        json!([2, 3]),
    );
    let class = "class Solution { public: TreeNode* work(ListNode*, TreeNode* t, vector<string>&, bool, char) { return t; } };";
    assert!(words.len() > 60);
    contest
        .test(&format!("{class}\n{macros}"))
        .exits(0)
        .says("AC R/A.cpp");
}

#[test]
fn leetcodes_cpp_has_lambdas_that_call_themselves_with_any_compiler() {
    if !Cpp.is_installed() {
        return;
    }
    let code = "class Solution { public: int f(int n) { int calls = 0;
        auto down = [&](this auto&& down, int k) -> void { ++calls; if (k) down(k - 1); };
        down(n); return calls; } };";
    Contest::leetcode(Cpp, "int f(int n)", json!([4]), json!(5))
        .test(code)
        .exits(0)
        .says("AC R/A.cpp");
}

#[test]
fn the_cpp_driver_follows_the_solutions_macros_and_leaks_nothing() {
    if !Cpp.is_installed() {
        return;
    }
    let contest = Contest::leetcode(Cpp, "int f(ListNode a)", json!([[1, 2]]), json!(1));
    let class =
        |body: &str| format!("class Solution {{ public: int f(ListNode* a) {{ {body} }} }};\n");
    contest.compile_with("-fsanitize=address");
    let run = contest.test(&class("a->next = 0; return a->val;")).exits(0);
    assert!(!run.out.contains("sanitizer"), "{}", run.out);
    let checked = format!(
        "#define _GLIBCXX_DEBUG\n{}",
        class("vector<int> v(1); v[1] = 1; return 1;")
    );
    contest.space.settings("");
    contest
        .test(&checked)
        .exits(1)
        .says("RE R/A.cpp")
        .says("out-of-bounds");
}

#[test]
fn pythons_neighbours_are_imported_only_where_the_library_has_no_such_module() {
    if !Python.is_installed() {
        return;
    }
    let contest = Contest::leetcode(Python, "int f(int n)", json!([2]), json!(2));
    for name in ["json", "random", "symtable", "py_compile"] {
        contest
            .space
            .write(&format!("R/{name}.py"), "raise SystemExit(1)\n");
    }
    contest.space.write("R/mine.py", "TWO = 2\n");
    contest
        .test("import random, mine\nclass Solution:\n    def f(self, n): return mine.TWO\n")
        .exits(0);
    let run = contest
        .test("class Solution:\n    def f(self, n): return n // 0\n")
        .exits(1)
        .says("\"R/A.py\", line 2");
    assert_eq!(run.out.matches("File \"").count(), 1, "{}", run.out);
}

#[test]
fn leetcodes_python_takes_0_and_1_for_a_bool() {
    if !Python.is_installed() {
        return;
    }
    let contest = Contest::leetcode(Python, "bool f(int n)", json!([2]), json!(false));
    contest
        .test("class Solution:\n    def f(self, n): return n % 2\n")
        .exits(0);
    contest
        .test("class Solution:\n    def f(self, n): return n // 2\n")
        .exits(1)
        .says("+ true");
    contest.test("").exits(1).says("no class Solution");
}

#[test]
fn a_syntax_error_that_may_be_monos_says_so() {
    if CSharp.is_installed() {
        let code = "class P { static void Main() { int Three() { return 3; } System.Console.Write(Three()); } }";
        let contest = Contest::stdio(CSharp, "3");
        // With a command of the user's, an installed `dotnet` is left alone.
        contest
            .space
            .settings("language: {csharp: {run: [mono, '${Program}']}}");
        contest
            .test(code)
            .exits(1)
            .says("CE R/A.cs")
            .says(".NET SDK");
    }
}

#[test]
fn a_python_without_sortedcontainers_says_how_to_get_it() {
    if !Python.is_installed() {
        return;
    }
    let contest = Contest::leetcode(Python, "int f(int n)", json!([2]), json!(2));
    contest
        .space
        .settings("language: {python: {run: [python3, -S, '${Source}']}}");
    contest
        .test("class Solution:\n    def f(self, n): return SortedList([n])[0]\n")
        .exits(1)
        .says("pip install sortedc");
}

#[test]
fn memory_is_the_solutions_own() {
    if !Cpp.is_installed() {
        return;
    }
    let contest = Contest::new(Cpp, json!({"memoryLimitMB": 16, "examples": []}));
    contest
        .space
        .write("R/A.tests/big.in", "123456789\n".repeat(3_000_000))
        .write("R/A.tests/big.ans", "3");
    contest
        .test("#include <cstdio>\nint main() { puts(\"3\"); }")
        .exits(0)
        .says("AC R/A.cpp");
}

#[test]
#[cfg(target_os = "linux")]
fn a_launchers_start_does_not_count_as_the_solutions_time() {
    if !Python.is_installed() {
        return;
    }
    let contest = Contest::new(
        Python,
        json!({"timeLimitMillis": 1000, "examples": [{"input": "", "output": "3"}]}),
    );
    let space = &contest.space;
    let real = Run::of(
        std::process::Command::new("python3").args(["-c", "import sys; print(sys.executable)"]),
    )
    .out;
    space
        .write(&contest.file, "print(3)")
        .settings("language: {python: {compile: null}}");
    for folder in ["shims", "bin"] {
        space.script(
            &format!("{folder}/python3"),
            &format!("/bin/sleep 1.2; exec {} \"$@\"", real.trim()),
        );
        Run::of(
            space
                .command(&["test", "A"])
                .env("PATH", space.path(folder)),
        )
        .exits(0)
        .says("AC R/A.py");
    }
}

#[test]
fn what_was_printed_before_a_crash_or_a_time_out_is_shown() {
    let keys = json!({"timeLimitMillis": 500, "examples": [{"input": "", "output": "3"}]});
    if Cpp.is_installed() {
        let contest = Contest::new(Cpp, keys.clone());
        // With flags of its own, no other test is halfway through building what it links.
        contest.compile_with("-DPRINTS");
        let program = |end: &str| {
            format!(
                "#include <bits/stdc++.h>\nint main() {{ std::ios::sync_with_stdio(0); std::cout << \"step \" << 6 * 7; {end} }}"
            )
        };
        contest
            .test(&program("*(volatile int*)0 = 1;"))
            .exits(1)
            .says("RE R/A.cpp")
            .says("step 42");
        contest
            .test(&program("for (volatile int on = 1; on;) {}"))
            .exits(1)
            .says("TLE R/A.cpp")
            .says("step 42");
    }
    if Python.is_installed() {
        Contest::new(Python, keys)
            .test("print('step', 6 * 7)\nwhile True: pass")
            .exits(1)
            .says("TLE")
            .says("step 42");
    }
}

#[test]
fn warnings_and_a_sanitizers_report_are_shown_beside_ac() {
    if !Cpp.is_installed() {
        return;
    }
    let contest = Contest::stdio(Cpp, "3");
    let code = "#include <stdio.h>\nint main() { int idle;\nvolatile int big = 2147483647; big = big + 1; puts(\"3\"); }";
    for _once_built_and_once_from_the_cache in 0..2 {
        contest
            .test(code)
            .exits(0)
            .says("R/A.cpp:2:")
            .says("unused variable");
    }
    let line: Value =
        serde_json::from_str(&contest.space.run(&["test", "A", "--json"]).out).unwrap();
    assert!(line["warnings"].as_str().unwrap().contains("idle"));
    contest
        .compile_with(&format!("{NO_LIBRARY} -fsanitize=undefined"))
        .test(code)
        .exits(0)
        .says("R/A.cpp:3:")
        .says("signed integer overflow");
}

#[test]
fn a_broken_settings_file_stops_neither_test_nor_export_nor_restore() {
    if !has_tool("python3") {
        return;
    }
    let contest = Contest::stdio(Python, "Yes");
    let space = &contest.space;
    space
        .write("greed.conf", "include \"more.conf\"")
        .write("more.conf", "greed.problems.A.compare = ignore-case")
        .build();
    space
        .write(&contest.file, "print('mine')")
        .run(&["regen", "A"])
        .exits(0);
    space.write("more.conf", "greed {");
    let warning = "the last good settings are in use";
    contest
        .test("print('YES')")
        .exits(0)
        .says("more.conf:1")
        .says(warning);
    assert_eq!(
        space.run(&["export", "A"]).exits(0).says(warning).out,
        "print('YES')\n"
    );
    space
        .run(&["restore", &contest.file])
        .exits(0)
        .says(warning);
    assert_eq!(space.read(&contest.file), "print('mine')");
    space.run(&["build"]).exits(2);
    space
        .remove(".pitcrew/last-good-settings.json")
        .run(&["test", "A"])
        .exits(2)
        .says("more.conf:1");
}
