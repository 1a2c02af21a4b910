//! A whole round, from the browser's button to the site's form, and each way of submitting.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::process::{Child, Stdio};
use std::sync::Mutex;

use serde_json::{Value, json};

use crate::kit::{Browser, Run, Workspace, companion, has_tool};

/// The extension knows one port, so the tests take turns at it.
static SUBMIT_PORT: Mutex<()> = Mutex::new(());
const POLL: &str = "GET /getSubmit HTTP/1.1\r\nHost: localhost:27121\r\ncph-submit: true\r\n";
const URL: &str = "https://codeforces.com/contest/2042/problem/B1";

fn ask(port: u16, head: &str, body: &str) -> String {
    let mut stream = TcpStream::connect(("127.0.0.1", port)).unwrap();
    write!(stream, "{head}Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    let mut answer = String::new();
    let _ = stream.read_to_string(&mut answer);
    answer
}

/// A `submit` that has got as far as waiting for the browser.
fn offering(space: &Workspace) -> Child {
    let mut child = space
        .command(&["submit"])
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(child.stdout.as_mut().unwrap()).lines();
    assert!(lines.any(|line| line.unwrap().starts_with("waiting for the browser")));
    child
}

/// A workspace whose problem `B1` has been solved in Python.
fn solved() -> Option<Workspace> {
    let space = Workspace::new();
    space
        .settings("preset: contest\nactiveLanguages: [python]\n")
        .write("inbox/b.json", companion("B1. Yes", "Round", URL, "1\n"))
        .build();
    space.write("codeforces/2042/B1.py", "print('ok')\n");
    has_tool("python3").then_some(space)
}

#[test]
fn a_round_is_played_from_the_click_to_the_submission() {
    if !has_tool("g++") {
        return;
    }
    let space = Workspace::new();
    space.run(&["init", "--preset", "contest"]).exits(0);
    let spare = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = spare.local_addr().unwrap().port();
    space
        .append("pitcrew.yaml", &format!("listen: {{port: {port}}}\n"))
        .build();
    let _daemon = space.share_cache().watch();
    drop(spare);
    space.wait_for_log("listening for Competitive Companion", 1);
    assert!(space.log().contains("| 1. click Competitive Companion"));

    for (name, url) in [
        (
            "A. Don't Panic",
            "https://codeforces.com/problemset/problem/2042/A",
        ),
        ("B1. Sum (Easy)", URL),
    ] {
        let problem = json!({
            "name": name, "group": "Codeforces - Round 7 (Div. 2)", "url": url,
            "timeLimit": 2000, "memoryLimit": 256, "tests": [{"input": "3\n1 2 3\n", "output": "6\n"}],
        });
        let head = "POST / HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n";
        assert!(ask(port, head, &problem.to_string()).starts_with("HTTP/1.1 200"));
    }
    let file = "codeforces/2042/B1.cpp";
    space.wait_for_file("codeforces/2042/A.cpp", "main");
    space.wait_for_file(file, "main");
    space.settle();

    let code = |size: &str, sum: &str| {
        format!(
            "#include <bits/stdc++.h>\nint main() {{\n  int n; std::cin >> n;\n  std::vector<int> a{size};\n  \
             for (int i = 0; i < n; i++) std::cin >> a[i];\n  {sum} sum = 0;\n  \
             for (int x : a) sum += x;\n  std::cout << sum;\n}}\n"
        )
    };
    space.save(file, code("", "int"));
    space.wait_for_log(
        &format!("WARN  {file}:5: index 0 is out of range: the size is 0"),
        1,
    );
    let log = space.log();
    assert!(
        log.find(&format!("RE {file}: case 1, SIGSEGV")).unwrap() < log.find(":5: index").unwrap()
    );

    space.save(file, code("(n)", "int"));
    space.wait_for_log(&format!("AC {file}: 1 of 1 passed"), 1);
    space
        .run_with(
            "2\n2000000000 2000000000",
            &["case", "add", "--output", "4000000000"],
        )
        .exits(0)
        .says("added codeforces/2042/B1.tests/added-1.in");
    space.wait_for_log(
        "| first difference at line 1, token 1: expected 4000000000, received -",
        1,
    );
    space.wait_for_log(&format!("{file}:7: signed integer overflow"), 1);
    space
        .run(&["submit"])
        .exits(1)
        .says("is not submitted: it does not pass");

    let fixed = code("(n)", "long long");
    space
        .save(file, &fixed)
        .wait_for_log(&format!("AC {file}: 2 of 2 passed"), 1);
    let board = space.run(&["status"]).exits(0).out;
    let row = |name: &str| -> Vec<&str> {
        let line = board.lines().find(|line| line.ends_with(name)).unwrap();
        line.split("  ")
            .map(str::trim)
            .filter(|cell| !cell.is_empty())
            .collect()
    };
    assert_eq!(
        row("Panic")[..5],
        ["-", "-", "-", "-", "codeforces/2042/A.cpp"]
    );
    assert_eq!(row("(Easy)")[..2], ["AC", "2/2"]);
    assert!(row("(Easy)")[3].ends_with(" ago"));

    let _turn = SUBMIT_PORT.lock();
    let mut submit = offering(&space);
    let answer = ask(27121, POLL, "");
    let message: Value = serde_json::from_str(answer.split_once("\r\n\r\n").unwrap().1).unwrap();
    assert_eq!(
        message,
        json!({"empty": false, "url": URL, "problemName": "2042B1", "sourceCode": fixed, "languageId": 89})
    );
    assert!(submit.wait().unwrap().success());
    assert!(TcpStream::connect("127.0.0.1:27121").is_err());
}

#[test]
fn only_the_extension_gets_the_text() {
    let Some(space) = solved() else { return };
    let mut browser = Browser::start();
    let _turn = SUBMIT_PORT.lock();
    let mut submit = offering(&space);
    for head in [
        POLL.replace("cph-submit: true\r\n", ""),
        POLL.replace("GET", "OPTIONS"),
        POLL.replace("localhost", "page.example"),
        format!("{POLL}Origin: https://page.example\r\n"),
    ] {
        let answer = ask(27121, &head, "").to_lowercase();
        assert!(answer.starts_with("http/1.1 403"), "{answer}");
        assert!(!answer.contains("print") && !answer.contains("access-control"));
    }
    let answer = ask(27121, &format!("{POLL}Origin: moz-extension://a\r\n"), "");
    assert!(answer.contains("print('ok')") && answer.contains(r#""languageId":31"#));
    assert!(submit.wait().unwrap().success());

    // A real page tries, and so nothing collects it.
    if let Some(browser) = &mut browser {
        browser.open(&space.write("page.html", "<p>").path("page.html"));
    }
    let mut submit = offering(&space);
    if let Some(browser) = &mut browser {
        let attempt = "(() => { const r = new XMLHttpRequest(); r.open('GET', 'http://localhost:27121/getSubmit', false);
            r.setRequestHeader('cph-submit', 'true'); try { r.send(); return r.responseText } catch { return 'refused' } })()";
        assert_eq!(browser.eval(attempt), "refused");
    }
    assert_eq!(submit.wait().unwrap().code(), Some(1));

    let _cph = TcpListener::bind("127.0.0.1:27121").unwrap();
    space
        .run(&["submit"])
        .exits(1)
        .says("NOT submitted; turn off cph");
}

#[test]
#[cfg_attr(windows, ignore = "it needs a POSIX shell")]
fn a_command_or_the_clipboard_takes_the_exported_text() {
    let Some(space) = solved() else { return };
    space
        .run(&["submit", "--via", "command"])
        .exits(1)
        .says("set submit.command");
    space
        .script("send", "echo \"$1 $2\" > sent; cat \"$3\" >> sent")
        .append("pitcrew.yaml", "submit: {command: [./send, '${Problem.Url}', '${Contest.Id}${Problem.Index}', '${Source}']}\n")
        .write("codeforces/2042/B1.py", "print('no')\n# CUT begin\nx = 1\n# CUT end\n");
    space
        .run(&["submit"])
        .exits(1)
        .says("WA codeforces/2042/B1.py");
    assert!(!space.has("sent"));
    space.run(&["submit", "--force"]).exits(0);
    assert_eq!(space.read("sent"), format!("{URL} 2042B1\nprint('no')\n"));
    space.script("send", "exit 3");
    space
        .run(&["submit", "--force"])
        .exits(1)
        .says("`./send` failed");

    space
        .script("bin/pbcopy", "cat > copied")
        .script("bin/browser", "echo \"$1\" > opened");
    let path = format!(
        "{}:{}",
        space.path("bin").display(),
        std::env::var("PATH").unwrap()
    );
    let mut command = space.command(&["submit", "--force", "--via", "clipboard"]);
    Run::of(command.env("PATH", path).env("BROWSER", "browser")).exits(0);
    assert_eq!(space.read("copied"), "print('no')\n");
    space.wait_for_file("opened", URL);
}
