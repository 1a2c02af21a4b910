//! Pages that were saved from a site: what is read of them, and what our page then shows.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use crate::kit::{Browser, Workspace, symlink};

const ROUND: &str = "Codeforces - Harbour Round 1";
const PICTURE: &str = "codeforces_files/crates one.svg";

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/fixtures/pages")
        .join(name)
}

fn text_of(name: &str) -> String {
    fs::read_to_string(fixture(name)).unwrap()
}

#[test]
fn each_sites_page_gives_its_problem() {
    let space = Workspace::new();
    for (site, place, expected) in [
        (
            "codeforces",
            0,
            json!({
                "name": "A. Crates", "contest": ROUND, "url": "https://codeforces.com/contest/9000/problem/A",
                "timeLimitMillis": 1500, "memoryLimitMB": 64, "compare": "ignore-case", "inputFile": null,
                "inputFormat": "t: 1..100\nrepeat t cases:\n  n: 1..10^5\n  w[n]: 0..10^12\n",
                "examples": [{"input": "2\n3\n1 2  3 \n1\n9\n", "output": "YES\nNO\n", "note": "Note\nThe first has $3$ crates."}],
            }),
        ),
        (
            "codeforces",
            1,
            json!({"name": "B. Lighthouse", "interactive": true, "inputFile": "lamp.in", "inputFormat": null}),
        ),
        (
            "atcoder",
            0,
            json!({
                "name": "C - Ropes", "contest": "AtCoder - Harbour Contest 001", "timeLimitMillis": 2525, "memoryLimitMB": 976,
                "inputFormat": "N: 1..100\nrepeat N: L: 1..8, R: L+1..9\n",
                "examples": [{"input": "2\n1 5\n2 6\n", "output": "11\n", "note": "Tie both."}],
            }),
        ),
        (
            "cses",
            0,
            json!({
                "name": "Tides", "contest": "CSES - CSES Problem Set", "url": "https://cses.fi/problemset/task/9001/",
                "inputFormat": "s: string of a-z, length 1..10^6\n", "examples": [{"input": "ebb\n", "output": "1\n2\n"}],
            }),
        ),
        (
            "kattis",
            0,
            json!({
                "name": "Buoys", "url": "https://open.kattis.com/problems/buoys", "timeLimitMillis": 3000, "tolerance": 1e-4,
                "inputFormat": "d: real\n", "examples": [{"input": "2\n", "output": "0.5\n"}],
            }),
        ),
        (
            "boj",
            0,
            json!({
                "name": "닻", "url": "https://www.acmicpc.net/problem/99001", "timeLimitMillis": 250, "memoryLimitMB": 128,
                "inputFormat": "K: 1..1000\n", "examples": [{"input": "7\n", "output": "14\n"}],
            }),
        ),
        (
            "usaco",
            0,
            json!({
                "name": "Problem 1. Hay Boat", "contest": "USACO - USACO 2099 May Contest, Bronze",
                "inputFile": "boat.in", "outputFile": "boat.out", "examples": [{"input": "4\n", "output": "8\n"}],
            }),
        ),
        (
            "unknown",
            0,
            json!({
                "name": "Knots", "timeLimitMillis": 500, "memoryLimitMB": 64, "inputFormat": "m: 1..20\n",
                "examples": [{"input": "3\n", "output": "6\n"}],
            }),
        ),
    ] {
        let file = fixture(&format!("{site}.html"));
        let run = space
            .run(&["inspect", "--json", file.to_str().unwrap()])
            .exits(0);
        assert_eq!(
            run.err.contains("are guessed"),
            site == "unknown",
            "{}",
            run.err
        );
        let found: Value = serde_json::from_str(&run.out).unwrap();
        for (key, value) in expected.as_object().unwrap() {
            assert_eq!(&found[place][key], value, "{site}: {key}");
        }
    }
    space.write("inbox/news.html", "<html><h1>News</h1><pre>1</pre>");
    space.build_fails(1, "inbox/news.html:1: there is no problem in this page");
}

