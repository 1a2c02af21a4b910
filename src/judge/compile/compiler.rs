//! Runs a language's compile command once, under limits.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::warm::{Request, WarmCompilers};
use crate::base::workspace::Workspace;
use crate::judge::command::{Places, Tools};
use crate::judge::error::{Error, Result};
use crate::judge::read;
use crate::languages::toolchain::{Resident, sets_the_stack};
use crate::platform::process::{Limits, limited};
use crate::platform::stack;

const TIME_LIMIT: Duration = Duration::from_secs(60);
/// In a build's folder: all that the compiler said.
pub const OUTPUT: &str = "compiler.txt";
/// In a build's folder: the compiler's list of the files that it read.
pub const LISTING: &str = "included.d";

pub enum Compiled {
    Done,
    Refused { said: String },
}

pub struct Compiler<'a> {
    pub workspace: &'a Workspace,
    pub tools: &'a Tools,
    pub warm: Option<&'a WarmCompilers>,
    pub cancel: &'a AtomicBool,
}

impl Compiler<'_> {
    /// Runs the command in the workspace's folder, if the language has one.
    pub fn compile(&self, places: &Places, flags: &[String]) -> Result<Compiled> {
        if self.tools.compile.is_empty() {
            return Ok(Compiled::Done);
        }
        for (name, text) in self.tools.toolchain.supplied_files() {
            let file = places.build.join(name);
            fs::create_dir_all(file.parent().unwrap_or(&places.build))?;
            fs::write(file, text)?;
        }
        let mut command = self.tools.compile_command(self.workspace, places)?;
        let output = places.build.join(OUTPUT);
        command.args(flags);
        let is_accepted = self.compile_warm(&command, &output);
        if self.cancel.load(Ordering::Relaxed) {
            return Err(Error::Cancelled);
        }
        match is_accepted {
            Some(true) => Ok(Compiled::Done),
            Some(false) => Ok(Compiled::Refused {
                said: read::start(&output),
            }),
            None => self.compile_cold(command, places, &output),
        }
    }

    pub fn resident_for(&self, command: &Command) -> Option<Resident> {
        let words = command
            .get_args()
            .map(|word| Some(word.to_str()?.to_owned()));
        let words: Vec<String> = words.collect::<Option<_>>()?;
        let program = Path::new(command.get_program());
        self.tools.toolchain.resident(program, &words)
    }

    /// Whether a compiler that stays running took the program. Nothing where none could say.
    pub fn compile_warm(&self, command: &Command, output: &Path) -> Option<bool> {
        self.warm?.compile(&Request {
            workspace: self.workspace,
            program: Path::new(command.get_program()),
            resident: &self.resident_for(command)?,
            output,
            time_limit: TIME_LIMIT,
            cancel: self.cancel,
        })
    }

    fn compile_cold(
        &self,
        mut command: Command,
        places: &Places,
        output: &Path,
    ) -> Result<Compiled> {
        let output_file = File::create(output)?;
        command
            .current_dir(self.workspace.root())
            .envs(
                self.tools
                    .toolchain
                    .environment_for_compiler()
                    .iter()
                    .copied(),
            )
            .env("TMPDIR", &places.build)
            .stdin(Stdio::null())
            .stdout(output_file.try_clone()?)
            .stderr(output_file);
        let limits = Limits {
            time: TIME_LIMIT,
            memory: 4 << 30,
            stack: 64 << 20,
            output: 1 << 30,
            output_files: vec![output.to_owned()],
            has_launcher: false,
        };
        let ended = limited::run(command, &limits, self.cancel)?;
        if ended.exceeded.is_some() {
            let said = format!(
                "the compiler passed its limit of {TIME_LIMIT:?}, \
                 4 GiB of memory or 1 GiB of output"
            );
            return Ok(Compiled::Refused { said });
        }
        if !ended.status.success() {
            let said = read::start(output);
            return Ok(Compiled::Refused { said });
        }
        if !sets_the_stack(&self.tools.compile) {
            stack::enlarge(&places.program);
        }
        Ok(Compiled::Done)
    }
}
