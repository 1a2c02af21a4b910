//! Runs programs that have been built, and finds the verdict on each case.

mod case_judge;
mod finding;
mod folder;
mod hint;
mod interact;
mod process;
mod runner;
mod testlib;

pub use case_judge::CaseJudge;
pub use folder::Spares;
pub use runner::Allowance;
