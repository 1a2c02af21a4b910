//! Judging on save. The loop finds out what was saved and decides what to test. Only compiling and
//! running have threads of their own, so that generating never waits for them.

mod folders;
mod looks;
mod on_save;
mod saves;
mod test_queue;
mod warm_up;

pub use on_save::JudgeOnSave;
