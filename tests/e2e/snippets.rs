//! Snippets, and the cursor.

use serde_json::{Value as Json, json};

use crate::kit::toolchain::Language;
use crate::kit::{PAIR_SUM, Run, Workspace, has_tool, in_each_language};

const PROBLEM: &str = "name: P\nstatement: Print it modulo 998,244,353.\nexamples: [{input: \"3\\n5 6 7\\n\", output: \"2\\n\"}]\n";

fn json_of(run: Run) -> Json {
    serde_json::from_str(&run.exits(0).out).unwrap()
}

#[test]
fn expand_gives_the_text_and_its_places_in_characters() {
    let space = Workspace::new();
    space.write(
        "snippets/a.yaml",
        "- inputText: for\n  template: |-\n    é${i}\n    \t${cursor}${i}$$\n",
    );
    let args = [
        "snippet",
        "expand",
        "for",
        "--set",
        "i=😀",
        "--indent",
        " ",
        "--tab-width",
        "2",
        "--json",
    ];
    let field = json!({"name": "i", "start": 1, "end": 2, "mirrors": [{"start": 6, "end": 7}]});
    assert_eq!(
        json_of(space.run(&args)),
        json!({"text": "é😀\n   😀$", "fields": [field], "end": 6})
    );
    space
        .run(&["snippet", "expand", "for", "--set", "j=1"])
        .exits(2)
        .says("has no field `j`");
    space
        .run(&["snippet", "expand", "binserch"])
        .exits(2)
        .says("did you mean `binsearch`?");
    let exported = json_of(space.run(&["snippet", "export"]));
    assert_eq!(
        exported["for"],
        json!({"prefix": "for", "body": ["é${1:i}", "\t$0${1:i}\\$"]})
    );
    assert_eq!(exported.as_object().unwrap().len(), 1 + 9 * 4);
}

#[test]
fn a_bad_snippet_stops_only_itself() {
    let space = Workspace::new();
    space.write(
        "snippets/a.yaml",
        "- {inputText: good, template: x}\n- inputText: bad\n  templat: y\n",
    );
    space.write(
        "snippets/b.xml",
        "<templates>\n<template name='x'></templates>",
    );
    let run = space
        .run(&["snippet", "list"])
        .exits(1)
        .says("good")
        .says("snippets/b.xml:2: broken XML");
    run.says("snippets/a.yaml:3: unknown key `templat`; did you mean `template`?");
}

#[test]
fn the_cursor_keeps_its_place_through_the_transformers_and_leaves_no_trace() {
    if !has_tool("touch") {
        return;
    }
    let hook = "afterFileGen: {execute: touch, arguments: ['at-${CursorLine}-${CursorColumn}'], timeout: 60}";
    for (template, text, place) in [
        (
            "\n\na\n\n\n// CUT begin\n// CUT end\né {% cursor %}b\n",
            "a\n\né b\n",
            "at-3-3",
        ),
        ("a\n\n\n  {% cursor %}\n\nb\n", "a\n  \nb\n", "at-2-3"),
        ("{% cursor %}a{% cursor %}", "a", "at-1-2"),
        ("a", "a", "at-1-1"),
    ] {
        let space = Workspace::with_template(
            template,
            &format!("transformers: [empty-block, cont-blank-line], {hook}"),
        );
        space.build();
        assert_eq!(
            space.names(""),
            ["Practice/P.txt".to_owned(), format!("Practice/{place}")]
        );
        assert_eq!(space.read("Practice/P.txt"), text);
    }
}

/// The workspace of one problem, its solution's name, and the line and column that a hook was given.
fn opened(language: Language, descriptor: &str) -> (Workspace, String, [usize; 2]) {
    let hook = "{afterFileGen: {execute: touch, arguments: ['${GeneratedFileName}@${CursorLine}@${CursorColumn}'], timeout: 60}}";
    let (space, name) = (Workspace::new(), language.name());
    space.settings(&format!(
        "activeLanguages: [{name}]\nshared: {{templateDef: {{source: {hook}, stdio-source: {hook}}}}}\n\
         language: {{{name}: {{templateDef: {{stdio-source: {{options: {{readInput: false}}}}}}}}}}"
    ));
    space.write("inbox/p.yaml", descriptor).build();
    let mark = space
        .names("")
        .into_iter()
        .find(|name| name.contains('@'))
        .unwrap();
    let [file, line, column] = mark.split('@').collect::<Vec<_>>().try_into().unwrap();
    (
        space,
        file.to_owned(),
        [line, column].map(|number| number.parse().unwrap()),
    )
}

