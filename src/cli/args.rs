//! The command line's grammar and help.
//!
//! Clap prints the doc comments here, in `--help` and in the man page.

use std::path::PathBuf;

use clap::{Parser, Subcommand, ValueEnum};

use crate::judge::Build;

/// Drop a contest problem into a folder; get its stub, tester, samples and statement.
#[derive(Parser)]
#[command(
    name = "pitcrew",
    version,
    after_help = "Start with:\n  pitcrew -w ~/contests watch --preset contest --example"
)]
pub struct Args {
    /// The workspace [default: the nearest one at or above the current folder]
    #[arg(short, long, global = true, value_name = "FOLDER")]
    pub workspace: Option<PathBuf>,
    /// Run no afterFileGen command
    #[arg(long, global = true)]
    pub no_hooks: bool,
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Make a workspace, with a short commented pitcrew.yaml
    #[command(after_help = "Example:\n  pitcrew -w ~/contests init --preset contest")]
    Init(InitArgs),
    /// Run the daemon in the foreground, making the workspace if there is none
    #[command(after_help = "Example:\n  pitcrew -w ~/contests watch --preset contest --example")]
    Watch(WatchArgs),
    /// Run one pass, then exit
    #[command(after_help = "Example:\n  pitcrew build --dry-run --json")]
    Build(BuildArgs),
    /// Compile a solution, and judge it on its cases
    #[command(after_help = "Example:\n  pitcrew test PairSum --case 1")]
    Test(TestArgs),
    /// Compile a solution, and run it on this terminal's input and output
    #[command(after_help = "Example:\n  pitcrew run --debug < input.txt")]
    Run(RunArgs),
    /// Add a case, accept an answer, or list the cases
    #[command(after_help = "Example:\n  echo 1 2 | pitcrew case add --output 3")]
    Case(CaseArgs),
    /// Judge a solution, and hand it to the site
    #[command(after_help = "Example:\n  pitcrew submit --via clipboard")]
    Submit(SubmitArgs),
    /// Hunt for the smallest case that crashes, or that NAME.brute.* answers otherwise
    #[command(after_help = "Example:\n  pitcrew stress PairSum --runs 5000")]
    Stress(StressArgs),
    /// Print a random valid input
    #[command(after_help = "Example:\n  pitcrew gen PairSum --size 20")]
    Gen(GenArgs),
    /// Print the text to submit
    #[command(after_help = "Example:\n  pitcrew export PairSum --copy")]
    Export(ExportArgs),
    /// Make a problem's files again, backing up what they replace
    #[command(after_help = "Example:\n  pitcrew regen PairSum --merge")]
    Regen(RegenArgs),
    /// Show what regen would change
    #[command(after_help = "Example:\n  pitcrew diff PairSum.cpp")]
    Diff(DiffArgs),
    /// Bring a backup back, backing up what it replaces
    #[command(after_help = "Example:\n  pitcrew restore PairSum.cpp 0")]
    Restore(RestoreArgs),
    /// Show the contest's board, and what is failing or held back
    #[command(after_help = "Example:\n  pitcrew -w ~/contests status")]
    Status(StatusArgs),
    /// Show what made a file, and why
    #[command(after_help = "Example:\n  pitcrew explain PairSum.html")]
    Explain(ExplainArgs),
    /// Print the end of the log
    #[command(after_help = "Example:\n  pitcrew logs -f")]
    Logs(LogsArgs),
    /// Check or show the settings
    #[command(
        subcommand,
        after_help = "Example:\n  pitcrew config show | grep theme"
    )]
    Config(ConfigCommand),
    /// List the built-in templates, or copy one out to edit
    #[command(
        subcommand,
        after_help = "Example:\n  pitcrew template eject cpp/source"
    )]
    Template(TemplateCommand),
    /// Run the daemon as a systemd or launchd user service
    #[command(after_help = "Example:\n  pitcrew -w ~/contests service install")]
    Service(ServiceArgs),
    /// Take over a Greed workspace, or a folder of cph's solutions
    #[command(after_help = "Example:\n  pitcrew -w ~/topcoder migrate")]
    Migrate,
    /// List, expand or export the snippets
    #[command(after_help = "Example:\n  pitcrew snippet expand for --set i=row")]
    Snippet(SnippetArgs),
    /// Serve snippets, verdicts and errors to an editor, on standard input and output
    #[command(after_help = "Example:\n  pitcrew -w ~/contests lsp")]
    Lsp {
        /// Some clients pass this; it is the only way anyway
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Check the workspace, the compilers, the port and the service
    #[command(after_help = "Example:\n  pitcrew -w ~/contests doctor")]
    Doctor,
    /// Print a shell's completion script
    #[command(after_help = "Example:\n  source <(pitcrew completions bash)")]
    Completions(CompletionsArgs),
    /// Print the man page
    #[command(after_help = "Example:\n  pitcrew man > ~/.local/share/man/man1/pitcrew.1")]
    Man,
    /// Print any descriptor as native ones
    #[command(after_help = "Example:\n  pitcrew inspect --json problem.json")]
    Inspect(InspectArgs),
}

