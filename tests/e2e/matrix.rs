//! Every language with every tester it has, and with the judge, over every type and every awkward value.

use std::collections::VecDeque;

use serde_json::{Value, json};

use crate::kit::toolchain::{Language, compile_cpp};
use crate::kit::{Run, Solution, has_tool, in_each_language};

fn testers(language: Language) -> Vec<&'static str> {
    let own: &[&str] = match language {
        Language::Cpp => &["test cpp11: true", "dualcolor-test"],
        Language::Python => &["dualcolor-test"],
        _ => &[],
    };
    let unit = (language != Language::Cpp && language.has_unit_runner()).then_some("unittest");
    ["filetest", "test"]
        .iter()
        .chain(own)
        .copied()
        .chain(unit)
        .collect()
}

/// Each parameter's type and name, and its value in each of three examples.
#[rustfmt::skip]
fn parameters() -> Vec<(&'static str, &'static str, [Value; 3])> {
    let awkward = json!(["\"", "\\", "a,b", "*/", "??/", "\\u0041", "{{", "${x}", "-- Example 1", "// CUT end", "# CUT end", "é日😀", "\t1", "'", "\\n"]);
    vec![
        ("int", "result", [json!(i32::MIN), json!(i32::MAX), json!(0)]),
        ("long", "expected", [json!(i64::MIN), json!(i64::MAX), json!(-1)]),
        ("double", "data", [json!(1e-9), json!(1e300), json!(-0.0)]),
        ("bool", "i", [json!(true), json!(false), json!(true)]),
        ("char", "from", [json!("'"), json!("\\"), json!(" ")]),
        ("string", "type", [json!(""), json!("two\nlines\r\u{0}7 \\n"), json!("--")]),
        ("long[]", "in", [json!([]), json!([i64::MIN, i64::MAX]), json!([7])]),
        ("string[]", "class", [json!([]), json!([""]), json!([" a "])]),
        ("string[]", "self", [awkward.clone(), awkward, json!(["a", "b"])]),
        ("string[][]", "add", [json!([["a", "b"]]), json!([[]]), json!([["a", "b"], ["c", "d"]])]),
        ("char[][]", "tester", [json!([["\"", "?"], []]), json!([["\n"]]), json!([])]),
        ("List<int>", "N", [json!([i32::MIN]), json!([]), json!([1, 2])]),
        ("List<List<string>>", "n", [json!([["x"]]), json!([[], ["", "y"]]), json!([])]),
        ("List<double[]>", "items", [json!([[0.1, 2.0]]), json!([[], [-0.0]]), json!([])]),
        ("List<string[]>", "args", [json!([["a"]]), json!([]), json!([[], []])]),
        ("List<bool>[]", "cases", [json!([[true], []]), json!([]), json!([[false, true]])]),
        ("int[][][]", "arg0", [json!([[[1], []], []]), json!([[[]]]), json!([])]),
        ("TreeNode", "root", [json!([1, null, 2, 3]), json!([]), json!([5, 4, 8, 11, null, 13, 4])]),
        ("ListNode", "head", [json!([]), json!([1]), json!([3, -2, 1])]),
        ("List<ListNode>", "lists", [json!([[]]), json!([[1, 2], []]), json!([])]),
    ]
}

