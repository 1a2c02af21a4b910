//! End-to-end tests: the real binary, the real file system and real compilers. A file a topic.

mod commands;
mod descriptors;
mod faults;
mod formats;
mod greed;
mod hooks;
mod incremental;
mod judging;
mod kit;
mod ledger;
mod limits;
mod listening;
mod logging;
mod manual;
mod matrix;
mod names;
mod page;
mod random_changes;
mod rewriting;
mod service;
mod signals;
mod snippets;
mod templates;
mod testers;
mod verdicts;
mod watching;
