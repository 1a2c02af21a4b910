//! Titles as paths, and problems that share a name or a path.

use std::time::{Duration, SystemTime};

use crate::kit::{Workspace, companion, function, only_template, set_modified, symlink};

/// Writes a descriptor whose age is certain, however coarse the file system's clock.
fn drop_at(space: &Workspace, name: &str, second: u64, text: &str) {
    space.write(name, text);
    set_modified(
        &space.path(name),
        SystemTime::UNIX_EPOCH + Duration::from_secs(second),
    );
}

#[test]
fn any_title_becomes_one_portable_name_inside_the_workspace() {
    let space = Workspace::new();
    let long = "x".repeat(300);
    let titles = [
        ("Qual 5/6/06", "Is It a Cat?"),
        ("..", "CON"),
        ("", "-rf"),
        ("/etc", "../../up"),
        ("inbox", "a\nb"),
        ("L", &long),
        (".pitcrew", "~"),
    ];
    for (index, (contest, name)) in titles.into_iter().enumerate() {
        space.write(
            &format!("inbox/{index}.json"),
            companion(name, contest, "u", "1"),
        );
    }
    space.build();
    let mut names = space.names(".cpp");
    assert!(names.remove(0).len() < 110);
    assert_eq!(
        names,
        [
            "Practice/rf.cpp",
            "Qual 5-6-06/Is It a Cat.cpp",
            "etc/up.cpp",
            "inbox_/a b.cpp",
            "pitcrew/untitled.cpp",
            "untitled/CON_.cpp"
        ]
    );
    assert_eq!(
        std::fs::read_dir(space.root.parent().unwrap())
            .unwrap()
            .count(),
        2
    );
}

#[test]
fn filters_and_missing_values_cannot_lead_out_of_the_workspace() {
    let space = Workspace::with_template("x", "");
    space.append(
        "pitcrew.yaml",
        "codeRoot: \"${Contest.Div}/{{ Contest.Name | replace: ' - ', '/' }}\"",
    );
    space
        .write("inbox/p.yaml", "{name: P, contest: Judge - Round 1}")
        .write("inbox/q.yaml", "{name: Q, contest: a - .. - .. - b}");
    space.build_fails(1, "would leave its folder");
    assert_eq!(space.names(""), ["Judge/Round 1/P.txt"]);
}

#[test]
fn titles_that_differ_little_or_have_no_ascii_get_distinct_readable_files() {
    let space = Workspace::new();
    for (index, name) in ["Sum", "SUM", "a/b", "a:b", "旅行者", "ソーシャル"]
        .into_iter()
        .enumerate()
    {
        space.write(
            &format!("inbox/{index}.json"),
            companion(name, "C", "u", name),
        );
    }
    space.build();
    let mut stems: Vec<_> = space
        .names(".cpp")
        .iter()
        .map(|name| name.to_lowercase())
        .collect();
    stems.dedup();
    assert_eq!((stems.len(), space.names(".in").len()), (6, 6));
    assert!(space.has("C/旅行者.cpp") && space.has("C/ソーシャル.cpp") && space.has("C/a-b.cpp"));
}

#[test]
fn namesakes_with_other_urls_and_examples_stay_apart_for_good() {
    let space = Workspace::new();
    drop_at(
        &space,
        "inbox/z.json",
        1,
        &companion("A", "C", "http://one", "1"),
    );
    space.build();
    drop_at(
        &space,
        "inbox/a.json",
        2,
        &companion("A", "C", "http://two", "2"),
    );
    space.build();
    let files = space.files();
    assert_eq!(
        (
            space.names(".cpp").len(),
            space.read("C/A.tests/sample-1.in").as_str()
        ),
        (2, "1")
    );
    assert_eq!(space.fresh_build(), files);
    drop_at(
        &space,
        "inbox/z.json",
        3,
        &companion("A", "C", "http://one", "1"),
    );
    space.watch().stop();
    assert_eq!(
        (
            space.remove("inbox/z.json").build().renders(),
            space.files()
        ),
        (vec![], files)
    );
}