/// The numbers that the fixtures in `flatten/` make of a value.
fn flatten(ty: &str, value: &Value, language: Language) -> Vec<i64> {
    let list = |items: Vec<Vec<i64>>| [vec![items.len() as i64], items.concat()].concat();
    let element = ty
        .strip_suffix("[]")
        .or(ty.strip_prefix("List<").map(|rest| &rest[..rest.len() - 1]));
    let items = value.as_array().cloned().unwrap_or_default();
    match (ty, value) {
        _ if let Some(element) = element => list(
            items
                .iter()
                .map(|item| flatten(element, item, language))
                .collect(),
        ),
        ("char", Value::String(text))
            if ![Language::Python, Language::JavaScript].contains(&language) =>
        {
            vec![text.as_bytes()[0].into()]
        }
        (_, Value::String(text)) => list(text.bytes().map(|byte| vec![byte.into()]).collect()),
        (_, Value::Bool(flag)) => vec![i64::from(*flag)],
        ("double", _) => vec![value.as_f64().unwrap().to_bits().cast_signed()],
        ("ListNode", _) => items
            .iter()
            .map(|item| item.as_i64().unwrap())
            .chain([-1])
            .collect(),
        ("TreeNode", _) => {
            let (mut order, mut stack) = (Vec::new(), VecDeque::from([0]));
            while let Some(index) = stack.pop_front() {
                let value = items.get(index).and_then(Value::as_i64);
                order.push(value.unwrap_or(-1));
                if value.is_some() {
                    let left = 1 + 2 * items[..index].iter().filter(|item| !item.is_null()).count();
                    [left + 1, left]
                        .into_iter()
                        .for_each(|child| stack.push_front(child));
                }
            }
            order
        }
        _ => vec![value.as_i64().unwrap()],
    }
}

fn every_type(language: Language) -> String {
    let parameters = parameters();
    let list: Vec<_> = parameters
        .iter()
        .map(|(ty, name, _)| format!("{ty} {name}"))
        .collect();
    let example = |index: usize| {
        let input: Vec<_> = parameters
            .iter()
            .map(|(.., values)| &values[index])
            .collect();
        let output: Vec<_> = parameters
            .iter()
            .flat_map(|(ty, _, values)| flatten(ty, &values[index], language))
            .collect();
        json!({ "input": input, "output": output })
    };
    let signature = format!("List<long> work({})", list.join(", "));
    json!({ "name": "1 Every é */ \\u000a ??/", "score": 250, "signature": signature, "examples": ([0, 1, 2].map(example)) }).to_string()
}

/// The parameters' names, as the language has spelt them.
fn names(solution: &Solution) -> Vec<String> {
    let heading = solution.heading();
    let list = &heading[heading.find('(').unwrap() + 1..heading.rfind(')').unwrap()];
    let last_word = |part: &str| part.rsplit(' ').next().unwrap().to_owned();
    if solution.language == Language::Go {
        let first_word = |part: &str| part.split(' ').next().unwrap().to_owned();
        return list.split(", ").map(first_word).collect();
    }
    match list.rsplit_once(':') {
        Some((before_last_type, _)) => before_last_type.split(':').map(last_word).collect(),
        None => list.split(',').map(last_word).collect(),
    }
}

/// Adds the language's code from `flatten/`.
fn with_flatten(solution: &Solution) -> &Solution {
    let fixture = format!(
        "{}/tests/fixtures/flatten/{}",
        env!("CARGO_MANIFEST_DIR"),
        solution.language.name()
    );
    solution.add(&std::fs::read_to_string(fixture).unwrap())
}

/// Makes the solution give back all that it receives, and one number more if `WRONG` is set.
fn flatten_all(solution: &Solution) {
    let names = names(solution);
    let each = |form: &str| String::from_iter(names.iter().map(|name| form.replace('@', name)));
    with_flatten(solution).fill([
        &format!("Flat f; f{}; if (getenv(\"WRONG\")) f(0); return f.out;", each("(@)")),
        &format!("return {}[0] * ('WRONG' in os.environ)", each("flat(@) + ")),
        &format!(
            "Flat f = new Flat(){}; return (System.getenv(\"WRONG\") == null ? f : f.add(0)).out;",
            each(".add(@)")
        ),
        &format!(
            "var f = new Flat(){}; return (Environment.GetEnvironmentVariable(\"WRONG\") == null ? f : f.Add(0)).Out;",
            each(".Add(@)")
        ),
        &format!("[{}vec![0; std::env::var(\"WRONG\").is_ok() as usize]].concat()", each("@.flat(), ")),
    ]);
}

fn the_solution_receives_every_value_exactly(language: Language) {
    for tester in testers(language) {
        let solution = Solution::new(language, tester, &every_type(language));
        flatten_all(&solution);
        let program = solution.compile();
        let right = program.run(&[]).exits(0);
        assert!(
            tester == "unittest" || right.out.contains("3 of 3 passed"),
            "{tester}: {right:?}"
        );
        let wrong = Run::of(program.command().env("WRONG", "1"))
            .says("expected: [")
            .says("received: [");
        assert_ne!(wrong.code, Some(0), "{tester}");
        if tester == "filetest" {
            solution.judge(&[]).exits(0).says("3 of 3 passed");
        }
    }
}
in_each_language!(the_solution_receives_every_value_exactly);