/// Typed at the cursor, the built-in snippets make a right solution.
fn the_starter_set_works_at_the_cursor(language: Language) {
    if !has_tool("touch") {
        return;
    }
    if language != Language::C {
        let (space, file, [line, column]) = opened(language, PAIR_SUM);
        let text = space.read(&file);
        let lines: Vec<_> = text.lines().collect();
        let (indent, body) = lines[line - 1].split_at(column - 1);
        assert!(lines[line - 2].contains("count"), "{text}");
        assert!(
            indent.trim().is_empty() && body.starts_with(['r', '0']),
            "{text}"
        );
    }

    let (space, file, [line, column]) =
        opened(language, &PROBLEM.replace("2\\n", "18 32 998244352 6\\n"));
    let expand = |name: &str, values: &[&str]| {
        let values = values.iter().flat_map(|value| ["--set", value]);
        let args: Vec<_> = ["snippet", "expand", name, "--problem", &file, "--json"]
            .into_iter()
            .chain(values)
            .collect();
        let found = json_of(space.run(&args));
        (
            found["text"].as_str().unwrap().to_owned(),
            found["end"].as_u64().unwrap() as usize,
        )
    };
    #[rustfmt::skip]
    let [top, start, step, end] = [
        ["int main", "long long s = 0; Dsu d(9);", "s += list[i]; d.unite(i, 8 - i);",
         "int u = d.unite(0, 1) + d.unite(8, 7) + 5 * (d.find(8) == d.find(7)); cout << s << ' ' << lo << ' ' << power(-1, 998244353) << ' ' << u;"],
        ["def main", "s, d = 0, Dsu(9)", "s += items[i]; d.unite(i, 8 - i)",
         "print(s, lo, power(-1, 998244353), d.unite(0, 1) + d.unite(8, 7) + 5 * (d.find(8) == d.find(7)))"],
        ["static void solve", "long s = 0; Dsu d = new Dsu(9);", "s += list[i]; d.unite(i, 8 - i);",
         "out.println(s + \" \" + lo + \" \" + power(-1, 998244353) + (d.unite(0, 1) && !d.unite(8, 7) && d.find(2) != d.find(7) ? \" 6\" : \"\"));"],
        ["static void Solve", "long s = 0; Dsu d = new Dsu(9);", "s += list[i]; d.Unite(i, 8 - i);",
         "output.WriteLine(s + \" \" + lo + \" \" + Power(-1, 998244353) + (d.Unite(0, 1) && !d.Unite(8, 7) && d.Find(2) != d.Find(7) ? \" 6\" : \"\"));"],
        ["fn main", "let (mut s, mut d) = (0, Dsu::new(9));", "s += list[i]; d.unite(i, 8 - i);",
         "writeln!(out, \"{s} {lo} {} {}\", power(-1, 998244353), 6 * (d.unite(0, 1) && !d.unite(8, 7) && d.find(2) != d.find(7)) as u8);"],
        ["func solve", "s, d := int64(0), newSets(9)", "s += list[i]; d.unite(i, 8-i)",
         "if d.unite(0, 1) && !d.unite(8, 7) && d.find(2) != d.find(7) { fmt.Fprintln(out, s, lo, power(-1, 998244353), 6) }"],
        ["fun solve", "var s = 0L; val d = Dsu(9)", "s += list[i]; d.unite(i, 8 - i)",
         "if (d.unite(0, 1) && !d.unite(8, 7) && d.find(2) != d.find(7)) out.println(\"$s $lo ${power(-1, 998244353)} 6\")"],
        ["function solve", "let s = 0; const d = new Dsu(9);", "s += list[i]; d.unite(i, 8 - i);",
         "print(s, lo, power(-1, 998244353), d.unite(0, 1) + d.unite(8, 7) + 5 * (d.find(8) === d.find(7)));"],
        ["int main", "long long s = 0; Dsu d = new_sets(9);", "s += list[i]; unite(d, i, 8 - i);",
         "if (unite(d, 0, 1) && !unite(d, 8, 7) && find(d, 2) != find(d, 7)) printf(\"%lld %lld %lld 6\", s, lo, power(-1, 998244353));"],
    ][language as usize];
    let (mut each, inside) = expand("for", &[]);
    each.insert_str(inside, step);
    let search = expand(
        "binsearch",
        &["low=0", "high=100", "test=mid * mid >= 1000"],
    )
    .0;
    let body = [&expand("readlist", &[]).0, start, &each, &search, end].join("\n");
    let mut text = space.read(&file);
    let at = text
        .split_inclusive('\n')
        .take(line - 1)
        .map(str::len)
        .sum::<usize>()
        + column
        - 1;
    text.insert_str(
        at,
        &body.replace('\n', &format!("\n{}", " ".repeat(column - 1))),
    );
    let declarations = format!(
        "{}\n{}\n{top}",
        expand("dsu", &[]).0,
        expand("modpow", &[]).0
    );
    space
        .write(&file, text.replacen(top, &declarations, 1))
        .share_cache()
        .run(&["test", &file])
        .exits(0)
        .says("AC ");
}

in_each_language!(the_starter_set_works_at_the_cursor and go Go, kotlin Kotlin, javascript JavaScript, c C);
