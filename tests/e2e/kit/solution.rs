//! One problem in one language, whose stub a test fills in.

use std::path::PathBuf;

use serde_json::Value;

use super::toolchain::{Language, Program};
use super::{Run, Workspace};

pub struct Solution {
    pub space: Workspace,
    pub language: Language,
    /// The solution's name in the workspace.
    pub file: String,
    unit_tests: Option<PathBuf>,
}

impl Solution {
    /// `tester` is a template's name, and may be followed by a space and its options.
    #[track_caller]
    pub fn new(language: Language, tester: &str, descriptor: &str) -> Self {
        let (space, (tester, options)) = (
            Workspace::new(),
            tester.split_once(' ').unwrap_or((tester, "")),
        );
        space.write("inbox/p.yaml", descriptor).settings(&format!(
            "activeLanguages: [{}]\nshared:\n  templates: [source, {tester}]\n  templateDef: {{stdio-source: {{options: {{readInput: false}}}}, {tester}: {{options: {{{options}}}}}}}\n",
            language.name()
        ));
        let lines: Vec<Value> = space
            .build()
            .out
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect();
        let path = |ending: &str| {
            let line = lines
                .iter()
                .find(|line| line["template"].as_str().unwrap().ends_with(ending))?;
            Some(line["path"].as_str().unwrap().to_owned())
        };
        let (file, unit_tests) = (
            path("source").unwrap(),
            path("unittest").map(|name| space.path(&name)),
        );
        Self {
            space,
            language,
            file,
            unit_tests,
        }
    }

    pub fn text(&self) -> String {
        self.space.read(&self.file)
    }

    /// The first line of the method, which is called `work` unless it is the design's `count`.
    pub fn heading(&self) -> String {
        let is_heading = |line: &&str| {
            [" work(", " Work(", " work = ", " count("]
                .iter()
                .any(|name| line.contains(name))
        };
        self.text().lines().find(is_heading).unwrap().to_owned()
    }

    /// Replaces the line of the stub's body. `bodies` has one for each language, in the order of [`Language`].
    pub fn fill(&self, bodies: [&str; 5]) -> &Self {
        self.fill_with(bodies[self.language as usize])
    }

    pub fn fill_with(&self, body: &str) -> &Self {
        let (text, heading) = (self.text(), self.heading() + "\n");
        let (before, rest) = text.split_once(&heading).unwrap();
        let body = body.replace('\n', "\n        ");
        self.space.write(
            &self.file,
            format!(
                "{before}{heading}        {body}\n{}",
                rest.split_once('\n').unwrap().1
            ),
        );
        self
    }

    /// Puts statements into a stdio stub.
    pub fn fill_main(&self, body: &str) -> &Self {
        let marks: &[&str] = [
            &["nullptr);\n"][..],
            &["readline\n"],
            &["solve() throws IOException {\n"],
            &["Solve() {\n"],
            &[".unwrap());\n", "stdout());\n"],
        ][self.language as usize];
        let (text, body) = (self.text(), body.replace('\n', "\n    "));
        let at = marks
            .iter()
            .find_map(|mark| Some(text.find(mark)? + mark.len()))
            .unwrap();
        self.space.write(
            &self.file,
            format!("{}    {body}\n{}", &text[..at], &text[at..]),
        );
        self
    }

    /// Runs `pitcrew test`.
    pub fn judge(&self, args: &[&str]) -> Run {
        self.space
            .share_cache()
            .run(&[&["test", &self.file], args].concat())
    }

    /// Puts declarations where the method can use them.
    pub fn add(&self, declarations: &str) -> &Self {
        let text = self.text();
        let at = match self.language {
            Language::Cpp | Language::Python => text[..text.find(&self.heading()).unwrap()]
                .rfind("class ")
                .unwrap(),
            _ => text.len(),
        };
        self.space.write(
            &self.file,
            format!("{}{declarations}{}", &text[..at], &text[at..]),
        );
        self
    }

    #[track_caller]
    pub fn compile(&self) -> Program {
        let (source, text) = (self.space.path(&self.file), self.text());
        let class = text
            .lines()
            .find_map(|line| line.trim_start_matches("public ").strip_prefix("class "));
        match &self.unit_tests {
            Some(tests) => self.language.compile_unit_tests(&source, tests),
            None => self.language.compile(
                &source,
                class
                    .and_then(|rest| rest.split(' ').next())
                    .unwrap_or_default(),
            ),
        }
    }
}

/// Defines a test for each language, which calls `$check` with it where its tools are installed.
/// With no list, they are those that have testers, and those after `and`.
macro_rules! in_each_language {
    ($check:ident) => {
        in_each_language!($check: cpp Cpp, python Python, java Java, csharp CSharp, rust Rust);
    };
    ($check:ident and $($name:ident $language:ident),*) => {
        in_each_language!($check: cpp Cpp, python Python, java Java, csharp CSharp, rust Rust, $($name $language),*);
    };
    ($check:ident: $($name:ident $language:ident),*) => { mod $check {$(
        #[test]
        fn $name() {
            let language = $crate::kit::toolchain::Language::$language;
            if language.is_installed() {
                super::$check(language);
            }
        }
    )*}};
}
pub(crate) use in_each_language;
