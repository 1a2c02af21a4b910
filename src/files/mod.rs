//! Policies, atomic writes, backups and restoring. It is told what to write, and never why.

mod atomic;
mod backup;
pub mod displaced;
mod history;
mod merge;
mod outcome;
mod policy;
mod target;

pub use atomic::{create as create_new, create_as_a_save, is_scratch, replace_if_unchanged};
pub use backup::Backups;
pub use history::{History, RestoreError};
pub use merge::Merge;
pub use outcome::{Action, WriteOutcome};
pub use policy::Rules;
pub use target::{Target, has_edit, hold_writes};
