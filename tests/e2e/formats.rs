//! TopCoder's statements, LeetCode's questions and cph's files, and files as people save them.

use serde_json::{Value, json};

use crate::kit::{PAIR_SUM, Run, Workspace};

fn inspect(bytes: impl AsRef<[u8]>) -> Run {
    Workspace::new()
        .write("file", bytes)
        .run(&["inspect", "--json", "file"])
}

#[track_caller]
fn read(bytes: impl AsRef<[u8]>) -> (Value, String) {
    let run = inspect(bytes).exits(0);
    (
        serde_json::from_str::<Value>(&run.out).unwrap()[0].take(),
        run.err,
    )
}

fn statement(name: &str) -> String {
    std::fs::read_to_string(format!(
        "{}/tests/fixtures/topcoder/{name}",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap()
}

fn on_one_line(text: &Value) -> String {
    text.as_str()
        .unwrap()
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn each_layout_of_a_topcoder_statement_gives_the_same_problem() {
    for name in [
        "arena.html",
        "website.html",
        "greed.html",
        "fileedit.txt",
        "arena.txt",
        "browser.txt",
    ] {
        let text = statement(name);
        let with_raw_spaces: Vec<u8> = text
            .bytes()
            .map(|byte| {
                if byte == b' ' && name.ends_with("txt") {
                    0xa0
                } else {
                    byte
                }
            })
            .collect();
        for bytes in [
            text.clone().into_bytes(),
            text.replace('\n', "\r\n").into_bytes(),
            with_raw_spaces,
        ] {
            let (problem, warnings) = read(bytes);
            assert_eq!(
                (&problem["signature"], warnings.as_str()),
                (
                    &json!("string[] arrange(string[] tags, char mark, long n, double[] w)"),
                    ""
                ),
                "{name}"
            );
            let examples = &problem["examples"];
            assert_eq!(
                examples[0]["input"],
                json!([
                    ["a \"b\" c", "<\\, }"],
                    "'",
                    12345678901_i64,
                    [1.5e-7, 1234.0]
                ]),
                "{name}"
            );
            assert_eq!(
                json!([examples[0]["output"], examples[1], examples[2]]),
                json!([["x", ""], { "input": [[], " ", -5, []], "output": [] }, null]),
                "{name}"
            );
            let words = [
                &examples[0]["note"],
                &problem["notes"][0],
                &problem["constraints"][0],
                &problem["constraints"][1],
            ]
            .map(on_one_line);
            assert_eq!(
                words,
                [
                    "Steps: 1) pick.",
                    "A tag may be empty.",
                    "n is at least -5.",
                    "No more."
                ],
                "{name}"
            );
        }
        let space = Workspace::with_template(
            "{{ Problem.Description.Intro | plain }}|{{ Problem.Description.Modulo }}",
            "",
        );
        space.write("inbox/p.yaml", text).build();
        assert_eq!(
            space.files().into_values().collect::<String>(),
            "Sort tags so that A < B, modulo 10^9 + 7.|1000000007",
            "{name}"
        );
    }
    let [arena, greed] = ["arena.html", "greed.html"].map(|name| read(statement(name)).0);
    assert_eq!(
        json!([
            arena["timeLimitMillis"],
            arena["memoryLimitMB"],
            greed["contest"],
            greed["div"],
            greed["score"]
        ]),
        json!([2500, 64, "SRM 1", 2, 500])
    );
}

#[test]
fn a_statements_quirks_are_read_or_named() {
    let text = statement("fileedit.txt");
    let (problem, warnings) = read(
        text.replace("int64", "big")
            .split("EXAMPLES")
            .next()
            .unwrap(),
    );
    assert!(
        problem["signature"].as_str().unwrap().contains("long n")
            && warnings.contains("`big` is taken to be long")
            && warnings.contains("no examples")
    );
    assert_eq!(
        read(text.replace("{}\n' '", "{\"/\\\", \"a\"b\"}\n' '")).0["examples"][1]["input"][0],
        json!(["/\\", "a\"b"])
    );
    let cp1252 = [
        b"PROBLEM STATEMENT\nIt\x92s the caf\xe9\x92s shelf.",
        &text.as_bytes()[17..],
    ]
    .concat();
    assert!(
        read(cp1252).0["statement"]
            .as_str()
            .unwrap()
            .starts_with("It’s the café’s")
    );
    assert_eq!(
        read(text.replace("Sort tags", "Return any such order of tags")).0["compare"],
        "several"
    );

    let greed = statement("greed.html");
    let old_greed = greed.split("<h2>Definition").next().unwrap().to_owned()
        + greed.split_once("<h2>Notes").map(|(_, rest)| rest).unwrap();
    for (text, cause) in [
        (old_greed, "no Definition section"),
        (
            text.replace(
                "\n\n\nNOTES",
                "\nMethod:next\nParameters:int\nReturns:int\nMethod signature:int next(int a)\nNOTES",
            ),
            "Marathon",
        ),
        (text.repeat(2), "more than one statement"),
        (text.replace("-5\n{}", "-5.5\n{}"), "file:42: example 1: parameter `n`: expected a whole number"),
        (text.replace("-5\n{}", "-5\n{}\n7"), "example 1: expected `Returns:`, found `7`"),
        (text.replace("Returns: { }", ""), "example 1: expected `Returns:`"),
        ("<html><p>Another judge</p></html>".to_owned(), "there is no problem in this page"),
    ] {
        inspect(text).exits(1).says(cause);
    }
}

#[test]
fn a_native_descriptor_may_quote_a_statement() {
    let quoted = statement("fileedit.txt").replace('\n', "\n  ");
    assert_eq!(
        read(format!("name: Mine\nstatement: |\n  {quoted}")).0["name"],
        "Mine"
    );
}

/// `signature` is the result's type, and then each parameter's type and name.
fn question(
    signature: &[&str],
    cases: &str,
    content: &str,
    change: impl Fn(&mut Value, &mut Value),
) -> String {
    let params: Vec<_> = signature[1..]
        .chunks(2)
        .map(|pair| json!({ "type": pair[0], "name": pair[1] }))
        .collect();
    let mut meta =
        json!({ "name": "pickAll", "params": params, "return": { "type": signature[0] } });
    let mut question = json!({ "title": "Pick All", "titleSlug": "pick-all", "content": content, "translatedContent": null, "exampleTestcases": cases });
    change(&mut question, &mut meta);
    question["metaData"] = json!(meta.to_string());
    json!({ "data": { "question": question } }).to_string()
}

fn shown(input: &str, output: &str) -> String {
    format!(
        "<pre>\n<strong>Input:</strong> {input}\n<strong>Output:</strong> {output}\n<strong>Explanation:</strong> So.\n</pre>"
    )
}

#[test]
fn leetcodes_outputs_are_found_by_their_inputs_in_each_layout() {
    let block = "<div class=\"example-block\"><p><strong>Input:</strong> <span>t = [], g = []</span></p><p><strong>Output:</strong> <span>[]</span></p></div>";
    let content = format!(
        "<p>Return them in <b>any order</b>.</p>{block}{}{}",
        shown("g = [[&quot;a&quot;]], t = [1,null,2]", "[[2],[1]]"),
        shown("t = [3], g = []", "[[3]]")
    );
    let signature = ["list<list<integer>>", "TreeNode", "t", "character[][]", "g"];
    let (problem, warnings) = read(question(
        &signature,
        "[1,null,2]\n[[\"a\"]]\n[]\n[]\n[4]\n[]",
        &content,
        |_, _| {},
    ));
    assert_eq!(
        json!([problem["signature"], problem["compare"], problem["url"]]),
        json!([
            "List<List<int>> pickAll(TreeNode t, char[][] g)",
            "any-order",
            "https://leetcode.com/problems/pick-all/"
        ])
    );
    assert_eq!(
        problem["examples"],
        json!([{ "input": [[1, null, 2], [["a"]]], "output": [[2], [1]] }, { "input": [[], []], "output": [] }, { "input": [[4], []] }])
    );
    assert!(
        warnings.contains("no expected output for example 2"),
        "{warnings}"
    );

    for translated in [
        "<pre><strong>输入：</strong>s = \"a\\\\\"\n<strong>输出：</strong>2.50000</pre>",
        "**示例**\n>输入：`s = \"a\\\\\"`\n>\n>输出：`2.5`\n",
    ] {
        let (problem, _) = read(question(
            &["double", "string", "s"],
            "\"a\\\\\"",
            "",
            |question, _| question["translatedContent"] = json!(translated),
        ));
        assert_eq!(
            json!([problem["examples"], problem["tolerance"]]),
            json!([[{ "input": ["a\\"], "output": 2.5 }], 1e-5])
        );
    }
    let (problem, warnings) = read(question(
        &["integer", "integer", "n"],
        "1",
        &shown("n = 1", "3 or 4"),
        |_, _| {},
    ));
    assert!(problem["examples"][0]["output"].is_null() && warnings.contains("gives it in words"));
}

#[test]
fn leetcodes_stub_is_its_own_in_each_language() {
    let in_place = question(
        &["integer", "integer[]", "topK", "list<string>", "b"],
        "[1,1,2]\n[]",
        &shown("topK = [1,1,2], b = []", "2, topK = [1,2,_]"),
        |_, meta| {
            meta["output"] = json!({ "paramindex": 0, "size": "ret" });
        },
    );
    assert_eq!(read(&in_place).0["examples"][0]["output"], json!([1, 2]));
    let space = Workspace::new();
    space
        .write("inbox/q.json", in_place)
        .settings("activeLanguages: [cpp, python, java, csharp, rust]")
        .build();
    for (file, heading) in [
        (
            "Pick All.cpp",
            "class Solution {\npublic:\n    int pickAll(vector<int>& topK, vector<string>& b) {",
        ),
        (
            "Pick All.py",
            "class Solution:\n    def pickAll(self, topK: List[int], b: List[str]) -> int:",
        ),
        (
            "Pick All.java",
            "\nclass Solution {\n    public int pickAll(int[] topK, List<String> b) {",
        ),
        (
            "Pick All.cs",
            "public class Solution {\n    public int PickAll(int[] topK, IList<string> b) {",
        ),
        (
            "Pick_All.rs",
            "impl Solution {\n    pub fn pick_all(top_k: &mut Vec<i32>, b: &mut Vec<String>) -> i32 {",
        ),
    ] {
        assert!(
            space.read(&format!("Practice/{file}")).contains(heading),
            "{file}"
        );
    }
}

#[test]
fn what_the_judge_cannot_call_is_refused_by_name() {
    let refused = |cause: &str, change: &dyn Fn(&mut Value, &mut Value)| {
        inspect(question(
            &["boolean", "ListNode", "head", "integer", "pos"],
            "[1]\n0",
            "<p>x</p>",
            change,
        ))
        .exits(1)
        .says("Pick All: ")
        .says(cause);
    };
    refused("an SQL question", &|_, meta| meta["database"] = json!(true));
    refused("a shell question", &|_, meta| meta["shell"] = json!(true));
    refused("no content", &|question, _| {
        question["content"] = json!(null)
    });
    refused(
        "parameter `pos`: 9999999999 is out of range",
        &|question, _| question["exampleTestcases"] = json!("[1]\n9999999999"),
    );
    refused("a hidden API", &|question, meta| {
        meta["manual"] = json!(true);
        question["codeSnippets"] = json!([{ "langSlug": "cpp", "code": "/** A list. */\nclass Solution {\npublic:\n    bool pickAll(Reader &head, int pos) {\n    }\n};" }]);
    });
}

#[test]
fn cphs_hidden_files_count() {
    let space = Workspace::new();
    let problem = json!({ "name": "Local: a", "url": "/home/a.cpp", "tests": [{ "id": 17, "input": "1\n", "output": "2\n" }], "srcPath": "/home/a.cpp", "local": true });
    space
        .write("inbox/Round/.cph/.a.cpp_0f.PROB", problem.to_string())
        .write("inbox/Round/.cph/._a.prob", [0, 5])
        .build();
    assert_eq!(space.read("Round/Local - a.tests/sample-1.out"), "2\n");
}

#[test]
fn files_as_people_save_them_give_what_the_clean_ones_do() {
    let (settings, template) = (
        "shared:\n  templateDef:\n    source:\n      templateFile: t.liquid\n",
        "// é {{ Problem.TimeLimitMillis }}\n{{ Problem.MemoryLimitMB }} {{ Examples[1].Output }}\n",
    );
    let descriptor = format!("{PAIR_SUM}TIMELIMITMILLIS: 3s\nmemoryLimitMB: 64 MB\n");
    let ways: [fn(&str) -> Vec<u8>; 5] = [
        |text| text.into(),
        |text| format!("\u{feff}{text}").into(),
        |text| {
            format!("\u{feff}{text}")
                .encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect()
        },
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace(' ', "\u{a0}").into(),
    ];
    for (way, name) in ways.into_iter().zip(
        ["pitcrew.yaml", "pitcrew.yml", "pitcrew.YAML"]
            .into_iter()
            .cycle(),
    ) {
        let space = Workspace::new();
        space
            .write(name, way(settings))
            .write("t.liquid", way(template))
            .write("inbox/p.YAML", way(&descriptor))
            .build();
        assert_eq!(
            space.read("Practice Round 1/PairSum.cpp"),
            "// é 3000\n64 6LL\n"
        );
    }
}
