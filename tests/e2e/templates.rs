//! What a template sees, and what a broken one does.

use crate::kit::toolchain::compile_cpp;
use crate::kit::{Workspace, has_tool, only_template};

const PROBLEM: &str = "name: P\ncontest: C\ndiv: 2\nscore: 250\nurl: https://judge.example/p\ntimeLimitMillis: 1500
statement: a < b modulo 998244353\nnotes: [n1, n2]\nconstraints: c1
signature: long[] solve(string[][] from, bool flag, List<double> xs)
examples:\n  - {input: [[[a], []], true, [1.5]], output: [1, 2], note: why}\n  - {input: [[[b, c]], false, []], output: [1]}\n  - {input: [[], false, []]}";

fn render(language: &str, options: &str, template: &str) -> String {
    let space = Workspace::with_template(template, &format!("options: {{{options}}}"));
    space
        .append("pitcrew.yaml", &format!("activeLanguages: [{language}]"))
        .write("inbox/p.yaml", PROBLEM)
        .build();
    space.read("C/P.txt")
}

#[test]
fn the_keys_have_greeds_names() {
    let keys = "Contest.Name Contest.Div Problem.Name Problem.Score Problem.Url Problem.TimeLimitMillis Problem.TimeLimitSeconds
        Problem.MemoryLimitMB Problem.HasCustomChecker Problem.Description.Intro Problem.Description.Notes[1]
        Problem.Description.Constraints.size Problem.Description.Modulo ClassName Method.Name Method.Params[0].Name
        Examples[1].Num Examples[0].Annotation Examples[1].Annotation CutBegin CutEnd CreateTime";
    let template: String = keys
        .split_whitespace()
        .map(|key| format!("{{{{ {key} }}}}|"))
        .collect();
    assert_eq!(
        render("python", "", &template),
        "C|2|P|250|https://judge.example/p|1500|1.5|256|false|a &lt; b modulo 998244353|n2|1|998244353|P|solve|from_|1|why||# CUT begin|# CUT end|1700000000|"
    );
}

#[test]
fn values_and_types_spell_themselves() {
    let template = "{% for e in Examples %}{{ e.Output }};{% endfor %} {{ Method.ReturnType }} {{ Method.ReturnType | zeroval }} {{ Examples[0].Input }}";
    assert_eq!(
        render("cpp", "", template),
        r#"{1LL, 2LL};{1LL};; vector<long long> vector<long long>() {{"a"}, {}}, true, {1.5}"#
    );
    assert_eq!(
        render("python", "", template),
        r#"(1, 2);(1,);; tuple[int, ...] () (("a",), ()), True, [1.5]"#
    );
}

#[test]
fn a_value_keeps_its_spelling_through_assign_filters_and_partials() {
    let template = "{% assign e = Examples | first %}{{ e.Output }} {{ e.Output | bare | replace: '\n', '/' }} {{ e.Output | default: 'x' }} \
        {{ Examples[2].Output | default: 'x' }} {{ Method.Params | reverse | map: 'Type' | join: '+' }} {% assign p = Method.Params | last %}\
        {% if p.Type == 'vector<double>' %}same{% endif %} {% for v in e.Output reversed %}{{ v | downcase }}{% endfor %} {{ Problem.Description.Intro | plain }}";
    assert_eq!(
        render("cpp", "", template),
        "{1LL, 2LL} 2/1/2 {1LL, 2LL} x vector<double>+bool+vector<vector<string>> same 2ll1ll a < b modulo 998244353"
    );
}

