//! Builds a solution or a helper, unless the cache has its program already.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;
use std::time::SystemTime;

use super::compiler::{self, Compiled, Compiler};
use super::header::Header;
use super::program::Program;
use super::warm::WarmCompilers;
use crate::base::diagnostic::Diagnostic;
use crate::base::digest::Digest;
use crate::base::workspace::Workspace;
use crate::catalog::Solution;
use crate::greed::Greed;
use crate::judge::cache::{self, CacheFolder};
use crate::judge::cases::Case;
use crate::judge::command::{Places, Tools, compiler_digest};
use crate::judge::error::{Error, Result};
use crate::judge::helpers::{self, Helper, Role};
use crate::judge::kinds::{self, CALLS_FILE, Driver, Harness, Protocol};
use crate::judge::messages::{self, Names};
use crate::judge::used::UsedFiles;
use crate::judge::{read, source};
use crate::languages::toolchain::Compilation;
use crate::problem::Kind;
use crate::render;
use crate::settings::{LanguageSettings, Settings};

/// In a finished build: each other file that went into it.
const MANIFEST: &str = "used.json";
/// A driver whose template reads this key speaks [`Protocol::Calls`].
const CALLS_KEY: &str = "CallsFile";

/// Why there is no program.
pub enum BuildError {
    /// The file does not compile.
    Refused { errors: String, used: UsedFiles },
    /// This says nothing of the file.
    Other(Error),
}

impl From<Error> for BuildError {
    fn from(error: Error) -> Self {
        Self::Other(error)
    }
}

impl From<Diagnostic> for BuildError {
    fn from(fault: Diagnostic) -> Self {
        Self::Other(fault.into())
    }
}

impl From<io::Error> for BuildError {
    fn from(error: io::Error) -> Self {
        Self::Other(error.into())
    }
}

/// Builds the programs of one solution.
pub struct Builder<'a> {
    pub workspace: &'a Workspace,
    pub settings: &'a Settings,
    pub solution: &'a Solution,
    pub harness: Box<dyn Harness + 'a>,
    pub warm: Option<&'a WarmCompilers>,
    pub cancel: &'a AtomicBool,
}

/// A file that is to be compiled.
struct SourceFile<'a> {
    language: &'a LanguageSettings,
    path: &'a Path,
    text: String,
    driver: Option<Driver<'a>>,
    /// Types that its text does not show that it declares.
    also_declared: Vec<String>,
}

/// What the compiler gets of a file.
struct Texts {
    solution: String,
    driver: Option<String>,
    protocol: Protocol,
}

impl Texts {
    /// The text of the file that the compile command names.
    fn source(&self) -> &str {
        self.driver.as_deref().unwrap_or(&self.solution)
    }
}

