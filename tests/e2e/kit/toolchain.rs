//! Compiles and runs generated code with each language's real tools. A warning is a failure.

use std::collections::HashSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Mutex;

use super::{PYTHON, Run, has_tool};

const JUNIT: &str =
    "/usr/share/java/junit4.jar:/usr/share/java/hamcrest-core.jar:/usr/share/java/hamcrest.jar";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Language {
    Cpp,
    Python,
    Java,
    CSharp,
    Rust,
    // These have no tester inside a solution: only the judge runs them.
    Go,
    Kotlin,
    JavaScript,
    C,
}

pub struct Program {
    pub folder: PathBuf,
    words: Vec<OsString>,
}

impl Program {
    fn new(source: &Path, words: &[&dyn AsRef<std::ffi::OsStr>]) -> Self {
        Self {
            folder: source.parent().unwrap().to_owned(),
            words: words.iter().map(|word| word.as_ref().to_owned()).collect(),
        }
    }

    pub fn command(&self) -> Command {
        let mut command = Command::new(&self.words[0]);
        command
            .args(&self.words[1..])
            .current_dir(&self.folder)
            .env("LC_ALL", "C.UTF-8")
            .env("PYTHONUTF8", "1")
            .env("PYTHONDONTWRITEBYTECODE", "1");
        command
    }

    pub fn run(&self, args: &[&str]) -> Run {
        Run::of(self.command().args(args)).with_plain_lines()
    }

    #[track_caller]
    fn runs_silently(&self) {
        let run = self.run(&[]).exits(0);
        assert_eq!(run.out + &run.err, "", "{:?}", self.words);
    }
}

/// With `-fsyntax-only` as `mode` it only checks; with `-O0` it builds.
#[track_caller]
pub fn compile_cpp(source: &Path, standard: &str, mode: &str) -> Program {
    let (binary, header, standard) = (
        source.with_extension("bin"),
        precompiled_header(standard),
        format!("-std=c++{standard}"),
    );
    let name = source.file_name().unwrap();
    Program::new(
        source,
        &[
            &"g++",
            &standard,
            &mode,
            &"-Wall",
            &"-Wextra",
            &"-Wno-unused-parameter",
            &"-I",
            &header,
            &name,
            &"-o",
            &binary,
        ],
    )
    .runs_silently();
    Program::new(source, &[&binary])
}

/// A folder with `bits/stdc++.h` precompiled, which makes each compile several times quicker.
fn precompiled_header(standard: &str) -> PathBuf {
    static READY: Mutex<Option<HashSet<String>>> = Mutex::new(None);
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("c++{standard}"));
    let (source, header) = (folder.join("all.h"), folder.join("bits/stdc++.h.gch"));
    let mut ready = READY.lock().unwrap();
    if ready.get_or_insert_default().insert(standard.to_owned()) && !header.exists() {
        std::fs::create_dir_all(folder.join("bits")).unwrap();
        std::fs::write(&source, "#include <bits/stdc++.h>\n").unwrap();
        // A second `#include` of the header looks for its text here.
        std::fs::write(
            folder.join("bits/stdc++.h"),
            "#include_next <bits/stdc++.h>\n",
        )
        .unwrap();
        let partial = folder.join(format!("{}.gch", std::process::id()));
        Program::new(
            &source,
            &[
                &"g++",
                &format!("-std=c++{standard}"),
                &source,
                &"-o",
                &partial,
            ],
        )
        .runs_silently();
        std::fs::rename(partial, header).unwrap();
    }
    folder
}

