//! Hands a solution's text to its site: by the browser, by the user's command, or by the clipboard.

mod browser;
mod command;
mod offer;
mod submission;

pub use browser::{by_browser, extension_knows};
pub use command::by_command;
pub use submission::Submission;
