//! The manual and the help are true to the program.

use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::Value as Json;

use crate::kit::{PAIR_SUM, Run, Workspace, has_tool};

fn page(name: &str) -> String {
    std::fs::read_to_string(
        Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("docs")
            .join(name),
    )
    .unwrap()
}

fn whole_manual() -> String {
    let pages = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("docs")
        .read_dir()
        .unwrap()
        .flatten();
    let names = pages.map(|page| page.file_name().into_string().unwrap());
    names
        .filter(|name| name.ends_with(".md"))
        .map(|name| page(&name))
        .collect()
}

/// The words of `page` that are set as code.
fn code_words(page: &str) -> Vec<&str> {
    let code = page.split('`').skip(1).step_by(2);
    code.flat_map(|code| code.split(|c: char| !c.is_alphanumeric()))
        .collect()
}

#[test]
fn each_key_of_the_settings_is_documented() {
    let schema: Json =
        serde_json::from_str(&Workspace::new().run(&["config", "schema"]).exits(0).out).unwrap();
    let (mut keys, mut nodes) = (Vec::new(), vec![&schema]);
    while let Some(node) = nodes.pop() {
        keys.extend(
            node["properties"]
                .as_object()
                .into_iter()
                .flat_map(|all| all.keys()),
        );
        nodes.extend(
            node.as_object()
                .into_iter()
                .flat_map(|all| all.values())
                .chain(node.as_array().into_iter().flatten()),
        );
    }
    assert!(keys.len() > 40);
    let page = page("settings.md");
    keys.retain(|key| !code_words(&page).contains(&key.as_str()));
    assert!(keys.is_empty(), "{keys:?}");
}

#[test]
fn each_field_of_the_model_is_documented() {
    let objects = [
        "Contest",
        "Problem",
        "Problem.Description",
        "Method",
        "Examples[0]",
        "Method.ReturnType",
    ];
    let space = Workspace::with_template(
        &objects
            .map(|object| format!("{{% for f in {object} %}}{{{{ f[0] }}}} {{% endfor %}}"))
            .concat(),
        "",
    );
    space
        .remove("inbox")
        .write("inbox/s.yaml", PAIR_SUM)
        .build();
    let (text, page) = (
        space.read("Practice Round 1/PairSum.txt"),
        page("templates.md"),
    );
    let mut fields: Vec<_> = text
        .split_whitespace()
        .filter(|field| field.starts_with(char::is_alphabetic))
        .collect();
    assert!(fields.len() > 30, "{text}");
    fields.retain(|field| !code_words(&page).contains(field));
    assert!(fields.is_empty(), "{fields:?}");
}

#[test]
fn each_example_in_the_manual_loads() {
    let (manual, mut loaded) = (whole_manual(), 0);
    for (kind, text) in manual
        .split("```")
        .skip(1)
        .step_by(2)
        .filter_map(|block| block.split_once('\n'))
    {
        let space = Workspace::new();
        for file in text
            .split("templateFile: ")
            .skip(1)
            .filter_map(|rest| rest.split([',', ' ', '\n']).next())
        {
            space.write(file, "");
        }
        let run = match kind {
            "yaml" if text.starts_with("- inputText") => space
                .write("snippets/s.yaml", text)
                .run(&["snippet", "list"]),
            "yaml" if text.starts_with("name:") => {
                space.write("p.yaml", text).run(&["inspect", "p.yaml"])
            }
            "yaml" => space.settings(text).run(&["config", "check"]),
            "liquid" => space
                .write("t.liquid", text)
                .write("inbox/p.yaml", PAIR_SUM)
                .define("")
                .run(&["build"]),
            _ => continue,
        };
        assert!(
            run.code == Some(0) && !run.err.contains("warning"),
            "{text}\n{}",
            run.err
        );
        loaded += 1;
    }
    assert!(loaded >= 8, "{loaded}");
}

#[test]
fn each_command_has_an_example_and_a_place_in_the_manual_and_the_man_page() {
    let (space, page) = (Workspace::new(), page("commands.md"));
    let (man, mut commands, mut seen) = (
        space.run(&["man"]).exits(0).out,
        vec![Vec::<String>::new()],
        0,
    );
    while let Some(words) = commands.pop() {
        let help = space
            .run(
                &words
                    .iter()
                    .map(String::as_str)
                    .chain(["--help"])
                    .collect::<Vec<_>>(),
            )
            .exits(0)
            .out;
        // The top has its commands in groups, and the rest have one list.
        let listed = help.lines().skip_while(|line| !line.starts_with("Usage:"));
        let names = listed
            .take_while(|line| !["Arguments:", "Options:"].contains(line))
            .filter(|line| line.starts_with("  ") && !line.starts_with("   "))
            .filter_map(|line| line.split_whitespace().next())
            .filter(|name| *name != "help");
        commands.extend(names.map(|name| [&words[..], &[name.to_owned()]].concat()));
        if let Some(last) = words.last() {
            assert!(
                help.contains("Example:\n  ") && code_words(&page).contains(&last.as_str()),
                "{words:?}"
            );
            assert!(
                man.contains(&format!(".SS \"pitcrew {}", words.join(" "))),
                "{words:?}"
            );
            seen += 1;
        }
    }
    assert!(seen > 30, "{seen}");
}