fn the_judge_alone_passes_every_value_exactly(language: Language) {
    let solution = Solution::new(language, "testcase", &every_type(language));
    let mut arguments = names(&solution);
    for (argument, (ty, ..)) in arguments.iter_mut().zip(parameters()) {
        // Nothing in its value tells a real number from an integer there.
        if language == Language::JavaScript && ty.contains("double") {
            *argument = format!("bits({argument})");
        }
    }
    with_flatten(&solution).fill_with(&format!("return flat({})", arguments.join(", ")));
    solution.judge(&[]).exits(0).says("3 of 3 passed");
}
in_each_language!(the_judge_alone_passes_every_value_exactly: go Go, kotlin Kotlin, javascript JavaScript);

/// The judge does the comparing, so a slow compiler would add only time.
fn the_judge_alone_takes_each_kind_of_result(language: Language) {
    for (signature, examples, wrong, bodies) in RESULTS {
        let solution = Solution::new(language, "testcase", &result_problem(signature, examples));
        let body = match bodies[Language::Cpp as usize] {
            counted if counted.starts_with("int n") && language == Language::Go => {
                counted.replace("int n =", "n :=")
            }
            body => body.replace("int n", "let n"),
        };
        solution.fill_with(&body);
        assert_judge_fails_only(&solution, examples.len(), wrong);
    }
}
in_each_language!(the_judge_alone_takes_each_kind_of_result: go Go, javascript JavaScript);

#[track_caller]
fn assert_judge_fails_only(solution: &Solution, count: usize, wrong: &[usize]) {
    let judged = solution.judge(&[]).exits(1).out;
    let failed: Vec<_> = (0..count)
        .filter(|number| judged.contains(&format!("WA  case {number}:")))
        .collect();
    assert!(
        failed == wrong && !judged.contains("RE "),
        "{}: {judged}",
        solution.heading()
    );
}

const ECHO: [&str; 5] = ["return a;", "return a", "return a;", "return a;", "a"];

/// A signature and more of the descriptor; examples, as `INPUT -> OUTPUT`; which of them fail; the solution.
type Kind = (
    &'static str,
    &'static [&'static str],
    &'static [usize],
    [&'static str; 5],
);

#[rustfmt::skip]
const RESULTS: [Kind; 9] = [
    ("double work(double a)", &["-1.5000000001 -> -1.5", "1.5 -> -1.5", "0 -> -1.5", "1.0000000001e300 -> 1e300", "1e-10 -> 0", "-1.50001 -> -1.5"], &[1, 2, 5],
        ["return a / a * a;", "return a or float('nan')", "return a / a * a;", "return a / a * a;", "a / a * a"]),
    ("double[] work(double[] a)\ntolerance: 1e-3\ncompare: any-order", &["[10.001, 9.9999] -> [10, 10]", "[2, 1.01] -> [1, 2]", "[3, 20] -> [20, 3]", "[1] -> [1, 1]"], &[1, 3], ECHO),
    ("List<string[]> work(List<string[]> a)\ncompare: any-order-nested", &["[[b, a], []] -> [[], [a, b]]", "[['a\", \"b']] -> [[a, b]]", "[[a], [a]] -> [[a], [A]]"], &[1, 2], ECHO),
    ("string work(string a)\ncompare: ignore-case\nconvention: leetcode", &["Yes -> YES", "'a ' -> a", "'' -> ''"], &[1], ECHO),
    ("bool work(bool a)", &["true -> true", "false -> true", "false -> null"], &[1], ECHO),
    ("TreeNode[] work(TreeNode[] a)\ncompare: any-order", &["[[1, 2], []] -> [[], [1, 2, null]]", "[[1, 2]] -> [[1, null, 2]]"], &[1], ECHO),
    ("ListNode work(ListNode a)\nconvention: leetcode", &["[] -> []", "[1, 2] -> [1]", "[1, 2] -> [1, 2]", "[] -> [0]"], &[1, 3], ECHO),
    ("void work(char[][] a)\ncompare: any-order", &["[[a, b], [c]] -> [[c], [x, b]]", "[[a, b]] -> [[b, x]]"], &[1],
        ["a[0][0] = 'x';", "a[0][0] = 'x'", "a[0][0] = 'x';", "a[0][0] = 'x';", "a[0][0] = 'x';"]),
    ("int work(int[] a)\nresultIn: a\nconvention: leetcode", &["[2, 5, 6] -> [9, 5]", "[1, 5] -> [9, 5]", "[0] -> []"], &[1],
        ["int n = a[0]; a[0] = 9; return n;", "n, a[0] = a[0], 9; return n", "int n = a[0]; a[0] = 9; return n;", "int n = a[0]; a[0] = 9; return n;", "std::mem::replace(&mut a[0], 9)"]),
];

