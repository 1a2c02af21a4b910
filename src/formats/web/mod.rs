//! A problem's page as a browser saves it: HTML, or a single-file `.mhtml`.
//!
//! A file in `sites/` says where its site's statement is and what the problem is called. From there
//! on all pages are read alike: `outline` finds the sections and the samples by their headings.

mod formula;
mod html;
mod labels;
mod limits;
mod mhtml;
mod outline;
mod page;
mod pictures;
mod prose;
mod sample;
mod sites;

pub use page::{is_saved_page, read};
pub use pictures::embed_pictures;
