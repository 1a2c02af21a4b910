//! How `javac` and `kotlinc` run in a JVM that stays, where they take a fraction of the time.

use std::env;
use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};

use crate::platform::{paths, process};

/// A compile command, as a JVM that is to stay and the compiler's arguments in there.
pub struct Resident {
    pub launch: Launch,
    pub arguments: Vec<String>,
    /// A small program, whose compilation gets the compiler's own code loaded and compiled.
    pub practice: &'static str,
}

/// One JVM serves all commands that have this in common.
#[derive(Clone, PartialEq)]
pub struct Launch {
    pub java: PathBuf,
    pub options: Vec<String>,
    /// What [`Resident::SOURCE`] calls the compiler.
    pub compiler: &'static str,
}

const JAVA_PRACTICE: &str = "import java.io.*; import java.util.*;
class Main {
    static long sum(List<Integer> all) { long sum = 0; for (int one : all) sum += one; return sum; }
    public static void main(String[] words) throws IOException {
        String line = new BufferedReader(new InputStreamReader(System.in)).readLine();
        List<Integer> all = new ArrayList<>();
        all.add(Integer.parseInt(new StringTokenizer(line).nextToken()));
        all.sort((a, b) -> b - a);
        new PrintWriter(System.out).println(Math.max(sum(all), 1) + line);
    }
}";

const KOTLIN_PRACTICE: &str = "class Sum(val all: List<Long>) { fun get() = all.sumOf { it } }
fun main() {
    val words = java.util.StringTokenizer(System.`in`.bufferedReader().readLine())
    val all = LongArray(2) { words.nextToken().toLong() }
    for (i in 0 until 2) if (all[i] > 0) println(\"$i ${Sum(all.map { it + 1 }).get()}\")
}";

impl Resident {
    /// The program of the JVM, with its file's name. It needs Java 11, which runs a source file.
    pub const SOURCE: (&str, &str) = ("Resident.java", include_str!("Resident.java"));

    /// Nothing for a script, which may add flags, or where only the launcher would expand a `*`.
    pub fn of_javac(program: &Path, words: &[String]) -> Option<Self> {
        let program = paths::canonical(program).ok()?;
        let class_path = env::var("CLASSPATH").unwrap_or_else(|_| ".".to_owned());
        let has_wildcard = words.iter().chain([&class_path]).any(|it| it.contains('*'));
        if program.file_stem()? != "javac" || process::is_script(&program) || has_wildcard {
            return None;
        }
        let java = program.with_file_name(format!("java{EXE_SUFFIX}"));
        let options = vec![format!("-Denv.class.path={class_path}")];
        Self::new(java, options, "javac", words, JAVA_PRACTICE)
    }

    /// Nothing unless it is the launcher of Kotlin's own distribution.
    pub fn of_kotlinc(program: &Path, words: &[String]) -> Option<Self> {
        let program = paths::canonical(program).ok()?;
        let prefix = program.parent()?.parent()?;
        let jar_in = |home: &Path| home.join("lib").join("kotlin-compiler.jar");
        // Homebrew has the distribution one folder down.
        let homes = [prefix.to_owned(), prefix.join("libexec")];
        let home = homes.iter().find(|home| jar_in(home).is_file())?;
        if program.file_stem()? != "kotlinc" || words.iter().any(|it| it.starts_with("-D")) {
            return None;
        }
        let java = match env::var_os("JAVA_HOME") {
            Some(folder) => Path::new(&folder).join(format!("bin/java{EXE_SUFFIX}")),
            None => process::find("java")?,
        };
        let options = vec![
            format!("-Dkotlin.home={}", home.to_str()?),
            "-cp".to_owned(),
            jar_in(home).to_str()?.to_owned(),
        ];
        Self::new(java, options, "kotlinc", words, KOTLIN_PRACTICE)
    }

    /// Both launchers hand a word that starts with `-J` to the JVM.
    fn new(
        java: PathBuf,
        own_options: Vec<String>,
        compiler: &'static str,
        words: &[String],
        practice: &'static str,
    ) -> Option<Self> {
        if !java.is_file() {
            return None;
        }
        let lean = ["-XX:+UseSerialGC", "-XX:-UsePerfData", "-Xms64m", "-Xmx1g"];
        let mut options = lean.map(str::to_owned).to_vec();
        options.extend(own_options);
        let mut arguments = Vec::new();
        for word in words {
            match word.strip_prefix("-J") {
                Some(option) => options.push(option.to_owned()),
                None => arguments.push(word.clone()),
            }
        }
        Some(Self {
            launch: Launch {
                java,
                options,
                compiler,
            },
            arguments,
            practice,
        })
    }
}