impl Language {
    pub fn name(self) -> &'static str {
        [
            "cpp",
            "python",
            "java",
            "csharp",
            "rust",
            "go",
            "kotlin",
            "javascript",
            "c",
        ][self as usize]
    }

    pub fn extension(self) -> &'static str {
        ["cpp", "py", "java", "cs", "rs", "go", "kt", "js", "c"][self as usize]
    }

    pub fn is_installed(self) -> bool {
        has_tool(
            [
                "g++", "python3", "javac", "mcs", "rustc", "go", "kotlinc", "node", "gcc",
            ][self as usize],
        )
    }

    pub fn has_testers(self) -> bool {
        self as usize <= Self::Rust as usize
    }

    pub fn has_unit_runner(self) -> bool {
        match self {
            Self::Java => {
                Path::new(JUNIT.split(':').next().unwrap()).exists()
                    || super::skip("JUnit 4 is not installed")
            }
            Self::CSharp => has_tool("nunit-console"),
            _ => true,
        }
    }

    /// `class` is the one that Java runs.
    #[track_caller]
    pub fn compile(self, source: &Path, class: &str) -> Program {
        let (name, output) = (source.file_name().unwrap(), source.with_extension("bin"));
        let program = |words: &[&dyn AsRef<std::ffi::OsStr>]| Program::new(source, words);
        match self {
            Self::Cpp => return compile_cpp(source, "17", "-O0"),
            Self::Python => return program(&[&PYTHON, &"-W", &"error", &source]),
            Self::Java => program(&[
                &"javac",
                &"-J-XX:TieredStopAtLevel=1",
                &"-Xlint:all",
                &"-d",
                &output,
                &name,
            ]),
            Self::CSharp => program(&[
                &"mcs",
                &"-warn:4",
                &format!("-out:{}", output.display()),
                &name,
            ]),
            Self::Rust => program(&[&"rustc", &"--edition=2021", &name, &"-o", &output]),
            _ => panic!("only the judge compiles {self:?}"),
        }
        .runs_silently();
        match self {
            Self::Java => program(&[&"java", &"-XX:TieredStopAtLevel=1", &"-cp", &output, &class]),
            Self::CSharp => program(&[&"mono", &output]),
            _ => program(&[&output]),
        }
    }

    /// Compiles `text` as a library, with no other file at hand.
    #[track_caller]
    pub fn check_alone(self, folder: &Path, text: &str) {
        let in_python = format!("{PYTHON} -m py_compile");
        let words = [
            "g++ -fsyntax-only",
            &in_python,
            "javac",
            "mcs -t:library",
            "rustc --edition=2021 --crate-type=lib --emit=metadata",
        ][self as usize];
        let (name, mut words) = (format!("alone.{}", self.extension()), words.split(' '));
        std::fs::write(folder.join(&name), text).unwrap();
        Run::of(
            Command::new(words.next().unwrap())
                .args(words)
                .arg(name)
                .current_dir(folder),
        )
        .exits(0);
    }

    /// The language's own test runner, on `tests`.
    #[track_caller]
    pub fn compile_unit_tests(self, source: &Path, tests: &Path) -> Program {
        let output = tests.with_extension("dll");
        let program = |words: &[&dyn AsRef<std::ffi::OsStr>]| Program::new(tests, words);
        match self {
            Self::Java => {
                program(&[
                    &"javac",
                    &"-J-XX:TieredStopAtLevel=1",
                    &"-cp",
                    &JUNIT,
                    &"-d",
                    &output,
                    &source,
                    &tests,
                ])
                .runs_silently();
                program(&[
                    &"java",
                    &"-cp",
                    &format!("{JUNIT}:{}", output.display()),
                    &"org.junit.runner.JUnitCore",
                    &tests.file_stem().unwrap(),
                ])
            }
            Self::CSharp => {
                program(&[
                    &"mcs",
                    &"-t:library",
                    &"-pkg:nunit",
                    &format!("-out:{}", output.display()),
                    &source,
                    &tests,
                ])
                .runs_silently();
                program(&[&"nunit-console", &"-nologo", &"-noresult", &output])
            }
            Self::Rust => {
                program(&[&"rustc", &"--test", &tests, &"-o", &output]).runs_silently();
                program(&[&output])
            }
            _ => program(&[&PYTHON, &tests]),
        }
    }
}
