//! Each limit is refused by name, within 512 MiB.

use crate::kit::{Run, Workspace};

#[track_caller]
fn refused(file: &str, text: &str, code: i32, message: &str) {
    let space = Workspace::with_template(
        "{% if Problem.Name == 'P' %}{% include 'part' %}{% endif %}",
        "",
    );
    space
        .write("part.liquid", "")
        .write("inbox/q.yaml", "name: Q")
        .write(file, text);
    let mut build = if cfg!(target_os = "linux") {
        space.command_after("ulimit -v 524288", &["build"])
    } else {
        space.command(&["build"])
    };
    Run::of(&mut build).exits(code).says(file).says(message);
    assert_eq!(space.has("Practice/Q.txt"), code == 1, "{message}");
}

#[test]
fn a_file_that_is_too_large() {
    refused(
        "inbox/big.yaml",
        &"#".repeat((32 << 20) + 1),
        1,
        "limit of 32 MiB for a descriptor",
    );
    refused(
        "pitcrew.yaml",
        &"#".repeat((1 << 20) + 1),
        2,
        "limit of 1 MiB for the settings",
    );
    refused(
        "part.liquid",
        &"#".repeat((1 << 20) + 1),
        1,
        "limit of 1 MiB for a template",
    );
}

#[test]
fn nesting_that_is_too_deep() {
    let deep = "nested deeper than the limit of 64";
    for depth in [65, 3_000_000] {
        let brackets = "[".repeat(depth) + &"]".repeat(depth);
        for text in [
            brackets.clone(),
            "[".repeat(depth),
            format!("name: {brackets}"),
            "- ".repeat(depth) + "x",
            "{a: ".repeat(depth),
        ] {
            refused("inbox/deep.yaml", &text, 1, deep);
        }
    }
    refused(
        "pitcrew.yaml",
        &format!("codeRoot: {}", "[".repeat(500_000)),
        2,
        deep,
    );
    refused("part.liquid", &"{% if a %}".repeat(50_000), 1, deep);
    let nest = "{% if true %}{% for i in (1..1) %}".repeat(31)
        + "{% include 'part' %}"
        + &"{% endfor %}{% endif %}".repeat(31);
    refused("part.liquid", &nest, 1, deep);
}

#[test]
fn brackets_in_a_sample_are_not_nesting() {
    let space = Workspace::with_template("{{ Examples[0].Input | size }}", "");
    space
        .write(
            "inbox/p.yaml",
            format!(
                "name: P\nexamples:\n  - input: |-\n      {}\n",
                "[".repeat(5000)
            ),
        )
        .build();
    assert_eq!(space.read("Practice/P.txt"), "5000");
}

#[test]
fn aliases_that_expand_too_far() {
    let levels = (1..12).map(|n| format!("k{n}: &a{n} [{}]\n", format!("*a{}, ", n - 1).repeat(9)));
    refused(
        "inbox/bomb.yaml",
        &format!("name: &a0 lol\n{}", levels.collect::<String>()),
        1,
        "alias expansion limit",
    );
}

#[test]
#[cfg_attr(
    windows,
    ignore = "unoptimised under Wine, it meets the limit of time first"
)]
fn a_render_that_grows_or_goes_on_without_end() {
    let (values, text) = ("limit of 64 MiB for the values", "x".repeat(100_003));
    for (template, message) in [
        (format!("{{% for i in (1..9999) %}}{text}{{% endfor %}}"), "limit of 256 MiB for an output"),
        (format!("{{% capture c %}}{{% for i in (1..9999) %}}{text}{{% endfor %}}{{% endcapture %}}"), values),
        (format!("{{% capture s %}}{text}{{% endcapture %}}{{{{ s | replace: 'x', s }}}}"), values),
        (format!("{{% capture s %}}{text}{{% endcapture %}}{{{{ s | split: '' | join: s }}}}"), values),
        ("{% assign s = 'x' %}{% for i in (1..99) %}{% assign s = s | append: s %}{% endfor %}".to_owned(), values),
        (
            "{% assign s = 'x' | split: ',' %}{% for i in (1..99) %}{% assign s = s | concat: s %}{% endfor %}"
                .to_owned(),
            values,
        ),
        (
            "{% for i in (1..99999) %}{% for j in (1..99999) %}{% endfor %}{% endfor %}".to_owned(),
            "does not end within the limit",
        ),
    ] {
        refused("part.liquid", &template, 1, message);
    }
}

#[test]
fn each_parser_refuses_what_is_too_deep_or_grows_without_end() {
    const MANY: usize = 100_000;
    let cases: [(&str, String, &[&str], &str); 8] = [
        (
            "p.html",
            "<div>".repeat(MANY),
            &["inspect", "p.html"],
            "limit of 10000 levels",
        ),
        (
            "greed.conf",
            "a.".repeat(MANY) + "b = 1",
            &["build"],
            "greed.conf:1: nested deeper",
        ),
        (
            "greed.conf",
            format!("\nb = ${{{}b}}", "a.".repeat(MANY)),
            &["build"],
            "greed.conf:2: nested deeper",
        ),
        (
            "snippets/a.xml",
            format!(
                "<templates>{}{}</templates>",
                "<a>".repeat(99),
                "</a>".repeat(99)
            ),
            &["snippet", "list"],
            "a.xml:1: nested deeper",
        ),
        (
            "Practice/P.cpp",
            "#if 1\n".repeat(300),
            &["export", "P"],
            "P.cpp:257: this `#if` is over 256",
        ),
        (
            "Practice/P.cpp",
            "#include \"0.h\"".into(),
            &["export", "P"],
            "more than 10000 times",
        ),
        (
            "Practice/P.cpp",
            "#include \"big.h\"\n".repeat(99),
            &["export", "P"],
            "limit of 16 MiB",
        ),
        (
            "Practice/P.rs",
            "include!(\"P.rs\");\n".repeat(3),
            &["export", "Practice/P.rs"],
            "more than 64 other files",
        ),
    ];
    for (file, text, command, message) in cases {
        let space = Workspace::new();
        if command[0] == "export" {
            space
                .write("inbox/p.yaml", "{name: P, language: [cpp, rust]}")
                .build();
            space.write("Practice/big.h", " ".repeat(1 << 20));
            for n in 0..40 {
                space.write(
                    &format!("Practice/{n}.h"),
                    format!("#include \"{}.h\"\n", n + 1).repeat(2),
                );
            }
        }
        let run = space.write(file, text).run(command).says(message);
        assert!(matches!(run.code, Some(1 | 2)), "{run:?}");
    }
    let deep = "${if a}".repeat(99) + &"${end}".repeat(99);
    Workspace::with_template("", "")
        .settings("shared: {templateDef: {stdio-source: {templateFile: t.tmpl}}}")
        .write("t.tmpl", deep)
        .build_fails(1, "t.tmpl:1: `${if a}` is over 64 levels deep");
}