fn result_problem(signature: &str, examples: &[&str]) -> String {
    let example =
        |text: &&str| format!("\n  - {{input: [{}}}", text.replace(" -> ", "], output: "));
    format!(
        "name: Result\nclassName: Sample\nsignature: {signature}\nexamples:{}",
        examples.iter().map(example).collect::<String>()
    )
}

/// Whether a tester, or a language's own test runner, says that this example failed.
fn has_failed(run: &Run, number: usize) -> bool {
    let text = format!("{}{}", run.out, run.err).replace("\x1b[1;31m", "");
    [
        "Case @: FAILED",
        "FAIL: test_example_@ ",
        ") example@(",
        "Test Failure : ResultTest.Example@",
        "example_@ ... FAILED",
    ]
    .iter()
    .any(|mark| text.contains(&mark.replace('@', &number.to_string())))
}

fn each_kind_of_result_is_judged_rightly(language: Language) {
    for tester in testers(language) {
        for (signature, examples, wrong, bodies) in RESULTS {
            let solution = Solution::new(language, tester, &result_problem(signature, examples));
            let run = solution.fill(bodies).compile().run(&[]);
            let failed: Vec<_> = (0..examples.len())
                .filter(|number| has_failed(&run, *number))
                .collect();
            let crashed = ["CRASHED", "Test Error", "ERROR:"]
                .iter()
                .any(|word| run.out.contains(word) || run.err.contains(word));
            assert!(
                failed == wrong && !crashed && run.code != Some(0),
                "{tester}, {signature}: {}{}",
                run.out,
                run.err
            );
            if tester == "filetest" {
                assert_judge_fails_only(&solution, examples.len(), wrong);
            }
        }
    }
}
in_each_language!(each_kind_of_result_is_judged_rightly);

#[test]
fn cpp_compiles_clean_in_each_standard() {
    for tester in testers(Language::Cpp)
        .into_iter()
        .chain(["filetest runMultipleProcesses: true"])
        .filter(|_| has_tool("g++"))
    {
        let (signature, examples, ..) = RESULTS[5];
        for descriptor in [
            every_type(Language::Cpp),
            result_problem(signature, examples),
        ] {
            let solution = Solution::new(Language::Cpp, tester, &descriptor);
            for standard in ["11", "20"]
                .into_iter()
                .chain((tester == "test").then_some("98"))
            {
                compile_cpp(
                    &solution.space.path(&solution.file),
                    standard,
                    "-fsyntax-only",
                );
            }
        }
    }
}

fn filetest_takes_100000_numbers(language: Language) {
    let numbers: Vec<i64> = (0..100_000).map(|n| n * 1_000_003).collect();
    let example = json!({ "input": [numbers], "output": numbers });
    let descriptor =
        json!({ "name": "Big", "signature": "long[] work(long[] a)", "examples": [example] });
    let solution = Solution::new(language, "filetest", &descriptor.to_string());
    solution
        .fill(ECHO)
        .compile()
        .run(&[])
        .exits(0)
        .says("1 of 1 passed");
    solution.judge(&[]).exits(0).says("1 of 1 passed");
}
in_each_language!(filetest_takes_100000_numbers);