#[test]
fn a_problem_dropped_again_is_one_problem_and_the_newer_file_wins() {
    let space = Workspace::new();
    drop_at(
        &space,
        "inbox/a.json",
        1,
        &companion("A", "C", "http://one", "1"),
    );
    drop_at(
        &space,
        "inbox/a (1).json",
        2,
        &companion("A", "C", "http://one", "2"),
    );
    drop_at(
        &space,
        "inbox/mirror.json",
        3,
        &companion("A", "C", "http://two", "2"),
    );
    space.build();
    assert_eq!(
        (space.names(".cpp"), space.read("C/A.tests/sample-1.in")),
        (vec!["C/A.cpp".to_owned()], "2".to_owned())
    );
    assert!(space.read("C/A.cpp").contains("http://two"));
    space
        .remove("inbox/a (1).json")
        .remove("inbox/mirror.json")
        .build();
    assert_eq!(space.files(), space.fresh_build());
}

#[test]
fn a_newcomer_never_takes_the_solution_of_a_problem_that_has_gone() {
    let space = Workspace::new();
    space
        .write("inbox/a.json", companion("A", "C", "http://one", "1"))
        .build();
    space
        .write("C/A.cpp", "solved")
        .remove("inbox/a.json")
        .write("inbox/b.json", companion("A", "C", "http://two", "2"))
        .build();
    assert_eq!(
        (
            space.names(".cpp").len(),
            space.read("C/A.tests/sample-1.in").as_str()
        ),
        (2, "1")
    );
    space.run(&["status"]).says("left over").says("  C/A.cpp\n");
}

#[test]
fn renders_share_a_path_only_with_the_same_text() {
    let space = Workspace::with_template("one", "");
    space
        .settings(&only_template("").replace("${Problem.Name}", "tester"))
        .write("inbox/q.yaml", "name: Q");
    assert_eq!(
        space.build().renders(),
        ["P cpp t created", "Q cpp t unchanged"]
    );
    assert_eq!(
        space.write("t.liquid", "two").build().renders(),
        ["P cpp t rewritten", "Q cpp t unchanged"]
    );
    space.write("t.liquid", "{{ Problem.Name }}").build_fails(
        1,
        "Practice/tester.txt: `t` of Practice/Q is not written: `t` of Practice/P has another text",
    );
    space.build_fails(1, "Practice/P has another text");
    space.remove("inbox/p.yaml").build();
    assert_eq!(space.read("Practice/tester.txt"), "Q");
}

#[test]
fn within_a_problem_the_first_language_owns_a_shared_path() {
    let space = Workspace::new();
    space
        .settings("activeLanguages: [python, cpp]")
        .write("inbox/p.yaml", function("P"));
    let ran = space.build().renders();
    assert_eq!(
        ran.iter()
            .filter(|line| line.contains("problem-desc"))
            .collect::<Vec<_>>(),
        ["P python problem-desc created"]
    );
    assert!(space.read("Practice/P.html").contains("def f(self"));
}

#[test]
#[cfg_attr(windows, ignore = "it needs symlinks")]
fn no_output_lands_on_a_descriptor_the_settings_or_a_template() {
    for (file, what) in [
        ("../inbox/p.yaml", "in the inbox"),
        ("../inbox/new.yaml", "in the inbox"),
        ("../pitcrew.yaml", "the settings file"),
        ("../t.liquid", "a template"),
        ("../part.liquid", "a template"),
        ("../.pitcrew/lock", "in pitcrew's own folder"),
        ("link", "in the inbox"),
        ("../real.yaml", "a descriptor"),
    ] {
        let space = Workspace::with_template("{% include 'part' %}", "");
        space
            .write("part.liquid", "x")
            .write("real.yaml", "name: P")
            .write("Practice/keep", "");
        symlink("../inbox/p.yaml", space.path("Practice/link"));
        symlink("../real.yaml", space.path("inbox/real.yaml"));
        space.settings(&only_template("overwrite: force").replace("${Problem.Name}.txt", file));
        let before = space.files_in("");
        space.build_fails(1, &format!("is not written: that is {what}"));
        assert!(
            before.iter().all(|(name, text)| space.read(name) == *text)
                && !space.has("inbox/new.yaml"),
            "{file}"
        );
    }
}