#[test]
fn a_declaration_compiles_with_and_without_cpp11() {
    let template = "#include <cassert>\n#include <string>\n#include <vector>\nusing namespace std;\nint main() {
        {% for e in Examples limit: 2 %}{ {% for in in e.Input %}{{ in.Declaration }}{% endfor %}{{ e.Output.Declaration }}
        assert(from[0].back() == (flag ? \"a\" : \"c\") && from.size() == expected.size() && xs.size() == size_t(flag)); }{% endfor %} }";
    assert!(
        render("cpp", "cpp11: true", template).contains("vector<long long> expected = {1LL, 2LL};")
    );
    for (options, standard) in [("cpp11: true", "11"), ("cpp11: false", "98"), ("", "98")]
        .into_iter()
        .filter(|_| has_tool("g++"))
    {
        let space = Workspace::new();
        space.write("a.cpp", render("cpp", options, template));
        compile_cpp(&space.path("a.cpp"), standard, "-O0")
            .run(&[])
            .exits(0);
    }
}

#[test]
fn a_missing_option_and_false_test_false() {
    let template = "{% if Options.no %}1{% endif %}{% if Options.quoted %}2{% endif %}{% if Options.absent %}3{% endif %}\
        {% if Options.zero %}4{% endif %}{{ Options.absent | default: 'd' }}{{ Options.no }}{{ Options.zero }}";
    assert_eq!(
        render("cpp", "no: false, quoted: 'false', zero: 0.0", template),
        "4dfalse0.0"
    );
}

#[test]
fn liquids_own_tags_work() {
    let template = "{% # note %}{% raw %}{{1,2}}{% endraw %}{% comment %}{{ {% if %}{% endcomment %}{% capture c %}x{% endcapture %}{{ c }}
        {%- for i in (1..9) offset: 1 limit: 4 %}{% if i == 3 %}{% continue %}{% elsif i == 5 %}{% break %}{% endif %}{% cycle 'a', 'b' %}\
        {% for j in (1..1) %}{{ forloop.parentloop.index }}{% endfor %}{% endfor %}{% for i in (1..0) %}{% else %}none{% endfor %}\
        {% case 2 %}{% when 1 %}one{% when 2 %}two{% endcase %}{% increment n %}{% increment n %}{{ '}}' }}{% render 'themes/light' %}";
    assert!(render("cpp", "", template).starts_with("{{1,2}}xa1b3nonetwo01}}:root"));
}

#[test]
fn output_keys_and_dependencies_reach_later_templates() {
    let space = Workspace::with_template(
        "{{ K }} {% assign d = Dependencies.first %}{{ d.Output }} {{ d.GeneratedFileName }} {{ d.RelativePath }} {{ d.GeneratedFilePath }}",
        "dependencies: first",
    );
    space
        .append(
            "pitcrew.yaml",
            "    first: {templateFile: f.liquid, outputKey: K, outputFileName: sub/f, outputFileExtension: md}",
        )
        .write("f.liquid", "text")
        .build();
    assert_eq!(
        space.read("Practice/P.txt"),
        format!(
            "text text f.md sub/f.md {}",
            space.path("Practice").join("sub").join("f.md").display()
        )
    );
}

#[test]
fn a_tester_is_swapped_by_the_list_alone_and_transformers_tidy_up() {
    let space = Workspace::new();
    space.settings(
        "shared: {templates: [source, mine], templateDef: {mine: {templateFile: m.liquid, outputKey: TestCode}}}",
    );
    space
        .write("inbox/p.yaml", PROBLEM)
        .write("m.liquid", "a\n\n\n\nb")
        .build();
    assert!(
        space
            .read("C/P.cpp")
            .ends_with("};\n\n// CUT begin\na\n\nb\n// CUT end\n")
            && !space.has("C/P.sample")
    );
    space.write("m.liquid", " ").build();
    assert!(!space.read("C/P.cpp").contains("CUT"));
}

#[test]
fn a_template_in_the_home_folder_is_found_with_its_partials_and_a_missing_one_makes_no_stub() {
    let space = Workspace::with_template("", "");
    space
        .settings(&only_template("").replace("t.liquid", "~/t.liquid"))
        .build_fails(1, "pitcrew.yaml:5: the templateFile of `t` does not exist");
    assert_eq!(space.names(""), [""; 0]);
    space
        .write(
            "../home/t.liquid",
            "\u{feff}a\r\n{% include 'beside' x: 1 %}",
        )
        .write("../home/beside.liquid", "b{{ x }}")
        .build();
    assert_eq!(space.read("Practice/P.txt"), "a\nb1");
}

#[test]
fn a_broken_template_names_its_file_line_and_cause() {
    for (template, error) in [
        (
            "\nint a[2][2] = {{1,2},{3,4}};",
            "t.liquid:2: `int a[2][2] = {{1,2},{3,4}};` is not valid Liquid; if this is code and not Liquid, put it between {% raw %}",
        ),
        (
            "\n\n{% for e in Examples %}\n{{ e.Ouput }}{% endfor %}",
            "t.liquid:4: unknown key `e.Ouput`; did you mean `Output`?",
        ),
        (
            "\n{{ 9223372036854775808 }}",
            "t.liquid:2: the number 9223372036854775808 does not fit in 64 bits",
        ),
        (
            "{% for i in (1..99999999999999999999) %}{% endfor %}",
            "t.liquid:1: the number 99999999999999999999 does not",
        ),
        (
            "{{ Problme.Name }}",
            "t.liquid:1: unknown key `Problme`; did you mean `Problem`?",
        ),
        (
            "{{ Method.Name }}",
            "t.liquid:1: unknown key `Method.Name`: `Method` has no value here",
        ),
        (
            "\n{{ 1 | upcas }}",
            "t.liquid:2: unknown filter `upcas`; did you mean `upcase`?",
        ),
        (
            "\n{% asign a = 1 %}",
            "t.liquid:2: unknown tag `asign`; did you mean `assign`?",
        ),
        (
            "\n{% if a %}\n",
            "t.liquid:2: this {% if %} has no {% endif %}",
        ),
        (
            "{% include 'nowhere' %}",
            "t.liquid:1: there is no partial `nowhere`",
        ),
        (
            "\n\n{% include 'part' %}",
            "templates/part.liquid:2: Can't divide by zero",
        ),
        (
            "{% include 't' %}{% include 't' %}",
            "t.liquid:1: includes are nested deeper than the limit of 64; does t.liquid include itself?",
        ),
        (
            "{% for i in (1..1000000000) %}{% endfor %}",
            "t.liquid:1: the render does not end within the limit",
        ),
        (
            "{% tablerow i in (1..1000000000) %}{% endtablerow %}",
            "t.liquid:1: the render does not end within the limit",
        ),
        (
            "{% render 'part' for (1..1000000000) as i %}",
            "t.liquid:1: the render does not end within the limit",
        ),
    ] {
        let space = Workspace::with_template(template, "");
        space
            .write("templates/part.liquid", "\n{{ 1 | divided_by: 0 }}")
            .build_fails(1, error);
        assert_eq!(space.names(""), [""; 0]);
    }
}

#[test]
fn a_broken_template_leaves_the_last_good_one_in_force_and_the_daemon_lives() {
    let space = Workspace::with_template("good {{ Problem.Name }}", "overwrite: force");
    let _daemon = space.watch();
    for (index, broken) in ["{% if %}", "{{ Nothing }}", "{% include 't' %}"]
        .into_iter()
        .enumerate()
    {
        space
            .write("t.liquid", broken)
            .wait_for_log("the last good version is in use", 2 * index + 1);
        space
            .write(&format!("inbox/{index}.yaml"), format!("name: N{index}"))
            .wait_for_file(&format!("Practice/N{index}.txt"), "good N");
        space.wait_for_log("the last good version is in use", 2 * index + 2);
    }
    space
        .write("t.liquid", "fixed")
        .wait_for_file("Practice/N2.txt", "fixed");
    space.wait("the errors to clear", || {
        space.run(&["status"]).code == Some(0)
    });
}

#[test]
fn a_failed_tester_leaves_no_stub_without_one() {
    let space = Workspace::new();
    space
        .write("templates/cpp/filetest.liquid", "{{ Nothing }}")
        .write("inbox/p.yaml", PROBLEM)
        .build_fails(1, "filetest.liquid:1");
    assert_eq!(space.names(""), ["C/P.html", "C/P.sample"]);
    space.remove("templates").build();
    assert_eq!(space.files(), space.fresh_build());
}

#[test]
fn long_text_keeps_its_quotes_and_its_lines_and_can_be_trimmed() {
    let text = "'a' \"b\" '\"'\" }} %} é\n".repeat(5) + "end";
    let space = Workspace::with_template(&format!("{{{{ 1 -}}}} \n{text} \n{{{{- 2 }}}}"), "");
    space.build();
    assert_eq!(space.read("Practice/P.txt"), format!("1{text}2"));
    space
        .write("t.liquid", format!("{text}\n{{% if %}}{{% endif %}}"))
        .build_fails(1, "t.liquid:7:");
}
