//! `pitcrew lsp`, spoken to as an editor would.

use std::io::BufReader;
use std::process::{ChildStdout, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use lsp_server::{Message, Notification, Request};
use serde_json::{Value as Json, json};
use url::Url;

use crate::judging::in_python;
use crate::kit::{Daemon, PYTHON, Workspace};

const DOUBLE: &str = "name: P\nexamples: [{input: \"2\\n\", output: \"4\\n\"}]\n";

struct Editor {
    server: Daemon,
    messages: Receiver<Json>,
    /// Those that no wait has taken yet.
    unread: Vec<Json>,
    requests: i32,
}

impl Editor {
    fn start(space: &Workspace, mut params: Json) -> Self {
        let mut command = space.command(&["lsp"]);
        let server = command.stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut server = Daemon(server.spawn().unwrap());
        let messages = messages_in(server.0.stdout.take().unwrap());
        let mut editor = Self {
            server,
            messages,
            unread: Vec::new(),
            requests: 0,
        };
        params["rootUri"] = json!(uri(space, ""));
        editor.ask("initialize", params);
        editor.tell("initialized", json!({}));
        editor
    }

    fn send(&mut self, message: impl Into<Message>) {
        let input = self.server.0.stdin.as_mut().unwrap();
        message.into().write(input).unwrap();
    }

    fn tell(&mut self, method: &str, params: Json) {
        self.send(Notification::new(method.to_owned(), params));
    }

    fn ask(&mut self, method: &str, params: Json) -> Json {
        self.requests += 1;
        let id = self.requests;
        self.send(Request::new(id.into(), method.to_owned(), params));
        self.wait(|message| message["id"] == id && message["method"].is_null())
    }

    fn wait(&mut self, is_wanted: impl Fn(&Json) -> bool) -> Json {
        loop {
            if let Some(index) = self.unread.iter().position(&is_wanted) {
                return self.unread.remove(index);
            }
            let next = self.messages.recv_timeout(Duration::from_secs(60));
            let next = next.unwrap_or_else(|_| panic!("it is not among {:#?}", self.unread));
            self.unread.push(next);
        }
    }

    fn next(&mut self, method: &str) -> Json {
        self.wait(|message| message["method"] == method)["params"].take()
    }

    fn open(&mut self, uri: &str, text: &str) {
        let about = json!({"uri": uri, "languageId": "python", "text": text});
        self.tell("textDocument/didOpen", json!({"textDocument": about}));
    }

    /// Gives the message that it ends in.
    fn run(&mut self, command: &str, arguments: &Json) -> String {
        self.ask(
            "workspace/executeCommand",
            json!({"command": command, "arguments": arguments}),
        );
        self.next("window/showMessage")["message"]
            .as_str()
            .unwrap()
            .to_owned()
    }
}

fn messages_in(output: ChildStdout) -> Receiver<Json> {
    let (sender, messages) = mpsc::channel();
    std::thread::spawn(move || {
        let mut output = BufReader::new(output);
        while let Ok(Some(message)) = Message::read(&mut output) {
            let _ = sender.send(json!(message));
        }
    });
    messages
}

fn uri(space: &Workspace, name: &str) -> String {
    Url::from_file_path(space.path(name)).unwrap().into()
}

#[test]
fn a_client_with_no_snippet_support_gets_indented_plain_text_whatever_its_line_ends() {
    let space = Workspace::new();
    let snippet = "- {inputText: when, template: \"if\u{a0}${é}:\\n\\t$$}\", summary: A test}";
    let mut editor = Editor::start(space.write("snippets/a.yaml", snippet), json!({}));
    let file = uri(&space, "a b.py");
    for end in ["\n", "\r\n", "\r"] {
        editor.open(&file, &format!("x{end}  wh{end}"));
        let at = json!({"textDocument": {"uri": file}, "position": {"line": 1, "character": 4}});
        let item = editor.ask("textDocument/completion", at)["result"]["items"][0].take();
        assert_eq!(
            [&item["textEdit"]["newText"], &item["documentation"]],
            ["if é:\n      $}", "A test"]
        );
        assert_eq!(item["insertTextFormat"], 1);
    }
}

#[test]
fn a_request_after_shutdown_is_refused_and_the_exit_is_in_order() {
    let space = Workspace::new();
    let mut editor = Editor::start(&space, json!({}));
    assert!(editor.ask("shutdown", Json::Null)["error"].is_null());
    editor.open(&uri(&space, "a.py"), "");
    for method in ["textDocument/completion", "shutdown"] {
        assert_eq!(editor.ask(method, json!({}))["error"]["code"], -32600);
    }
    editor.tell("exit", Json::Null);
    assert!(editor.server.0.wait().unwrap().success());
}

#[test]
fn the_actions_of_a_solution_test_it_accept_its_answer_and_submit_only_what_is_saved_and_passes() {
    let Some(space) = in_python(DOUBLE) else {
        return;
    };
    let copy = "import shutil, sys; shutil.copy(sys.argv[1], 'sent')";
    let command = json!([PYTHON, "-c", copy, "${Source}"]);
    space.append("pitcrew.yaml", &format!("\nsubmit: {{command: {command}}}"));
    space.write("Practice/P.py", "print(5)\n");
    let mut editor = Editor::start(&space, json!({"initializationOptions": {"verdicts": true}}));
    let (file, other) = (
        uri(&space, "Practice/P.py"),
        uri(&space, "Practice/notes.py"),
    );
    editor.open(&other, "");
    editor.open(&file, "print(6)\n");
    let actions = |editor: &mut Editor, uri: &str| {
        let asked = json!({"textDocument": {"uri": uri}, "context": {}});
        editor.ask("textDocument/codeAction", asked)["result"]
            .as_array()
            .unwrap()
            .clone()
    };
    assert_eq!(
        [
            actions(&mut editor, &other).len(),
            actions(&mut editor, &file).len()
        ],
        [0, 4]
    );
    assert_eq!(editor.next("pitcrew/verdict")["label"], "not judged");
    assert_eq!(
        editor.run("pitcrew.submit", &json!([file])),
        "save Practice/P.py first"
    );

    editor.open(&file, "print(5)\r\n");
    assert!(
        editor
            .run("pitcrew.test", &json!([file]))
            .starts_with("WA Practice/P.py: case 1")
    );
    editor.wait(|it| it["params"]["label"] == "WA 0/1" && it["params"]["failed"] == true);
    assert!(
        editor
            .run("pitcrew.submit", &json!([file]))
            .contains("is not submitted")
    );
    assert!(!space.has("sent"));

    let accept = actions(&mut editor, &file).pop().unwrap();
    let said = editor.run(accept["command"].as_str().unwrap(), &accept["arguments"]);
    assert!(said.contains("is accepted"), "{said}");
    editor.run("pitcrew.submit", &json!([file]));
    assert_eq!(space.read("sent"), "print(5)\n");
}

#[test]
fn of_the_problems_that_come_together_the_first_is_opened_at_its_cursor() {
    let space = Workspace::new();
    space
        .write("t.liquid", "a\n😀 {% cursor %}")
        .settings("language: {cpp: {templateDef: {stdio-source: {templateFile: t.liquid}}}}");
    let _daemon = space.watch();
    let params = json!({
        "capabilities": {"window": {"showDocument": {"support": true}}},
        "initializationOptions": {"openNewProblems": true},
    });
    let mut editor = Editor::start(&space, params);
    space.save("inbox/round.yaml", "[{name: A}, {name: B}]");
    let asked = editor.next("window/showDocument");
    assert_eq!(asked["uri"], uri(&space, "Practice/A.cpp"));
    assert_eq!(
        asked["selection"]["start"],
        json!({"line": 1, "character": 3})
    );
}