#[test]
fn a_page_and_a_click_are_one_problem_whichever_comes_first() {
    let click = json!({
        "name": "C - Ropes", "group": "Under another name", "url": "https://atcoder.jp/contests/hbr001/tasks/hbr001_c?lang=en",
        "timeLimit": 3000, "memoryLimit": 256, "tests": [{"input": "3\n1 5\n2 6\n3 4\n", "output": "12\n"}],
    });
    let files = [
        ("inbox/a.json", click.to_string()),
        ("inbox/b.html", text_of("atcoder.html")),
    ];
    for (first, folder) in [
        (0, "Under another name"),
        (1, "AtCoder - Harbour Contest 001"),
    ] {
        let space = Workspace::new();
        for (name, text) in [&files[first], &files[1 - first]] {
            space.write(name, text).build();
        }
        assert_eq!(space.names(".cpp"), [format!("{folder}/C - Ropes.cpp")]);
        assert!(
            space
                .read(&format!("{folder}/C - Ropes.cpp"))
                .contains("cin >> L[i] >> R[i];")
        );
        let page = space.read(&format!("{folder}/C - Ropes.html"));
        assert!(
            page.contains("Tie ") && page.contains("<b>3 s</b>"),
            "{page}"
        );
        assert_eq!(space.files(), space.fresh_build());
        space.remove("inbox/b.html").build();
        assert!(
            !space
                .read("Under another name/C - Ropes.html")
                .contains("Tie ")
        );
    }
}

#[test]
#[cfg_attr(windows, ignore = "it needs symlinks")]
fn pictures_come_from_the_pages_own_folder_alone_even_when_it_comes_later() {
    let space = Workspace::new();
    let _daemon = space.watch();
    let page = format!("{ROUND}/A. Crates.html");
    let others = r#"<img src="../secret.svg"><img src="codeforces_files/../../secret.svg"><img src="codeforces_files/link.svg"><center>"#;
    space.write("secret.svg", "<svg>secret</svg>");
    space.save(
        "inbox/codeforces.html",
        text_of("codeforces.html").replace("<center>", others),
    );
    space.wait_for_file(&page, "crates");
    fs::create_dir(space.path("inbox/codeforces_files")).unwrap();
    symlink(
        space.path("secret.svg"),
        space.path("inbox/codeforces_files/link.svg"),
    );
    space.settle();
    space.write(&format!("inbox/{PICTURE}"), text_of(PICTURE));
    space.wait_for_file(&page, "data:image/svg+xml");
    assert_eq!(space.read(&page).matches("data:image/").count(), 1);
    assert!(
        space
            .read(&format!("{ROUND}/A. Crates.cpp"))
            .contains("MOD = 1000000007")
    );
}

#[test]
fn a_single_file_page_shows_its_formulas_and_its_picture_with_no_network_or_script() {
    let Some(mut browser) = Browser::start() else {
        return;
    };
    let space = Workspace::new();
    let original =
        text_of("codeforces.html").replace("https://pictures.example/far.png", "far.png");
    space
        .write(&format!("site/{PICTURE}"), text_of(PICTURE))
        .write("site/page.html", original);
    browser.open(&space.path("site/page.html"));
    let saved = browser.call("Page.captureSnapshot", json!({}));
    space
        .write("inbox/round.mhtml", saved["data"].as_str().unwrap())
        .build();

    let page = browser.open(&space.path(&format!("{ROUND}/A. Crates.html")));
    assert_eq!(page.requests(), [""; 0]);
    assert_eq!(page.eval("document.title"), "A. Crates");
    assert_eq!(
        page.eval(
            "document.querySelectorAll('[onerror], [href^=javascript], section script').length"
        ),
        0
    );
    assert_eq!(
        page.eval("document.querySelector('#statement img').naturalWidth"),
        120
    );
    let is_stacked = "(([above, below]) => above.getBoundingClientRect().bottom <= below.getBoundingClientRect().top)\
                      (document.querySelector('math[display=block] mfrac').children)";
    assert_eq!(page.eval(is_stacked), true);
    assert_eq!(
        page.eval("document.querySelector('#input msup').textContent"),
        "105"
    );
}
