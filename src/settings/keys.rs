//! Every key of the settings, declared once: its type, its name, how it is parsed, what it is for.
//!
//! Checking, hints and the JSON Schema all come from here, and the typed settings look their values
//! up by these constants. There is a module for each section. The defaults are in `defaults.yaml`.

use std::time::Duration;

use tracing::level_filters::LevelFilter;

use super::scalar::{Checked, Choice, Flag, OwnNames, Text};
use super::shape::{Key, List, Named, Section, Shape, declare, list, named, one, section};
use super::values::{Overwrite, Preset, SubmitVia, Transformer, WatchMode, When};
use crate::languages::language_name;
use crate::problem::name::is_identifier;
use crate::problem::{Compare, limits};

const TEXT: Text = Text(str::to_owned);
const LANGUAGE_NAME: Text = Text(language_name);
const OPTION: Shape = Shape::Scalar(&TEXT);
const FILLED: Checked<String> = Checked {
    expected: "some text",
    parse: |text| (!text.is_empty()).then(|| text.to_owned()),
};

/// The top of the file.
pub mod root {
    use super::*;

    declare! {
        PRESET: Preset = one(
            "preset",
            &Choice(&[("contest", Preset::Contest)]),
            "A layer of settings below yours: short paths, no testers, and the listener on.",
        );
        ACTIVE_LANGUAGES: List<String> = list(
            "activeLanguages",
            &LANGUAGE_NAME,
            "The languages that each problem gets files in.",
        );
        CODE_ROOT: String = one("codeRoot", &TEXT, "The folder of a problem's files.");
        INBOX: String = one("inbox", &FILLED, "The folder of descriptors.");
        HOLD_EDITED: bool = one(
            "holdEdited",
            &Flag,
            "Only `regen` replaces a file that you have edited.",
        );
        LOGGING: Section = section("logging", logging::SECTION, "The log.");
        WATCH: Section = section("watch", watch::SECTION, "How changes are noticed.");
        LISTEN: Section = section(
            "listen",
            listen::SECTION,
            "Problems from the Competitive Companion browser extension.",
        );
        JUDGE: Section = section("judge", judge::SECTION, "Judging.");
        SUBMIT: Section = section("submit", submit::SECTION, "How `submit` reaches the site.");
        BACKUP: Section = section("backup", backup::SECTION, "Backups of replaced files.");
        SHARED: Section = section("shared", language::SECTION, "Settings for every language.");
        LANGUAGE: Named = named(
            "language",
            &language::SECTION,
            language_name,
            "Settings for one language.",
        );
        PROBLEMS: Named = named(
            "problems",
            &problem::SECTION,
            str::to_owned,
            "Settings for one problem, under CONTEST/NAME.",
        );
    }
}

pub mod logging {
    use super::*;

    declare! {
        LEVEL: LevelFilter = one(
            "logLevel",
            &Choice(&[
                ("OFF", LevelFilter::OFF),
                ("ERROR", LevelFilter::ERROR),
                ("WARN", LevelFilter::WARN),
                ("INFO", LevelFilter::INFO),
                ("DEBUG", LevelFilter::DEBUG),
                ("TRACE", LevelFilter::TRACE),
            ]),
            "How much is logged.",
        );
        FOLDER: String = one("logFolder", &TEXT, "The folder of pitcrew.log.");
        TO_STDERR: bool = one("logToStderr", &Flag, "Also log to standard error.");
    }
}

pub mod watch {
    use super::*;

    declare! {
        MODE: WatchMode = one(
            "mode",
            &Choice(&[
                ("auto", WatchMode::Auto),
                ("native", WatchMode::Native),
                ("poll", WatchMode::Poll),
            ]),
            "By the system's events, by polling, or by whichever works.",
        );
    }
}

pub mod listen {
    use super::*;

    declare! {
        PORT: u16 = one(
            "port",
            &Checked {
                expected: "a port from 1 to 65535",
                parse: |text| text.parse::<u16>().ok().filter(|port| *port > 0),
            },
            "The port to listen on, such as 10043. Unset, nothing listens.",
        );
    }
}

pub mod judge {
    use super::*;

