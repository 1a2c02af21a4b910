//! The .NET SDK. Its compiler is run directly, as `dotnet build` takes several times as long.

use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::languages::toolchain::Commands;
use crate::platform::{paths, process};

pub const ENVIRONMENT: [(&str, &str); 3] = [
    // Without this, the runtime makes a file far larger than a program may write.
    ("DOTNET_EnableWriteXorExecute", "0"),
    // So it needs no ICU library, and writes numbers in no country's own way.
    ("DOTNET_SYSTEM_GLOBALIZATION_INVARIANT", "1"),
    // A run that is killed would leave its pipes behind.
    ("DOTNET_EnableDiagnostics", "0"),
];

/// In a build: the libraries, as the compiler's arguments.
const REFERENCES: &str = "references.rsp";

pub struct Sdk {
    compiler: PathBuf,
    /// The folder of the newest runtime, which is named after its version.
    runtime: PathBuf,
    /// The folder of its libraries, as a program is compiled against them.
    libraries: PathBuf,
}

impl Sdk {
    /// Nothing where `dotnet` is not on `PATH`, or is only a runtime.
    pub fn find() -> Option<Self> {
        let program = paths::canonical(&process::find("dotnet")?).ok()?;
        let root = program.parent()?;
        let compiler = newest_in(&root.join("sdk"))?.join("Roslyn/bincore/csc.dll");
        let runtime = newest_in(&root.join("shared/Microsoft.NETCore.App"))?;
        let pack = newest_in(&root.join("packs/Microsoft.NETCore.App.Ref"));
        let libraries = pack.and_then(|pack| newest_in(&pack.join("ref")))?;
        compiler.is_file().then_some(Self {
            compiler,
            runtime,
            libraries,
        })
    }

    pub fn commands(&self) -> Commands {
        let compiler = self.compiler.to_string_lossy();
        let references = format!("@${{Build}}/{REFERENCES}");
        let compile = [
            "dotnet",
            &compiler,
            "-nologo",
            "-optimize+",
            "-debug:embedded",
            "-unsafe",
            "-nullable:annotations",
            "-define:ONLINE_JUDGE",
            "-main:${MainClass}",
            "-out:${Build}/program.dll",
            &references,
            "${Source}",
        ];
        Commands {
            compile: compile.map(str::to_owned).to_vec(),
            run: ["dotnet", "${Build}/program.dll"]
                .map(str::to_owned)
                .to_vec(),
        }
    }

    /// Writes the two files that a project would have given.
    pub fn prepare(&self, build: &Path) -> io::Result<()> {
        let configuration = build.join("program.runtimeconfig.json");
        if configuration.exists() {
            return Ok(());
        }
        let mut references = String::new();
        for entry in fs::read_dir(&self.libraries)? {
            let path = entry?.path();
            if path.extension().is_some_and(|extension| extension == "dll") {
                references += &format!("-r:\"{}\"\n", path.display());
            }
        }
        fs::write(build.join(REFERENCES), references)?;
        let version = self
            .runtime
            .file_name()
            .unwrap_or_default()
            .to_string_lossy();
        let options = serde_json::json!({ "runtimeOptions": {
            "framework": { "name": "Microsoft.NETCore.App", "version": version },
            "rollForward": "LatestMajor",
            "configProperties": { "System.GC.Concurrent": false, "System.GC.Gen0Size": 16 << 20 },
        }});
        fs::write(configuration, options.to_string())
    }
}

/// The folder in `parent` with the highest version in its name.
fn newest_in(parent: &Path) -> Option<PathBuf> {
    let folders = fs::read_dir(parent)
        .ok()?
        .flatten()
        .map(|entry| entry.path());
    folders.filter(|path| path.is_dir()).max_by_key(|path| {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let numbers = name.split(|c: char| !c.is_ascii_digit());
        numbers
            .filter_map(|it| it.parse().ok())
            .collect::<Vec<u32>>()
    })
}
