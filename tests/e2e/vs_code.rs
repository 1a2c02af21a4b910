//! The extension in `contrib/vscode/`, installed in code-server, and typed at in Chromium.

use std::fs;
use std::path::Path;
use std::process::Stdio;
use std::time::{Duration, Instant};

use serde_json::json;

use crate::editors::{MIRRORED, SOLUTION, tool_in, workspace};
use crate::kit::{Browser, Daemon, Run, Workspace, has_tool, skip};

const PACKAGE: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/contrib/vscode/out/pitcrew.vsix"
);
const PROBLEM: &str =
    "name: P\ninputFormat: 'a, b'\nexamples: [{input: \"6 0\\n\", output: \"6\\n\"}]\n";
const SETTINGS: &str = r#"{
    "workbench.startupEditor": "none", "workbench.colorTheme": "Default Dark Modern", "files.autoSave": "off",
    "chat.disableAIFeatures": true, "workbench.secondarySideBar.defaultVisibility": "hidden",
    "extensions.autoCheckUpdates": false, "extensions.ignoreRecommendations": true,
    "editor.wordBasedSuggestions": "off", "editor.minimap.enabled": false, "editor.scrollBeyondLastLine": false
}"#;

/// The bits of the DevTools protocol.
const ALT: u8 = 1;
const CTRL: u8 = 2;

struct VsCode {
    browser: Browser,
    server: Daemon,
}

impl VsCode {
    fn start(space: &Workspace) -> Option<Self> {
        let mut browser = Browser::start()?;
        space.write(
            "../home/.local/share/code-server/User/settings.json",
            SETTINGS,
        );
        // VS Code takes its PATH from a login shell.
        let program = json!({"pitcrew.path": env!("CARGO_BIN_EXE_pitcrew")});
        space.write(
            "../home/.local/share/code-server/Machine/settings.json",
            program.to_string(),
        );
        let code_server = || {
            let mut command = tool_in(space, "code-server");
            // With no gallery, it asks nothing of the web.
            command.env("EXTENSIONS_GALLERY", "{}");
            command
        };
        Run::of(code_server().args(["--install-extension", PACKAGE])).exits(0);
        let flags = "--bind-addr 127.0.0.1:0 --auth none --disable-telemetry --disable-update-check --disable-workspace-trust";
        let said = fs::File::create(space.path("../home/said")).unwrap();
        let mut command = code_server();
        command
            .args(flags.split(' '))
            .stdout(said)
            .stderr(Stdio::null());
        let server = Daemon(command.spawn().unwrap());
        space.wait_for_file("../home/said", "Authentication is disabled");
        let said = space.read("../home/said");
        let address = said
            .split_whitespace()
            .find(|word| word.starts_with("http://127.0.0.1"));

        let size = json!({"width": 1000, "height": 560, "deviceScaleFactor": 1, "mobile": false});
        browser.call("Emulation.setDeviceMetricsOverride", size);
        browser.visit(&format!(
            "{}?folder={}",
            address.unwrap(),
            space.root.display()
        ));
        Some(Self { browser, server })
    }

    /// Waits for an element with this text in it.
    #[track_caller]
    fn shows(&mut self, selector: &str, text: &str) -> &mut Self {
        let script = format!(
            "[...document.querySelectorAll({})].map(it => it.innerText.replaceAll('\\u00a0', ' '))",
            json!(selector)
        );
        let started = Instant::now();
        loop {
            let found = self.browser.eval(&script);
            if found
                .as_array()
                .unwrap()
                .iter()
                .any(|it| it.as_str().unwrap().contains(text))
            {
                return self;
            }
            if started.elapsed() > Duration::from_secs(60) {
                let picture = Path::new(env!("CARGO_TARGET_TMPDIR")).join("vscode-failure.png");
                self.photograph(&picture);
                panic!("no {text:?} in {selector}: {found}; see {picture:?}");
            }
            std::thread::sleep(Duration::from_millis(100));
        }
    }