    declare! {
        ON_SAVE: bool = one(
            "onSave",
            &Flag,
            "Judge a solution each time that it or its cases are saved.",
        );
        STRESS_ON_SAVE: bool = one(
            "stressOnSave",
            &Flag,
            "Stress a saved solution that passes its cases, if it has a brute force.",
        );
        KEEP_WARM: Duration = one(
            "keepWarmSeconds",
            &Checked {
                expected: "a whole number of seconds",
                parse: |text| Some(Duration::from_secs(text.parse::<u32>().ok()?.into())),
            },
            "How long the compilers of Java and Kotlin stay running with no work. 0 keeps none.",
        );
    }
}

pub mod submit {
    use super::*;

    declare! {
        VIA: SubmitVia = one(
            "via",
            &Choice(&[
                ("browser", SubmitVia::Browser),
                ("command", SubmitVia::Command),
                ("clipboard", SubmitVia::Clipboard),
            ]),
            "The way to the site. Unset, it is the first of these that can work.",
        );
        COMMAND: List<String> = list(
            "command",
            &TEXT,
            "Your own command, with ${Source} and ${Problem.Url}. It runs with no shell.",
        );
    }
}

pub mod backup {
    use super::*;

    declare! {
        LIMIT: usize = one(
            "fileCountLimit",
            &Checked {
                expected: "a whole number from 0 to 1000",
                parse: |text| text.parse::<usize>().ok().filter(|count| *count <= 1000),
            },
            "How many backups a file keeps beside it.",
        );
        FILE_NAME: String = one(
            "fileName",
            &FILLED,
            "A backup's name, from ${GeneratedFileName} and ${BackupNumber}.",
        );
    }
}

/// `shared`, and each `language.NAME`.
pub mod language {
    use super::*;

    declare! {
        TEMPLATES: List<String> = list("templates", &TEXT, "The templates of a function problem.");
        STDIO_TEMPLATES: List<String> = list(
            "stdioTemplates",
            &TEXT,
            "The templates of a stdio problem.",
        );
        DESIGN_TEMPLATES: List<String> = list(
            "designTemplates",
            &TEXT,
            "The templates of a design problem.",
        );
        DESIGN_SUBMIT_TEMPLATE: String = one(
            "designSubmitTemplate",
            &TEXT,
            "The template that makes a design problem's solution.",
        );
        SUBMIT_TEMPLATE: String = one(
            "submitTemplate",
            &TEXT,
            "The template that makes a function problem's solution.",
        );
        STDIO_SUBMIT_TEMPLATE: String = one(
            "stdioSubmitTemplate",
            &TEXT,
            "The template that makes a stdio problem's solution.",
        );
        CUT_BEGIN: String = one(
            "cutBegin",
            &FILLED,
            "The line that opens a block that is not submitted.",
        );
        CUT_END: String = one("cutEnd", &FILLED, "The line that closes it.");
        LONG_INT_TYPE_NAME: String = one(
            "longIntTypeName",
            &FILLED,
            "How C++ spells a 64-bit integer.",
        );
        COMPILE: List<String> = list(
            "compile",
            &TEXT,
            "The judge's compile command, with ${Source} and ${Program}.",
        );
        DEBUG_COMPILE: List<String> = list(
            "debugCompile",
            &TEXT,
            "The compile command with checks. ${Compile} stands for the words of `compile`.",
        );
        RUN: List<String> = list("run", &TEXT, "The command that runs the program.");
        EXTENSIONS: List<String> = list(
            "extensions",
            &TEXT,
            "The extensions of checkers and other helpers in this language.",
        );
        EXTRA_MEMORY_MB: u16 = one(
            "extraMemoryMB",
            &Checked { expected: "a whole number", parse: |text| text.parse().ok() },
            "What the runtime takes, on top of the memory limit.",
        );
        SITE_LANGUAGE_ID: u32 = one(
            "siteLanguageId",
            &Checked { expected: "a whole number", parse: |text| text.parse().ok() },
            "The site's number for this language, for `submit --via browser`.",
        );
        TEMPLATE_DEF: Named = named(
            "templateDef",
            &template::SECTION,
            str::to_owned,
            "Each template's definition.",
        );
    }
}

/// Each `templateDef.NAME` of a language.
pub mod template {
    use super::*;

