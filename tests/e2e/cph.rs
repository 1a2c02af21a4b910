//! `migrate` adopts the folders of cph.

use serde_json::{Value, json};

use crate::kit::{Workspace, has_tool};

const DOUBLE: &str = "print(int(input()) * 2)\n";

fn problem(name: &str, source: &str, more: Value) -> String {
    let mut problem = json!({
        "name": name, "group": "Round 1", "url": format!("https://judge.example/{name}"),
        "timeLimit": 1000, "memoryLimit": 256, "srcPath": source,
        "tests": [{"id": 1, "input": "2\n", "output": "4\n"}, {"id": 2, "input": "3", "output": ""},
                  {"id": 3, "input": "", "output": ""}],
    });
    problem
        .as_object_mut()
        .unwrap()
        .extend(more.as_object().cloned().unwrap_or_default());
    problem.to_string()
}

fn cph_folder() -> Option<Workspace> {
    let space = Workspace::new();
    let checker = json!({"customCheckerPath": "/old/tools/odd one.py"});
    space
        .remove("inbox")
        .write("one/A_{{x}}.py", DOUBLE)
        .write("one/.cph/.a.prob", problem("A", r"d:\cp\one\A_{{x}}.py", Value::Null))
        .write("two/again.py", "print(0)\n")
        .write("two/.cph/.a.prob", problem("A", "/old/two/again.py", Value::Null))
        .write("two/b.py", "print(5)\n")
        .write("two/.cph/.b.prob", problem("B", "/old/two/b.py", checker))
        .write("tools/odd one.py", "import sys\n_, given, output = sys.argv\nsys.exit(3 * (int(open(output).read()) % 2 == 0))\n")
        .write("two/.cph/.c.prob", problem("C", "/old/two/gone.py", Value::Null))
        .write("two/.cph/.d.prob", "{");
    has_tool("python3").then_some(space)
}

#[test]
fn each_solution_is_judged_where_it_lies() {
    let Some(space) = cph_folder() else { return };
    let before = space.files();
    space
        .run(&["migrate"])
        .exits(0)
        .says("adopted 3 solutions")
        .says("two/.cph/.c.prob: its solution gone.py is not found")
        .says("two/.cph/.d.prob:2:");
    let after = space.files();
    assert!(before.iter().all(|(name, text)| after[name] == *text));
    let is_new = |name: &&String| !before.contains_key(*name) && !name.contains(".tests/");
    assert_eq!(
        after.keys().filter(is_new).collect::<Vec<_>>(),
        ["two/b.checker.py"]
    );

    space
        .run(&["test", "one/A_{{x}}.py"])
        .exits(0)
        .says("1 of 1 passed, 1 not compared");
    space
        .run(&["test", "again"])
        .exits(1)
        .says("WA two/again.py");
    space
        .run(&["test", "B"])
        .exits(0)
        .says("AC two/b.py: 2 of 2");
    let _daemon = space.watch();
    space
        .write("two/b.py", DOUBLE)
        .wait_for_log("WA two/b.py", 1);
    space.run(&["regen", "B"]).exits(0);
    assert_eq!(space.read("two/b.py"), DOUBLE);

    let (settings, inbox) = (space.read("pitcrew.yaml"), space.files_in("inbox"));
    space.run(&["migrate"]).exits(0).says("adopted 0 solutions");
    assert_eq!(
        (space.read("pitcrew.yaml"), space.files_in("inbox")),
        (settings, inbox)
    );
}

#[test]
fn a_workspace_keeps_its_settings_and_its_own_problems() {
    let Some(space) = cph_folder() else { return };
    space
        .settings("problems: {X: {tolerance: 1}}\n")
        .write("inbox/Round 1/a.yaml", "name: A")
        .build();
    space
        .run(&["migrate"])
        .exits(1)
        .says("pitcrew.yaml: no lines can be added");
    assert_eq!(space.files_in("inbox").len(), 1);

    space.settings("# Mine.\nproblems:\n    A: {tolerance: 1}\n");
    space.run(&["migrate"]).exits(0);
    let settings = space.read("pitcrew.yaml");
    assert!(
        settings.starts_with("# Mine.\nproblems:\n    \"Round 1/A (2)\""),
        "{settings}"
    );
    assert!(settings.ends_with("    A: {tolerance: 1}\n"));
    assert!(
        space
            .run(&["export", "Round 1/A"])
            .exits(0)
            .out
            .contains("int main")
    );
}