    /// `number` is the key's virtual code on Windows, which is what VS Code goes by.
    fn press(&mut self, modifiers: u8, code: &str, number: u8) -> &mut Self {
        for kind in ["rawKeyDown", "keyUp"] {
            let event = json!({"type": kind, "modifiers": modifiers, "code": code, "windowsVirtualKeyCode": number});
            self.browser.call("Input.dispatchKeyEvent", event);
        }
        self
    }

    fn write(&mut self, text: &str) -> &mut Self {
        for letter in text.chars() {
            self.browser
                .call("Input.insertText", json!({"text": letter}));
        }
        self
    }

    fn photograph(&mut self, file: &Path) {
        let picture = self.browser.call("Page.captureScreenshot", json!({}))["data"].take();
        let bytes = data_encoding::BASE64.decode(picture.as_str().unwrap().as_bytes());
        fs::write(file, bytes.unwrap()).unwrap();
    }
}

impl Drop for VsCode {
    /// It ends its own children only when it is asked to stop.
    fn drop(&mut self) {
        crate::kit::system::ask_to_stop(&self.server.0);
        let _ = self.server.0.wait();
    }
}

#[test]
fn a_round_in_vs_code() {
    if !(has_tool("code-server") && has_tool("python3")) {
        return;
    }
    if !Path::new(PACKAGE).exists() {
        skip("pitcrew.vsix is not built; see docs/editors.md");
        return;
    }
    let space = workspace();
    space.append(
        "pitcrew.yaml",
        "submit: {command: [cp, '${Source}', ../home/sent]}",
    );
    let _daemon = space.watch();
    let Some(mut editor) = VsCode::start(&space) else {
        return;
    };
    // Its server is running once a fault is marked.
    space.write("snippets/more.yaml", "- {}");
    editor
        .shows(".explorer-folders-view", "snippets")
        .press(CTRL, "KeyP", b'P');
    editor
        .write("more.yaml")
        .shows(".quick-input-list", "snippets");
    editor.press(0, "Enter", 13).shows(".squiggly-error", "");

    space.write("snippets/more.yaml", "[]");
    editor.shows(".view-lines", "[]");

    space.save("inbox/p.yaml", PROBLEM);
    editor.shows(".statusbar", "pitcrew: not judged");
    editor.write("print(a // b)").press(CTRL, "KeyS", b'S');
    editor
        .shows(".statusbar", "pitcrew: RE 0/1")
        .shows(".squiggly-error", "");
    let text = space.read(SOLUTION);
    let line = text
        .lines()
        .position(|line| line == "    print(a // b)")
        .expect(&text);
    assert!(
        text.lines().nth(line - 1).unwrap().contains("b = "),
        "{text}"
    );
    editor
        .press(CTRL, "Home", 36)
        .shows(".statusbar", "Ln 1, Col 1")
        .press(0, "F8", 119)
        .shows(".marker-widget", "ZeroDivisionError");
    editor.shows(".statusbar", &format!("Ln {}, Col 1", line + 1));
    if std::env::var_os("PITCREW_TEST_UPDATE").is_some() {
        editor.photograph(&Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/vscode.png"));
    }

    editor.press(0, "Escape", 27).press(CTRL | ALT, "Enter", 13);
    editor.shows(".notifications-toasts", "is not submitted");
    editor.press(0, "End", 35).press(0, "ArrowLeft", 37);
    editor
        .press(0, "Backspace", 8)
        .write("1")
        .press(CTRL | ALT, "KeyB", b'B');
    editor
        .shows(".notifications-toasts", "AC Practice/P.py")
        .shows(".statusbar", "pitcrew: AC 1/1");
    assert!(!space.has("../home/sent"));
    editor.press(CTRL | ALT, "Enter", 13);
    space.wait_for_file("../home/sent", "print(a // 1)");

    editor
        .press(CTRL, "End", 35)
        .write("twi")
        .shows(".suggest-widget", "twice");
    editor.press(0, "Tab", 9).shows(".view-lines", "name1");
    editor.write("row").shows(".view-lines", MIRRORED);
}