#[derive(clap::Args)]
pub struct ProblemArg {
    /// A name or its first word, CONTEST/NAME, a descriptor, or a file made from one
    pub problem: String,
    /// The language, unless PROBLEM is a file made in one
    #[arg(short, long)]
    pub language: Option<String>,
}

#[derive(clap::Args)]
pub struct SolutionArg {
    /// A name or its first word, CONTEST/NAME, a descriptor, or a solution's file
    /// [default: the solution saved last]
    pub problem: Option<String>,
    /// The language, unless PROBLEM is a file made in one
    #[arg(short, long)]
    pub language: Option<String>,
    /// Any other file that solves PROBLEM
    #[arg(long, value_name = "FILE")]
    pub solution: Option<PathBuf>,
}

#[derive(clap::Args)]
pub struct BuildArg {
    /// Compile with checks, which name the line of a crash
    #[arg(long)]
    debug: bool,
}

impl BuildArg {
    pub fn build(&self) -> Build {
        if self.debug {
            Build::ForDebugging
        } else {
            Build::AsOnTheSite
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum PresetName {
    /// Short paths, function stubs with no tester, and problems from the browser
    Contest,
}

#[derive(clap::Args)]
pub struct InitArgs {
    /// Start a new workspace's settings with this preset
    #[arg(long)]
    pub preset: Option<PresetName>,
}

#[derive(clap::Args)]
pub struct WatchArgs {
    /// Start a new workspace's settings with this preset
    #[arg(long)]
    pub preset: Option<PresetName>,
    /// Drop a first problem into the inbox
    #[arg(long)]
    pub example: bool,
    /// Take problems from the Competitive Companion browser extension, on listen.port or 10043
    #[arg(long)]
    pub listen: bool,
}

#[derive(clap::Args)]
pub struct BuildArgs {
    /// Print a line of JSON for each render that ran
    #[arg(long)]
    pub json: bool,
    /// Say what would happen, and change nothing
    #[arg(long)]
    pub dry_run: bool,
}

#[derive(clap::Args)]
pub struct TestArgs {
    #[command(flatten)]
    pub solution: SolutionArg,
    #[command(flatten)]
    pub build: BuildArg,
    /// Only this case, by its number or its name; it may be given again
    #[arg(long)]
    pub case: Vec<String>,
    /// Print a line of JSON for each case
    #[arg(long)]
    pub json: bool,
}

#[derive(clap::Args)]
pub struct RunArgs {
    #[command(flatten)]
    pub solution: SolutionArg,
    #[command(flatten)]
    pub build: BuildArg,
}

#[derive(clap::Args)]
pub struct CaseArgs {
    /// The problem, or a solution's file [default: the solution saved last]
    #[arg(long, global = true)]
    pub problem: Option<String>,
    /// The language, unless PROBLEM is a file made in one
    #[arg(short, long, global = true)]
    pub language: Option<String>,
    #[command(subcommand)]
    pub action: CaseAction,
}

#[derive(Subcommand)]
pub enum CaseAction {
    /// Add a case, whose input is standard input
    #[command(after_help = "Example:\n  echo 1 2 | pitcrew case add --output 3")]
    Add {
        /// Its right answer
        #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
        output: Option<String>,
    },
    /// Take the solution's present output as a right answer too
    #[command(after_help = "Example:\n  pitcrew case accept 2")]
    Accept {
        /// Its number or its name
        case: String,
    },
    /// List the cases, with their answers
    #[command(after_help = "Example:\n  pitcrew case list --problem B1")]
    List,
}

#[derive(clap::Args)]
pub struct SubmitArgs {
    #[command(flatten)]
    pub solution: SolutionArg,
    /// The way to the site [default: submit.via, or the first that can work]
    #[arg(long)]
    pub via: Option<Way>,
    /// Submit it without judging it first
    #[arg(long)]
    pub force: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Way {
    /// The browser extension cph-submit fills in the site's form
    Browser,
    /// Run submit.command
    Command,
    /// Copy the text, and open the problem's page
    Clipboard,
}

#[derive(clap::Args)]
pub struct StatusArgs {
    /// Put every contest on the board, and not only the latest
    #[arg(long)]
    pub all: bool,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(clap::Args)]
pub struct CompletionsArgs {
    pub shell: clap_complete::Shell,
    /// The script passes what has been typed, to be told of problems
    #[arg(last = true, hide = true)]
    pub words: Vec<String>,
}

#[derive(clap::Args)]
pub struct StressArgs {
    #[command(flatten)]
    pub solution: SolutionArg,
    /// The first seed
    #[arg(long, default_value_t = 1)]
    pub seed: u64,
    /// Stop after this many seeds
    #[arg(long, default_value_t = 1000)]
    pub runs: u64,
    /// Stop after this many seconds
    #[arg(long, default_value_t = 60)]
    pub seconds: u64,
    /// Time the largest inputs instead
    #[arg(long, conflicts_with_all = ["seed", "runs", "seconds"])]
    pub max: bool,
}

#[derive(clap::Args)]
pub struct GenArgs {
    #[command(flatten)]
    pub solution: SolutionArg,
    /// The same seed gives the same input
    #[arg(long)]
    pub seed: Option<u64>,
    /// Make each length and count this large, or as near as its bounds allow
    #[arg(long, conflicts_with = "max")]
    pub size: Option<u32>,
    /// Make the largest input; each seed from 1 to 7 has another shape
    #[arg(long)]
    pub max: bool,
}

#[derive(clap::Args)]
pub struct ExportArgs {
    #[command(flatten)]
    pub solution: SolutionArg,
    /// Put it on the clipboard instead
    #[arg(long)]
    pub copy: bool,
}

#[derive(clap::Args)]
pub struct RegenArgs {
    #[command(flatten)]
    pub problem: ProblemArg,
    /// Carry your edits over into the new text
    #[arg(long)]
    pub merge: bool,
}

#[derive(clap::Args)]
pub struct DiffArgs {
    /// A name or its first word, CONTEST/NAME, a descriptor, or a file made from one
    /// [default: every problem]
    pub problem: Option<String>,
    /// Only this language's files
    #[arg(short, long)]
    pub language: Option<String>,
    /// Show what `regen --merge` would change: the newer text alone, with your edits in place
    #[arg(long)]
    pub merge: bool,
}

#[derive(clap::Args)]
pub struct RestoreArgs {
    /// The file to restore, by its own name and not its backup's
    pub file: PathBuf,
    /// The backup's number [default: the newest]
    #[arg(value_name = "N")]
    pub number: Option<usize>,
    /// List the file's backups, and restore none
    #[arg(long, conflicts_with = "number")]
    pub list: bool,
}

#[derive(clap::Args)]
pub struct ExplainArgs {
    /// A file that pitcrew made
    pub file: PathBuf,
}

#[derive(clap::Args)]
pub struct LogsArgs {
    /// Go on printing new lines
    #[arg(short, long)]
    pub follow: bool,
    /// How many lines to start with
    #[arg(short = 'n', long, default_value_t = 100)]
    pub lines: usize,
}

#[derive(clap::Args)]
pub struct InspectArgs {
    /// Print a JSON list in place of YAML
    #[arg(long)]
    pub json: bool,
    /// A descriptor, in any format that the inbox takes
    pub file: PathBuf,
}

#[derive(Subcommand)]
pub enum ConfigCommand {
    /// Check the settings, and the templates that they name
    #[command(after_help = "Example:\n  pitcrew config check")]
    Check,
    /// Print each value in force, with its origin
    #[command(after_help = "Example:\n  pitcrew config show | grep theme")]
    Show,
    /// Print the JSON Schema of pitcrew.yaml, for editors
    #[command(after_help = "Example:\n  pitcrew config schema > pitcrew.schema.json")]
    Schema,
}

#[derive(Subcommand)]
pub enum TemplateCommand {
    /// List the built-in templates and partials
    #[command(after_help = "Example:\n  pitcrew template list")]
    List,
    /// Copy a built-in template into templates/, where it takes the built-in one's place
    #[command(after_help = "Example:\n  pitcrew template eject cpp/source")]
    Eject(EjectArgs),
}

#[derive(clap::Args)]
pub struct EjectArgs {
    /// A name from `template list`; the language may be left out
    pub name: String,
    /// The language, where NAME has none [default: the first active one]
    #[arg(short, long)]
    pub language: Option<String>,
}

#[derive(clap::Args)]
pub struct SnippetArgs {
    /// Only this language's snippets
    #[arg(short, long, global = true)]
    pub language: Option<String>,
    #[command(subcommand)]
    pub action: SnippetAction,
}

#[derive(Subcommand)]
pub enum SnippetAction {
    /// List the snippets, by relevance and then name
    #[command(after_help = "Example:\n  pitcrew snippet list -l cpp")]
    List(SnippetListArgs),
    /// Print the text that a snippet inserts
    #[command(after_help = "Example:\n  pitcrew snippet expand for --set i=row")]
    Expand(ExpandArgs),
    /// Print VS Code's snippet JSON, which LuaSnip loads too
    #[command(after_help = "Example:\n  pitcrew snippet export > .vscode/pitcrew.code-snippets")]
    Export,
}

#[derive(clap::Args)]
pub struct SnippetListArgs {
    /// Print a JSON list
    #[arg(long)]
    pub json: bool,
}

#[derive(clap::Args)]
pub struct ExpandArgs {
    /// A name from `snippet list`
    pub name: String,
    /// Give a field its value
    #[arg(long, value_name = "FIELD=VALUE", value_parser = assignment)]
    pub set: Vec<Assignment>,
    /// Fill in the fields that are named for this problem's keys
    #[arg(long)]
    pub problem: Option<String>,
    /// The white space that each later line starts with
    #[arg(long, default_value = "", hide_default_value = true)]
    pub indent: String,
    /// Turn each tab into this many spaces
    #[arg(long, value_name = "N")]
    pub tab_width: Option<u8>,
    /// Print JSON, with the places of the fields and of the last stop
    #[arg(long)]
    pub json: bool,
}

#[derive(Clone)]
pub struct Assignment {
    pub field: String,
    pub value: String,
}

fn assignment(text: &str) -> Result<Assignment, &'static str> {
    let (field, value) = text.split_once('=').ok_or("expected FIELD=VALUE")?;
    Ok(Assignment {
        field: field.to_owned(),
        value: value.to_owned(),
    })
}

#[derive(clap::Args)]
pub struct ServiceArgs {
    /// The service manager [default: this system's]
    #[arg(long, global = true)]
    pub kind: Option<ServiceKind>,
    #[command(subcommand)]
    pub action: ServiceAction,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum ServiceKind {
    Systemd,
    Launchd,
    Windows,
}

#[derive(Subcommand)]
pub enum ServiceAction {
    /// Start this workspace's daemon now and at each login, with this shell's PATH
    #[command(after_help = "Example:\n  pitcrew -w ~/contests service install")]
    Install(InstallArgs),
    /// Stop the service and remove its file
    #[command(after_help = "Example:\n  pitcrew service uninstall")]
    Uninstall,
    /// Say whether the service is installed and running
    #[command(after_help = "Example:\n  pitcrew service status")]
    Status,
    /// Print the file that `install` would write
    #[command(after_help = "Example:\n  pitcrew service print --kind launchd")]
    Print,
    /// What Windows runs at login
    #[command(hide = true)]
    Launch,
}

#[derive(clap::Args)]
pub struct InstallArgs {
    /// Only write the service's file
    #[arg(long)]
    pub no_start: bool,
}
