//! Runs a language's compile command once, under limits.

use std::fs::{self, File};
use std::process::Stdio;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use crate::base::workspace::Workspace;
use crate::judge::command::{Places, Tools};
use crate::judge::error::Result;
use crate::judge::read;
use crate::languages::toolchain::sets_the_stack;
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
        let output_file = File::create(&output)?;
        command
            .args(flags)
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
            output_files: vec![output.clone()],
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
            let said = read::start(&output);
            return Ok(Compiled::Refused { said });
        }
        if !sets_the_stack(&self.tools.compile) {
            stack::enlarge(&places.program);
        }
        Ok(Compiled::Done)
    }
}