impl Builder<'_> {
    pub fn solution(&self) -> Result<Program, BuildError> {
        self.solution_in(self.settings.language(&self.solution.language)?)
    }

    /// With other commands than its language's own.
    pub fn solution_in(&self, language: &LanguageSettings) -> Result<Program, BuildError> {
        self.build_solver(&self.solution.file, language)
    }

    pub fn cases(&self) -> Result<Vec<Case>, Diagnostic> {
        kinds::cases_of(self.workspace, self.solution)
    }

    /// The helper with this role, if the solution has one. One that does not compile is a fault.
    pub fn helper(&self, role: Role) -> Result<Option<Program>> {
        let Some(Helper { file, language }) = helpers::find(self.settings, self.solution, role)
        else {
            return Ok(None);
        };
        let built = if role == Role::BruteForce {
            self.build_solver(&file, language)
        } else {
            self.build(&SourceFile {
                language,
                path: &file,
                text: source::for_compiling(self.workspace, language, &file)?,
                driver: None,
                also_declared: Vec::new(),
            })
        };
        let errors = match built {
            Ok(program) => return Ok(Some(program)),
            Err(BuildError::Other(error)) => return Err(error),
            Err(BuildError::Refused { errors, .. }) => errors,
        };
        let first = errors
            .lines()
            .find(|line| line.to_lowercase().contains("error"))
            .unwrap_or(&errors);
        let fault = Diagnostic::new(format!("it does not compile: {first}"));
        Err(fault.in_file(read::name_of(self.workspace, &file)).into())
    }

    /// Builds the solution, or another file with the same job. It gets the driver, if there is one.
    fn build_solver(
        &self,
        path: &Path,
        language: &LanguageSettings,
    ) -> Result<Program, BuildError> {
        let text = match source::for_compiling(self.workspace, language, path) {
            Ok(text) => text,
            // A fault at a line is in the user's code, as a compiler's error is.
            Err(fault) if fault.line.is_some() => {
                return Err(BuildError::Refused {
                    errors: fault.to_string(),
                    used: UsedFiles::default(),
                });
            }
            Err(fault) => return Err(fault.into()),
        };
        let mut file = SourceFile {
            language,
            path,
            text,
            driver: self.harness.driver(),
            also_declared: Vec::new(),
        };
        let built = self.build(&file);
        // The driver may have supplied a type that the solution has too.
        if let Err(BuildError::Refused { errors, .. }) = &built
            && file.driver.is_some()
        {
            file.also_declared = language.toolchain().declared_twice(errors);
            if !file.also_declared.is_empty() {
                return self.build(&file);
            }
        }
        built
    }

    fn build(&self, file: &SourceFile<'_>) -> Result<Program, BuildError> {
        let workspace = self.workspace;
        let started = SystemTime::now();
        let mut tools = Tools::new(file.language);
        tools.skip_shim(workspace);
        let local_files = source::local_files(workspace, file.language, file.path);
        let local_files = UsedFiles::of(workspace, &local_files, started);

        let mut texts = self.texts(file, &file.text)?;
        let name = folder_name(file, &texts, &local_files);
        let folder = CacheFolder::open(workspace, &name, self.cancel)?;
        let relocated = tools
            .toolchain
            .relocate(file.path, &file.text, &folder.path)?;
        if relocated != file.text {
            texts = self.texts(file, &relocated)?;
        }
        let places = places_in(&folder, file, &texts);
        let driver = texts.driver.as_deref();
        let names = Names::new(workspace, file.path, &places, &texts.solution, driver);

        let manifest = folder.file(MANIFEST);
        let used = match UsedFiles::read_if_unchanged(workspace, &manifest) {
            Some(used) => used,
            None => folder.change(self.cancel, || {
                let _ = fs::remove_file(&manifest);
                fs::write(&places.solution, &texts.solution)?;
                fs::write(&places.source, texts.source())?;
                let (compiled, mut used) =
                    self.compile(file.language, &tools, &places, texts.source())?;
                used.add(&local_files);
                if matches!(compiled, Compiled::Done) {
                    used.write(&manifest)?;
                }
                cache::trim(workspace);
                match compiled {
                    Compiled::Done => Ok(used),
                    Compiled::Refused { said } => {
                        let errors = errors_for_user(&said, file, &tools, &names);
                        Err(BuildError::Refused { errors, used })
                    }
                }
            })?,
        };
        let said = read::start(&folder.file(compiler::OUTPUT));
        Ok(Program {
            warnings: messages::compiler::warnings(&names.in_users_terms(&said)),
            protocol: texts.protocol,
            names,
            tools,
            places,
            used,
            _folder: folder,
        })
    }

    /// `text` is the file's own, or else that of a copy in another folder.
    fn texts(&self, file: &SourceFile<'_>, text: &str) -> Result<Texts> {
        let Some(driver) = &file.driver else {
            return Ok(Texts {
                solution: text.to_owned(),
                driver: None,
                protocol: Protocol::OneCall,
            });
        };
        let mut solution = file.language.toolchain().for_driver(text);
        solution.declared.extend_from_slice(&file.also_declared);
        let extension = file.path.extension().unwrap_or_default().to_string_lossy();
        let keys = [
            ("Solution", solution.text.as_str()),
            ("Extension", &extension),
            ("SolutionName", &read::name_of(self.workspace, file.path)),
            ("Declared", &solution.declared.join(" ")),
            ("SetUp", &solution.set_up),
            (CALLS_KEY, CALLS_FILE),
        ];
        let library = render::Library::new(self.workspace, Vec::new(), &Greed);
        let rendered = render::render_driver(&library, file.language, driver.problem, &keys)?;
        let protocol = if rendered.reads.contains_key(CALLS_KEY) {
            Protocol::Calls
        } else if driver.problem.kind() == Kind::Function {
            Protocol::OneCall
        } else {
            let language = &file.language.name;
            return Err(Diagnostic::new(format!(
                "your `driver` for {language} does not use {CALLS_KEY}, so it can call only a \
                 function with plain types; see Extending in the manual, or use the built-in one"
            ))
            .into());
        };
        Ok(Texts {
            solution: solution.text,
            driver: Some(rendered.text),
            protocol,
        })
    }

    /// Compiles, and gives the files that the compiler says that it read.
    fn compile(
        &self,
        language: &LanguageSettings,
        tools: &Tools,
        places: &Places,
        text: &str,
    ) -> Result<(Compiled, UsedFiles)> {
        let header = Header::if_ready(self.workspace, language);
        let support = header.as_ref().and_then(Header::support);
        let listing = places.build.join(compiler::LISTING);
        let started = SystemTime::now();
        let flags = tools.toolchain.compile_flags(&Compilation {
            command: &tools.compile,
            program_text: Some(text),
            build: &places.build,
            folder: &places.folder,
            listing: &listing,
            header: header.as_ref().map(Header::folder),
            support: support.as_deref(),
            linker: header.as_ref().and_then(Header::linker).as_deref(),
        });
        let compiler = Compiler {
            workspace: self.workspace,
            tools,
            warm: self.warm,
            cancel: self.cancel,
        };
        let compiled = compiler.compile(places, &flags)?;
        let mut used = UsedFiles::listed_in(self.workspace, &listing, started);
        if let Some(header) = &header {
            used.add(&header.used);
        }
        Ok((compiled, used))
    }
}

