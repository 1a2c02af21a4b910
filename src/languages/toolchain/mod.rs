//! What the judge has to know of a language's tools: how they find local files, and how those go
//! into one text.

mod bundle_limits;
mod errors;
mod resident;
pub(super) mod sanitizers;
mod sources;

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

use crate::base::diagnostic::Diagnostic;
use crate::base::text::pattern;
use crate::platform::stack;

pub(super) use bundle_limits::BundleLimits;
pub use errors::{first_line_named, line_at_fault};
pub use resident::{Launch, Resident};
pub use sources::Sources;
pub(super) use sources::names_in;

/// The folder in a build for copies of the files that stand round the solution.
pub const BESIDE: &str = "beside";

/// A text that holds the local files that a solution uses, as far as it can.
#[derive(Default)]
pub struct Bundle {
    pub text: String,
    /// The files that were put in.
    pub inside: Vec<PathBuf>,
    /// What was seen to be missing.
    pub warnings: Vec<String>,
}

/// A solution as a driver gets it.
#[derive(Default)]
pub struct ForDriver {
    pub text: String,
    /// The types that it declares outside any other, which a driver must not supply again.
    pub declared: Vec<String>,
    /// Its lines that have to come before any header.
    pub set_up: String,
}

/// Where one compilation finds and leaves things.
pub struct Compilation<'a> {
    pub command: &'a [String],
    /// The text that is compiled. Nothing where no program is made of it.
    pub program_text: Option<&'a str>,
    /// The build's folder, which holds [`Toolchain::supplied_files`].
    pub build: &'a Path,
    /// The folder of the user's own file.
    pub folder: &'a Path,
    /// For a rule for `make`, with each file that was read.
    pub listing: &'a Path,
    /// The folder of the precompiled header, if it is ready.
    pub header: Option<&'a Path>,
    /// The compiled [`Prebuilt::support`], if it is ready.
    pub support: Option<&'a Path>,
    /// One of [`Prebuilt::linkers`], which works with this command.
    pub linker: Option<&'a str>,
}

impl Compilation<'_> {
    /// The linker's flag for a large stack, where the system needs one and the command has none.
    pub fn stack_flag(&self) -> Option<&'static str> {
        self.program_text?;
        stack::LINKER_FLAG.filter(|_| !sets_the_stack(self.command))
    }
}

pub fn sets_the_stack(command: &[String]) -> bool {
    let setting = pattern!(r"(?i)-stack\b|-stack_size\b|/stack:");
    command.iter().any(|word| setting.is_match(word))
}

/// What is built once for a compiler and its flags.
pub struct Prebuilt {
    /// A header that most solutions include.
    pub header: &'static str,
    /// What is precompiled in its name, unless the compiler refuses that.
    pub text_of_header: &'static str,
    /// Linkers that are quicker than the usual one, the quickest first.
    pub linkers: &'static [&'static str],
    /// The source of an object file that goes into each program.
    pub support: &'static str,
}

/// A runtime's account of why it ended a program.
pub struct Crash {
    /// Where it starts in standard error. The user's line is the first that is named from there on.
    pub start: usize,
    pub cause: String,
}

/// A program's text as a site's form wants it.
pub struct Upload {
    pub text: String,
    /// What its file must be called, without the extension, if there is such a rule.
    pub stem: Option<String>,
}

/// The words of a language's two commands.
pub struct Commands {
    pub compile: Vec<String>,
    pub run: Vec<String>,
}

/// Each method has a default that suits tools with no habits of their own.
pub trait Toolchain: Sync {
    /// Commands for better tools than the defaults name, where this machine has those.
    fn installed_commands(&self) -> Option<Commands> {
        None
    }

    /// Whether a line outside the cut blocks goes to the judge.
    fn is_submitted(&self, _line: &str) -> bool {
        true
    }

    /// What a file with this text must be called, without its extension.
    fn source_stem(&self, _text: &str) -> String {
        "main".to_owned()
    }

    /// The class that the program starts in, where the tools have to be told.
    fn main_class(&self, _text: &str) -> Option<String> {
        None
    }

    fn prebuilt(&self) -> Option<Prebuilt> {
        None
    }

    /// The same compilation in a process that stays, where these tools can do that.
    fn resident(&self, _program: &Path, _arguments: &[String]) -> Option<Resident> {
        None
    }

    /// Files for each build's folder, by their names there.
    fn supplied_files(&self) -> &'static [(&'static str, &'static str)] {
        &[]
    }

    /// What goes after the compile command.
    fn compile_flags(&self, _compilation: &Compilation<'_>) -> Vec<String> {
        Vec::new()
    }

    /// Arguments that make a launcher with this name print the path of the program behind it.
    fn asks_for_real_program(&self, _name: &str) -> Option<&'static [&'static str]> {
        None
    }

    /// The text for a copy of `file` in `build`, which still finds the files round the original.
    fn relocate(&self, _file: &Path, text: &str, _build: &Path) -> io::Result<String> {
        Ok(text.to_owned())
    }

    /// Variables for a program that was built in `build` from a file in `folder`.
    fn environment(&self, _build: &Path, _folder: &Path) -> Vec<(&'static str, OsString)> {
        Vec::new()
    }

    fn environment_for_compiler(&self) -> &'static [(&'static str, &'static str)] {
        &[]
    }

    /// More variables, for a program that was built with checks.
    fn environment_for_checks(&self) -> &'static [(&'static str, &'static str)] {
        &[]
    }

    /// What goes before the arguments of the program with this name, where it is to make checks.
    fn arguments_for_checks(&self, _program: &str) -> &'static [&'static str] {
        &[]
    }

    /// Whether this word of a compile command asks for a library that a compiler may come without.
    fn needs_sanitizers(&self, _word: &str) -> bool {
        false
    }

    fn crash_in(&self, _stderr: &str) -> Option<Crash> {
        None
    }

    fn for_upload(&self, text: String) -> Upload {
        Upload { text, stem: None }
    }

    /// Readies a solution to be compiled with a driver.
    fn for_driver(&self, text: &str) -> ForDriver {
        ForDriver {
            text: text.to_owned(),
            ..ForDriver::default()
        }
    }

    /// The types that the compiler found declared twice, where the text alone could not show it.
    fn declared_twice(&self, _errors: &str) -> Vec<String> {
        Vec::new()
    }

    /// A line for under the errors of this compile command, where the site's compiler may not give
    /// them.
    fn advice_on(&self, _errors: &str, _compile: &[String]) -> Option<&'static str> {
        None
    }

    /// The user's other files that go into the program, unless the compiler lists them.
    fn local_files(&self, file: &Path, sources: &Sources<'_>) -> Vec<PathBuf> {
        sources.follow(file, &sources.named_folders(), names_in_imports)
    }

    /// The text to submit.
    fn bundle(&self, file: &Path, sources: &Sources<'_>) -> Result<Bundle, Diagnostic> {
        Ok(Bundle {
            text: (sources.read)(file)?,
            ..Bundle::default()
        })
    }
}

/// The words of each line that looks like an import in some language.
fn names_in_imports(text: &str) -> Vec<String> {
    let import = pattern!(r"\b(?:include|import|require|use|using|load|source|from|open)\b");
    text.lines()
        .filter(|line| import.is_match(line))
        .flat_map(names_in)
        .collect()
}

/// Tools that need nothing but their commands.
pub(super) struct PlainTools;

impl Toolchain for PlainTools {}
