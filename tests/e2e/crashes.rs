//! A build with checks names the line of a crash, and does without them where it must.

use serde_json::json;

use crate::kit::toolchain::Language::{Cpp, Rust};
use crate::kit::{Contest, NO_LIBRARY, has_tool};

#[test]
fn each_usual_fault_of_cpp_has_its_line_and_its_cause() {
    if !has_tool("g++") {
        return;
    }
    let contest = Contest::stdio(Cpp, "3\n");
    let space = &contest.space;
    let code = "#include <bits/stdc++.h>
        int deep(int n) { return n < 0 ? 0 : deep(n + 1) + 1; }
        int fixed[4];
        int main() { int n; std::cin >> n; std::cerr << \"R/A.cpp:99: my own print\\n\";
            if (n == 1) fixed[n + 9] = 1;
            if (n == 2) std::cout << 7 / (n - 2);
            if (n == 3) std::cout << std::stack<int>().top();
            if (n == 4) std::cout << std::map<int, int>().at(n);
            if (n == 5) assert(n < 5);
            if (n == 6) std::cout << deep(0);
        }";
    space.write(&contest.file, code);
    for n in 1..=6 {
        space.write(&format!("R/A.tests/sample-{n}.in"), n.to_string());
    }
    space
        .run(&["test", "--debug", "--json"])
        .exits(1)
        .says("R/A.cpp:5: index 10 out of bounds for type 'int [4]'")
        .says("R/A.cpp:6: division by zero")
        .says("R/A.cpp:7: the container is empty")
        .says("R/A.cpp:8: std::out_of_range: map::at")
        .says("R/A.cpp:9: Assertion")
        .says("R/A.cpp:2: too deep a recursion");
    space
        .run_with("2", &["run", "--debug"])
        .exits(1)
        .says("RE R/A.cpp: R/A.cpp:6: division by zero");
    space
        .run(&["test", "--case", "4"])
        .exits(1)
        .says("with --debug, this can name the line");
}

#[test]
fn a_function_has_its_own_line_and_not_the_drivers() {
    if !has_tool("g++") {
        return;
    }
    let contest = Contest::leetcode(Cpp, "int f(int[] a)", json!([[1]]), json!(1));
    let code = "class Solution { public:\n  int f(vector<int>& a) {\n    return a[1];\n  }\n};\n";
    let space = contest.space.write(&contest.file, code);
    space
        .run(&["test", "--debug"])
        .exits(1)
        .says("R/A.cpp:3: index 1 is out of range: the size is 1");
}

#[test]
fn a_wrong_answer_of_rust_shows_its_overflow() {
    if !has_tool("rustc") {
        return;
    }
    let contest = Contest::stdio(Rust, "3\n");
    let _daemon = contest.space.watch();
    let code = "fn main() {\n    let n = std::hint::black_box(i32::MAX);\n    println!(\"{}\", n + 1);\n}\n";
    contest
        .space
        .write(&contest.file, code)
        .wait_for_log("R/A.rs:3: attempt to add with overflow", 1);
}

#[test]
fn a_compiler_with_no_sanitizers_is_no_fault() {
    if !has_tool("g++") {
        return;
    }
    let contest = Contest::stdio(Cpp, "3\n");
    let space = &contest.space;
    let refusing = "case \"$*\" in *-fsanitize*) echo 'error: cannot find -lasan'; exit 1;; esac";
    space
        .script(
            "cc",
            &format!("{refusing}; echo \"$*\" >> $HOME/calls; exec g++ {NO_LIBRARY} \"$@\""),
        )
        .settings("language: {cpp: {compile: './cc ${Source} -o ${Program}'}}");
    let _daemon = space.watch();
    space.write(&contest.file, "int main() { return *(volatile int*)0; }");
    space.wait_for_file("../home/calls", "-D_GLIBCXX_DEBUG");
    let run = space
        .run(&["test", "--debug"])
        .exits(1)
        .says("RE R/A.cpp: case 1, SIGSEGV");
    space.settle();
    assert!(!(run.out + &space.log()).contains("asan"));
    assert!(space.errors().is_empty() && !space.log().contains("not judged"));
}
