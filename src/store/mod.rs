//! The ledger: what was read, rendered and written, in one SQLite file that all processes share.
//!
//! It is pitcrew's only memory, queue included, so a pass that is cut short goes on at the next
//! start. It can always be rebuilt from the inbox. It stores what it is told, and decides nothing.

mod database;
mod descriptors;
mod error;
mod files;
mod ids;
mod ledger;
mod ledger_file;
mod lock;
mod owners;
mod problems;
mod queue;
mod templates;
mod texts;

pub use descriptors::{DescriptorRow, Findings, LinkedDescriptor, ProblemEntry, Title};
pub use error::{Error, Result};
pub use files::FileState;
pub use ids::{Identity, OutputPath, ProblemId, Rank};
pub use ledger::{Ledger, Mode};
pub use lock::{DaemonLock, LockError, running_daemon};
pub use owners::PathOwner;
pub use problems::ProblemRow;
pub use texts::Packer;
