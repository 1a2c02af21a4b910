//! A Greed workspace: `greed.conf`, templates in Greed's syntax, and `migrate`.

use crate::kit::{PAIR_SUM, Workspace, function, has_tool};

const STUB: &str = "${-- my stub}#include <vector>\nusing namespace std;\nclass ${ClassName} { public:\n  ${Method.ReturnType} ${Method.Name}(${Method.Params}) {\n    \
    return ${Method.ReturnType;zeroval};\n  }\n};\n${<if HasArray}\n// arrays\n${<else}\n// none\n${<end}\n\
    ${<foreach Examples e}\n// ${e.Num}: ${foreach e.Input in , }${in.Param.Name}=${in}${end} -> ${e.Output}${if last_e} last${end}\n${<end}\n\
    // ${Missing.Key}\\${kept} ${Contest.Name;string(lower,removespace)}\n";

fn workspace(conf: &str) -> Workspace {
    let ws = Workspace::new();
    ws.write("greed.conf", conf)
        .write("my/stub.tmpl", STUB)
        .write("inbox/p.yaml", PAIR_SUM);
    ws
}

const OWN_STUB: &str = "greed {\n  codeRoot = \"tc/${Contest.Name;string(abbr)}\"\n  language.cpp {\n    longIntTypeName = long long\n    \
    templates = [testcase, source, problem-desc]\n    templateDef.source { templateFile = my/stub.tmpl, dependencies = [] }\n  }\n}\n";

#[test]
fn a_template_in_greeds_syntax_gives_greeds_text() {
    let ws = workspace(OWN_STUB);
    ws.build();
    let text = ws.read("tc/PR1/PairSum.cpp");
    assert!(
        text.contains(
            "class PairSum { public:\n  long long count(vector<int> values, long long target) {\n    return 0;\n"
        ),
        "{text}"
    );
    assert!(
        text.contains("};\n// arrays\n// 0: values={ 1, 2, 3 }, target=5LL -> 2LL\n"),
        "{text}"
    );
    assert!(
        text.ends_with(" last\n// ${kept} practiceround1\n"),
        "{text}"
    );
    if has_tool("g++") {
        ws.run(&["test", "PairSum"])
            .exits(1)
            .says("WA tc/PR1/PairSum.cpp");
    }
}

#[test]
fn a_fault_in_a_greed_template_names_its_own_line() {
    let ws = workspace(OWN_STUB);
    ws.write("my/stub.tmpl", "${<if HasArray}\n${<end}\n\n${end}\n")
        .build_fails(1, "my/stub.tmpl:4:");
}

#[test]
fn migrate_changes_no_output_and_no_original() {
    let ws = workspace(OWN_STUB);
    ws.build();
    let before = ws.files_in("tc");
    ws.run(&["migrate"]).exits(0).says("pitcrew.yaml");
    assert_eq!(
        (
            ws.read("greed.conf").as_str(),
            ws.read("my/stub.tmpl").as_str()
        ),
        (OWN_STUB, STUB)
    );
    assert!(
        ws.read("my/stub.tmpl.liquid")
            .contains("class {{ ClassName }}")
    );
    ws.run(&["migrate"]).exits(2);
    for name in before.keys() {
        ws.remove(name);
    }
    ws.remove("my/stub.tmpl")
        .build()
        .says("greed.conf: it is ignored");
    assert_eq!(ws.files_in("tc"), before);
}

#[test]
fn an_edit_to_the_file_or_one_that_it_includes_reruns_only_what_it_affects() {
    let ws = workspace(&format!("include \"looks\"\n{OWN_STUB}"));
    let _daemon = ws.watch();
    ws.write(
        "looks.conf",
        "greed.shared.templateDef.problem-desc.options.theme = dark\n",
    );
    ws.wait_for_log("theme changed: tc/PR1/PairSum.html rewritten", 1);
    ws.save(
        "greed.conf",
        ws.read("greed.conf").replace("long long", "int64_t"),
    );
    ws.wait_for_file("tc/PR1/PairSum.cpp", "int64_t count(");
    ws.settle();
    assert_eq!(ws.errors(), Vec::<String>::new());
    assert!(
        !ws.run(&["explain", "tc/PR1/PairSum.sample"])
            .exits(0)
            .out
            .contains("changed")
    );
}

#[test]
fn greeds_precedence_and_defaults_hold() {
    let ws = workspace(
        "greed.shared.templateDef.source { outputFileExtension = cc, override = true }\n\
         greed.language.python.templateDef.source.afterFileGen { execute = \"true\", arguments = [] }\n",
    );
    let shown = ws.run(&["config", "show"]).exits(0).out;
    let line = |key: &str| {
        shown
            .lines()
            .find(|line| line.starts_with(key))
            .unwrap_or_else(|| panic!("{key}: {shown}"))
    };
    assert!(line("activeLanguages").contains("[python]"));
    assert!(line("holdEdited").contains("true"));
    assert!(line("language.python.templateDef.source.afterFileGen.when").contains("created"));
    assert!(
        line("language.python.templateDef.source.afterFileGen.execute").contains("greed.conf:2")
    );
    ws.build().says("greed.conf:1: unknown key");
    assert!(ws.has("Practice Round 1/PairSum.py"));
}

#[test]
fn a_file_of_version_1_says_what_to_change() {
    workspace("greed.templates.cpp.tmplFile = t.cpp\n")
        .build_fails(2, "greed.conf:1: this is a file of Greed 1.x");
}

#[test]
#[cfg_attr(windows, ignore = "it needs a POSIX shell")]
fn each_key_of_a_definition_has_its_effect() {
    let ws = Workspace::new();
    ws.write("inbox/p.yaml", function("P"))
        .write("first.tmpl", "A")
        .write("last.tmpl", "${Checks}");
    ws.write("checks.tmpl", "${a}${Options.key}\n\n\n// CUT begin\n// CUT end\nend\n").write(
        "greed.conf",
        r#"greed.language.java {
          templates = [first, unittest, last]
          templateDef.first { templateFile = first.tmpl, outputKey = a }
          templateDef.last { templateFile = last.tmpl, outputFile = last.txt, dependencies = [key(Checks)] }
          templateDef.unittest {
            overwrite = skip, templateFile = checks.tmpl, outputKey = Checks, outputFile = "${Problem.Name}-draft"
            transformers = [ empty-block, cont-blank-line ]
            dependencies = [ key(a) | undefined ]
            afterFileGen { execute = cp, arguments = [ "${GeneratedFileName}", "${Problem.Name}Test.java" ], timeout = 3 }
            options { key = value }
          }
        }"#,
    );
    ws.build();
    // Greed ends each template's last line.
    for (name, end) in [("P-draft", ""), ("PTest.java", ""), ("last.txt", "\n")] {
        assert_eq!(
            ws.read(&format!("Practice/{name}")),
            format!("A\nvalue\n\nend\n{end}")
        );
    }
    ws.write("first.tmpl", "B").build();
    assert!(
        ws.read("Practice/P-draft").starts_with('A')
            && ws.read("Practice/last.txt").starts_with('B')
    );
}