    declare! {
        FILE: String = one("templateFile", &FILLED, "A path, or builtin(NAME).");
        OVERWRITE: Overwrite = one(
            "overwrite",
            &Choice(&[
                ("force", Overwrite::Force),
                ("backup", Overwrite::Backup),
                ("skip", Overwrite::Skip),
                ("refresh", Overwrite::Refresh),
            ]),
            "What to do when the file exists and differs.",
        );
        HOLD_EDITED: bool = one(
            "holdEdited",
            &Flag,
            "Only `regen` replaces this file once you have edited it.",
        );
        OUTPUT_KEY: String = one(
            "outputKey",
            &Checked {
                expected: "a key such as TestCode",
                parse: |text| is_identifier(text).then(|| text.to_owned()),
            },
            "A key under which later templates read the text.",
        );
        OUTPUT_FILE: String = one("outputFile", &FILLED, "The file's whole name, under codeRoot.");
        OUTPUT_FILE_NAME: String = one(
            "outputFileName",
            &FILLED,
            "The file's name without its extension.",
        );
        OUTPUT_FILE_EXTENSION: String = one("outputFileExtension", &TEXT, "The file's extension.");
        FOR_EACH_EXAMPLE: bool = one(
            "forEach",
            &Choice(&[("Examples", true)]),
            "Make one file for each example.",
        );
        TRANSFORMERS: List<Transformer> = list(
            "transformers",
            &Choice(&[
                ("empty-block", Transformer::EmptyBlock),
                ("cont-blank-line", Transformer::ContBlankLine),
            ]),
            "Clean-ups of the rendered text.",
        );
        // Kept as text, since a wrong item is an error only once something asks for the template.
        DEPENDENCIES: List<String> = list(
            "dependencies",
            &TEXT,
            "What must be rendered first: each item is NAME or key(KEY), or several joined by |.",
        );
        HOOK: Section = section(
            "afterFileGen",
            hook::SECTION,
            "A command to run after the file is written.",
        );
        OPTIONS: Named = named(
            "options",
            &OPTION,
            str::to_owned,
            "Values that the template reads as Options.NAME.",
        );
    }
}

/// A template's `afterFileGen`.
pub mod hook {
    use super::*;

    declare! {
        EXECUTE: String = one("execute", &FILLED, "The program. It runs with no shell.");
        ARGUMENTS: List<String> = list("arguments", &TEXT, "Its arguments.");
        TIMEOUT: Duration = one(
            "timeout",
            &Checked { expected: "a number of seconds above 0", parse: seconds },
            "Seconds after which it is killed, with its children.",
        );
        WHEN: When = one(
            "when",
            &Choice(&[("always", When::Always), ("created", When::Created)]),
            "At each write, or only at the first and on `regen`.",
        );
        FORMATS: bool = one("formats", &Flag, "What it does to the file is not your edit.");
    }

    fn seconds(text: &str) -> Option<Duration> {
        let seconds: f64 = text.trim_end_matches('s').trim().parse().ok()?;
        (seconds > 0.0 && seconds < 1e9).then(|| Duration::from_secs_f64(seconds))
    }
}

/// Each `problems.NAME`.
pub mod problem {
    use super::*;

    declare! {
        COMPARE: Compare = one(
            "compare",
            &OwnNames { names: &Compare::NAMES, parse: Compare::parse },
            "How a result is compared.",
        );
        TOLERANCE: f64 = one(
            "tolerance",
            &Checked { expected: limits::TOLERANCE, parse: limits::tolerance },
            "The error allowed in a double.",
        );
        RELATIVE_ERROR: bool = one(
            "relativeError",
            &Flag,
            "With false, the tolerance is only absolute.",
        );
        TIME_LIMIT_MILLIS: u32 = one(
            "timeLimitMillis",
            &Checked { expected: limits::TIME, parse: limits::millis },
            "The time limit.",
        );
        MEMORY_LIMIT_MB: u32 = one(
            "memoryLimitMB",
            &Checked { expected: limits::MEMORY, parse: limits::megabytes },
            "The memory limit.",
        );
        INPUT_FORMAT: String = one("inputFormat", &FILLED, "What a stdio solution reads.");
        SOLUTION: String = one(
            "solution",
            &FILLED,
            "A file of yours that solves this stdio problem. It is judged where it lies.",
        );
        LANGUAGES: List<String> = list("language", &LANGUAGE_NAME, "In place of activeLanguages.");
        OPTIONS: Named = named(
            "options",
            &OPTION,
            str::to_owned,
            "Options for all of this problem's templates.",
        );
    }
}
