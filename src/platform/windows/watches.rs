//! Windows sets no limit on watching folders.

use std::io;

pub fn limit() -> Option<usize> {
    None
}

pub fn is_out_of_watchers(_: &io::Error) -> bool {
    false
}

pub fn make_room() {}
