//! A stdio stub reads its input, in each language, by an inferred format or by the user's own.

use serde_json::json;

use crate::kit::toolchain::Language;
use crate::kit::{Contest, Workspace, in_each_language};

/// Its names are keywords, or clash with the stub's own or with each other.
const BY_WORDS: &str = "\
t
repeat t cases:
  N, n, class, int: real, words: string
  for[2*N-1], i
  repeat n: input: 1..9, out, row[index]
  repeat len(words): input: string
  repeat min(N, 2^n):
    solve: string
    when solve = \"\\\"+\": x, y: string
    when solve = none:
    when solve = \"?\": x[n]
  repeat until 0 end: a, b: string, c
  last
";
const ONE_CASE: &str = "3 2 9000000000 0.5 ab\n1 2 3 4 5 6\n1 2 7\n3 4 8 9\np\nq\n\"+ 1 z\nnone\n? 5 6\n1 end 3\n0 end\n";

const BY_LINES: &str = "\
n
repeat n: k, rest[]
title: line
id, note: line
tags[]: string
repeat to the end: last, text: line
";
const LINES: &str = "2\n1\n2 5 6\n a b \n7 c d\nx y\n41 e f\n42 g h\n\n";

in_each_language!(a_stub_compiles_clean_and_reads_to_the_last_value and go Go, kotlin Kotlin, javascript JavaScript, c C);
fn a_stub_compiles_clean_and_reads_to_the_last_value(language: Language) {
    let print = [
        "cout << last << endl;",
        "print(last)",
        "out.println(last);",
        "output.WriteLine(last);",
        "writeln!(out, \"{}\", last).unwrap();",
        "fmt.Fprintln(out, last)",
        "out.println(last)",
        "print(last);",
        "printf(\"%lld\\n\", last);",
    ][language as usize];
    let by_words = format!("2\n{ONE_CASE}41\n{ONE_CASE}42\n");
    for (format, input) in [(BY_WORDS, by_words.as_str()), (BY_LINES, LINES)] {
        let examples = json!([{"input": input, "output": "41\n42\n"}]);
        let contest = Contest::new(
            language,
            json!({"inputFormat": format, "examples": examples}),
        );
        let space = &contest.space;
        if language.has_testers() {
            language.compile(&space.path(&contest.file), "Main");
        }

        // The cursor's line is the only one of spaces alone.
        let stub = space.read(&contest.file);
        let at_cursor = stub
            .lines()
            .find(|line| !line.is_empty() && line.trim().is_empty())
            .unwrap();
        let code = stub.replace(
            &format!("\n{at_cursor}\n"),
            &format!("\n{at_cursor}{print}\n"),
        );
        let run = contest.test(&code).exits(0);
        assert!(!run.out.contains("warning"), "{}", run.out);
    }
}

const ROWS: &str = "name: A\nexamples: [{input: \"2\\n5 6 7\\n8 9 10\\n\", output: x}]\n";

#[test]
fn an_integer_is_wide_unless_its_bounds_say_otherwise() {
    let space = Workspace::new();
    let format = "inputFormat: \"n\\nrepeat n: small: -9..10^9, big: 1..10^10, any\"\n";
    space
        .write("inbox/a.yaml", ROWS.to_owned() + format)
        .build();
    let stub = space.read("Practice/A.cpp");
    assert!(
        stub.contains("    int n;\n") && stub.contains("vector<int> small(n);"),
        "{stub}"
    );
    assert!(stub.contains("vector<long long> big(n), any(n);"), "{stub}");
}

#[test]
fn the_settings_give_a_format_or_turn_the_reader_off() {
    let space = Workspace::new();
    space.write("inbox/a.yaml", ROWS).build();
    assert!(
        space
            .read("Practice/A.cpp")
            .contains("cin >> x[i] >> y[i] >> z[i];")
    );
    space
        .settings("problems: {A: {inputFormat: \"k\\ngrid[3*k]\"}}")
        .build();
    assert!(space.read("Practice/A.cpp").contains("grid(3 * k);"));
    space.settings("\nproblems: {A: {inputFormat: \"k\\ngrid[k]\"}}").build_fails(
        1,
        "pitcrew.yaml:2: inputFormat, for Practice/A: it does not fit sample 1, line 2: the format has ended, but `7`",
    );
    space
        .settings("shared: {templateDef: {stdio-source: {options: {readInput: false}}}}")
        .build();
    assert!(!space.read("Practice/A.cpp").contains(">>"));
    space.write(
        "inbox/a.yaml",
        ROWS.to_owned() + "inputFormat: \"n\\na[m]\"",
    );
    space.build_fails(1, "in its line 2: `m` has not been read");
}

#[test]
fn a_template_gets_the_reader_by_one_key_unless_it_has_bound_that_key_itself() {
    let space = Workspace::with_template(
        "{% if Input %}  {{ Input | indent: 2 }}{% else %}none{% endif %}",
        "",
    );
    space
        .write("inbox/p.yaml", "{name: P, examples: [{input: 4 5}]}")
        .write("inbox/q.yaml", "name: Q")
        .build();
    assert_eq!(
        space.read("Practice/P.txt"),
        "  long long a, b;\n  cin >> a >> b;\n  "
    );
    assert_eq!(space.read("Practice/Q.txt"), "none");

    space.write("own.liquid", "mine").settings(
        "shared: {stdioTemplates: [own, t], templateDef: {own: {templateFile: own.liquid, outputKey: Input},
          t: {templateFile: t.liquid, outputFile: '${Problem.Name}.txt', dependencies: [own]}}}",
    );
    space.build();
    assert_eq!(space.read("Practice/P.txt"), "  mine");
}
