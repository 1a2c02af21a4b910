//! `afterFileGen`.

use crate::kit::{Workspace, companion, is_alive, signal};

/// A hook that runs a script, which gets the file's name as `$1`.
fn script(space: &Workspace, text: &str, rest: &str) {
    space.write("templates/hook.sh", text);
    let arguments = "[../templates/hook.sh, '${GeneratedFileName}']";
    space.define(&format!(
        "overwrite: refresh, afterFileGen: {{execute: sh, arguments: {arguments}, {rest}}}"
    ));
}

#[test]
#[cfg_attr(windows, ignore = "it needs a POSIX shell")]
fn a_hook_gets_its_arguments_as_text_in_the_outputs_folder_and_is_logged() {
    let hook = "afterFileGen: {execute: printf, arguments: ['<%s>', '${GeneratedFileName}', '{{ Problem.Name }}', '${Example.Input}', '$${x}']}";
    let space = Workspace::with_template("x", &format!("forEach: Examples, {hook}"));
    space
        .remove("inbox/p.yaml")
        .write(
            "inbox/p.json",
            companion("-$(touch a); `b` 'c'", "", "u", "--x"),
        )
        .build();
    let name = "$(touch a); `b` 'c'";
    assert!(
        space.log().contains(&format!(
            "exit status 0\n    | <{name}.txt><{name}>< --x><${{x}}>\n"
        )),
        "{}",
        space.log()
    );
    assert_eq!(space.files().len(), 1);
}

#[test]
#[cfg_attr(windows, ignore = "it needs a POSIX shell")]
fn a_hook_that_fails_or_is_missing_is_reported_and_the_file_stays() {
    let space = Workspace::with_template("x", "");
    script(&space, "echo oops >&2; exit 3", "");
    space
        .build()
        .says("hook `sh` for Practice/P.txt: exit status 3\n    | oops");
    space
        .define("afterFileGen: {execute: no-such-program}")
        .write("t.liquid", "y")
        .build()
        .says("could not start: No such file");
    assert_eq!(space.read("Practice/P.txt"), "y");
}

#[test]
#[cfg_attr(windows, ignore = "it needs a POSIX shell")]
fn when_says_which_writes_run_the_hook() {
    for (when, expected) in [("always", [1, 2, 3, 3, 4]), ("created", [1, 1, 1, 1, 2])] {
        let space = Workspace::with_template("v0", "");
        script(&space, "echo >> ../count", &format!("when: {when}"));
        let count = |args: &[&str]| {
            space.run(args).exits(0);
            space.read("count").len()
        };
        let first = count(&["build"]);
        space.write("t.liquid", "v1");
        let rewritten = count(&["build"]);
        space.remove("Practice/P.txt");
        let recreated = count(&["build"]);
        space.write("t.liquid", "v2");
        assert_eq!(
            [
                first,
                rewritten,
                recreated,
                count(&["build", "--no-hooks"]),
                count(&["regen", "P"])
            ],
            expected,
            "{when}"
        );
    }
}

#[test]
fn no_file_means_no_hook() {
    let space = Workspace::with_template("x", "");
    space.settings("shared: {stdioTemplates: [t], templateDef: {t: {templateFile: t.liquid, outputKey: K, afterFileGen: {execute: 'false'}}}}");
    assert!(!space.build().err.contains("hook"));
}

#[test]
fn a_new_theme_opens_no_browser_for_500_problems() {
    let space = Workspace::new();
    space.write(
        "inbox/all.yaml",
        (0..500)
            .map(|number| format!("- name: P{number}\n"))
            .collect::<String>(),
    );
    let settings = |theme| {
        format!(
            "shared: {{templateDef: {{problem-desc: {{options: {{theme: {theme}}}, afterFileGen: {{execute: 'true', when: created}}}}}}}}"
        )
    };
    space
        .settings(&settings("light"))
        .run(&["build", "--no-hooks"])
        .exits(0);
    assert!(
        !space
            .settings(&settings("dark"))
            .build()
            .says("500 pages rewritten")
            .err
            .contains("hook")
    );
}

#[test]
#[cfg_attr(windows, ignore = "it needs a POSIX shell")]
fn what_a_hook_does_is_an_edit_unless_it_formats() {
    for (rest, expected) in [
        ("timeout: 30", "v0 formatted"),
        ("formats: true", "v1 formatted"),
    ] {
        let space = Workspace::with_template("v0", "");
        script(&space, "printf ' formatted' >> \"$1\"", rest);
        space.build();
        assert_eq!(space.build().renders(), [""; 0]);
        space.write("t.liquid", "v1").build();
        assert_eq!(space.read("Practice/P.txt"), expected);
    }
}

#[test]
#[cfg_attr(windows, ignore = "it needs a POSIX shell")]
fn an_editor_holds_nothing_up_outlives_the_daemon_and_its_text_is_the_users() {
    let space = Workspace::with_template("v0", "");
    let editor = "[ $1 = P.txt ] || exit; echo $$ > ../pid; until [ -e ../type ]; do sleep 0.02; done; echo a; echo b; printf typed > $1; exec sleep 100";
    script(&space, editor, "");
    let daemon = space.watch();
    space.wait_for_file("pid", "\n");
    space
        .write("inbox/q.yaml", "name: Q")
        .wait_for_file("Practice/Q.txt", "v0");
    daemon.stop();
    space
        .write("type", "")
        .wait_for_file("Practice/P.txt", "typed");
    signal(space.read("pid").trim().parse().unwrap(), "TERM");
    space.write("t.liquid", "v1").build();
    assert_eq!(space.read("Practice/P.txt"), "typed");
}

#[test]
#[cfg_attr(windows, ignore = "it needs a POSIX shell")]
fn at_the_timeout_the_whole_group_ends_and_output_is_capped() {
    for text in [
        "sleep 100 & echo $! > ../pid; yes",
        "sleep 100 >/dev/null 2>&1 & echo $! > ../pid",
    ] {
        let space = Workspace::with_template("x", "");
        script(&space, text, "timeout: 1");
        space.build().says("killed at its timeout of 1s");
        space.wait("the child to end", || !is_alive(&space.read("pid")));
        assert!(space.log().len() < 64 << 10);
    }
}
