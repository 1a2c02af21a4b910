//! Scans descriptors, and settles which problem is which. It renders nothing.

mod deposit;
mod identity;
mod pages;
mod read;
mod saved_files;
mod scan;
mod walk;

pub use deposit::{DepositError, deposit};
pub use identity::problem_of;
pub use read::contest_folder;
pub use saved_files::{page_of, take_pictures};
pub use scan::{Inbox, Scan, Scanned};
pub use walk::is_ignored;
