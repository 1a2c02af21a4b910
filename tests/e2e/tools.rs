//! Each language's tools: their errors and crashes, other tools in their place, and a language that
//! a workspace has defined itself.

use std::env;

use serde_json::json;

use crate::kit::toolchain::Language::{self, CSharp, Go, JavaScript, Python};
use crate::kit::{Contest, Run, Workspace, has_tool, in_each_language};

fn an_error_and_a_crash_name_the_users_line(language: Language) {
    let (broken, crashing) = match language {
        Go => (
            "package main\nfunc main() {\n\tnope()\n}",
            "package main\nfunc main() {\n\tvar a []int; a[1] = 0\n}",
        ),
        JavaScript => ("\n\nlet = = 1;", "'a';\nlet a;\na.b = 1;"),
        _ => (
            "\nint main() {\n    return nope;\n}",
            "int main() {\n    volatile int i = 4, a[2];\n    return a[i];\n}",
        ),
    };
    let contest = Contest::stdio(language, "3");
    let place = format!("{}:3", contest.file);
    contest.test(broken).exits(1).says("CE ").says(&place);
    let space = contest.space.write(&contest.file, crashing);
    space
        .run(&["test", "A", "--debug"])
        .exits(1)
        .says("RE ")
        .says(&place);
}
in_each_language!(an_error_and_a_crash_name_the_users_line: go Go, javascript JavaScript, c C);

/// The stub, with `statement` at its cursor: the only line of spaces alone.
fn at_cursor(contest: &Contest, statement: &str) -> String {
    let stub = contest.space.read(&contest.file);
    let is_blank = |line: &&str| !line.is_empty() && line.trim().is_empty();
    let blank = stub.lines().find(is_blank).unwrap();
    stub.replace(&format!("\n{blank}\n"), &format!("\n{blank}{statement}\n"))
}

fn a_stub_uses_the_contests_files_whatever_their_names(language: Language) {
    let print = match language {
        Go => "fmt.Fprintln(out, a+b)",
        JavaScript => "print(a + b);",
        _ => "printf(\"%lld\\n\", a + b);",
    };
    let contest = Contest::new(
        language,
        json!({
            "inputFile": "${a} é.in", "outputFile": "%d's.out", "inputFormat": "a, b",
            "contest": "R", "url": "https://example.com/*/??/",
            "examples": [{"input": "9223372036854775807 -9223372036854775807\n", "output": "0\n"}],
        }),
    );
    contest
        .test(&at_cursor(&contest, print))
        .exits(0)
        .says("AC ");
    let active = format!("activeLanguages: [{}]", language.name());
    let doctor = contest.space.settings(&active).run(&["doctor"]);
    doctor.says("a stub compiles and runs");
}
in_each_language!(a_stub_uses_the_contests_files_whatever_their_names: go Go, javascript JavaScript, c C);

#[test]
fn a_workspace_that_defined_a_built_in_name_keeps_its_own_language() {
    if !has_tool("sh") {
        return;
    }
    let space = Workspace::new();
    space
        .settings(
            "activeLanguages: [go]\nlanguage: {go: {run: [sh, '${Source}'], extensions: [go],
               templateDef: {stdio-source: {templateFile: t.liquid, outputFileExtension: go}}}}",
        )
        .write("t.liquid", "echo 3\n")
        .write(
            "inbox/a.yaml",
            "{name: A, examples: [{input: '', output: 3}]}",
        )
        .build();
    space.run(&["test", "A"]).exits(0).says("AC Practice/A.go");
}

#[test]
fn a_driver_that_writes_only_a_result_still_judges_a_function() {
    if !Python.is_installed() {
        return;
    }
    let contest = Contest::leetcode(Python, "int f(int n)", json!([4]), json!(8));
    let driver =
        "{{ Solution }}\nopen('result.json', 'w').write(str(Solution().f(int(input()))))\n";
    contest
        .space
        .write("templates/python/driver.liquid", driver);
    contest
        .test("class Solution:\n    def f(self, n): return 2 * n\n")
        .exits(0);
}

#[test]
fn pypy_is_one_setting() {
    if !has_tool("pypy3") {
        return;
    }
    let contest = Contest::leetcode(Python, "string f(ListNode a)", json!([[1]]), json!("pypy"));
    contest
        .space
        .settings("language: {python: {run: [pypy3, '${Source}']}}");
    contest
        .test("class Solution:\n    def f(self, a): return sys.implementation.name\n")
        .exits(0)
        .says("AC R/A.py");
}

/// `DOTNET_ROOT` names an SDK that is kept off `PATH`, so that the other tests get Mono.
#[test]
fn csharp_of_today_is_compiled_by_dotnet() {
    let root = env::var_os("DOTNET_ROOT");
    if root.is_none() && !has_tool("dotnet") {
        return;
    }
    let usual = env::var_os("PATH").unwrap();
    let path = env::join_paths(
        root.map(Into::into)
            .into_iter()
            .chain(env::split_paths(&usual)),
    );
    let path = path.unwrap();
    let test = |contest: &Contest, code: &str| {
        let space = contest.space.write(&contest.file, code);
        Run::of(space.command(&["test", "A"]).env("PATH", &path))
    };
    let function = Contest::leetcode(CSharp, "int f(int n)", json!([4]), json!(2));
    let code = "public class Solution { public int F(int n) { int Half(int k) => k / 2;
        PriorityQueue<int, int> q = new([(Half(n), 1)]); return q.Dequeue(); } }";
    test(&function, code).exits(0).says("AC R/A.cs");
    let program = Contest::stdio(CSharp, "3");
    let code = "var words = Console.ReadLine().Split();\nConsole.WriteLine(words.Sum(int.Parse));";
    test(
        &program,
        &format!("using System; using System.Linq;\n{code}"),
    )
    .exits(0);
    test(&program, "throw new System.Exception();")
        .exits(1)
        .says("RE R/A.cs")
        .says("R/A.cs:line 1");
}