#[test]
fn bash_completes_a_command() {
    if has_tool("bash") {
        let script = "source <(\"$0\" completions bash); COMP_WORDS=(pitcrew reg); COMP_CWORD=1; _pitcrew pitcrew reg pitcrew; echo $COMPREPLY";
        assert_eq!(
            Run::of(Command::new("bash").args(["-c", script, env!("CARGO_BIN_EXE_pitcrew")])).out,
            "regen\n"
        );
    }
}

#[test]
fn each_shell_completes_a_problem() {
    let space = Workspace::new();
    space.write("inbox/p.yaml", PAIR_SUM).build();
    let pitcrew = Path::new(env!("CARGO_BIN_EXE_pitcrew"));
    let path = format!(
        "{}:{}",
        pitcrew.parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    for (shell, script) in [
        (
            "bash",
            "source <(pitcrew completions bash); COMP_WORDS=(pitcrew test --debug Pai); COMP_CWORD=3
             _pitcrew_with_problems pitcrew Pai --debug; echo $COMPREPLY",
        ),
        ("fish", "pitcrew completions fish | source; complete -C 'pitcrew case list --problem Pai'"),
        (
            "zsh",
            "compdef() { :; }; compadd() { print -l ${(P)2}; }; source <(pitcrew completions zsh)
             LBUFFER='pitcrew submit Pai' PREFIX=Pai _pitcrew_problems",
        ),
    ] {
        if has_tool(shell) {
            let mut command = Command::new(shell);
            command.args(["-c", script]).current_dir(&space.root);
            let run = Run::of(command.env("PATH", &path).env("HOME", &space.outside));
            assert!(run.out.lines().any(|line| line == "PairSum"), "{shell}: {run:?}");
        }
    }
    let zsh = space.run(&["completions", "zsh"]).out;
    assert!(zsh.matches(":_pitcrew_problems'").count() > 8, "{zsh}");
}

#[test]
fn a_closed_pipe_is_no_fault() {
    let space = Workspace::new();
    space.write("inbox/p.yaml", PAIR_SUM).build();
    for args in [
        "man",
        "completions zsh",
        "config show",
        "snippet export",
        "status",
        "logs",
        "export PairSum",
        "--help",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = space.command(&args.split(' ').collect::<Vec<_>>());
        let output = command
            .stdout(writer)
            .stderr(Stdio::piped())
            .output()
            .unwrap();
        assert!(
            output.status.success() && output.stderr.is_empty(),
            "{args}: {output:?}"
        );
    }
}

#[test]
#[cfg_attr(windows, ignore = "it needs a POSIX shell")]
fn doctor_says_how_to_mend_each_fault() {
    let (space, taken) = (
        Workspace::new(),
        std::net::TcpListener::bind("127.0.0.1:0").unwrap(),
    );
    let port = taken.local_addr().unwrap().port();
    space.settings(&format!(
        "listen: {{port: {port}}}\nlanguage: {{cpp: {{compile: [no-such-compiler]}}}}"
    ));
    let run = space
        .run(&["doctor"])
        .exits(1)
        .says("FAIL cpp: `no-such-compiler` is not on PATH; install it");
    run.says("set another listen.port").says("ok   settings");
    space
        .settings("\ninbox: []")
        .run(&["doctor"])
        .exits(1)
        .says("FAIL settings: pitcrew.yaml:2:");
    drop(taken);
    space
        .settings(&format!(
            "listen: {{port: {port}}}\nlanguage: {{cpp: {{compile: [sh, -c, 'echo error: no libc; exit 1']}}}}"
        ))
        .run(&["doctor"])
        .exits(1)
        .says("FAIL cpp: a stub does not compile: error: no libc");
    if has_tool("python3") {
        space.settings(&format!(
            "listen: {{port: {port}}}\nactiveLanguages: [python]"
        ));
        let _daemon = space.watch();
        space.wait_for_file(".pitcrew/daemon", "listening");
        let run = space.run(&["doctor"]).exits(0);
        run.says("; a stub compiles and runs")
            .says(&format!("ok   port: the daemon is listening on {port}"));
        space
            .settings(
                "activeLanguages: [python]\nlanguage: {python: {run: [python3, -m, lacking]}}",
            )
            .run(&["doctor"])
            .exits(1)
            .says("FAIL python: a stub does not run");
    }
}