/// It changes with all that is known to go into the build before the compiler has run.
fn folder_name(file: &SourceFile<'_>, texts: &Texts, local_files: &UsedFiles) -> String {
    let digest = Digest::of(&(
        compiler_digest(file.language),
        &texts.solution,
        &texts.driver,
        file.path.to_string_lossy(),
        local_files,
    ));
    format!("build-{}", digest.short(16))
}

fn places_in(folder: &CacheFolder, file: &SourceFile<'_>, texts: &Texts) -> Places {
    let toolchain = file.language.toolchain();
    let extension = file.path.extension().unwrap_or_default();
    let named = |stem: &str| -> PathBuf { folder.file(stem).with_added_extension(extension) };
    let source = named(&toolchain.source_stem(texts.source()));
    let solution = match texts.driver {
        Some(_) => named("submitted"),
        None => source.clone(),
    };
    Places {
        source,
        solution,
        folder: file.path.parent().unwrap_or(file.path).to_owned(),
        main_class: toolchain.main_class(texts.source()),
        ..Places::within(&folder.path)
    }
}

/// The first errors in what the compiler said, with any advice round them.
fn errors_for_user(said: &str, file: &SourceFile<'_>, tools: &Tools, names: &Names) -> String {
    let in_users_terms = names.in_users_terms(said);
    let mut errors = messages::compiler::errors(&in_users_terms);
    if let Some(Driver { calls, .. }) = &file.driver
        && messages::compiler::is_first_error_in_driver(&in_users_terms)
    {
        errors = format!(
            "the judge cannot call {calls}; \
             keep the stub's names and types, and close each brace\n{errors}"
        );
    }
    if let Some(advice) = tools.toolchain.advice_on(said, &tools.compile) {
        errors = format!("{}\n{advice}\n", errors.trim_end());
    }
    errors
}
